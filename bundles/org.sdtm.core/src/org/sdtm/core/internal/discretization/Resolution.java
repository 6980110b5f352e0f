package org.sdtm.core.internal.discretization;

import org.sdtm.core.basis.EarlierBasis;

/**
 * How fine a pass is in space.
 *
 * @param accuracy the relative misfit that a basis that sizes itself aims at
 * @param enlargement the factor on a width and point count that the file sets
 * @param maxWidth the most functions that the time budget allows, or {@link #ANY_WIDTH}
 * @param unstable whether an earlier pass has met an instability
 */
public record Resolution(
    long seed,
    double accuracy,
    double enlargement,
    EarlierBasis earlier,
    SizeHistory history,
    int maxWidth,
    boolean unstable) {
  /**
   * Two passes bear less amplification, as most of an error has no part in the shape that grows.
   */
  public static final double NOTABLE_GAIN = 10;

  public static final int ANY_WIDTH = Integer.MAX_VALUE;

  /**
   * The measure misses the first third of the growth in a wake, while its perturbation takes shape.
   */
  private static final double FULL_GROWTH = 1.5;

  /** One that follows no pass, and has no limit on its width. */
  public static Resolution first(long seed, double accuracy) {
    return new Resolution(
        seed, accuracy, 1, EarlierBasis.ofWidth(0), SizeHistory.NONE, ANY_WIDTH, false);
  }

  /**
   * The aim once errors have been amplified so much. Before an instability, it allows for the
   * growth to come.
   */
  public double accuracyAfter(double amplification) {
    return unstable
        ? accuracy * Math.min(1, Math.pow(amplification / NOTABLE_GAIN, FULL_GROWTH))
        : accuracy;
  }
}
