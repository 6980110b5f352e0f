package org.sdtm.problem.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.sdtm.problem.Axis;
import org.sdtm.problem.BoundaryCondition;
import org.sdtm.problem.BoundaryPart;
import org.sdtm.problem.Domain;
import org.sdtm.problem.Equation;
import org.sdtm.problem.Face;
import org.sdtm.problem.formula.Constant;
import org.sdtm.problem.formula.Coordinate;
import org.sdtm.problem.formula.Derivative;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.FieldTerm;
import org.sdtm.problem.formula.Formulas;
import org.sdtm.problem.formula.Normal;
import org.sdtm.problem.formula.Operation;
import org.sdtm.problem.formula.Operator;
import org.sdtm.problem.internal.algebra.Geometry;

/**
 * The place r = 0 under a symmetry. Smooth fields are even in r, apart from the radial components
 * of vectors, which are odd.
 */
final class SymmetryAxis {
  /** Terms that cancel leave less than this share of a formula's value off the axis. */
  private static final double ROUNDING = 1e-12;

  private final Geometry geometry;
  private final Unknowns unknowns;
  private final int fields;
  private final Expr radius;

  private SymmetryAxis(Geometry geometry, Unknowns unknowns) {
    this.geometry = geometry;
    this.unknowns = unknowns;
    fields = unknowns.realNames().size();
    radius = new Coordinate(geometry.radial());
  }

  /** Absent without a symmetry, or if the radius starts above 0. */
  static Optional<SymmetryAxis> of(Geometry geometry, List<Axis> axes, Unknowns unknowns) {
    return geometry.isSymmetric() && axes.get(geometry.radial()).low() == 0
        ? Optional.of(new SymmetryAxis(geometry, unknowns))
        : Optional.empty();
  }

  boolean is(BoundaryPart part) {
    return part instanceof Face face && face.axis() == geometry.radial() && !face.upper();
  }

  /**
   * The conditions with V_r = 0 added for each potential V that is fixed only up to a constant. The
   * solver would otherwise take the mean for its second condition, and let a point source at r = 0
   * make up any imbalance.
   */
  List<BoundaryCondition> closed(
      Domain domain, List<Equation> equations, List<BoundaryCondition> given) {
    List<BoundaryPart> parts = domain.parts();
    BoundaryPart face = parts.stream().filter(this::is).findFirst().orElseThrow();
    Set<Integer> settled = new HashSet<>();
    Stream.concat(
            equations.stream().map(Equation::residual),
            given.stream().map(BoundaryCondition::residual))
        .flatMap(residual -> Formulas.fieldTerms(residual).stream())
        .filter(term -> term.timeOrder() > 0 || term.derivative().order() == 0)
        .forEach(term -> settled.add(term.field()));
    given.stream()
        .filter(condition -> is(condition.part()))
        .flatMap(condition -> Formulas.fieldTerms(condition.residual()).stream())
        .forEach(term -> settled.add(term.field()));
    List<BoundaryCondition> all = new ArrayList<>(given);
    for (Equation equation : equations) {
      for (FieldTerm term : Formulas.fieldTerms(equation.residual())) {
        FieldTerm slope = new FieldTerm(term.field(), 0, Derivative.along(geometry.radial(), 1));
        if (term.derivative().order(geometry.radial()) == 2
            && isOdd(slope)
            && settled.add(term.field())) {
          String text = "dn(" + unknowns.realNames().get(term.field()) + ") = 0";
          all.add(new BoundaryCondition(face, slope, text, equation.location()));
        }
      }
    }
    all.sort(Comparator.comparingInt(condition -> parts.indexOf(condition.part())));
    return all;
  }

  /** Whether a formula is zero there by symmetry alone, as u_r is. */
  boolean vanishes(Expr formula) {
    Expr rest = Formulas.substitute(formula, this::onAxis);
    if (rest instanceof Constant || !Formulas.switches(rest).isEmpty()) {
      return Formulas.isZero(rest);
    }
    return Math.abs(sample(rest)) <= ROUNDING * Math.abs(sample(formula));
  }

  /**
   * The formula with its limit at r = 0, where it has quotients f/r and f vanishes. Each becomes
   * the Taylor sum f' - r f''/2 + ..., with as many terms as such quotients nest.
   */
  Expr withLimit(Expr formula) {
    List<Expr> parts = Formulas.parts(formula);
    int terms = nesting(parts);
    if (terms == 0 || terms > Limits.SPACE_ORDER) {
      return formula;
    }
    Map<Expr, Expr> regular = new HashMap<>();
    for (Expr part : parts) {
      if (part instanceof Operation operation && operation.operator() != Operator.CALL) {
        Expr[] arguments =
            operation.arguments().stream()
                .map(each -> regular.getOrDefault(each, each))
                .toArray(Expr[]::new);
        regular.put(
            part,
            isQuotient(operation) && vanishes(arguments[0])
                ? taylorQuotient(arguments[0], terms)
                : Formulas.apply(operation.operator(), arguments));
      }
    }
    Expr limit =
        Formulas.substitute(
            regular.getOrDefault(formula, formula),
            leaf -> leaf.equals(radius) ? Formulas.ZERO : leaf);
    return Formulas.apply(
        Operator.IF, Formulas.apply(Operator.EQUAL, radius, Formulas.ZERO), limit, formula);
  }

  private int nesting(List<Expr> parts) {
    Map<Expr, Integer> depths = new HashMap<>();
    for (Expr part : parts) {
      if (part instanceof Operation operation) {
        int inner =
            operation.arguments().stream()
                .mapToInt(each -> depths.getOrDefault(each, 0))
                .max()
                .orElse(0);
        depths.put(part, inner + (isQuotient(operation) ? 1 : 0));
      }
    }
    return depths.getOrDefault(parts.getLast(), 0);
  }

  private boolean isQuotient(Operation operation) {
    return operation.operator() == Operator.DIVIDE && operation.argument(1).equals(radius);
  }

  /** Stays a quotient, with no value on the axis, if the sum would grow too large. */
  private Expr taylorQuotient(Expr numerator, int terms) {
    Expr sum = Formulas.ZERO;
    Expr derivative = numerator;
    Expr factor = Formulas.ONE;
    for (int order = 1; order <= terms; order++) {
      if (Formulas.size(derivative) > Limits.FORMULA_PARTS) {
        return Formulas.divide(numerator, radius);
      }
      derivative = Formulas.differentiate(derivative, geometry.radial());
      sum = Formulas.add(sum, Formulas.multiply(factor, derivative));
      factor =
          Formulas.multiply(
              factor, Formulas.multiply(Formulas.constant(-1.0 / (order + 1)), radius));
    }
    return sum;
  }

  private Expr onAxis(Expr leaf) {
    if (leaf instanceof Normal(int axis)) {
      return Formulas.constant(axis == geometry.radial() ? -1 : 0);
    }
    return leaf.equals(radius) || leaf instanceof FieldTerm term && isOdd(term)
        ? Formulas.ZERO
        : leaf;
  }

  /** In a quantity, an integral stands as a further field. */
  private boolean isOdd(FieldTerm term) {
    boolean radial =
        term.field() < fields
            && unknowns.isComponent(term.field(), geometry.radial(), geometry.dimension());
    return radial == (term.derivative().order(geometry.radial()) % 2 == 0);
  }

  /** The value when each variable is an arbitrary number of its own. */
  private static double sample(Expr formula) {
    Expr value =
        Formulas.substitute(
            formula,
            leaf ->
                leaf instanceof Constant
                    ? leaf
                    : Formulas.constant(
                        new SplittableRandom(leaf.toString().hashCode()).nextDouble(0.5, 1)));
    return value instanceof Constant(double number) ? number : Double.NaN;
  }
}
