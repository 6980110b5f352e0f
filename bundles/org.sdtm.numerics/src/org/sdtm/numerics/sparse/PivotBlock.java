package org.sdtm.numerics.sparse;

import org.sdtm.numerics.internal.Panel;
import org.sdtm.numerics.internal.PanelAlgebra;

/**
 * The LU factors of a diagonal block of an equilibrated matrix. Rows are swapped only within it, so
 * a pivot may vanish though the whole matrix is regular. Such a pivot is raised, and iteration
 * makes up for that (static pivoting; Li and Demmel 1998).
 */
final class PivotBlock {
  /** A pivot under this many roundings is noise. */
  private static final double NOISE = 100;

  private final PanelAlgebra algebra;
  private final Panel factors;
  private final int[] swaps;

  /** Factors the block in place. */
  PivotBlock(Panel block, PanelAlgebra algebra) {
    this.algebra = algebra;
    factors = block;
    swaps = algebra.factor(block);
    double rounding = algebra.type().isSingle() ? Math.ulp(1f) : Math.ulp(1d);
    for (int i = 0; i < swaps.length; i++) {
      if (block.magnitude(i, i) < NOISE * rounding) {
        // The root balances the change to the matrix against the growth of its factors.
        block.add(i, i, Math.sqrt(rounding));
      }
    }
  }

  /** Replaces b by {@code L^-1 P b}. */
  void solveLower(Panel b) {
    b.swapRows(swaps, 0, swaps.length);
    algebra.solveLower(factors, b);
  }

  /** Replaces b by {@code U^-1 b}. */
  void solveUpper(Panel b) {
    algebra.solveUpper(factors, b);
  }

  /** Replaces b by {@code b U^-1}. */
  void divideByUpper(Panel b) {
    algebra.divideByUpper(factors, b);
  }

  /** Replaces a column b by {@code (L^-1 P)' b}. */
  void solveLowerTransposed(Panel b) {
    Panel row = b.asRow();
    for (int j = swaps.length - 2, below = 1; j >= 0; j--, below++) {
      algebra.subtractProduct(
          row.part(0, j + 1, 1, below), factors.part(j + 1, j, below, 1), row.part(0, j, 1, 1));
    }
    for (int i = swaps.length - 1; i >= 0; i--) {
      b.swapRows(swaps, i, i + 1);
    }
  }
}
