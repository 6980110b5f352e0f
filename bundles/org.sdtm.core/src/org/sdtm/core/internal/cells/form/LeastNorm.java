package org.sdtm.core.internal.cells.form;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.sdtm.core.internal.system.Matching;
import org.sdtm.core.internal.system.UnsuitedException;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.Formulas;

/** Solves a few linear equations whose entries are formulas. */
final class LeastNorm {
  /** {@code sum of factors[j] x[j] = value}. */
  record Row(List<Expr> factors, Expr value) {
    List<Integer> unknowns() {
      return IntStream.range(0, factors.size())
          .filter(j -> !Formulas.isZero(factors.get(j)))
          .boxed()
          .toList();
    }
  }

  /** The determinants are expanded, at a cost that grows as the factorial. */
  private static final int MAX_COUPLED = 6;

  private LeastNorm() {}

  /**
   * The solution of least norm. It uses Cramer's rule, as no choice of pivots holds for every
   * normal.
   *
   * @throws UnsuitedException if the rows cannot be independent
   */
  static List<Expr> solve(List<Row> rows, int count) {
    if (Matching.of(rows.stream().map(Row::unknowns).toList()).stream()
        .anyMatch(Optional::isEmpty)) {
      throw new UnsuitedException(
          "a part of the boundary has more conditions on a field than its diffusion can take");
    }
    List<Expr> solution = new ArrayList<>(Collections.nCopies(count, Formulas.ZERO));
    List<Row> left = new ArrayList<>(rows);
    while (!left.isEmpty()) {
      List<Row> group = new ArrayList<>(List.of(left.removeFirst()));
      Set<Integer> unknowns = new TreeSet<>();
      for (int i = 0; i < group.size(); i++) {
        unknowns.addAll(group.get(i).unknowns());
        List<Row> joined =
            left.stream().filter(row -> !Collections.disjoint(row.unknowns(), unknowns)).toList();
        group.addAll(joined);
        left.removeAll(joined);
      }
      solveGroup(group, List.copyOf(unknowns), solution);
    }
    return solution;
  }

  private static void solveGroup(List<Row> rows, List<Integer> unknowns, List<Expr> solution) {
    if (rows.size() > MAX_COUPLED) {
      throw new UnsuitedException("more than " + MAX_COUPLED + " boundary conditions are coupled");
    }
    List<Expr> values = rows.stream().map(Row::value).toList();
    if (rows.size() == unknowns.size()) {
      List<Expr> found =
          cramer(
              unknowns.stream()
                  .map(j -> rows.stream().map(row -> row.factors.get(j)).toList())
                  .toList(),
              values);
      IntStream.range(0, found.size()).forEach(i -> solution.set(unknowns.get(i), found.get(i)));
      return;
    }
    // x = B' (B B')^-1 g.
    List<Expr> multipliers =
        cramer(
            rows.stream()
                .map(
                    column ->
                        rows.stream()
                            .map(
                                row ->
                                    Calculus.sum(
                                        solution.size(),
                                        j ->
                                            Formulas.multiply(
                                                row.factors.get(j), column.factors.get(j))))
                            .toList())
                .toList(),
            values);
    unknowns.forEach(
        j ->
            solution.set(
                j,
                Calculus.sum(
                    rows.size(),
                    i -> Formulas.multiply(rows.get(i).factors.get(j), multipliers.get(i)))));
  }

  private static List<Expr> cramer(List<List<Expr>> columns, List<Expr> values) {
    Expr whole = determinant(columns);
    return IntStream.range(0, columns.size())
        .mapToObj(
            j -> {
              List<List<Expr>> replaced = new ArrayList<>(columns);
              replaced.set(j, values);
              return Formulas.divide(determinant(replaced), whole);
            })
        .toList();
  }

  /** By Laplace's expansion along the last row that the columns left have room for. */
  private static Expr determinant(List<List<Expr>> columns) {
    int row = columns.size() - 1;
    return row < 0
        ? Formulas.ONE
        : Calculus.sum(
            columns.size(),
            j -> {
              List<List<Expr>> minor = new ArrayList<>(columns);
              Expr entry = minor.remove(j).get(row);
              Expr term =
                  Formulas.isZero(entry) ? entry : Formulas.multiply(entry, determinant(minor));
              return (row + j) % 2 == 0 ? term : Formulas.negate(term);
            });
  }
}
