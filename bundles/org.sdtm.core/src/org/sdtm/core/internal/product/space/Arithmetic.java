package org.sdtm.core.internal.product.space;

/** Loops over arrays. Those that index all their arrays alike are vectorized by the compiler. */
public final class Arithmetic {
  private Arithmetic() {}

  /** target += factor * source. */
  public static void add(double[] target, double factor, double[] source) {
    for (int i = 0; i < target.length; i++) {
      target[i] += factor * source[i];
    }
  }

  /** The same on ranges that begin at different places. */
  public static void add(
      double[] target, int to, double factor, double[] source, int from, int count) {
    for (int i = 0; i < count; i++) {
      target[to + i] += factor * source[from + i];
    }
  }

  /** target += source, on one range of both. */
  public static void add(double[] target, double[] source, int from, int to) {
    for (int i = from; i < to; i++) {
      target[i] += source[i];
    }
  }

  /** target -= source, on one range of both. */
  public static void subtract(double[] target, double[] source, int from, int to) {
    for (int i = from; i < to; i++) {
      target[i] -= source[i];
    }
  }

  /** target = factor * source. */
  public static void scale(double[] target, double factor, double[] source) {
    for (int i = 0; i < target.length; i++) {
      target[i] = factor * source[i];
    }
  }

  /** target += factor * a * b, entry by entry. */
  public static void addProduct(double[] target, double factor, double[] a, double[] b, int count) {
    for (int i = 0; i < count; i++) {
      target[i] += factor * a[i] * b[i];
    }
  }

  /** The same on ranges of the target and of b that are as long as a. */
  public static void addProduct(
      double[] target, int to, double factor, double[] a, double[] b, int from) {
    for (int i = 0; i < a.length; i++) {
      target[to + i] += factor * a[i] * b[from + i];
    }
  }

  /** Over one range of both. Four sums, so that the additions need not wait for each other. */
  public static double dot(double[] a, double[] b, int from, int to) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int i = from;
    for (; i + 3 < to; i += 4) {
      first += a[i] * b[i];
      second += a[i + 1] * b[i + 1];
      third += a[i + 2] * b[i + 2];
      fourth += a[i + 3] * b[i + 3];
    }
    for (; i < to; i++) {
      first += a[i] * b[i];
    }
    return first + second + (third + fourth);
  }
}
