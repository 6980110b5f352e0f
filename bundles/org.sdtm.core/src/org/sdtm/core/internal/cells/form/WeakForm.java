package org.sdtm.core.internal.cells.form;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sdtm.core.cells.Interfaces;
import org.sdtm.core.internal.system.FirstOrderSystem;
import org.sdtm.core.internal.system.Matching;
import org.sdtm.core.internal.system.Site;
import org.sdtm.core.internal.system.Unknown;
import org.sdtm.core.internal.system.UnsuitedException;
import org.sdtm.problem.Axis;
import org.sdtm.problem.BoundaryPart;
import org.sdtm.problem.Problem;
import org.sdtm.problem.formula.Constant;
import org.sdtm.problem.formula.Coordinate;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.FieldTerm;
import org.sdtm.problem.formula.Formulas;
import org.sdtm.problem.geometry.Geometry;
import org.sdtm.problem.geometry.Material;
import org.sdtm.problem.inspect.Deltas;
import org.sdtm.problem.inspect.FluxForm;
import org.sdtm.problem.inspect.Inspection;

/**
 * A system's discontinuous Galerkin form. Its rows are ordered so that row i governs unknown i. Not
 * thread-safe.
 */
public final class WeakForm {
  private final Problem problem;
  private final FirstOrderSystem system;
  private final int dimension;
  private final Interfaces interfaces;
  private final Splitting splitting;
  private final List<DivergenceForm> rows = new ArrayList<>();
  private final BitSet diffusing = new BitSet();
  private final List<Balance> unresolved;
  private final PointSources sources;
  private final PointSources masses;
  private final Map<Place, Integrand> integrands = new HashMap<>();

  /**
   * Derives the form.
   *
   * @param samples points of the domain, as {@code [axis][point]}, whose materials are checked now
   * @throws UnsuitedException if the problem has none
   */
  public WeakForm(Problem problem, FirstOrderSystem system, double[][] samples) {
    this.problem = problem;
    this.system = system;
    dimension = problem.domain().dimension();
    if (dimension > Geometry.MOST_AXES) {
      throw new UnsuitedException("it has more than three axes");
    }
    interfaces = Interfaces.of(problem);
    splitting = new Splitting(system, dimension);
    List<FluxForm> typed = Inspection.of(problem).fluxForms();
    for (int equation : governing()) {
      rows.add(
          new DivergenceForm(
              splitting.of(fluxForm(typed, equation)),
              dimension,
              Inspection.of(problem).volumeElement()));
    }
    splitting
        .definitions()
        .forEach(each -> rows.add(new DivergenceForm(each, dimension, Formulas.ONE)));
    if (rows.stream().anyMatch(DivergenceForm::carriesJump)) {
      throw new UnsuitedException("a flux jumps in an equation that has no diffusion");
    }
    Seams seams =
        new Seams(
            problem.domain(),
            samples,
            problem.time().start() + (problem.time().end() - problem.time().start()) / Math.E);
    if (!rows.stream().allMatch(row -> row.fluxesPass(seams::repeats))) {
      throw new UnsuitedException(
          "a coefficient of a derivative differs at the two ends of a periodic axis");
    }
    unresolved = rows.stream().map(row -> row.in(formula -> formula)).toList();
    unresolved.forEach(
        row ->
            FirstOrderSystem.terms(row.flux()).stream()
                .filter(term -> term.derivative().order() > 0)
                .forEach(term -> diffusing.set(term.field())));
    sources =
        new PointSources(
            problem.domain(),
            unresolved.stream().map(Balance::source).toList(),
            term -> !term.isOnSurface() || liesInSeam(term));
    masses =
        new PointSources(
            problem.domain(), system.unknowns().stream().map(Unknown::initial).toList(), _ -> true);
    if (unresolved.stream()
            .anyMatch(
                row ->
                    Deltas.areIn(row.source())
                        && row.flux().stream().allMatch(each -> Calculus.order(each) < 1))
        || !masses.isEmpty() && !isParabolic()) {
      throw new UnsuitedException("a delta stands where no diffusion smooths it");
    }
    new HashSet<>(interfaces.materialsAt(samples)).forEach(this::balances);
    for (BoundaryPart part : problem.domain().parts()) {
      BoundaryFlux flux = new BoundaryFlux(unresolved, conditions(part), diffusing);
      if (isSplit()
          && flux.integrand().partials().stream()
              .anyMatch(
                  each ->
                      Math.min(each.test().unknown(), each.trial().unknown())
                          >= system.unknowns().size())) {
        throw new UnsuitedException("a boundary condition ties a field to its own Laplacian");
      }
    }
  }

  public FirstOrderSystem system() {
    return system;
  }

  /** Those of the equations. */
  public PointSources sources() {
    return sources;
  }

  /** Those of the initial state. */
  public PointSources masses() {
    return masses;
  }

  public Interfaces interfaces() {
    return interfaces;
  }

  /**
   * Whether there are Laplacians as further unknowns, after the system's. Their equations give them
   * explicitly.
   */
  public boolean isSplit() {
    return count() > system.unknowns().size();
  }

  public int count() {
    return rows.size();
  }

  /**
   * How many degrees fewer than its cell an unknown has: one for a pressure, which keeps the pair
   * stable.
   */
  public int degreesFewer(int unknown) {
    return unknown < system.unknowns().size()
            && system.unknowns().get(unknown).role() == Unknown.Role.MULTIPLIER
        ? 1
        : 0;
  }

  /** The unknowns that are fixed only up to a constant, and get the mean zero. */
  public List<Integer> floating() {
    return FirstOrderSystem.terms(system.conditions().getOrDefault(new Site.Mean(), List.of()))
        .stream()
        .map(FieldTerm::field)
        .toList();
  }

  /** Whether a factor that jumps stands outside a second derivative. */
  public boolean jumpsOutside() {
    return rows.stream().anyMatch(DivergenceForm::jumpsOutside);
  }

  /** Whether each evolving unknown diffuses in its own equation. */
  public boolean isParabolic() {
    return !isSplit()
        && IntStream.range(0, count())
            .filter(row -> system.unknowns().get(row).evolves())
            .allMatch(
                row ->
                    IntStream.range(0, dimension)
                        .allMatch(
                            axis ->
                                Formulas.fieldTerms(unresolved.get(row).flux().get(axis))
                                    .contains(Calculus.slope(row, axis))));
  }

  /** Whether it has one material, and conditions that all give values or all give slopes. */
  public boolean isUniform() {
    return interfaces.levels().isEmpty()
        && problem.domain().parts().stream()
                .flatMap(part -> conditions(part).stream())
                .map(Calculus::order)
                .distinct()
                .count()
            <= 1;
  }

  /** Whether an unknown's gradient stands in a flux. */
  public boolean diffuses(int unknown) {
    return diffusing.get(unknown);
  }

  public Integrand at(Place place) {
    return integrands.computeIfAbsent(place, this::derive);
  }

  private Integrand derive(Place place) {
    return switch (place) {
      case Place.Volume(Material material) -> volume(balances(material));
      case Place.Between(Material first, Material second, int seam) ->
          new InteriorFlux(
                  balances(first),
                  balances(second),
                  seam >= 0 || !first.equals(second),
                  formula -> acrossSeam(formula, seam))
              .integrand(
                  unknown -> first.equals(second) || diffusing.get(unknown),
                  level -> seam < 0 && parts(level, first, second));
      case Place.Boundary(Material material, List<String> parts) ->
          new BoundaryFlux(
                  balances(material),
                  conditions(parts).stream()
                      .map(each -> interfaces.within(material, each))
                      .toList(),
                  diffusing)
              .integrand();
    };
  }

  private Integrand volume(List<Balance> balances) {
    Map<Integrand.Slot, Expr> formulas = new LinkedHashMap<>();
    for (int row = 0; row < count(); row++) {
      formulas.put(
          new Integrand.Slot(0, row, 0, false), Deltas.without(balances.get(row).source()));
      for (int axis = 0; axis < dimension; axis++) {
        formulas.put(
            new Integrand.Slot(0, row, 1 + axis, false),
            Formulas.negate(balances.get(row).flux().get(axis)));
      }
    }
    return new Integrand(formulas, List.of(), count());
  }

  /**
   * Whether two materials lie on opposite sides of a level, whose own branches are those of the
   * first.
   */
  private boolean parts(Expr level, Material first, Material second) {
    return IntStream.range(0, interfaces.levels().size())
        .anyMatch(
            region ->
                first.isIn(region) != second.isIn(region)
                    && Stream.of(first, second)
                        .anyMatch(
                            own ->
                                interfaces
                                    .within(own, interfaces.levels().get(region))
                                    .equals(level)));
  }

  /** Such a point of a ring parts no materials. */
  private boolean liesInSeam(Deltas.Term term) {
    Axis axis = problem.domain().axes().getFirst();
    return axis.periodic()
        && term.point(dimension)
            .filter(
                point ->
                    point.place().getFirst() instanceof Constant(double place)
                        && (place == axis.low() || place == axis.high()))
            .isPresent();
  }

  private List<Balance> balances(Material material) {
    return rows.stream()
        .map(row -> row.in(formula -> interfaces.within(material, formula)))
        .toList();
  }

  private Expr acrossSeam(Expr formula, int seam) {
    return seam < 0
        ? formula
        : Formulas.substitute(
            formula,
            leaf ->
                leaf.equals(new Coordinate(seam))
                    ? Formulas.constant(problem.domain().axes().get(seam).low())
                    : leaf);
  }

  /** Where parts coincide, one that the file names goes before one that only {@code all} covers. */
  private List<Expr> conditions(List<String> names) {
    return problem.domain().parts().stream()
        .filter(part -> names.contains(part.name()) && !conditions(part).isEmpty())
        .min(Comparator.comparing(part -> !Inspection.of(problem).namesInBoundary(part.name())))
        .map(this::conditions)
        .orElse(List.of());
  }

  /** Without those that only repeat, for a velocity that has no flux, what its field's say. */
  private List<Expr> conditions(BoundaryPart part) {
    List<Expr> given = system.conditions().getOrDefault(new Site.Boundary(part), List.of());
    Set<Expr> repeated = new HashSet<>();
    for (Expr condition : given) {
      if (system.bindsVelocities(condition)) {
        repeated.add(system.toFirstOrder(Formulas.differentiateInTime(condition)));
      }
    }
    return given.stream()
        .filter(
            each ->
                !repeated.contains(each)
                    || Formulas.fieldTerms(each).stream()
                        .anyMatch(
                            term ->
                                term.field() >= problem.fields().size()
                                    && diffusing.get(term.field())))
        .map(each -> splitting.of(each, 2))
        .toList();
  }

  /** The typed fluxes, with the rates that the solver has added to a steady equation. */
  private FluxForm fluxForm(List<FluxForm> typed, int equation) {
    Expr residual = system.equations().get(equation);
    if (equation >= typed.size() || typed.get(equation).terms().isEmpty()) {
      return new FluxForm(residual, List.of());
    }
    FluxForm form = typed.get(equation).map(system::toFirstOrder);
    Expr rates =
        problem.time().steady()
            ? Calculus.sum(
                system.unknowns().size(),
                each ->
                    Formulas.multiply(
                        Formulas.partial(residual, Calculus.rate(each)), Calculus.rate(each)))
            : Formulas.ZERO;
    return new FluxForm(Formulas.add(rates, form.source()), form.terms());
  }

  /**
   * For each unknown, its equation: one with its rate, a constraint that holds it, or for a
   * multiplier one that is left.
   */
  private int[] governing() {
    List<Unknown> unknowns = system.unknowns();
    List<List<Integer>> candidates = new ArrayList<>();
    for (Expr equation : system.equations()) {
      boolean evolution = FirstOrderSystem.hasRate(equation);
      Stream<Integer> own =
          Formulas.fieldTerms(equation).stream()
              .filter(
                  term -> evolution ? term.timeOrder() > 0 : !unknowns.get(term.field()).evolves())
              .sorted(Comparator.comparingInt(term -> -term.derivative().order()))
              .map(FieldTerm::field);
      Stream<Integer> multipliers =
          IntStream.range(0, unknowns.size())
              .filter(each -> !evolution && degreesFewer(each) > 0)
              .boxed();
      candidates.add(Stream.concat(own, multipliers).distinct().toList());
    }
    List<Optional<Integer>> matched = Matching.of(candidates);
    int[] equations = new int[unknowns.size()];
    for (int equation = 0; equation < equations.length; equation++) {
      equations[
              matched
                  .get(equation)
                  .orElseThrow(
                      () ->
                          new UnsuitedException(
                              "its equations cannot be paired with its fields"))] =
          equation;
    }
    return equations;
  }
}
