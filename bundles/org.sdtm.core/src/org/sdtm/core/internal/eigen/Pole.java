package org.sdtm.core.internal.eigen;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * Where a search inverts. It must keep off the eigenvalues, which {@code near} need not, and yet be
 * close to those that are wanted.
 *
 * @param shift its distance from {@code near}, along the real axis
 * @param reach the distance from {@code near} of the furthest mode that counts
 * @param quiet the real offset within the reach that is furthest from any eigenvalue
 */
record Pole(double shift, double reach, double quiet) {
  /** A share of the reach that is small, and no round number, as eigenvalues often are. */
  private static final double FIRST_SHARE = -1e-3 / Math.E;

  /** A new pole keeps this many times the least distance, so that a finer basis can keep it. */
  private static final double HEADROOM = 3;

  static Pole first(double reach) {
    return new Pole(FIRST_SHARE * reach, reach, 0);
  }

  /** The same shift if it suits these offsets of eigenvalues, and else the nearest that does. */
  Pole suiting(List<Complex> offsets) {
    double furthest = offsets.stream().mapToDouble(Complex::norm).max().orElse(0);
    if (offsets.size() < 2 || furthest == 0) {
      return this;
    }
    // The first eigenvalue of a string is about this share of the n-th; the 16 is for small n.
    int steps = offsets.size() * offsets.size() + 16;
    double least = furthest / steps;
    if (clearance(shift, offsets) >= least && Math.abs(shift) <= furthest / 2) {
      return new Pole(shift, furthest, quietest(furthest, offsets));
    }
    double best = FIRST_SHARE * furthest;
    for (int step = 1; step <= steps / 2 && clearance(best, offsets) < HEADROOM * least; step++) {
      double trial = step % 2 == 1 ? -least * (step + 1) / 2 : least * step / 2;
      best = clearance(trial, offsets) > clearance(best, offsets) ? trial : best;
    }
    return new Pole(best, furthest, quietest(furthest, offsets));
  }

  private static double quietest(double reach, List<Complex> offsets) {
    int steps = 2 * offsets.size();
    return IntStream.range(-steps, steps)
        .mapToObj(step -> reach * step / steps)
        .max(
            Comparator.comparingDouble(
                trial -> Math.min(clearance(trial, offsets), reach - Math.abs(trial))))
        .orElseThrow();
  }

  private static double clearance(double shift, List<Complex> offsets) {
    return offsets.stream().mapToDouble(each -> each.subtract(shift).norm()).min().orElseThrow();
  }
}
