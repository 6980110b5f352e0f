package org.sdtm.core.internal.posed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sdtm.core.internal.setup.Words;
import org.sdtm.problem.BoundaryCondition;
import org.sdtm.problem.BoundaryPart;
import org.sdtm.problem.Diagnostic;
import org.sdtm.problem.Equation;
import org.sdtm.problem.Face;
import org.sdtm.problem.InitialValue;
import org.sdtm.problem.Problem;
import org.sdtm.problem.formula.Constant;
import org.sdtm.problem.formula.Derivative;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.FieldTerm;
import org.sdtm.problem.formula.Formulas;
import org.sdtm.problem.formula.Normal;
import org.sdtm.problem.inspect.Inspection;

/**
 * The compatibility condition of a pure Neumann or periodic problem on a box. The constraint {@code
 * sum d(a_i v_i, x_i) + f = 0} has a solution only if the integral of f and the fluxes {@code a_i
 * v_i n_i} through the faces sum to zero. A fit would take the surplus off f without a word.
 */
final class FluxBalance {
  /** Gauss points along each axis, by dimension: as fine as a basis gets, in milliseconds. */
  private static final int[] NODES = {0, 512, 128, 32};

  /**
   * A refusal needs an imbalance of this many times the difference between two rules, which tells
   * the order of their error and no more.
   */
  private static final double SAFETY = 10;

  /**
   * Times between the start and the end at which data are tried. Each costs a quadrature, and the
   * run watches the rest.
   */
  private static final int TIMES = 3;

  /** The imbalance allowed without a tolerance, which is the usual tolerance. */
  private static final double USUAL_TOLERANCE = 1e-6;

  /**
   * A coefficient's derivative and its product-rule form differ by rounding; this leaves seven
   * digits for cancellation.
   */
  private static final double ROUNDING = 1e-9;

  /** An integrand over the domain, or over one face. */
  private record Term(Expr integrand, Optional<Face> face) {}

  private final Problem problem;
  private final int field;

  private FluxBalance(Problem problem, int field) {
    this.problem = problem;
    this.field = field;
  }

  /** For a field that is fixed only up to a constant. Equations of other forms pass. */
  static Optional<Diagnostic> find(Problem problem, int field) {
    if (!problem.domain().cuts().isEmpty() || problem.domain().dimension() >= NODES.length) {
      return Optional.empty();
    }
    FluxBalance balance = new FluxBalance(problem, field);
    return problem.equations().stream()
        .flatMap(each -> balance.terms(each).flatMap(terms -> balance.fault(each, terms)).stream())
        .findFirst();
  }

  /** The terms that must sum to zero, if the equation and its conditions have the form. */
  private Optional<List<Term>> terms(Equation equation) {
    Expr residual = Formulas.multiply(Inspection.of(problem).volumeElement(), equation.residual());
    List<FieldTerm> allowed = new ArrayList<>();
    List<Expr> diffusivities = new ArrayList<>();
    for (int axis = 0; axis < problem.domain().dimension(); axis++) {
      allowed.addAll(List.of(slope(axis, 1), slope(axis, 2)));
      Expr diffusivity = Formulas.partial(residual, slope(axis, 2));
      Expr drift = Formulas.partial(residual, slope(axis, 1));
      if (Formulas.isZero(diffusivity)
          || Formulas.dependsOnFields(diffusivity)
          || Formulas.dependsOnFields(drift)
          || !isDivergence(diffusivity, drift, axis)) {
        return Optional.empty();
      }
      diffusivities.add(diffusivity);
    }
    List<Term> terms = new ArrayList<>();
    terms.add(new Term(without(residual, allowed), Optional.empty()));
    for (BoundaryPart part : problem.domain().parts()) {
      Face face = (Face) part;
      Optional<Expr> slope = givenSlope(face);
      if (slope.isEmpty()) {
        return Optional.empty();
      }
      Expr flux = Formulas.multiply(diffusivities.get(face.axis()), slope.get());
      terms.add(new Term(face.upper() ? flux : Formulas.negate(flux), Optional.of(face)));
    }
    return Optional.of(terms);
  }

  /** A coefficient that switches is left out: its jump would be a term of its own. */
  private boolean isDivergence(Expr diffusivity, Expr drift, int axis) {
    if (diffusivity instanceof Constant) {
      return Formulas.isZero(drift);
    }
    Samples samples = Samples.inside(problem.domain(), 32);
    Expr expected = Formulas.differentiate(diffusivity, axis);
    for (double time : Samples.times(problem.time(), TIMES)) {
      double[] wanted = samples.evaluate(expected, time);
      double[] found = samples.evaluate(drift, time);
      if (!IntStream.range(0, wanted.length)
          .allMatch(i -> Math.abs(found[i] - wanted[i]) <= ROUNDING * Math.abs(wanted[i]))) {
        return false;
      }
    }
    return Formulas.switches(diffusivity).isEmpty();
  }

  /** The derivative across a face, if a linear condition gives just that. */
  private Optional<Expr> givenSlope(Face face) {
    FieldTerm slope = slope(face.axis(), 1);
    for (BoundaryCondition condition : problem.boundary()) {
      if (condition.part().equals(face)) {
        Expr outward = Formulas.constant(face.upper() ? 1 : -1);
        Expr residual =
            Formulas.substitute(
                condition.residual(),
                leaf ->
                    leaf instanceof Normal(int axis)
                        ? axis == face.axis() ? outward : Formulas.ZERO
                        : leaf);
        Expr factor = Formulas.partial(residual, slope);
        if (!Formulas.isZero(factor) && !Formulas.dependsOnFields(factor)) {
          Expr rest = without(residual, List.of(slope));
          return Optional.of(Formulas.divide(Formulas.negate(rest), factor));
        }
      }
    }
    return Optional.empty();
  }

  private Optional<Diagnostic> fault(Equation equation, List<Term> general) {
    List<Term> terms =
        general.stream().map(term -> new Term(atStart(term.integrand), term.face)).toList();
    if (terms.stream().anyMatch(term -> Formulas.dependsOnFields(term.integrand))) {
      return Optional.empty();
    }
    boolean later =
        terms.equals(general)
            && terms.stream().anyMatch(term -> Formulas.dependsOnTime(term.integrand));
    double[] times =
        later ? Samples.times(problem.time(), TIMES) : new double[] {problem.time().start()};
    int nodes = NODES[problem.domain().dimension()];
    double tolerance =
        problem.solver().has("tolerance") && problem.tolerances().isEmpty()
            ? problem.solver().number("tolerance")
            : problem.tolerances().getOrDefault(field, USUAL_TOLERANCE);
    // Across a jump a rule errs by a node's weight, and two rules may agree by chance.
    if (terms.stream().anyMatch(term -> !Formulas.switches(term.integrand).isEmpty())) {
      tolerance = Math.max(tolerance, SAFETY / nodes);
    }
    List<BoxIntegral> integrals = integrals(terms, nodes);
    List<BoxIntegral.Sum> sums =
        Arrays.stream(times).mapToObj(time -> sum(integrals, time)).toList();
    double size = sums.stream().mapToDouble(BoxIntegral.Sum::size).max().orElseThrow();
    for (int i = 0; i < times.length; i++) {
      double surplus = Math.abs(sums.get(i).value());
      if (surplus > tolerance * size && isConfirmed(terms, nodes, times[i])) {
        return Optional.of(describe(equation, times[i], surplus / size));
      }
    }
    return Optional.empty();
  }

  private Diagnostic describe(Equation equation, double time, double share) {
    String name = problem.fields().get(field);
    return new Diagnostic(
        equation.location(),
        "this equation has no solution for '%s': no condition fixes its value, so the sources must balance the flux through the boundary, and %sthey miss by %s%% of their size; subtract the source's mean, or give '%s' a value on some side"
            .formatted(
                name,
                problem.time().steady() ? "" : "at t = " + Words.time(problem, time) + " ",
                Words.rough(100 * share),
                name));
  }

  private List<BoxIntegral> integrals(List<Term> terms, int nodes) {
    return terms.stream()
        .filter(term -> !Formulas.isZero(term.integrand))
        .map(term -> new BoxIntegral(term.integrand, problem.domain(), term.face, nodes))
        .toList();
  }

  private static BoxIntegral.Sum sum(List<BoxIntegral> integrals, double time) {
    return integrals.stream()
        .map(each -> each.at(time))
        .reduce(BoxIntegral.Sum.ZERO, BoxIntegral.Sum::plus);
  }

  /** Whether a finer rule finds the same surplus, and nothing that the first one missed. */
  private boolean isConfirmed(List<Term> terms, int nodes, double time) {
    List<BoxIntegral> coarse = integrals(terms, nodes);
    // An odd number of nodes shares none with the first rule.
    List<BoxIntegral> fine = integrals(terms, 2 * nodes + 1);
    double surplus = sum(coarse, time).value();
    return Math.abs(surplus) > SAFETY * Math.abs(surplus - sum(fine, time).value())
        && IntStream.range(0, fine.size())
            .allMatch(i -> coarse.get(i).resolvesAs(fine.get(i), time));
  }

  /** With the values of evolving fields replaced by their initial formulas. */
  private Expr atStart(Expr formula) {
    return Formulas.substitute(
        formula,
        leaf ->
            problem.initial().stream()
                .filter(each -> each.timeOrder() < problem.timeOrder(each.field()))
                .filter(
                    each ->
                        leaf.equals(new FieldTerm(each.field(), each.timeOrder(), Derivative.NONE)))
                .map(InitialValue::value)
                .findFirst()
                .orElse(leaf));
  }

  private FieldTerm slope(int axis, int order) {
    return new FieldTerm(field, 0, Derivative.along(axis, order));
  }

  private static Expr without(Expr formula, List<FieldTerm> terms) {
    return Formulas.substitute(formula, leaf -> terms.contains(leaf) ? Formulas.ZERO : leaf);
  }
}
