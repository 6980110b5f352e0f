package org.sdtm.numerics.internal;

/**
 * The steps of Gaussian elimination, each on the caller's thread. The panels are of one type, are
 * not empty and have shapes that fit: {@link PanelAlgebra} sees to that.
 */
interface PanelKernels {
  /** {@code c -= a b}. */
  void subtractProduct(Panel a, Panel b, Panel c);

  /** Replaces b by the inverse of a's unit lower triangle times b. */
  void solveLower(Panel a, Panel b);

  /** Replaces b by the inverse of a's upper triangle times b. */
  void solveUpper(Panel a, Panel b);

  /** Replaces b by b times the inverse of a's upper triangle. */
  void divideByUpper(Panel a, Panel b);

  /**
   * LU with row pivoting, in place, of a panel that is not wide. A zero pivot is passed over.
   *
   * @return the swaps, with rows counted from 1
   */
  int[] factor(Panel a);
}
