package org.sdtm.integrators;

/**
 * The stopping test of a simplified Newton iteration. With the contraction theta, the ratio of two
 * corrections, the error left is theta / (1 - theta) times the last.
 */
final class Convergence {
  enum Verdict {
    CONVERGED,
    CONTINUE,
    SLOW,
    DIVERGING
  }

  /** At the slowest contraction that is accepted, these gain four digits. */
  private static final int MAX_ITERATIONS = 14;

  /** What is left by the iteration adds up over hundreds of steps, mostly with one sign. */
  private static final double TOLERANCE_FRACTION = 2e-4;

  /** About 50 rounding units, under which a relative correction means nothing. */
  private static final double ROUNDING = 1e-14;

  /**
   * Corrections that stall under this size are rounding in the residual, as amplified by a solve.
   */
  private static final double NOISE = 1e-10;

  /** A stall within this many tolerances is accepted too, being 2% of the accuracy asked for. */
  private static final double STALL_FACTOR = 100;

  /** Above this, the error left exceeds the last correction, and a new Jacobian is due. */
  private static final double MAX_CONTRACTION = 0.5;

  /**
   * With acceleration the first iterations gain most, and one digit in ten more is still cheaper
   * than new factors.
   */
  private static final double MAX_ACCELERATED_CONTRACTION = 0.8;

  /**
   * Moves an earlier contraction towards 1 with each use, so that it is measured again before long.
   */
  private static final double CONTRACTION_DECAY = 0.8;

  /** A faster iteration ends before acceleration has learnt anything. */
  private static final double SLUGGISH = 0.1;

  private final double tolerance;
  private final boolean accelerated;
  private double beforeLast = Double.POSITIVE_INFINITY;
  private double last = Double.POSITIVE_INFINITY;
  private double contraction;
  private int iterations;

  /** For an iteration of which nothing is known. */
  Convergence(double accuracy) {
    this(accuracy, 1, false);
  }

  /** For one that is accelerated, and whose matrix has shown the given contraction before. */
  Convergence(double accuracy, double earlierContraction) {
    this(accuracy, earlierContraction, true);
  }

  private Convergence(double accuracy, double earlierContraction, boolean accelerated) {
    this.accelerated = accelerated;
    tolerance = Math.max(ROUNDING, TOLERANCE_FRACTION * accuracy);
    contraction = Math.pow(Math.max(earlierContraction, ROUNDING), CONTRACTION_DECAY);
  }

  Verdict judge(double size) {
    double ratio = size / last;
    // Like GMRES, an accelerated iteration may pause for a step and then go on.
    double trend = accelerated && iterations > 2 ? Math.sqrt(size / beforeLast) : ratio;
    beforeLast = last;
    last = size;
    contraction = ++iterations > 1 ? ratio : contraction;
    // What remains is the tail of a geometric series.
    if (size <= tolerance || contraction * size <= tolerance * (1 - contraction)) {
      return Verdict.CONVERGED;
    }
    if (ratio > MAX_CONTRACTION && size < Math.max(NOISE, STALL_FACTOR * tolerance)) {
      return Verdict.CONVERGED;
    }
    if (!(trend < 1)) {
      return Verdict.DIVERGING;
    }
    return trend > (accelerated ? MAX_ACCELERATED_CONTRACTION : MAX_CONTRACTION)
            || iterations >= MAX_ITERATIONS
        ? Verdict.SLOW
        : Verdict.CONTINUE;
  }

  boolean isSluggish() {
    return iterations > 1 && contraction > SLUGGISH;
  }

  int iterations() {
    return iterations;
  }

  /** The ratio of the last two corrections, or what is assumed of it. */
  double contraction() {
    return contraction < 1 ? contraction : 1;
  }
}
