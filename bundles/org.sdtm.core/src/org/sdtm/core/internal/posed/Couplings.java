package org.sdtm.core.internal.posed;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.stream.IntStream;
import org.sdtm.problem.Problem;
import org.sdtm.problem.formula.Derivative;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.FieldTerm;
import org.sdtm.problem.formula.Formulas;

/** Which fields can be judged without the others. */
final class Couplings {
  private final Problem problem;
  private final List<SortedSet<FieldTerm>> terms;

  /** For each field, the equation that holds its highest rate and no other field's; else -1. */
  private final int[] own;

  Couplings(Problem problem) {
    this.problem = problem;
    terms = problem.equations().stream().map(each -> Formulas.fieldTerms(each.residual())).toList();
    own = new int[terms.size()];
    Arrays.fill(own, -1);
    for (int equation = 0; equation < own.length; equation++) {
      List<FieldTerm> rates = terms.get(equation).stream().filter(this::isHighestRate).toList();
      if (rates.stream().map(FieldTerm::field).distinct().count() == 1
          && rates.getFirst().derivative().order() == 0) {
        own[rates.getFirst().field()] = equation;
      }
    }
  }

  /** One block a field if the fields meet in undifferentiated terms only; else one for all. */
  List<Block> blocks() {
    List<Integer> all = IntStream.range(0, own.length).boxed().toList();
    return all.stream().allMatch(field -> isLoose(field, 0))
        ? all.stream().map(field -> Block.of(own[field], field)).toList()
        : List.of(new Block(all, all));
  }

  /**
   * The fields that meet the others in lower-order terms only, and so need their own conditions.
   */
  List<Block> selfGoverned() {
    Map<Integer, Integer> velocities = velocities();
    return IntStream.range(0, own.length)
        .filter(field -> own.length > 1 && isLoose(field, Integer.MAX_VALUE))
        .filter(field -> !velocities.containsKey(field) && !velocities.containsValue(field))
        .mapToObj(field -> Block.of(own[field], field))
        .toList();
  }

  /** The field v for each field u that has the equation u_t = v. */
  Map<Integer, Integer> velocities() {
    Map<Integer, Integer> velocities = new HashMap<>();
    for (int field = 0; field < own.length; field++) {
      if (own[field] >= 0 && terms.get(own[field]).size() == 2) {
        Expr residual = problem.equations().get(own[field]).residual();
        Expr rate = new FieldTerm(field, 1, Derivative.NONE);
        for (FieldTerm term : terms.get(own[field])) {
          if (isValue(term)
              && term.field() != field
              && (residual.equals(Formulas.subtract(rate, term))
                  || residual.equals(Formulas.subtract(term, rate)))) {
            velocities.put(field, term.field());
          }
        }
      }
    }
    return velocities;
  }

  /** The number of fields that the equations fix only up to a constant. */
  int floating() {
    // Only in time does a mean stand in for a condition that is missing.
    if (problem.time().steady()) {
      return unanchored().size();
    }
    return (int)
        IntStream.range(0, own.length)
            .filter(field -> problem.timeOrder(field) == 0)
            .mapToObj(field -> new FieldTerm(field, 0, Derivative.NONE))
            .filter(value -> terms.stream().noneMatch(row -> row.contains(value)))
            .count();
  }

  /** The fields that the equations and the conditions together fix only up to a constant. */
  List<Integer> unanchored() {
    Set<FieldTerm> used = new HashSet<>();
    terms.forEach(used::addAll);
    problem.boundary().forEach(each -> used.addAll(Formulas.fieldTerms(each.residual())));
    return IntStream.range(0, own.length)
        .filter(field -> problem.timeOrder(field) == 0)
        .filter(field -> !used.contains(new FieldTerm(field, 0, Derivative.NONE)))
        .boxed()
        .toList();
  }

  private static boolean isValue(FieldTerm term) {
    return term.timeOrder() == 0 && term.derivative().order() == 0;
  }

  private boolean isHighestRate(FieldTerm term) {
    return term.timeOrder() > 0 && term.timeOrder() == problem.timeOrder(term.field());
  }

  /** Whether all that joins a field to others is weak, and at most of the given order. */
  private boolean isLoose(int field, int order) {
    if (own[field] < 0) {
      return false;
    }
    for (int equation = 0; equation < own.length; equation++) {
      boolean evolves = terms.get(equation).stream().anyMatch(this::isHighestRate);
      for (FieldTerm term : terms.get(equation)) {
        boolean joins = (equation == own[field]) != (term.field() == field);
        if (joins && !(evolves && term.derivative().order() <= order && isWeak(term))) {
          return false;
        }
      }
    }
    return true;
  }

  /** Whether a term is of lower order than its field's own equation, in time and on each axis. */
  private boolean isWeak(FieldTerm term) {
    if (own[term.field()] < 0 || isHighestRate(term)) {
      return false;
    }
    List<Derivative> governing =
        terms.get(own[term.field()]).stream()
            .filter(each -> each.field() == term.field())
            .map(FieldTerm::derivative)
            .toList();
    int order = term.derivative().order();
    return Arrays.stream(term.derivative().axes())
        .allMatch(axis -> governing.stream().anyMatch(each -> each.order(axis) > order));
  }
}
