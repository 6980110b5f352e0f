package org.sdtm.core.internal.product.form;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.sdtm.core.internal.system.FirstOrderSystem;
import org.sdtm.core.internal.system.Matching;
import org.sdtm.core.internal.system.Site;
import org.sdtm.core.internal.system.Summands;
import org.sdtm.core.internal.system.Unknown;
import org.sdtm.core.internal.system.UnsuitedException;
import org.sdtm.problem.Domain;
import org.sdtm.problem.formula.Constant;
import org.sdtm.problem.formula.Derivative;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.FieldTerm;
import org.sdtm.problem.formula.Formulas;
import org.sdtm.problem.formula.Operation;
import org.sdtm.problem.formula.Operator;

/**
 * A system with one equation for each unknown, each split into terms with constant coefficients,
 * which act on the coefficients of a product basis, and a remainder, which is evaluated at points.
 */
public final class SplitSystem {
  /** What an unknown's equation does. */
  public enum Row {
    /** It holds the unknown's rate. */
    EVOLUTION,
    /** It is solved for the unknowns that do not evolve, given the others. */
    CONSTRAINT,
    /** It holds only evolving unknowns, and the unknown is the multiplier that keeps it true. */
    INVARIANT
  }

  private final FirstOrderSystem system;
  private final Domain domain;
  private final BitSet floating = new BitSet();
  private final BitSet multipliers = new BitSet();
  private final List<Expr> equations;
  private final List<LinearTerm> linear = new ArrayList<>();
  private final List<Expr> remainders = new ArrayList<>();
  private final List<Row> rows;
  private final FaceConditions faces;

  /**
   * Splits a system on a box.
   *
   * @throws UnsuitedException if the product basis cannot take it
   */
  public SplitSystem(FirstOrderSystem system, Domain domain) {
    this.system = system;
    this.domain = domain;
    if (!domain.cuts().isEmpty() || domain.dimension() > 3) {
      throw new UnsuitedException("the domain is not a box of one to three axes");
    }
    FirstOrderSystem.terms(system.conditions().getOrDefault(new Site.Mean(), List.of()))
        .forEach(term -> floating.set(term.field()));
    findMultipliers();
    equations = paired();
    rows =
        equations.stream()
            .map(
                row ->
                    FirstOrderSystem.hasRate(row)
                        ? Row.EVOLUTION
                        : system.bindsStateOnly(row) ? Row.INVARIANT : Row.CONSTRAINT)
            .toList();
    for (int row = 0; row < equations.size(); row++) {
      split(row);
    }
    faces = new FaceConditions(system, multipliers, domain);
    for (int unknown = 0; unknown < count(); unknown++) {
      checkSolvable(unknown);
    }
  }

  public List<Unknown> unknowns() {
    return system.unknowns();
  }

  public int count() {
    return equations.size();
  }

  public Domain domain() {
    return domain;
  }

  public Row row(int unknown) {
    return rows.get(unknown);
  }

  public boolean has(Row kind) {
    return rows.contains(kind);
  }

  public List<LinearTerm> linearTerms() {
    return linear;
  }

  /** By row. */
  public List<Expr> remainders() {
    return remainders;
  }

  /** Those that have a rest. */
  public List<FaceRow> faceRows() {
    return faces.rows();
  }

  /** Whether solving a condition for its highest derivative has put the time in a denominator. */
  public boolean dividesByTime() {
    return faceRows().stream()
        .flatMap(row -> Formulas.parts(row.rest()).stream())
        .anyMatch(
            part ->
                part instanceof Operation quotient
                    && quotient.operator() == Operator.DIVIDE
                    && Formulas.dependsOnTime(quotient.argument(1)));
  }

  public AxisConditions conditions(int unknown, int axis) {
    return faces.of(unknown, axis);
  }

  /** Whether the unknown's conditions on this axis are met by its modes alone. */
  public boolean homogeneous(int unknown, int axis) {
    return faceRows().stream()
        .noneMatch(row -> row.unknown() == unknown && row.face().axis() == axis);
  }

  /** Whether the unknown is fixed only up to a constant, and so gets mean zero. */
  public boolean floating(int unknown) {
    return floating.get(unknown);
  }

  /** Whether the unknown is like a pressure. */
  public boolean multiplier(int unknown) {
    return multipliers.get(unknown);
  }

  /** The unknown that a multiplier's equation differentiates along an axis, or -1. */
  public int flux(int multiplier, int axis) {
    return Formulas.fieldTerms(equations.get(multiplier)).stream()
        .filter(term -> term.derivative().equals(Derivative.along(axis, 1)))
        .mapToInt(FieldTerm::field)
        .findFirst()
        .orElse(-1);
  }

  /**
   * Whether each evolution equation is its unknown's rate, plus terms that need no solve for it.
   */
  public boolean explicitRates() {
    return !has(Row.INVARIANT)
        && remainders.stream().noneMatch(FirstOrderSystem::hasRate)
        && linear.stream()
            .filter(LinearTerm::rate)
            .allMatch(
                term ->
                    term.equals(new LinearTerm(term.row(), term.row(), true, Derivative.NONE, 1)));
  }

  /** Whether one linear solve gives the rates and the multipliers. */
  public boolean affineInRates() {
    Predicate<FieldTerm> solvedFor =
        term -> term.timeOrder() > 0 || row(term.field()) == Row.INVARIANT;
    return remainders.stream()
        .allMatch(
            row ->
                Formulas.fieldTerms(row).stream()
                    .filter(solvedFor)
                    .allMatch(
                        term ->
                            Formulas.fieldTerms(Formulas.partial(row, term)).stream()
                                .noneMatch(solvedFor)));
  }

  /**
   * Whether a constraint gives the unknown, and an evolution equation takes its second derivative.
   */
  public boolean differentiatedConstraint(int unknown) {
    return row(unknown) == Row.CONSTRAINT
        && FirstOrderSystem.terms(equations.stream().filter(FirstOrderSystem::hasRate).toList())
            .stream()
            .anyMatch(term -> term.field() == unknown && term.derivative().order() >= 2);
  }

  /** The solvers go mode by mode, and need a term that an unknown's own modes diagonalize. */
  private void checkSolvable(int unknown) {
    String name = unknowns().get(unknown).name();
    if (!multipliers.get(unknown)) {
      if (Formulas.fieldTerms(equations.get(unknown)).stream()
          .filter(
              term ->
                  term.field() == unknown
                      && term.timeOrder() > 0 == (row(unknown) == Row.EVOLUTION))
          .noneMatch(
              term ->
                  IntStream.range(0, domain.dimension())
                      .allMatch(axis -> term.derivative().order(axis) % 2 == 0))) {
        throw new UnsuitedException(
            "the equation for '" + name + "' gives only an odd derivative of it");
      }
      return;
    }
    for (int axis = 0; axis < domain.dimension(); axis++) {
      int flux = flux(unknown, axis);
      if (flux < 0) {
        throw new UnsuitedException(
            "the constraint that '%s' keeps has no derivative along %s"
                .formatted(name, domain.axes().get(axis).name()));
      }
      if (!domain.axes().get(axis).periodic()
          && (conditions(flux, axis).ends().size() != 2
              || conditions(flux, axis).ends().stream().anyMatch(end -> end.order() > 0))) {
        throw new UnsuitedException(
            "'%s' is a multiplier, and the flow through the ends of %s is not given"
                .formatted(name, domain.axes().get(axis).name()));
      }
    }
  }

  /** The unknowns that do not evolve and stand only under first derivatives, as a pressure does. */
  private void findMultipliers() {
    SortedSet<FieldTerm> terms = FirstOrderSystem.terms(system.equations());
    for (int unknown = 0; unknown < unknowns().size(); unknown++) {
      int own = unknown;
      Unknown.Role role = unknowns().get(own).role();
      boolean gradientOnly =
          terms.stream().allMatch(term -> term.field() != own || term.derivative().order() == 1);
      boolean bounded =
          system.conditions().entrySet().stream()
              .filter(each -> each.getKey() instanceof Site.Boundary)
              .anyMatch(
                  each ->
                      FirstOrderSystem.terms(each.getValue()).stream()
                          .anyMatch(term -> term.field() == own));
      if (role == Unknown.Role.MULTIPLIER && (bounded || !gradientOnly)) {
        throw new UnsuitedException(
            "'%s' is a multiplier that %s"
                .formatted(
                    unknowns().get(own).name(),
                    bounded
                        ? "stands in a boundary condition"
                        : "stands not only under a gradient"));
      }
      multipliers.set(own, role != Unknown.Role.EVOLVING && gradientOnly && floating.get(own));
    }
  }

  /**
   * The equations in the order of the unknowns that they govern. A multiplier gets one left over.
   */
  private List<Expr> paired() {
    List<Expr> sorted = new ArrayList<>(system.equations());
    // A divergence could govern a velocity too, so the rows that the multiplier is in choose first.
    sorted.sort(
        Comparator.comparing(
            row ->
                Formulas.fieldTerms(row).stream()
                    .noneMatch(term -> multipliers.get(term.field()))));
    List<Optional<Integer>> matched = Matching.of(sorted.stream().map(this::governable).toList());
    List<Expr> paired = new ArrayList<>(sorted);
    int spare = -1;
    for (int i = 0; i < sorted.size(); i++) {
      Expr row = sorted.get(i);
      if (matched.get(i).isEmpty()) {
        spare = multipliers.nextSetBit(spare + 1);
        if (spare < 0 || FirstOrderSystem.hasRate(row)) {
          throw new UnsuitedException("the equations do not each govern one field");
        }
      }
      int unknown = matched.get(i).orElse(spare);
      paired.set(unknown, normalized(row, unknown));
    }
    return paired;
  }

  private List<Integer> governable(Expr row) {
    boolean evolution = FirstOrderSystem.hasRate(row);
    return Formulas.fieldTerms(row).stream()
        .filter(term -> evolution ? term.timeOrder() > 0 : !unknowns().get(term.field()).evolves())
        .sorted(Comparator.comparingInt(term -> -term.derivative().order()))
        .map(FieldTerm::field)
        .filter(unknown -> !multipliers.get(unknown))
        .distinct()
        .toList();
  }

  /**
   * With its only rate's factor divided out, so that the mass matrix is the identity. A row with a
   * multiplier keeps a factor that varies, since it would spoil the gradient.
   */
  private Expr normalized(Expr row, int unknown) {
    FieldTerm rate = new FieldTerm(unknown, 1, Derivative.NONE);
    Expr mass = Formulas.partial(row, rate);
    Expr rest = Formulas.substitute(row, leaf -> leaf.equals(rate) ? Formulas.ZERO : leaf);
    boolean keeps =
        !(mass instanceof Constant)
            && Formulas.fieldTerms(row).stream().anyMatch(term -> multipliers.get(term.field()));
    return keeps
            || Formulas.isZero(mass)
            || FirstOrderSystem.hasRate(mass)
            || FirstOrderSystem.hasRate(rest)
        ? row
        : Formulas.add(rate, Formulas.divide(rest, mass));
  }

  private void split(int row) {
    Map<FieldTerm, Double> coefficients = new TreeMap<>();
    Expr remainder = Formulas.ZERO;
    for (Expr summand : Formulas.summands(equations.get(row))) {
      SortedSet<FieldTerm> terms = Formulas.fieldTerms(summand);
      if (terms.size() == 1
          && Formulas.partial(summand, terms.first()) instanceof Constant(double value)
          && Formulas.switches(summand).isEmpty()
          && Formulas.isZero(Summands.offset(summand))) {
        coefficients.merge(terms.first(), value, Double::sum);
      } else {
        remainder = Formulas.add(remainder, summand);
      }
    }
    coefficients.forEach(
        (term, value) ->
            linear.add(
                new LinearTerm(row, term.field(), term.timeOrder() > 0, term.derivative(), value)));
    remainders.add(remainder);
  }
}
