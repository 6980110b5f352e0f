package org.sdtm.core.internal.product.modes;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.sdtm.core.integrator.StepFailedException;
import org.sdtm.core.internal.product.space.Arithmetic;

/**
 * A small real matrix for each mode, stored entry by entry so that its algebra runs over all modes
 * at once. A complex matrix A + iB is held as [A, -B; B, A]. An entry that is zero in every mode is
 * an empty array.
 */
public final class ModeMatrix {
  private static final double[] ZERO = {};

  private final int modes;
  private final double[][][] entries;

  /** Of zeros. */
  public ModeMatrix(int order, int modes) {
    this.modes = modes;
    entries = new double[order][order][];
    for (double[][] row : entries) {
      Arrays.fill(row, ZERO);
    }
  }

  public int order() {
    return entries.length;
  }

  public int modes() {
    return modes;
  }

  public boolean has(int row, int column) {
    return entries[row][column].length > 0;
  }

  /** The entry itself, which is made if it was zero. */
  public double[] entry(int row, int column) {
    if (!has(row, column)) {
      entries[row][column] = new double[modes];
    }
    return entries[row][column];
  }

  public boolean isDiagonal() {
    return IntStream.range(0, order() * order())
        .allMatch(i -> i / order() == i % order() || !has(i / order(), i % order()));
  }

  /** Drops a row. */
  public void clear(int row) {
    Arrays.fill(entries[row], ZERO);
  }

  /** Overwrites this with {@code factor} times the product of two others. */
  public void setProduct(double factor, ModeMatrix a, ModeMatrix b) {
    for (int i = 0; i < order(); i++) {
      for (int j = 0; j < order(); j++) {
        Arrays.fill(entries[i][j], 0);
        for (int k = 0; k < order(); k++) {
          if (a.has(i, k) && b.has(k, j)) {
            addProduct(entry(i, j), factor, a.entries[i][k], b.entries[k][j]);
          }
        }
      }
    }
  }

  public void add(double factor, ModeMatrix other) {
    for (int i = 0; i < order(); i++) {
      for (int j = 0; j < order(); j++) {
        if (other.has(i, j)) {
          Arithmetic.add(entry(i, j), factor, other.entries[i][j]);
        }
      }
    }
  }

  public void addIdentity(double factor) {
    for (int i = 0; i < order(); i++) {
      double[] diagonal = entry(i, i);
      for (int mode = 0; mode < modes; mode++) {
        diagonal[mode] += factor;
      }
    }
  }

  /** Copies a range of modes from another matrix. */
  void copy(ModeMatrix from, int first, int to, int count) {
    for (int i = 0; i < order(); i++) {
      for (int j = 0; j < order(); j++) {
        if (from.has(i, j)) {
          System.arraycopy(from.entries[i][j], first, entry(i, j), to, count);
        }
      }
    }
  }

  /** A bound on the maximum norm in any mode. */
  double norm() {
    double norm = 0;
    for (double[][] row : entries) {
      double sum = 0;
      for (double[] entry : row) {
        double largest = 0;
        for (double value : entry) {
          largest = Math.max(largest, Math.abs(value));
        }
        sum += largest;
      }
      norm = Math.max(norm, sum);
    }
    return norm;
  }

  /**
   * Inverts in place by Gauss-Jordan elimination. Each equation stands in the row of the unknown
   * that it governs, so the diagonal serves as pivots.
   *
   * @throws StepFailedException if one is zero
   */
  public void invert() {
    for (int p = 0; p < order(); p++) {
      double[] pivot = entry(p, p);
      for (int mode = 0; mode < modes; mode++) {
        if (!(Math.abs(pivot[mode]) > 0)) {
          throw new StepFailedException("the equations do not fix every field");
        }
        pivot[mode] = 1 / pivot[mode];
      }
      for (int j = 0; j < order(); j++) {
        if (j != p) {
          multiply(entries[p][j], 1, pivot);
        }
      }
      for (int i = 0; i < order(); i++) {
        if (i != p && has(i, p)) {
          for (int j = 0; j < order(); j++) {
            if (j != p && has(p, j)) {
              addProduct(entry(i, j), -1, entries[i][p], entries[p][j]);
            }
          }
          multiply(entries[i][p], -1, pivot);
        }
      }
    }
  }

  private static void multiply(double[] target, double factor, double[] by) {
    for (int i = 0; i < target.length; i++) {
      target[i] *= factor * by[i];
    }
  }

  private static void addProduct(double[] target, double factor, double[] a, double[] b) {
    Arithmetic.addProduct(target, factor, a, b, target.length);
  }
}
