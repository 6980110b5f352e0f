package org.sdtm.core.internal.product.space;

import org.sdtm.numerics.Matrix;

/** A linear map along one axis of a tensor. */
public sealed interface AxisMap {
  AxisMap IDENTITY = new Identity();

  /** The length of an image, for an argument of this length. */
  int rows(int columns);

  record Identity() implements AxisMap {
    @Override
    public int rows(int columns) {
      return columns;
    }
  }

  record Dense(Matrix matrix) implements AxisMap {
    @Override
    public int rows(int columns) {
      return matrix.rows();
    }
  }

  /**
   * A diagonal, plus full columns for the last few entries, as a derivative is with lifting
   * functions.
   */
  record Bordered(Scaling diagonal, Matrix last) implements AxisMap {
    @Override
    public int rows(int columns) {
      return columns;
    }
  }

  /**
   * Multiplies entry i by its factor.
   *
   * @param swaps after it has exchanged the entries 1 and 2, 3 and 4, and so on, as an odd
   *     derivative does with cosines and sines
   */
  record Scaling(double[] factors, boolean swaps) implements AxisMap {
    @Override
    public int rows(int columns) {
      return columns;
    }

    int source(int index) {
      return swaps && index > 0 ? (index + 1 ^ 1) - 1 : index;
    }
  }
}
