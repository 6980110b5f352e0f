package org.sdtm.core.internal.discretization;

import java.util.stream.IntStream;

/**
 * A box in which a basis has one resolution.
 *
 * @param wavenumbers for each axis, about the highest that the basis resolves here
 */
public record ResolvedBox(double[] low, double[] high, double[] wavenumbers) {
  /**
   * The phase of the shortest wave across one box of a rule, which is that of a leaf of the global
   * basis in 1D.
   */
  public static final double RADIANS = 12;

  /** One that a rule need not divide. */
  public static ResolvedBox whole(double[] low, double[] high) {
    return new ResolvedBox(
        low,
        high,
        IntStream.range(0, low.length)
            .mapToDouble(axis -> RADIANS / (high[axis] - low[axis]))
            .toArray());
  }
}
