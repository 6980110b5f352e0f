package org.sdtm.core.internal.discretization;

import org.sdtm.core.basis.EarlierBasis;

/**
 * How fine a pass is in space.
 *
 * @param accuracy the relative misfit that a basis that sizes itself aims at
 * @param enlargement the factor on a width and point count that the file sets
 * @param maxWidth the most functions that the time budget allows, or {@link #ANY_WIDTH}
 */
public record Resolution(
    long seed,
    double accuracy,
    double enlargement,
    EarlierBasis earlier,
    SizeHistory history,
    int maxWidth) {
  public static final int ANY_WIDTH = Integer.MAX_VALUE;

  /** One that follows no pass, and has no limit on its width. */
  public static Resolution first(long seed, double accuracy) {
    return new Resolution(seed, accuracy, 1, EarlierBasis.ofWidth(0), SizeHistory.NONE, ANY_WIDTH);
  }
}
