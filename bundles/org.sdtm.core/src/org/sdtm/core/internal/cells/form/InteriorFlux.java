package org.sdtm.core.internal.cells.form;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.FieldTerm;
import org.sdtm.problem.formula.Formulas;
import org.sdtm.problem.formula.Operator;
import org.sdtm.problem.inspect.Deltas;

/**
 * The terms of a face between two elements, by the symmetric interior penalty method with
 * upwinding. Each side's flux is taken with the gradient {@code grad u - penalty [u] n}, to first
 * order in the jump, which gives any system the penalty that its own diffusion tensor asks for.
 */
final class InteriorFlux {
  private final List<List<Balance>> sides;
  private final int count;
  private final boolean contact;
  private final UnaryOperator<Expr> beyond;

  /**
   * Prepares a face whose normal points from the first side to the second.
   *
   * @param contact whether the coefficients may differ across it
   * @param beyond maps a formula in the place to the second side, which differs at a periodic seam
   */
  InteriorFlux(
      List<Balance> first, List<Balance> second, boolean contact, UnaryOperator<Expr> beyond) {
    sides = List.of(first, second);
    count = first.size();
    this.contact = contact;
    this.beyond = beyond;
  }

  /**
   * Only the chosen unknowns need be continuous, and the deltas of the chosen levels lie in this
   * face.
   */
  Integrand integrand(IntPredicate continuous, Predicate<Expr> here) {
    Map<Integrand.Slot, Expr> formulas = new LinkedHashMap<>();
    List<List<Expr>> upwinding = sides.stream().map(Upwinding::of).toList();
    for (int row = 0; row < count; row++) {
      int own = row;
      List<Expr> weights = weights(row);
      Expr speed =
          Formulas.apply(
              Operator.MAX,
              on(0, upwinding.getFirst().get(row)),
              on(1, upwinding.getLast().get(row)));
      Expr sign =
          Formulas.apply(
              Operator.SIGN,
              Calculus.sum(2, side -> on(side, Upwinding.mass(sides.get(side), own))));
      Expr share = Formulas.apply(Operator.MAX, weights.getFirst(), weights.getLast());
      Expr flux =
          Formulas.add(
              Calculus.sum(2, side -> Formulas.multiply(weights.get(side), penalized(side, own))),
              Formulas.multiply(
                  Formulas.multiply(speed, Formulas.multiply(sign, share)), jump(row)));
      for (int side = 0; side < 2; side++) {
        Balance balance = sides.get(side).get(row);
        Expr weight = weights.get(side);
        formulas.put(
            new Integrand.Slot(side, row, 0, false),
            Formulas.subtract(
                Formulas.add(
                    side == 0 ? flux : Formulas.negate(flux),
                    Formulas.multiply(weights.get(1 - side), on(side, sheet(balance, here)))),
                Formulas.multiply(weight, lifted(side, balance, balance.source()))));
        for (int axis = 0; axis < balance.flux().size(); axis++) {
          formulas.put(
              new Integrand.Slot(side, row, 1 + axis, false),
              Formulas.multiply(weight, lifted(side, balance, balance.flux().get(axis))));
        }
      }
    }
    return new Integrand(
        formulas,
        IntStream.range(0, count)
            .mapToObj(each -> continuous.test(each) ? jump(each) : Formulas.ZERO)
            .toList(),
        count);
  }

  /**
   * A source on the face makes the flux jump by its strength, of which the mean flux has given each
   * side the other's share.
   */
  private static Expr sheet(Balance balance, Predicate<Expr> here) {
    return Deltas.in(balance.source()).stream()
        .filter(term -> term.isOnSurface() && here.test(term.levels().getFirst()))
        .map(
            term ->
                Formulas.divide(
                    term.weight(),
                    Formulas.apply(
                        Operator.ABS,
                        Calculus.alongNormal(
                            balance.flux().size(),
                            axis -> Formulas.differentiate(term.levels().getFirst(), axis)))))
        .reduce(Formulas.ZERO, Formulas::add);
  }

  private Expr penalized(int side, int row) {
    Balance balance = sides.get(side).get(row);
    return Formulas.subtract(
        on(side, balance.normalFlux()),
        Formulas.multiply(
            Integrand.penalty(side, count), lifted(side, balance, balance.normalFlux())));
  }

  /** What the jumps, as delta functions in the gradients, add to a formula. */
  private Expr lifted(int side, Balance balance, Expr formula) {
    return Calculus.sum(
        count,
        unknown ->
            Formulas.multiply(on(side, balance.byNormalSlope(formula, unknown)), jump(unknown)));
  }

  /**
   * The poorer conductor gives the flux, so that no contrast spoils it (Ern, Stephansen and Zunino
   * 2009).
   */
  private List<Expr> weights(int row) {
    Expr half = Formulas.constant(0.5);
    if (!contact) {
      return List.of(half, half);
    }
    Expr first = diffusivity(0, row);
    Expr total = Formulas.add(first, diffusivity(1, row));
    Expr second =
        Formulas.apply(
            Operator.IF,
            Formulas.apply(Operator.LESS, Formulas.ZERO, total),
            Formulas.divide(first, total),
            half);
    return List.of(Formulas.subtract(Formulas.ONE, second), second);
  }

  private Expr diffusivity(int side, int row) {
    Balance balance = sides.get(side).get(row);
    Expr own = balance.byNormalSlope(balance.normalFlux(), row);
    return on(
        side,
        Formulas.isZero(own)
            ? Calculus.sum(
                count,
                unknown ->
                    Formulas.apply(
                        Operator.ABS, balance.byNormalSlope(balance.normalFlux(), unknown)))
            : Formulas.apply(Operator.ABS, own));
  }

  private Expr jump(int unknown) {
    return Formulas.subtract(Calculus.value(unknown), Calculus.value(count + unknown));
  }

  private Expr on(int side, Expr formula) {
    return side == 0
        ? formula
        : beyond.apply(
            Calculus.onTerms(
                formula,
                term -> new FieldTerm(term.field() + count, term.timeOrder(), term.derivative())));
  }
}
