package org.sdtm.core.internal.cells.form;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sdtm.core.internal.system.FirstOrderSystem;
import org.sdtm.core.internal.system.UnsuitedException;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.FieldTerm;
import org.sdtm.problem.formula.Formulas;
import org.sdtm.problem.formula.Operator;

/**
 * The terms of a part of the boundary, by Nitsche's method. The flux is taken at the values {@code
 * u - gap} and the gradients {@code grad u - bend n}. The gap is the least change that meets the
 * conditions on values. The bend is the penalty times the gap in the directions that those bind,
 * and meets the conditions on gradients in the others.
 */
final class BoundaryFlux {
  /**
   * Any positive penalty holds a clamped value. This share of the usual one is about the highest
   * wavenumber of a cell.
   */
  private static final double CLAMP_SHARE = 0.25;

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
    List<LeastNorm.Row> bound = new ArrayList<>();
    for (Expr condition : conditions) {
      // A rate there gives the boundary a state of its own, which no projection in L2 would start
      // from.
      if (Calculus.order(condition) > 1 || FirstOrderSystem.hasRate(condition)) {
        throw new UnsuitedException("a boundary condition has a second derivative or a rate");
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
        bound.add(row);
      }
    }
    Set<Integer> sloped =
        onSlopes.stream()
            .filter(row -> row.unknowns().size() == 1)
            .map(row -> row.unknowns().getFirst())
            .collect(Collectors.toSet());
    BitSet free = (BitSet) diffusing.clone();
    FirstOrderSystem.terms(conditions).forEach(term -> free.clear(term.field()));
    for (LeastNorm.Row row : bound) {
      onSlopes.add(
          row.unknowns().size() == 1 && sloped.containsAll(row.unknowns())
              ? clamped(row, free)
              : new LeastNorm.Row(
                  row.factors(), Formulas.multiply(Integrand.penalty(0, count), row.value())));
    }
    gaps = LeastNorm.solve(onValues, count);
    bends = LeastNorm.solve(onSlopes, count);
  }

  /**
   * A field whose value and slope are both given, as a clamped plate's or a stream function's. The
   * value's penalty bends the gradient of its Laplacian, which has no condition.
   */
  private LeastNorm.Row clamped(LeastNorm.Row value, BitSet free) {
    int field = value.unknowns().getFirst();
    for (int partner : free.stream().toArray()) {
      for (Balance row : rows) {
        Expr diffusivity = row.byNormalSlope(row.normalFlux(), field);
        Expr factor = Formulas.partial(row.source(), Calculus.value(partner));
        if (!Formulas.isZero(diffusivity)
            && !Formulas.isZero(factor)
            && !FirstOrderSystem.hasRate(row.source())) {
          free.clear(partner);
          Expr penalty =
              Formulas.apply(
                  Operator.POWER,
                  Formulas.multiply(Formulas.constant(CLAMP_SHARE), Integrand.penalty(0, count)),
                  Formulas.constant(3));
          return row(
              _ -> Formulas.multiply(factor, value.factors().get(field)),
              each -> each == partner,
              Formulas.multiply(Formulas.multiply(diffusivity, penalty), value.value()));
        }
      }
    }
    throw new UnsuitedException(
        "a part of the boundary gives both the value and the slope of a field of second order");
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
    // The penalty enters to first order only, or a flux that saturates could not hold a value.
    IntFunction<Expr> held =
        unknown -> Formulas.multiply(Integrand.penalty(0, count), gaps.get(unknown));
    Function<FieldTerm, Expr> bent =
        term ->
            Calculus.withSlopesMoved(
                term, unknown -> Formulas.subtract(bends.get(unknown), held.apply(unknown)));
    Expr inner =
        Formulas.add(
            Calculus.onTerms(normalFlux, bent), Formulas.subtract(outside(carried), carried));
    Expr outer =
        Calculus.onTerms(
            normalFlux, term -> term.derivative().order() > 0 ? bent.apply(term) : outside(term));
    Expr penalty =
        Calculus.sum(
            count,
            unknown -> {
              Expr diffusivity = rows.getFirst().byNormalSlope(normalFlux, unknown);
              return Formulas.multiply(
                  held.apply(unknown), Formulas.add(diffusivity, outside(diffusivity)));
            });
    return Formulas.multiply(
        Formulas.constant(0.5), Formulas.subtract(Formulas.add(inner, outer), penalty));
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
