package org.sdtm.core.internal.system;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.sdtm.core.internal.system.Unknown.Role;
import org.sdtm.problem.BoundaryCondition;
import org.sdtm.problem.BoundaryPart;
import org.sdtm.problem.Domain;
import org.sdtm.problem.Equation;
import org.sdtm.problem.InitialValue;
import org.sdtm.problem.Problem;
import org.sdtm.problem.formula.Derivative;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.FieldTerm;
import org.sdtm.problem.formula.Formulas;

/**
 * Residuals in the unknowns, their space derivatives and their first time derivatives. The
 * problem's fields come first among the unknowns.
 */
public record FirstOrderSystem(
    List<Unknown> unknowns, List<Expr> equations, Map<Site, List<Expr>> conditions) {

  public static FirstOrderSystem of(Problem problem) {
    List<Unknown> unknowns = unknowns(problem);
    List<Expr> equations = new ArrayList<>();
    problem.equations().forEach(each -> equations.add(toFirstOrder(each.residual(), unknowns)));
    for (int field = 0; field < problem.fields().size(); field++) {
      int velocity = unknowns.get(field).velocity();
      if (velocity >= 0) {
        equations.add(Formulas.subtract(rateOf(field), valueOf(velocity)));
      }
    }
    Map<Site, List<Expr>> conditions = new LinkedHashMap<>();
    for (BoundaryCondition condition : problem.boundary()) {
      List<Expr> rows =
          conditions.computeIfAbsent(new Site.Boundary(condition.part()), _ -> new ArrayList<>());
      Expr residual = condition.residual();
      rows.add(toFirstOrder(residual, unknowns));
      // A condition on a displacement binds its velocity too.
      if (bindsVelocities(residual, unknowns)) {
        rows.add(toFirstOrder(Formulas.differentiateInTime(residual), unknowns));
      }
    }
    return new FirstOrderSystem(unknowns, equations, conditions).keeping(_ -> true);
  }

  /**
   * Without the conditions on parts of the boundary that fail the test. An unknown that is then
   * fixed only up to a constant gets mean zero.
   */
  public FirstOrderSystem keeping(Predicate<BoundaryPart> test) {
    Map<Site, List<Expr>> kept = new LinkedHashMap<>(conditions);
    kept.keySet()
        .removeIf(site -> site instanceof Site.Boundary(BoundaryPart part) && !test.test(part));
    kept.remove(new Site.Mean());
    List<Expr> means = fixedUpToAConstant(unknowns, equations, kept);
    if (!means.isEmpty()) {
      kept.put(new Site.Mean(), means);
    }
    return new FirstOrderSystem(unknowns, equations, kept);
  }

  /**
   * With periodicity conditions, for a basis that is not periodic: each derivative below the
   * equations' highest is continuous across the ends of a periodic axis.
   */
  public FirstOrderSystem withSeams(Domain domain) {
    Map<Site, List<Expr>> joined = new LinkedHashMap<>(conditions);
    for (int axis = 0; axis < domain.dimension(); axis++) {
      Set<Expr> jumps = new LinkedHashSet<>();
      for (FieldTerm term : terms(equations)) {
        int velocity = unknowns.get(term.field()).velocity();
        for (int order = 0; order < term.derivative().order(axis); order++) {
          jumps.add(new FieldTerm(term.field(), 0, Derivative.along(axis, order)));
          if (velocity >= 0) {
            jumps.add(new FieldTerm(velocity, 0, Derivative.along(axis, order)));
          }
        }
      }
      if (domain.axes().get(axis).periodic() && !jumps.isEmpty()) {
        joined.put(new Site.Seam(axis), List.copyOf(jumps));
      }
    }
    return new FirstOrderSystem(unknowns, equations, joined);
  }

  /**
   * The system that gives the rates of the evolving unknowns, and the values of the others, from
   * the values of the evolving ones. A row that holds none of those is differentiated in time, as
   * in index reduction.
   */
  public FirstOrderSystem forRates() {
    UnaryOperator<List<Expr>> differentiate =
        rows ->
            rows.stream()
                .map(row -> bindsStateOnly(row) ? Formulas.differentiateInTime(row) : row)
                .toList();
    Map<Site, List<Expr>> rows = new LinkedHashMap<>();
    conditions.forEach(
        (site, list) ->
            rows.put(site, differentiate.apply(list).stream().map(this::holdingStates).toList()));
    return new FirstOrderSystem(unknowns, differentiate.apply(equations), rows);
  }

  /** Whether the equations and the conditions are. */
  public boolean isLinear() {
    return Stream.concat(equations.stream(), conditions.values().stream().flatMap(List::stream))
        .allMatch(Summands::affine);
  }

  /** A formula of the problem, in these unknowns. */
  public Expr toFirstOrder(Expr formula) {
    return toFirstOrder(formula, unknowns);
  }

  /** Whether a row holds only values of fields that have a velocity, and so binds that too. */
  public boolean bindsVelocities(Expr row) {
    return bindsVelocities(row, unknowns);
  }

  /** A formula with the initial formulas in place of the unknowns, and with their rates zero. */
  public Expr atStart(Expr formula) {
    return Formulas.substitute(
        formula,
        leaf -> {
          if (!(leaf instanceof FieldTerm term)) {
            return leaf;
          }
          Expr value = term.timeOrder() > 0 ? Formulas.ZERO : unknowns.get(term.field()).initial();
          for (int axis : term.derivative().axes()) {
            value = Formulas.differentiate(value, axis);
          }
          return value;
        });
  }

  /** Whether a row holds nothing but values of evolving unknowns. */
  public boolean bindsStateOnly(Expr row) {
    return Formulas.fieldTerms(row).stream()
        .allMatch(term -> term.timeOrder() == 0 && unknowns.get(term.field()).evolves());
  }

  public static boolean hasRate(Expr row) {
    return Formulas.fieldTerms(row).stream().anyMatch(term -> term.timeOrder() > 0);
  }

  /**
   * For each equation, the unknown that it governs, each once: one whose rate it holds, or for a
   * constraint one of its own that does not evolve. Empty if there is no such pairing.
   */
  public Optional<int[]> pairing() {
    int[] equationOf = new int[unknowns.size()];
    Arrays.fill(equationOf, -1);
    for (int equation = 0; equation < equations.size(); equation++) {
      if (!augment(equation, equationOf, new BitSet())) {
        return Optional.empty();
      }
    }
    int[] governed = new int[equationOf.length];
    for (int unknown = 0; unknown < equationOf.length; unknown++) {
      governed[equationOf[unknown]] = unknown;
    }
    return Optional.of(governed);
  }

  /**
   * On an interval, the end that lacks a condition on an unknown, if its mean of zero stands in for
   * one that its order asks for. Its constraint then has a solution for any source.
   */
  public Optional<BoundaryPart> endLeftToMean(int unknown, Domain domain) {
    if (domain.dimension() > 1
        || !conditions.getOrDefault(new Site.Mean(), List.of()).contains(valueOf(unknown))) {
      return Optional.empty();
    }
    long given =
        conditions.keySet().stream()
            .filter(site -> !(site instanceof Site.Mean))
            .mapToLong(site -> conditionsOn(unknown, site))
            .sum();
    return given >= order(equations, unknown)
        ? Optional.empty()
        : domain.parts().stream()
            .min(Comparator.comparingLong(end -> conditionsOn(unknown, new Site.Boundary(end))));
  }

  /** The rate of each unknown as a formula in the values, where the system has that plain form. */
  public Optional<List<Expr>> explicitRates() {
    Optional<int[]> pairing = pairing();
    if (pairing.isEmpty()
        || conditions.values().stream().flatMap(List::stream).anyMatch(FirstOrderSystem::hasRate)) {
      return Optional.empty();
    }
    List<Expr> rates = new ArrayList<>(equations);
    for (int index = 0; index < equations.size(); index++) {
      Expr equation = equations.get(index);
      FieldTerm rate = rateOf(pairing.get()[index]);
      Expr mass = Formulas.partial(equation, rate);
      Expr rest = Formulas.substitute(equation, leaf -> leaf.equals(rate) ? zero() : leaf);
      if (Formulas.isZero(mass) || hasRate(mass) || hasRate(rest)) {
        return Optional.empty();
      }
      rates.set(rate.field(), Formulas.divide(Formulas.negate(rest), mass));
    }
    return Optional.of(rates);
  }

  public static FieldTerm valueOf(int unknown) {
    return new FieldTerm(unknown, 0, Derivative.NONE);
  }

  public static SortedSet<FieldTerm> terms(Collection<Expr> rows) {
    SortedSet<FieldTerm> terms = new TreeSet<>();
    rows.forEach(row -> terms.addAll(Formulas.fieldTerms(row)));
    return terms;
  }

  /**
   * A field that evolves only on the boundary keeps its value there while the rest is solved for.
   * Its rate is not an unknown and stays zero, so the row asks for no change.
   */
  private Expr holdingStates(Expr condition) {
    return Formulas.fieldTerms(condition).stream()
        .filter(term -> term.timeOrder() > 0 && !unknowns.get(term.field()).evolves())
        .map(rate -> Formulas.multiply(Formulas.partial(condition, rate), rate))
        .reduce(Formulas::add)
        .orElse(condition);
  }

  private static boolean bindsVelocities(Expr row, List<Unknown> unknowns) {
    return Formulas.fieldTerms(row).stream()
        .allMatch(term -> term.timeOrder() == 0 && unknowns.get(term.field()).velocity() >= 0);
  }

  private long conditionsOn(int unknown, Site site) {
    return conditions.getOrDefault(site, List.of()).stream()
        .filter(row -> order(List.of(row), unknown) >= 0)
        .count();
  }

  /** That of the unknown's highest space derivative in the rows; -1 if it stands in none. */
  private static int order(List<Expr> rows, int unknown) {
    return terms(rows).stream()
        .filter(term -> term.field() == unknown)
        .mapToInt(term -> term.derivative().order())
        .max()
        .orElse(-1);
  }

  private static FieldTerm rateOf(int unknown) {
    return new FieldTerm(unknown, 1, Derivative.NONE);
  }

  private static Expr zero() {
    return Formulas.constant(0);
  }

  /** One augmenting path of a bipartite matching; highest derivatives are tried first. */
  private boolean augment(int equation, int[] equationOf, BitSet visited) {
    Expr row = equations.get(equation);
    boolean evolution = hasRate(row);
    List<FieldTerm> candidates = new ArrayList<>(Formulas.fieldTerms(row));
    candidates.sort(Comparator.comparingInt(term -> -term.derivative().order()));
    for (FieldTerm term : candidates) {
      int unknown = term.field();
      boolean governs = evolution ? term.timeOrder() > 0 : !unknowns.get(unknown).evolves();
      if (governs && !visited.get(unknown)) {
        visited.set(unknown);
        if (equationOf[unknown] < 0 || augment(equationOf[unknown], equationOf, visited)) {
          equationOf[unknown] = equation;
          return true;
        }
      }
    }
    return false;
  }

  /** The fields, and then the velocities. */
  public static List<Unknown> unknowns(Problem problem) {
    List<Expr> constraints =
        problem.equations().stream().map(Equation::residual).filter(row -> !hasRate(row)).toList();
    Set<Integer> constrained = new HashSet<>();
    terms(constraints).forEach(term -> constrained.add(term.field()));
    List<Unknown> fields = new ArrayList<>();
    List<Unknown> velocities = new ArrayList<>();
    for (int field = 0; field < problem.fields().size(); field++) {
      Role fixed = constrained.contains(field) ? Role.CONSTRAINED : Role.MULTIPLIER;
      Role role = problem.timeOrder(field) > 0 ? Role.EVOLVING : fixed;
      int velocity = -1;
      if (problem.timeOrder(field) == 2) {
        velocity = problem.fields().size() + velocities.size();
        velocities.add(unknown(problem, field, 1, role, -1));
      }
      fields.add(unknown(problem, field, 0, role, velocity));
    }
    fields.addAll(velocities);
    return List.copyOf(fields);
  }

  private static Unknown unknown(Problem problem, int field, int order, Role role, int velocity) {
    String name = problem.fields().get(field) + (order > 0 ? "_t" : "");
    for (InitialValue initial : problem.initial()) {
      if (initial.field() == field && initial.timeOrder() == order) {
        return new Unknown(name, role, velocity, initial.value(), initial.location());
      }
    }
    return new Unknown(name, role, velocity, zero(), problem.location());
  }

  /** Writes u_t as v and u_tt as v_t, for each u that has a velocity v. */
  private static Expr toFirstOrder(Expr row, List<Unknown> unknowns) {
    return Formulas.substitute(
        row,
        leaf ->
            leaf instanceof FieldTerm(int field, int order, Derivative derivative)
                    && order > 0
                    && unknowns.get(field).velocity() >= 0
                ? new FieldTerm(unknowns.get(field).velocity(), order - 1, derivative)
                : leaf);
  }

  /** The unknowns that only ever stand under a derivative, and so are fixed up to a constant. */
  private static List<Expr> fixedUpToAConstant(
      List<Unknown> unknowns, List<Expr> equations, Map<Site, List<Expr>> conditions) {
    Set<FieldTerm> used = terms(equations);
    conditions.values().forEach(rows -> used.addAll(terms(rows)));
    List<Expr> floating = new ArrayList<>();
    for (int index = 0; index < unknowns.size(); index++) {
      if (!unknowns.get(index).evolves() && !used.contains(valueOf(index))) {
        floating.add(valueOf(index));
      }
    }
    return floating;
  }
}
