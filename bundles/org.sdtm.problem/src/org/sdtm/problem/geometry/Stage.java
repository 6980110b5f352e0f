package org.sdtm.problem.geometry;

import java.util.BitSet;
import java.util.List;

/**
 * One axis of an iterated integral, along which each level is monotone. So a level has a zero on a
 * line just if its signs at the two ends differ. These come from the stage outside, and not from
 * values, which keeps neighbouring lines alike where a surface grazes a face.
 *
 * @param bottom for each level, the outer stage's level that has its sign at the low end, or else
 *     {@link #NEGATIVE} or {@link #POSITIVE}
 * @param top likewise at the high end
 */
record Stage(int axis, List<Level> levels, int[] bottom, int[] top) {
  static final int NEGATIVE = -1;
  static final int POSITIVE = -2;

  /** Whether the sign that an entry of {@code bottom} or {@code top} refers to is negative. */
  static boolean isNegative(int reference, BitSet outerNegative) {
    return reference < 0 ? reference == NEGATIVE : outerNegative.get(reference);
  }
}
