package org.sdtm.numerics.sparse;

import java.util.Arrays;
import org.sdtm.numerics.Parallel;
import org.sdtm.numerics.SingularMatrixException;

/**
 * Scales a pencil until the largest entry of each row and column is near 1 (Ruiz 2001). The scales
 * are powers of two, which round nothing.
 */
final class Equilibration {
  /** Each pass halves the exponents that are left, so these cover the range of a double. */
  private static final int MAX_PASSES = 12;

  /** Pivoting is indifferent to factors of up to this. */
  private static final double NEAR = 8;

  private Equilibration() {}

  /**
   * Sets the pencil's scales.
   *
   * @throws SingularMatrixException if an entry is not finite, or a row or column is zero
   */
  static void apply(Pencil pencil) {
    BlockPattern pattern = pencil.pattern();
    Parallel.forRanges(
        pattern.count(),
        pattern.grain(),
        (first, end) -> {
          for (int block = first; block < end; block++) {
            scaleDiagonal(pencil, block);
          }
        });
    for (int pass = 0; pass < MAX_PASSES; pass++) {
      double[] rows = new double[pattern.size()];
      double[] columns = new double[pattern.size()];
      Parallel.forRanges(
          pattern.count(),
          pattern.grain(),
          (first, end) -> measure(pencil, first, end, rows, columns));
      if (isNear(rows, "row") & isNear(columns, "column")) {
        return;
      }
      for (int i = 0; i < rows.length; i++) {
        pencil.rowScales()[i] *= inverseRoot(rows[i]);
        pencil.columnScales()[i] *= inverseRoot(columns[i]);
      }
    }
  }

  /**
   * Starts from a unit diagonal. Ruiz's passes alone would leave a viscous term as small beside the
   * pressure's as its units make it. So a constraint, whose own entry is zero or small, is scaled
   * by the diagonal of its Schur complement, which no choice of units changes.
   */
  private static void scaleDiagonal(Pencil pencil, int block) {
    int size = pencil.pattern().size(block);
    int slot = Arrays.binarySearch(pencil.pattern().neighbours(block), block);
    int parts = pencil.parts();
    double[][] entries = new double[size][size * parts];
    double[] diagonal = new double[size];
    for (int i = 0; i < size; i++) {
      pencil.column(block, slot, i, entries[i]);
      diagonal[i] = magnitude(entries[i], i, parts);
    }
    for (int i = 0, at = pencil.pattern().offset(block); i < size; i++, at++) {
      double pivot = diagonal[i];
      for (int k = 0; diagonal[i] == 0 && k < size; k++) {
        if (diagonal[k] > 0) {
          pivot += magnitude(entries[i], k, parts) / diagonal[k] * magnitude(entries[k], i, parts);
        }
      }
      pencil.rowScales()[at] = pivot > 0 && Double.isFinite(pivot) ? inverseRoot(pivot) : 1;
      pencil.columnScales()[at] = pencil.rowScales()[at];
    }
  }

  private static void measure(Pencil pencil, int first, int end, double[] rows, double[] columns) {
    BlockPattern pattern = pencil.pattern();
    int parts = pencil.parts();
    double[] seen = new double[columns.length];
    for (int block = first; block < end; block++) {
      int size = pattern.size(block);
      int top = pattern.offset(block);
      int[] neighbours = pattern.neighbours(block);
      double[] values = new double[size * parts];
      for (int slot = 0; slot < neighbours.length; slot++) {
        int left = pattern.offset(neighbours[slot]);
        int width = pencil.isZero(block, slot) ? 0 : pattern.size(neighbours[slot]);
        for (int column = 0; column < width; column++) {
          pencil.column(block, slot, column, values);
          seen[left + column] = raise(rows, top, values, parts, seen[left + column]);
        }
      }
    }
    synchronized (columns) {
      for (int i = 0; i < seen.length; i++) {
        columns[i] = Math.max(columns[i], seen[i]);
      }
    }
  }

  /** Raises the rows' largest entries by those of a column, and returns the column's. */
  private static double raise(double[] rows, int top, double[] values, int parts, double before) {
    double largest = before;
    for (int i = 0, size = values.length / parts; i < size; i++) {
      double entry = magnitude(values, i, parts);
      // These branches are seldom taken, and are quicker than a maximum.
      if (!(entry <= rows[top + i])) {
        rows[top + i] = Math.max(rows[top + i], entry);
      }
      if (entry > largest) {
        largest = entry;
      }
    }
    return largest;
  }

  private static double magnitude(double[] values, int i, int parts) {
    return parts == 1 ? Math.abs(values[i]) : Math.abs(values[2 * i]) + Math.abs(values[2 * i + 1]);
  }

  private static boolean isNear(double[] largest, String what) {
    boolean near = true;
    for (int i = 0; i < largest.length; i++) {
      if (largest[i] == 0 || !Double.isFinite(largest[i])) {
        throw new SingularMatrixException(
            what + " " + i + " of a sparse matrix is " + (largest[i] == 0 ? "zero" : "not finite"));
      }
      near &= largest[i] <= NEAR && largest[i] >= 1 / NEAR;
    }
    return near;
  }

  private static double inverseRoot(double value) {
    return Math.scalb(1.0, -((Math.getExponent(value) + 1) >> 1));
  }
}
