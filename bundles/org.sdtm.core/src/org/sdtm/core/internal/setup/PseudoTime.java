package org.sdtm.core.internal.setup;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.sdtm.core.internal.points.BoundaryPoints;
import org.sdtm.core.internal.points.PointKind;
import org.sdtm.core.internal.points.Shape;
import org.sdtm.core.internal.system.FirstOrderSystem;
import org.sdtm.core.internal.system.Governing;
import org.sdtm.core.internal.system.Site;
import org.sdtm.core.internal.system.Summands;
import org.sdtm.core.internal.system.Unknown;
import org.sdtm.problem.BoundaryCondition;
import org.sdtm.problem.Face;
import org.sdtm.problem.Problem;
import org.sdtm.problem.formula.Derivative;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.FieldTerm;
import org.sdtm.problem.formula.Formulas;
import org.sdtm.problem.formula.Kernel;
import org.sdtm.problem.inspect.Inspection;

/**
 * Writes a steady problem F(u) = 0 as M u_t + F(u) = 0, so that every kind of basis takes it as it
 * takes any other. M is constant and diagonal, with signs that make diffusion run forward, and
 * sizes that let each field's longest wave decay at a rate of about 1. It does not change the
 * answer.
 */
public final class PseudoTime {
  /** Only the sign and the order of magnitude of a mean are needed. */
  private static final int POINTS = 64;

  /** A term's symbol at the longest wave, which is {@code value i^order}. */
  private record Symbol(double value, int order) {}

  private final Problem problem;
  private final Shape shape;
  private final Governing governing;
  private final FirstOrderSystem guessed;
  private final double[][] points;

  private PseudoTime(Configuration configuration, FirstOrderSystem posed) {
    problem = configuration.problem();
    shape = configuration.shape();
    governing = new Governing(problem);
    points = shape.even(POINTS, 0).coordinates();
    List<Unknown> unknowns = new ArrayList<>();
    for (Unknown own : posed.unknowns()) {
      unknowns.add(
          new Unknown(own.name(), own.role(), -1, guess(posed, unknowns.size()), own.location()));
    }
    guessed = new FirstOrderSystem(unknowns, posed.equations(), posed.conditions());
  }

  /** The system with its rates, and with a first guess for each unknown. */
  public static FirstOrderSystem of(Configuration configuration, FirstOrderSystem posed) {
    return new PseudoTime(configuration, posed).system();
  }

  private FirstOrderSystem system() {
    List<Expr> equations = new ArrayList<>(guessed.equations());
    List<Expr> floating = guessed.conditions().getOrDefault(new Site.Mean(), List.of());
    List<Unknown> unknowns = new ArrayList<>();
    for (Unknown own : guessed.unknowns()) {
      int field = unknowns.size();
      Unknown.Role role =
          governing.isMultiplier(field) ? Unknown.Role.MULTIPLIER : Unknown.Role.CONSTRAINED;
      if (!governing.isMultiplier(field)
          && !governing.isAlgebraic(field)
          && !floating.contains(FirstOrderSystem.valueOf(field))) {
        role = Unknown.Role.EVOLVING;
        Expr term =
            Formulas.multiply(
                Formulas.constant(mass(field)), new FieldTerm(field, 1, Derivative.NONE));
        equations.set(
            governing.equation(field),
            Formulas.add(term, equations.get(governing.equation(field))));
      }
      unknowns.add(new Unknown(own.name(), role, -1, own.initial(), own.location()));
    }
    return new FirstOrderSystem(List.copyOf(unknowns), equations, guessed.conditions());
  }

  /** From the field's highest derivative in its equation, once algebraic fields are eliminated. */
  private double mass(int field) {
    int equation = governing.equation(field);
    Symbol leading = symbol(equation, field);
    for (int link : governing.links(equation, field)) {
      Symbol outer = symbol(equation, link);
      Symbol inner = symbol(governing.equation(link), field);
      if (outer.order + inner.order > leading.order) {
        leading =
            new Symbol(
                -outer.value * inner.value / symbol(governing.equation(link), link).value,
                outer.order + inner.order);
      }
    }
    double mass = leading.order % 4 == 2 ? -leading.value : leading.value;
    // Transport runs away from the side that has the condition.
    boolean leftward =
        leading.order == 1
            && problem.boundary().stream()
                .filter(
                    each ->
                        Formulas.fieldTerms(each.residual())
                            .contains(FirstOrderSystem.valueOf(field)))
                .allMatch(each -> each.part() instanceof Face face && face.upper());
    return Double.isFinite(mass) && mass != 0 ? (leftward ? -mass : mass) : 1;
  }

  /** Of the field's terms of the highest order, the largest. */
  private Symbol symbol(int equation, int field) {
    Expr residual = guessed.equations().get(equation);
    return Formulas.fieldTerms(residual).stream()
        .filter(term -> term.field() == field)
        .map(
            term ->
                new Symbol(
                    coefficient(Formulas.partial(residual, term))
                        * Arrays.stream(term.derivative().axes())
                            .mapToDouble(axis -> Math.PI / shape.hull().get(axis).length())
                            .reduce(1, (a, b) -> a * b),
                    term.derivative().order()))
        .max(
            Comparator.comparingInt(Symbol::order)
                .thenComparingDouble(each -> Math.abs(each.value)))
        .orElse(new Symbol(0, -1));
  }

  /** Its mean at the guess; or, if it degenerates there, where every field and derivative is 1. */
  private double coefficient(Expr formula) {
    Expr start = guessed.atStart(formula);
    // Among materials, the poorest conductor sets the pace.
    double harmonic =
        Formulas.switches(start).isEmpty()
            ? 0
            : mean(Formulas.divide(Formulas.ONE, start), points, new double[0][]);
    double plain = mean(start, points, new double[0][]);
    double atGuess = harmonic * plain >= 1 ? 1 / harmonic : plain;
    return atGuess != 0
        ? atGuess
        : mean(
            Formulas.substitute(formula, leaf -> leaf instanceof FieldTerm ? Formulas.ONE : leaf),
            points,
            new double[0][]);
  }

  /**
   * The file's, or else the mean of the values that the conditions give: a law such as exp(-1/T)
   * may have no meaning at zero. A flow starts from rest, and a linear problem needs no guess.
   */
  private Expr guess(FirstOrderSystem posed, int field) {
    if (posed.isLinear() && !Inspection.of(problem).hasInputs()) {
      return Formulas.ZERO;
    }
    if (problem.initial().stream().anyMatch(each -> each.field() == field)) {
      return posed.unknowns().get(field).initial();
    }
    boolean flows =
        !governing.isMultiplier(field)
            && Formulas.fieldTerms(posed.equations().get(governing.equation(field))).stream()
                .anyMatch(term -> governing.isMultiplier(term.field()));
    FieldTerm value = FirstOrderSystem.valueOf(field);
    DoubleSummaryStatistics values = new DoubleSummaryStatistics();
    for (BoundaryCondition condition : problem.boundary()) {
      Expr row = condition.residual();
      if (!flows
          && posed.conditions().containsKey(new Site.Boundary(condition.part()))
          && Summands.affine(row)
          && Formulas.fieldTerms(row).contains(value)
          && Formulas.fieldTerms(row).stream().allMatch(term -> term.field() == field)) {
        BoundaryPoints at = shape.boundary(condition.part(), PointKind.SOBOL, POINTS, 0);
        values.accept(
            -mean(
                Formulas.divide(Summands.offset(row), Formulas.partial(row, value)),
                at.points().coordinates(),
                at.normals()));
      }
    }
    return Formulas.constant(values.getAverage() + 0.0);
  }

  /** Over the points at which it is finite; 0 if there are none. */
  private static double mean(Expr formula, double[][] coordinates, double[][] normals) {
    double[][] values = new double[1][coordinates[0].length];
    Kernel.compile(List.of(formula), List.of())
        .bind(coordinates, normals)
        .evaluate(0, new double[0][], values);
    return Arrays.stream(values[0]).filter(Double::isFinite).average().orElse(0);
  }
}
