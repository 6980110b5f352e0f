package org.sdtm.numerics.sparse;

/** Sums and products of vectors of one length. */
final class Vectors {
  private Vectors() {}

  static double dot(double[] x, double[] y) {
    // Four sums, since each addition waits for the one before.
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int i = 0;
    for (; i + 4 <= x.length; i += 4) {
      a += x[i] * y[i];
      b += x[i + 1] * y[i + 1];
      c += x[i + 2] * y[i + 2];
      d += x[i + 3] * y[i + 3];
    }
    for (; i < x.length; i++) {
      a += x[i] * y[i];
    }
    return a + b + c + d;
  }

  static double norm(double[] x) {
    return Math.sqrt(dot(x, x));
  }

  /** {@code y += factor x}. */
  static void add(double factor, double[] x, double[] y) {
    for (int i = 0; i < x.length; i++) {
      y[i] += factor * x[i];
    }
  }

  static void scale(double factor, double[] x) {
    for (int i = 0; i < x.length; i++) {
      x[i] *= factor;
    }
  }

  /** {@code y = x - y}. */
  static void subtractFrom(double[] x, double[] y) {
    for (int i = 0; i < x.length; i++) {
      y[i] = x[i] - y[i];
    }
  }
}
