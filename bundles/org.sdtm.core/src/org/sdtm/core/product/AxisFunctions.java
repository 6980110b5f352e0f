package org.sdtm.core.product;

import org.sdtm.numerics.DenseAlgebra;
import org.sdtm.numerics.Matrix;
import org.sdtm.numerics.Op;

/**
 * Orthonormal combinations of a layer's neurons. The neurons themselves are nearly dependent, and
 * products of them would lose all digits.
 *
 * @param mixing neurons by functions
 */
public record AxisFunctions(AxisLayer layer, Matrix mixing) {
  public int size() {
    return mixing.columns();
  }

  /** One derivative of every function, as points by functions. */
  public Matrix tabulate(double[] coordinates, int order, DenseAlgebra algebra) {
    return algebra.product(
        layer.tabulate(coordinates, order).getLast(), Op.PLAIN, mixing, Op.PLAIN);
  }
}
