package org.sdtm.core.internal.system;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.stream.IntStream;
import org.sdtm.problem.Problem;
import org.sdtm.problem.formula.FieldTerm;
import org.sdtm.problem.formula.Formulas;

/** Which equation of a steady problem governs which field, judged by the orders of derivatives. */
public final class Governing {
  private record Pair(int equation, int field, int order, long pureTerms) {}

  private final List<SortedSet<FieldTerm>> terms;
  private final int[] equationOf;

  public Governing(Problem problem) {
    terms = problem.equations().stream().map(each -> Formulas.fieldTerms(each.residual())).toList();
    equationOf = new int[terms.size()];
    Arrays.fill(equationOf, -1);
    List<Pair> pairs = pairs();
    // A field that no condition holds, as w in w = lap(u), is given by the equation that defines
    // it.
    Set<Integer> bounded = new HashSet<>();
    problem
        .boundary()
        .forEach(
            each ->
                Formulas.fieldTerms(each.residual()).forEach(term -> bounded.add(term.field())));
    pairs.stream()
        .filter(pair -> !bounded.isEmpty() && !bounded.contains(pair.field) && pair.order == 0)
        .sorted(Comparator.comparingInt(pair -> terms.get(pair.equation).size()))
        .forEach(this::takeIfFree);
    pairs.stream()
        .sorted(
            Comparator.comparingInt(Pair::order)
                .thenComparingLong(Pair::pureTerms)
                .thenComparing(pair -> pair.equation == pair.field)
                .reversed())
        .forEach(this::takeIfFree);
    // What is left goes together if the equation holds the field through one that it defines.
    for (int field = 0; field < equationOf.length; field++) {
      for (int equation = 0; equation < equationOf.length; equation++) {
        if (!links(equation, field).isEmpty()) {
          takeIfFree(new Pair(equation, field, 0, 0));
        }
      }
    }
  }

  /** Whether no equation governs the field, as none does a pressure. */
  public boolean isMultiplier(int field) {
    return equationOf[field] < 0;
  }

  /** Whether its equation gives the field with no derivative of it. */
  public boolean isAlgebraic(int field) {
    return !isMultiplier(field) && order(equationOf[field], field) == 0;
  }

  /** Of a field that is no multiplier. */
  public int equation(int field) {
    return equationOf[field];
  }

  /** The algebraic fields of an equation whose own equations hold this field. */
  public List<Integer> links(int equation, int field) {
    return IntStream.range(0, equationOf.length)
        .filter(
            link ->
                isAlgebraic(link)
                    && order(equation, link) >= 0
                    && order(equationOf[link], field) >= 0)
        .boxed()
        .toList();
  }

  private List<Pair> pairs() {
    List<Pair> pairs = new ArrayList<>();
    for (int equation = 0; equation < terms.size(); equation++) {
      for (int index = 0; index < terms.size(); index++) {
        int field = index;
        int order = order(equation, field);
        long pure =
            terms.get(equation).stream()
                .filter(term -> term.field() == field && term.derivative().order() == order)
                .filter(term -> Arrays.stream(term.derivative().axes()).distinct().count() == 1)
                .count();
        if (order >= 0) {
          pairs.add(new Pair(equation, field, order, pure));
        }
      }
    }
    return pairs;
  }

  private void takeIfFree(Pair pair) {
    if (equationOf[pair.field] < 0
        && Arrays.stream(equationOf).noneMatch(each -> each == pair.equation)) {
      equationOf[pair.field] = pair.equation;
    }
  }

  /** That of the field's highest derivative in the equation; -1 if it is not there. */
  private int order(int equation, int field) {
    return terms.get(equation).stream()
        .filter(term -> term.field() == field)
        .mapToInt(term -> term.derivative().order())
        .max()
        .orElse(-1);
  }
}
