package org.sdtm.integrators;

import java.util.Arrays;
import java.util.List;

/** Linear combinations of states. */
final class Vectors {
  private Vectors() {}

  /** target += factor * source. */
  static void add(double[] target, double factor, double[] source) {
    if (factor != 0) {
      for (int i = 0; i < target.length; i++) {
        target[i] += factor * source[i];
      }
    }
  }

  /** target = the sum of weights[j] * vectors[j], over the weights. */
  static void combine(double[] target, double[] weights, List<double[]> vectors) {
    Arrays.fill(target, 0);
    for (int j = 0; j < weights.length; j++) {
      add(target, weights[j], vectors.get(j));
    }
  }

  /** target = a * first + b * second. */
  static void combine(double[] target, double a, double[] first, double b, double[] second) {
    combine(target, a, first, b, second, 0, target.length);
  }

  /** target = a * first + b * second, on a range of the entries. */
  static void combine(
      double[] target, double a, double[] first, double b, double[] second, int from, int to) {
    for (int i = from; i < to; i++) {
      target[i] = a * first[i] + b * second[i];
    }
  }

  static List<double[]> zeros(int count, int length) {
    return Arrays.asList(new double[count][length]);
  }

  static double[] scaled(double factor, double[] vector) {
    return Arrays.stream(vector).map(each -> factor * each).toArray();
  }

  static double dot(double[] first, double[] second) {
    double sum = 0;
    for (int i = 0; i < first.length; i++) {
      sum += first[i] * second[i];
    }
    return sum;
  }
}
