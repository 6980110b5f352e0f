package org.sdtm.core.internal.eigen;

/** Sums and products of real vectors. */
final class Vectors {
  private Vectors() {}

  static void add(double[] sum, double factor, double[] term) {
    if (factor != 0) {
      for (int i = 0; i < sum.length; i++) {
        sum[i] += factor * term[i];
      }
    }
  }

  /** Four sums, so that the additions need not wait for each other. */
  static double dot(double[] first, double[] second) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int i = 0;
    for (; i + 3 < first.length; i += 4) {
      a += first[i] * second[i];
      b += first[i + 1] * second[i + 1];
      c += first[i + 2] * second[i + 2];
      d += first[i + 3] * second[i + 3];
    }
    for (; i < first.length; i++) {
      a += first[i] * second[i];
    }
    return a + b + (c + d);
  }

  static double norm(double[] vector) {
    return Math.sqrt(dot(vector, vector));
  }

  static double[] joined(double[][] blocks) {
    double[] vector = new double[blocks.length * blocks[0].length];
    for (int block = 0; block < blocks.length; block++) {
      System.arraycopy(blocks[block], 0, vector, block * blocks[0].length, blocks[0].length);
    }
    return vector;
  }
}
