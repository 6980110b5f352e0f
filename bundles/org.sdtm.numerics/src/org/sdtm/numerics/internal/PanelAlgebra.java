package org.sdtm.numerics.internal;

import org.sdtm.numerics.Parallel;
import org.sdtm.numerics.RangeTask;
import org.sdtm.numerics.internal.Panel.Type;

/**
 * Gaussian elimination on panels of any size. It halves triangles until nearly all the work is in
 * products (Toledo 1997), and shares those among threads in calls that are short.
 */
public final class PanelAlgebra {
  /**
   * OpenBLAS solves with a triangle at a fraction of its products' speed, so it gets small ones.
   */
  private static final int TRIANGLE = 32;

  /** The widest panel that is factored in one call. */
  private static final int PANEL = 96;

  /** Multiplications under which a share of a product is not worth waking a thread. */
  private static final double LEAST_TASK = 8e6;

  /** Multiplications in one call: about a tenth of a second, for which the collector may wait. */
  private static final double LONGEST_CALL = 2e9;

  /** In a narrower strip, a product spends much of its time in packing the other factor. */
  private static final int STRIP = 192;

  private final Type type;
  private final PanelKernels kernels;
  private final Runnable checkDeadline;

  /** Single precision needs the native library. */
  public PanelAlgebra(Type type, boolean isNative, Runnable checkDeadline) {
    if (type.single && !isNative) {
      throw new IllegalArgumentException("single precision needs OpenBLAS");
    }
    this.type = type;
    this.checkDeadline = checkDeadline;
    kernels = isNative ? NativePanelKernels.of(type) : new PortablePanelKernels();
  }

  public Type type() {
    return type;
  }

  public Panel zeros(int rows, int columns) {
    return new Panel(type, rows, columns);
  }

  /** {@code c -= a b}. */
  public void subtractProduct(Panel a, Panel b, Panel c) {
    check(a.rows() == c.rows() && a.columns() == b.rows() && b.columns() == c.columns(), a, b);
    check(true, a, c);
    if (a.isEmpty() || b.isEmpty()) {
      return;
    }
    int m = c.rows();
    int n = c.columns();
    int k = a.columns();
    double work = (double) m * n * k * type.parts * type.parts;
    if (work < 2 * LEAST_TASK) {
      kernels.subtractProduct(a, b, c);
    } else if (n >= m) {
      inStrips(
          n,
          work,
          (from, to) -> product(a, b.part(0, from, k, to - from), c.part(0, from, m, to - from)));
    } else {
      inStrips(
          m,
          work,
          (from, to) -> product(a.part(from, 0, to - from, k), b, c.part(from, 0, to - from, n)));
    }
  }

  private void product(Panel a, Panel b, Panel c) {
    int depth =
        (int) Math.clamp(LONGEST_CALL / c.rows() / c.columns(), STRIP, Integer.MAX_VALUE / 2);
    for (int k = 0; k < a.columns(); k += depth) {
      checkDeadline.run();
      int count = Math.min(depth, a.columns() - k);
      kernels.subtractProduct(a.part(0, k, a.rows(), count), b.part(k, 0, count, b.columns()), c);
    }
  }

  /** The strips do not depend on the number of threads, and so neither does the rounding. */
  private static void inStrips(int count, double work, RangeTask task) {
    int strips = Math.max(1, (int) Math.min(count / STRIP, work / LEAST_TASK) / 2 * 2);
    Parallel.forRanges(
        strips,
        1,
        (first, end) -> {
          for (long strip = first; strip < end; strip++) {
            task.run((int) (strip * count / strips), (int) ((strip + 1) * count / strips));
          }
        });
  }

  /** Replaces b by the inverse of a's unit lower triangle times b. */
  public void solveLower(Panel a, Panel b) {
    int n = a.rows();
    check(a.columns() == n && b.rows() == n, a, b);
    if (b.isEmpty()) {
      return;
    }
    if (n <= TRIANGLE || b.columns() == 1) {
      kernels.solveLower(a, b);
      return;
    }
    inStrips(
        b.columns(),
        (double) n * n * b.columns(),
        (from, to) -> {
          int half = half(n);
          Panel top = b.part(0, from, half, to - from);
          Panel bottom = b.part(half, from, n - half, to - from);
          solveLower(a.part(0, 0, half, half), top);
          subtractProduct(a.part(half, 0, n - half, half), top, bottom);
          solveLower(a.part(half, half, n - half, n - half), bottom);
        });
  }

  /** Replaces b by the inverse of a's upper triangle times b, in one call. */
  public void solveUpper(Panel a, Panel b) {
    check(a.columns() == a.rows() && b.rows() == a.rows(), a, b);
    if (!b.isEmpty()) {
      kernels.solveUpper(a, b);
    }
  }

  /** Replaces b by b times the inverse of a's upper triangle. */
  public void divideByUpper(Panel a, Panel b) {
    int n = a.rows();
    check(a.columns() == n && b.columns() == n, a, b);
    if (b.isEmpty()) {
      return;
    }
    if (n <= TRIANGLE) {
      kernels.divideByUpper(a, b);
      return;
    }
    inStrips(
        b.rows(),
        (double) n * n * b.rows(),
        (from, to) -> {
          int half = half(n);
          Panel left = b.part(from, 0, to - from, half);
          Panel right = b.part(from, half, to - from, n - half);
          divideByUpper(a.part(0, 0, half, half), left);
          subtractProduct(left, a.part(0, half, half, n - half), right);
          divideByUpper(a.part(half, half, n - half, n - half), right);
        });
  }

  /**
   * LU with row pivoting, in place, of a panel that is not wide. A zero pivot is passed over.
   *
   * @return the swaps, for {@link Panel#swapRows}
   */
  public int[] factor(Panel a) {
    int m = a.rows();
    int n = a.columns();
    check(m >= n, a, a);
    if (n <= PANEL) {
      return n == 0 ? new int[0] : kernels.factor(a);
    }
    int half = half(n);
    int[] pivots = new int[n];
    Panel left = a.part(0, 0, m, half);
    System.arraycopy(factor(left), 0, pivots, 0, half);
    a.part(0, half, m, n - half).swapRows(pivots, 0, half);
    Panel upper = a.part(0, half, half, n - half);
    Panel rest = a.part(half, half, m - half, n - half);
    solveLower(a.part(0, 0, half, half), upper);
    subtractProduct(a.part(half, 0, m - half, half), upper, rest);
    int[] later = factor(rest);
    for (int i = half; i < n; i++) {
      pivots[i] = later[i - half] + half;
    }
    left.swapRows(pivots, half, n);
    return pivots;
  }

  /** About half, in whole vectors of the processor. */
  private static int half(int n) {
    return (n + 16) / 32 * 16;
  }

  /** Native code would corrupt memory where Java would throw. */
  private void check(boolean fits, Panel a, Panel b) {
    if (!fits || a.type != type || b.type != type) {
      throw new IllegalArgumentException("the panels differ in shape or type");
    }
  }
}
