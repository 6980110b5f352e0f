package org.sdtm.results.internal;

import java.util.Arrays;
import org.sdtm.numerics.GaussRule;
import org.sdtm.problem.Axis;
import org.sdtm.problem.Domain;

/**
 * Integrates over a box of two or three axes on ever finer grids, on which a product basis is cheap
 * to evaluate. A periodic axis has the midpoint rule, and any other Gauss's.
 */
final class GridRules {
  /** Points on an axis. They are primes, so that no wave looks constant on two grids. */
  private static final int[] SIDES = {23, 37, 59, 89, 137, 211, 317, 479, 719, 1087};

  /** By the number of axes less two, as in {@link NestedGauss}. */
  private static final double[] TOLERANCES = {1e-9, 1e-6};

  /** A plane starts finer, so that it sees features as narrow as {@link NestedGauss} does. */
  private static final int[] FIRST_GRIDS = {1, 0};

  /** About what {@link NestedGauss} may spend. */
  private static final int MOST_POINTS = 1_200_000;

  /** A larger grid takes a second or so for 20 times, too dear for digits past the sixth. */
  private static final int CHEAP_POINTS = 15_000;

  /** Bounds the memory of the samples. */
  private static final int POINTS_AT_ONCE = 1 << 16;

  /** Smooth integrands that are left with more than this are rare; one with a kink always is. */
  private static final double SMOOTH_ERROR = 1e-6;

  private GridRules() {}

  static Integral integral(Domain domain, Integrand integrand) {
    int dimension = domain.dimension();
    int grid = FIRST_GRIDS[dimension - 2];
    Integral fine = on(domain, integrand, SIDES[grid]);
    while (++grid < SIDES.length && Math.pow(SIDES[grid], dimension) <= MOST_POINTS) {
      double[] coarse = fine.values();
      fine = on(domain, integrand, SIDES[grid]);
      for (int f = 0; f < coarse.length; f++) {
        fine.errors()[f] = Math.abs(fine.values()[f] - coarse[f]);
      }
      boolean cheap = Math.pow(SIDES[grid], dimension) < CHEAP_POINTS;
      if (fine.relativeError() <= (cheap ? TOLERANCES[dimension - 2] : SMOOTH_ERROR)) {
        break;
      }
    }
    if (fine.relativeError() <= SMOOTH_ERROR) {
      return fine;
    }
    Integral adaptive = NestedGauss.overBox(domain, integrand);
    return adaptive.relativeError() < fine.relativeError() ? adaptive : fine;
  }

  private static Integral on(Domain domain, Integrand integrand, int side) {
    GaussRule gauss = GaussRule.legendre(side);
    double[] nodes = gauss.nodes();
    double[] shares = gauss.weights();
    int total = (int) Math.pow(side, domain.dimension());
    Integral sum = Integral.zero(0);
    for (int from = 0; from < total; from += POINTS_AT_ONCE) {
      double[] weights = new double[Math.min(POINTS_AT_ONCE, total - from)];
      Arrays.fill(weights, 1);
      double[][] points = new double[domain.dimension()][weights.length];
      for (int axis = 0, stride = 1; axis < points.length; axis++, stride *= side) {
        Axis range = domain.axes().get(axis);
        for (int i = 0; i < weights.length; i++) {
          int node = (from + i) / stride % side;
          double share = range.periodic() ? (node + 0.5) / side : (1 + nodes[node]) / 2;
          points[axis][i] = range.low() + share * range.length();
          weights[i] *= range.length() * (range.periodic() ? 1.0 / side : shares[node] / 2);
        }
      }
      double[][] samples = integrand.at(points);
      sum = from == 0 ? Integral.zero(samples.length) : sum;
      for (int i = 0; i < weights.length; i++) {
        sum.add(weights[i], samples, i);
      }
    }
    return sum;
  }
}
