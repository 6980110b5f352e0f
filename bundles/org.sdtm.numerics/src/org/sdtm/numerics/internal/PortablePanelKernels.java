package org.sdtm.numerics.internal;

/** Plain Java, in double precision only. EJML has no operations on parts of complex matrices. */
final class PortablePanelKernels implements PanelKernels {
  @Override
  public void subtractProduct(Panel a, Panel b, Panel c) {
    for (int j = 0; j < c.columns(); j++) {
      for (int k = 0; k < a.columns(); k++) {
        subtract(c, c.index(0, j), a, a.index(0, k), c.rows(), b, b.index(k, j));
      }
    }
  }

  @Override
  public void solveLower(Panel a, Panel b) {
    for (int j = 0; j < b.columns(); j++) {
      for (int k = 0; k < b.rows(); k++) {
        subtract(b, b.index(k + 1, j), a, a.index(k + 1, k), b.rows() - k - 1, b, b.index(k, j));
      }
    }
  }

  @Override
  public void solveUpper(Panel a, Panel b) {
    for (int j = 0; j < b.columns(); j++) {
      for (int k = b.rows() - 1; k >= 0; k--) {
        divide(b, b.index(k, j), 1, a, a.index(k, k));
        subtract(b, b.index(0, j), a, a.index(0, k), k, b, b.index(k, j));
      }
    }
  }

  @Override
  public void divideByUpper(Panel a, Panel b) {
    for (int j = 0; j < b.columns(); j++) {
      for (int k = 0; k < j; k++) {
        subtract(b, b.index(0, j), b, b.index(0, k), b.rows(), a, a.index(k, j));
      }
      divide(b, b.index(0, j), b.rows(), a, a.index(j, j));
    }
  }

  @Override
  public int[] factor(Panel a) {
    int[] pivots = new int[a.columns()];
    for (int k = 0; k < pivots.length; k++) {
      int best = k;
      for (int i = k + 1; i < a.rows(); i++) {
        best = a.magnitude(i, k) > a.magnitude(best, k) ? i : best;
      }
      pivots[k] = best + 1;
      a.swapRows(pivots, k, k + 1);
      if (a.magnitude(k, k) > 0) {
        int below = a.rows() - k - 1;
        divide(a, a.index(k + 1, k), below, a, a.index(k, k));
        for (int j = k + 1; j < pivots.length; j++) {
          subtract(a, a.index(k + 1, j), a, a.index(k + 1, k), below, a, a.index(k, j));
        }
      }
    }
    return pivots;
  }

  /** Takes a run of x, times one entry of a third panel, from a run of y. */
  private static void subtract(Panel y, int to, Panel x, int from, int count, Panel by, int at) {
    double[] target = y.doubles;
    double[] source = x.doubles;
    double re = by.doubles[at];
    if (y.type.parts == 1) {
      for (int i = 0; i < count; i++) {
        target[to + i] -= re * source[from + i];
      }
      return;
    }
    double im = by.doubles[at + 1];
    for (int i = 0; i < 2 * count; i += 2) {
      target[to + i] -= re * source[from + i] - im * source[from + i + 1];
      target[to + i + 1] -= re * source[from + i + 1] + im * source[from + i];
    }
  }

  private static void divide(Panel y, int to, int count, Panel by, int at) {
    double[] target = y.doubles;
    double re = by.doubles[at];
    if (y.type.parts == 1) {
      for (int i = to; i < to + count; i++) {
        target[i] /= re;
      }
      return;
    }
    double im = by.doubles[at + 1];
    double square = re * re + im * im;
    for (int i = to; i < to + 2 * count; i += 2) {
      double real = (target[i] * re + target[i + 1] * im) / square;
      target[i + 1] = (target[i + 1] * re - target[i] * im) / square;
      target[i] = real;
    }
  }
}
