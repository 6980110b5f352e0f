package org.sdtm.core.internal.cells.form;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.sdtm.core.internal.system.UnsuitedException;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.Formulas;
import org.sdtm.problem.formula.Operator;

/**
 * The terms of a part of the boundary, by Nitsche's method. The flux is taken at the values {@code
 * u - gap} and the gradients {@code grad u - bend n}. The gap is the least change that meets the
 * conditions on values. The bend is the penalty times the gap in the directions that those bind,
 * and meets the conditions on gradients in the others.
 */
final class BoundaryFlux {
  private final List<Balance> rows;
  private final int count;
  private final List<Expr> gaps;
  private final List<Expr> bends;

  /**
   * Solves the conditions.
   *
   * @param diffusing the unknowns whose gradients stand in a flux
   * @throws UnsuitedException if a condition cannot be imposed so
   */
  BoundaryFlux(List<Balance> rows, List<Expr> conditions, BitSet diffusing) {
    this.rows = rows;
    count = rows.size();
    List<LeastNorm.Row> onValues = new ArrayList<>();
    List<LeastNorm.Row> onSlopes = new ArrayList<>();
    for (Expr condition : conditions) {
      if (Calculus.order(condition) > 1
          || Formulas.fieldTerms(condition).stream()
              .anyMatch(
                  term ->
                      term.timeOrder() > 0
                          && (term.derivative().order() > 0 || Calculus.order(condition) == 0))) {
        throw new UnsuitedException(
            "a boundary condition has a second derivative, or gives a rate");
      }
      if (Calculus.order(condition) == 1) {
        onSlopes.add(
            row(
                unknown -> rows.getFirst().byNormalSlope(condition, unknown),
                diffusing::get,
                condition));
        continue;
      }
      IntFunction<Expr> factors = unknown -> Formulas.partial(condition, Calculus.value(unknown));
      LeastNorm.Row row = row(factors, diffusing::get, condition);
      if (row.unknowns().isEmpty()) {
        onValues.add(row(factors, _ -> true, condition));
      } else {
        onValues.add(row);
        onSlopes.add(
            new LeastNorm.Row(
                row.factors(), Formulas.multiply(Integrand.penalty(0, count), condition)));
      }
    }
    gaps = LeastNorm.solve(onValues, count);
    bends = LeastNorm.solve(onSlopes, count);
  }

  Integrand integrand() {
    Map<Integrand.Slot, Expr> formulas = new LinkedHashMap<>();
    List<Expr> upwinding = Upwinding.of(rows);
    for (int row = 0; row < count; row++) {
      Balance balance = rows.get(row);
      Expr speed = Formulas.apply(Operator.MAX, upwinding.get(row), outside(upwinding.get(row)));
      Expr damping =
          Formulas.multiply(
              gaps.get(row),
              Formulas.multiply(speed, Formulas.apply(Operator.SIGN, Upwinding.mass(rows, row))));
      formulas.put(
          new Integrand.Slot(0, row, 0, false),
          Formulas.subtract(
              Formulas.add(flux(balance.normalFlux()), damping),
              lifted(balance, balance.source())));
      for (int axis = 0; axis < balance.flux().size(); axis++) {
        formulas.put(
            new Integrand.Slot(0, row, 1 + axis, false), lifted(balance, balance.flux().get(axis)));
      }
    }
    return new Integrand(
        formulas,
        IntStream.range(0, count)
            .mapToObj(
                each ->
                    Formulas.isZero(bends.get(each))
                        ? gaps.get(each)
                        : Formulas.divide(bends.get(each), Integrand.penalty(0, count)))
            .toList(),
        count);
  }

  /**
   * A diffusivity may vanish inside or at the given values, so the part in the gradients is the
   * mean of the two.
   */
  private Expr flux(Expr normalFlux) {
    Expr carried =
        Calculus.onTerms(normalFlux, term -> term.derivative().order() > 0 ? Formulas.ZERO : term);
    Expr inner =
        Formulas.add(
            Calculus.withSlopesMoved(normalFlux, bends::get),
            Formulas.subtract(outside(carried), carried));
    Expr outer =
        Calculus.onTerms(
            normalFlux,
            term ->
                term.derivative().order() > 0
                    ? Calculus.withSlopesMoved(term, bends::get)
                    : outside(term));
    return Formulas.multiply(Formulas.constant(0.5), Formulas.add(inner, outer));
  }

  private Expr outside(Expr formula) {
    return Calculus.onTerms(
        formula,
        term ->
            term.equals(Calculus.value(term.field()))
                ? Formulas.subtract(term, gaps.get(term.field()))
                : term);
  }

  private Expr lifted(Balance balance, Expr formula) {
    return Calculus.sum(
        count,
        unknown -> Formulas.multiply(gaps.get(unknown), balance.byNormalSlope(formula, unknown)));
  }

  private LeastNorm.Row row(IntFunction<Expr> factors, IntPredicate movable, Expr value) {
    return new LeastNorm.Row(
        IntStream.range(0, count)
            .mapToObj(unknown -> movable.test(unknown) ? factors.apply(unknown) : Formulas.ZERO)
            .toList(),
        value);
  }
}
