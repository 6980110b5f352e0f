package org.sdtm.core.internal.product.discrete;

import org.sdtm.core.internal.product.space.Arithmetic;

/**
 * The factor that makes a change in the rate from one in the state.
 *
 * @param parts the real arrays of a vector that it acts on: 1, or 2 if it is complex
 */
record Shift(double real, double imaginary, int parts) {
  static Shift of(double real) {
    return new Shift(real, 0, 1);
  }

  /** Writes one part of its product with x. */
  void times(double[][] x, int part, double[] product) {
    Arithmetic.scale(product, real, x[part]);
    if (x.length > 1) {
      Arithmetic.add(product, part == 0 ? -imaginary : imaginary, x[1 - part]);
    }
  }
}
