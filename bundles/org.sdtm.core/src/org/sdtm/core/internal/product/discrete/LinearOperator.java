package org.sdtm.core.internal.product.discrete;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sdtm.core.internal.product.form.LinearTerm;
import org.sdtm.core.internal.product.modes.ModeBlock;
import org.sdtm.core.internal.product.modes.ModeMatrix;
import org.sdtm.core.internal.product.space.Arithmetic;
import org.sdtm.core.internal.product.space.AxisMap;
import org.sdtm.core.internal.product.space.TensorSpace;

/** A sum of terms with constant coefficients, each a Kronecker product of Galerkin matrices. */
final class LinearOperator {
  /** In place of a rate that is zero. */
  static final double[] NO_RATE = {};

  private record Product(LinearTerm term, AxisMap[] maps) {}

  private final TensorSpace space;
  private final List<Product> products = new ArrayList<>();

  /** The sums of the products that are diagonal. */
  private final ModeBlock ofState;

  private final ModeBlock ofRate;

  LinearOperator(TensorSpace space, List<LinearTerm> terms) {
    this.space = space;
    int unknowns = space.system().count();
    ModeMatrix values = new ModeMatrix(unknowns, space.size());
    ModeMatrix rates = new ModeMatrix(unknowns, space.size());
    for (LinearTerm term : terms) {
      AxisMap[] maps = space.maps(axis -> map(term, axis));
      if (Arrays.stream(maps).allMatch(LinearOperator::isDiagonal)) {
        Arithmetic.add(
            (term.rate() ? rates : values).entry(term.row(), term.unknown()),
            term.coefficient(),
            space.outer(
                axis -> space.modes(term.unknown(), axis).diagonal(term.derivative().order(axis))));
      } else {
        products.add(new Product(term, maps));
      }
    }
    ofState = new ModeBlock(values, 0, 0, unknowns);
    ofRate = new ModeBlock(rates, 0, 0, unknowns);
  }

  /** Adds {@code factor} times the terms. What it adds to the fixed entries means nothing. */
  void addTo(double factor, double[] state, double[] rate, double[] sum) {
    ofState.addTo(factor, state, sum);
    if (rate.length > 0) {
      ofRate.addTo(factor, rate, sum);
    }
    for (Product product : products) {
      LinearTerm term = product.term;
      double[] argument = term.rate() ? rate : state;
      if (argument.length > 0) {
        space
            .kronecker()
            .addTo(
                product.maps,
                space.shape(),
                factor * term.coefficient(),
                argument,
                term.unknown() * space.size(),
                sum,
                term.row() * space.size());
      }
    }
  }

  private AxisMap map(LinearTerm term, int axis) {
    return space
        .modes(term.unknown(), axis)
        .galerkin(
            space.modes(term.row(), axis),
            term.derivative().order(axis),
            !space.system().homogeneous(term.unknown(), axis));
  }

  private static boolean isDiagonal(AxisMap map) {
    return map instanceof AxisMap.Identity
        || map instanceof AxisMap.Scaling scaling && !scaling.swaps();
  }
}
