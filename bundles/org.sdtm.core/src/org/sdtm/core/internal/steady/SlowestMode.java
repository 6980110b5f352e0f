package org.sdtm.core.internal.steady;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The eigenvalue of J v = rate M v that is nearest to zero, by inverse iteration. In pseudo-time it
 * is about 1 for plain diffusion. If it is zero, the problem has no solution or no unique one (the
 * Fredholm alternative).
 */
public final class SlowestMode {
  /** A mode that is faster than this is plainly not at rest. */
  public static final double SLOW = 1e-2;

  /** Rounding in the Jacobian gives a mode at rest a rate of up to this. */
  public static final double AT_REST = 1e-9;

  /** Keeps the matrix regular, and gains two digits on the usual modes in each iteration. */
  private static final double SHIFT = 1e-2;

  /** Enough to take the usual modes down to rounding. */
  private static final int MAX_ITERATIONS = 8;

  /** After these, what is left of the usual modes is a millionth. */
  private static final int DRIFT_STEPS = 4;

  /** A smaller relative change in a step may be the basis's own error. */
  private static final double MIN_DRIFT = 1e-6;

  private final Iterate iterate;
  private final Iterate.Factors factors;

  /**
   * @throws StepFailedException here or later, if a solve fails
   */
  SlowestMode(Iterate iterate) {
    this.iterate = iterate;
    factors = iterate.factor(SHIFT, false);
  }

  /** The eigenvalue's modulus; only a rough one if it is not {@link #SLOW}. */
  double rate() {
    double[] state = iterate.state();
    double[] still = iterate.residual(state, new double[state.length]);
    double[] mode = new SplittableRandom(0).doubles(state.length, -1, 1).toArray();
    double rate = Double.POSITIVE_INFINITY;
    for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      double size = iterate.norm(mode);
      if (size == 0) {
        return Double.POSITIVE_INFINITY;
      }
      double[] unit = Arrays.stream(mode).map(each -> each / size).toArray();
      double[] mass = Iterate.plus(iterate.residual(state, unit), -1, still);
      mode = Arrays.stream(iterate.solve(factors, mass)).map(each -> SHIFT * each).toArray();
      // An eigenvector is mapped to SHIFT / (SHIFT + rate) times itself.
      rate = SHIFT * iterate.norm(Iterate.plus(unit, -1, mode)) / iterate.norm(mode);
      if (iteration > 1 && !(rate < 10 * SLOW)) {
        break;
      }
    }
    return rate;
  }

  /**
   * Whether the sources feed a mode at rest. Long implicit steps then go on changing the state
   * alike.
   */
  boolean drifts() {
    List<double[]> changes = new ArrayList<>();
    for (int step = 0; step < DRIFT_STEPS; step++) {
      changes.add(iterate.correction(factors, iterate.state()));
      iterate.moveTo(Iterate.plus(iterate.state(), 1, changes.getLast()));
    }
    return iterate.norm(changes.getLast())
        > Math.max(MIN_DRIFT, SHIFT * iterate.norm(changes.getFirst()));
  }
}
