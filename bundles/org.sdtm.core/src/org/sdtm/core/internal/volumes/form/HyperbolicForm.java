package org.sdtm.core.internal.volumes.form;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sdtm.core.internal.cells.form.Calculus;
import org.sdtm.core.internal.system.FluxForms;
import org.sdtm.core.internal.system.Summands;
import org.sdtm.core.internal.system.UnsuitedException;
import org.sdtm.problem.InitialValue;
import org.sdtm.problem.Problem;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.FieldTerm;
import org.sdtm.problem.formula.Formulas;
import org.sdtm.problem.formula.Kernel;
import org.sdtm.problem.formula.Operator;
import org.sdtm.problem.inspect.Deltas;
import org.sdtm.problem.inspect.TypedEquations;

/**
 * A system as {@code q_t + div F(q) + S(q, D) = 0} in its conserved variables q. A derivative whose
 * factor varies in space is no flux: it is one of the quotients D, which are numbered on from the
 * variables. A factor that depends on the fields leaves the speed of a shock open (Dal Maso,
 * LeFloch and Murat 1995), and is not taken.
 */
public final class HyperbolicForm {
  /**
   * A density is taken as at least this share of its size, which is above the rounding of what it
   * divides.
   */
  private static final double FLOOR = 1e-12;

  /** The derivative of a formula in the variables along an axis. */
  public record Quotient(int axis, Expr operand) {}

  private final Problem problem;
  private final int dimension;
  private final int count;
  private final ConservedVariables variables;
  private final Expr[][] fluxes;
  private final List<Expr> sources = new ArrayList<>();
  private final List<Quotient> quotients = new ArrayList<>();
  private final List<Expr[][]> jacobians = new ArrayList<>();
  private final List<Expr> initial = new ArrayList<>();
  private final double[] floors;
  private final List<MassFlux> massFluxes;
  private final Map<String, SideCondition> sides = new TreeMap<>();

  /**
   * Derives the form.
   *
   * @param samples points of the domain, as {@code [axis][point]}
   * @throws UnsuitedException if the problem has none
   */
  public HyperbolicForm(Problem problem, TypedEquations typed, double[][] samples) {
    this.problem = problem;
    dimension = problem.domain().dimension();
    variables = new ConservedVariables(problem, typed);
    count = variables.count();
    fluxes = new Expr[dimension][count];
    Arrays.stream(fluxes).forEach(each -> Arrays.fill(each, Formulas.ZERO));
    variables.rows().forEach(this::split);
    for (int axis = 0; axis < dimension; axis++) {
      jacobians.add(jacobian(axis));
    }
    List<Expr> start = initialPrimitives();
    variables
        .conserved()
        .forEach(each -> initial.add(Calculus.onTerms(each, term -> start.get(term.field()))));
    if (Stream.concat(initial.stream(), sources.stream()).anyMatch(Deltas::areIn)) {
      throw new UnsuitedException("a delta stands where no diffusion smooths it");
    }
    floors = floors(samples);
    massFluxes = MassFlux.of(this, samples, problem.time().start());
    PartConditions conditions = new PartConditions(problem);
    problem
        .domain()
        .parts()
        .forEach(
            part -> sides.put(part.name(), SideCondition.of(part, conditions.on(part), variables)));
  }

  public int count() {
    return count;
  }

  public ConservedVariables variables() {
    return variables;
  }

  public Expr flux(int axis, int variable) {
    return floored(fluxes[axis][variable]);
  }

  public List<Expr> sources() {
    return sources.stream().map(this::floored).toList();
  }

  public List<Quotient> quotients() {
    return quotients.stream().map(each -> new Quotient(each.axis, floored(each.operand))).toList();
  }

  /** The factor on the derivative of one variable along an axis, in the equation of another. */
  public Expr jacobian(int axis, int row, int column) {
    return floored(jacobians.get(axis)[row][column]);
  }

  /** A bound on the speeds along an axis; NaN at a state whose waves are not real. */
  public Expr speed(int axis) {
    return floored(WaveSpeeds.bound(jacobians, axis));
  }

  /**
   * The speed along an axis that may be greater between two states than at either; 0 if there is
   * none such.
   */
  public Expr scalarSpeed(int axis) {
    return floored(WaveSpeeds.ofScalars(jacobians.get(axis)));
  }

  /** The problem's fields. */
  public List<Expr> fields() {
    return IntStream.range(0, problem.fields().size())
        .mapToObj(
            field -> floored(variables.inConserved(variables.inPrimitives(Calculus.value(field)))))
        .toList();
  }

  /**
   * The variables at the start. That of a gradient is its displacement, as {@link #gradientAxis}
   * tells.
   */
  public List<Expr> initial() {
    return initial;
  }

  /** Present if a variable is the derivative of a displacement along an axis. */
  public OptionalInt gradientAxis(int variable) {
    return variables.waves().displacements().stream()
        .mapToInt(field -> variable - variables.primitive(variables.waves().velocity(field)) - 1)
        .filter(axis -> axis >= 0 && axis < dimension)
        .findFirst();
  }

  /** The variable that a gradient is that of. */
  public int displacement(int gradient) {
    WaveReduction waves = variables.waves();
    return variables.primitive(
        waves
            .displacements()
            .get(
                (gradient - variables.primitive(waves.velocity(waves.displacements().getFirst())))
                    / (1 + dimension)));
  }

  /** Whether every field that evolves is of second order in time. */
  public boolean isWaveEquation() {
    return variables.waves().displacements().size() * (2 + dimension) == count;
  }

  public List<MassFlux> massFluxes() {
    return massFluxes;
  }

  public SideCondition side(String part) {
    return Objects.requireNonNull(sides.get(part));
  }

  /** Whether the speeds depend on the state, so that waves can break. */
  public boolean isNonlinear() {
    return entries().anyMatch(Formulas::dependsOnFields);
  }

  /** Whether the means of all formulas are the formulas of the means. */
  public boolean hasConstantCoefficients() {
    return !isNonlinear()
        && Stream.of(sources, fields(), Arrays.stream(fluxes).flatMap(Arrays::stream).toList())
            .flatMap(List::stream)
            .allMatch(each -> Summands.affine(each) && !Formulas.dependsOnSpace(each));
  }

  /** Whether any variable moves. */
  public boolean hasWaves() {
    return !entries().allMatch(Formulas::isZero);
  }

  /** Whether several variables carry each other. */
  public boolean isCoupled() {
    return jacobians.stream().anyMatch(each -> WaveSpeeds.groups(each).size() < count);
  }

  /** Whether a variable moves with the waves, and so needs their dissipation. */
  public boolean moves(int variable) {
    return variables.waves().displacements().stream()
            .anyMatch(field -> variables.primitive(field) == variable)
        || jacobians.stream()
            .flatMap(each -> Arrays.stream(each[variable]))
            .anyMatch(each -> !Formulas.isZero(each));
  }

  /**
   * The least value that the formulas see of a variable that they divide by, as a density or a
   * depth; 0 for any other.
   */
  public double floor(int variable) {
    return floors[variable];
  }

  /** Whether the fluxes cannot make a variable negative. */
  public boolean keepsSign(int variable) {
    return floors[variable] > 0
        || IntStream.range(0, dimension)
            .allMatch(
                axis ->
                    Singularities.vanishesWith(fluxes[axis][variable], variable)
                        && IntStream.range(0, count)
                            .allMatch(
                                other ->
                                    other == variable
                                        || Singularities.vanishesWith(
                                            jacobians.get(axis)[variable][other], variable)));
  }

  public Expr floored(Expr formula) {
    return Calculus.onTerms(
        formula,
        term ->
            term.field() < count && floors[term.field()] > 0
                ? Formulas.apply(Operator.MAX, term, Formulas.constant(floors[term.field()]))
                : term);
  }

  private Stream<Expr> entries() {
    return jacobians.stream().flatMap(Arrays::stream).flatMap(Arrays::stream);
  }

  private void split(Expr row) {
    int variable = sources.size();
    Expr mass = weight(row, ConservedVariables.rateOf(row));
    Expr rest =
        variables.inPrimitives(
            Calculus.onTerms(
                row, term -> term.equals(Calculus.value(term.field())) ? term : Formulas.ZERO));
    Expr source = Formulas.divide(variables.inConserved(rest), mass);
    for (FieldTerm term : Formulas.fieldTerms(row)) {
      int[] axes = term.derivative().axes();
      if (axes.length > 1) {
        throw new UnsuitedException("it has diffusion or a higher derivative");
      }
      if (axes.length == 0) {
        continue;
      }
      Expr operand = variables.inConserved(variables.operand(term));
      Expr weight = Formulas.divide(weight(row, term), mass);
      if (Formulas.dependsOnSpace(weight)) {
        Quotient quotient = new Quotient(axes[0], operand);
        if (!quotients.contains(quotient)) {
          quotients.add(quotient);
        }
        source =
            Formulas.add(
                source,
                Formulas.multiply(weight, Calculus.value(count + quotients.indexOf(quotient))));
      } else {
        fluxes[axes[0]][variable] =
            Formulas.add(fluxes[axes[0]][variable], Formulas.multiply(weight, operand));
      }
    }
    sources.add(source);
  }

  private static Expr weight(Expr row, FieldTerm term) {
    Expr weight = Formulas.partial(row, term);
    if (Formulas.dependsOnFields(weight) || !Elimination.isLinearIn(row, term)) {
      throw new UnsuitedException(FluxForms.MISSING);
    }
    return weight;
  }

  private Expr[][] jacobian(int axis) {
    Expr[][] entries = new Expr[count][count];
    for (int i = 0; i < count; i++) {
      Expr source = sources.get(i);
      for (int j = 0; j < count; j++) {
        FieldTerm variable = Calculus.value(j);
        entries[i][j] =
            Formulas.add(
                Formulas.partial(fluxes[axis][i], variable),
                Calculus.sum(
                    quotients.size(),
                    k ->
                        quotients.get(k).axis != axis
                            ? Formulas.ZERO
                            : Formulas.multiply(
                                Formulas.partial(source, Calculus.value(count + k)),
                                Formulas.partial(quotients.get(k).operand, variable))));
      }
    }
    return entries;
  }

  private List<Expr> initialPrimitives() {
    List<Expr> values = new ArrayList<>(Collections.nCopies(count, Formulas.ZERO));
    for (InitialValue given : problem.initial()) {
      int field = given.field();
      if (given.timeOrder() > 0) {
        values.set(variables.primitive(variables.waves().velocity(field)), given.value());
      } else if (problem.timeOrder(field) > 0) {
        values.set(variables.primitive(field), given.value());
        for (int axis = 0; axis < dimension && problem.timeOrder(field) == 2; axis++) {
          values.set(
              variables.primitive(variables.waves().velocity(field) + 1 + axis), given.value());
        }
      }
    }
    return values;
  }

  private double[] floors(double[][] samples) {
    double[][] values = new double[count][samples[0].length];
    Kernel.compile(initial, List.of())
        .bind(samples, new double[0][])
        .evaluate(problem.time().start(), new double[0][], values);
    List<Expr> divisors =
        Stream.of(
                Arrays.stream(fluxes).flatMap(Arrays::stream),
                quotients.stream().map(Quotient::operand),
                variables.primitives().stream())
            .flatMap(each -> each)
            .flatMap(each -> Formulas.parts(each).stream())
            .flatMap(part -> Singularities.argument(part).stream())
            .toList();
    double[] found = new double[count];
    for (int each = 0; each < count; each++) {
      int variable = each;
      DoubleSummaryStatistics range =
          Arrays.stream(values[variable]).filter(Double::isFinite).summaryStatistics();
      if (range.getMin() >= 0
          && divisors.stream()
              .anyMatch(
                  divisor ->
                      Formulas.fieldTerms(divisor).size() == 1
                          && Singularities.vanishesWith(divisor, variable))) {
        found[variable] = FLOOR * (range.getMax() > 0 ? range.getMax() : 1);
      }
    }
    return found;
  }
}
