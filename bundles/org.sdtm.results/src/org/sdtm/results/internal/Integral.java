package org.sdtm.results.internal;

import java.util.stream.IntStream;

/** By function: its integral, the integral of its size, and the estimated error of the first. */
record Integral(double[] values, double[] sizes, double[] errors) {
  static Integral zero(int functions) {
    return new Integral(new double[functions], new double[functions], new double[functions]);
  }

  void add(double weight, Integral other) {
    for (int f = 0; f < values.length; f++) {
      values[f] += weight * other.values[f];
      sizes[f] += weight * other.sizes[f];
      errors[f] += weight * other.errors[f];
    }
  }

  /** Adds the values at one point of an array by function and then point. */
  void add(double weight, double[][] samples, int point) {
    for (int f = 0; f < values.length; f++) {
      values[f] += weight * samples[f][point];
      sizes[f] += weight * Math.abs(samples[f][point]);
    }
  }

  double relativeError() {
    return IntStream.range(0, values.length)
        .mapToDouble(f -> errors[f] / sizes[f])
        .filter(Double::isFinite)
        .max()
        .orElse(0);
  }
}
