package org.sdtm.core.product;

import java.util.List;
import org.sdtm.core.basis.Basis;
import org.sdtm.core.cells.CellBasis;
import org.sdtm.core.cells.CellSampler;
import org.sdtm.numerics.DenseAlgebra;
import org.sdtm.numerics.Matrix;
import org.sdtm.numerics.Op;
import org.sdtm.problem.formula.Derivative;

/** One derivative of a basis's functions at fixed points. Not thread-safe. */
public interface Sampler {
  /**
   * For any basis. A product basis is evaluated axis by axis, cells one by one, and any other by
   * its table.
   */
  static Sampler of(Basis basis, double[][] points, Derivative derivative, DenseAlgebra algebra) {
    if (basis instanceof ProductBasis product) {
      return new AxisSampler(product, points, derivative, algebra);
    }
    if (basis instanceof CellBasis cells) {
      return new CellSampler(cells, points, derivative)::values;
    }
    Matrix table = basis.tabulate(points, List.of(derivative)).getFirst();
    return coefficients -> {
      double[] values = new double[table.rows()];
      algebra.multiply(1, table, Op.PLAIN, coefficients, 0, 0, values, 0);
      return values;
    };
  }

  /** The values of the sum with these coefficients. */
  double[] values(double[] coefficients);
}
