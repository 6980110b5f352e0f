package org.sdtm.problem.geometry;

import java.util.Comparator;
import java.util.PriorityQueue;
import org.sdtm.problem.interval.Interval;

/**
 * The sign of a level over a box. Touching zero, or passing it by rounding, is no change of sign.
 */
enum Sign {
  NEGATIVE,
  POSITIVE,
  ZERO,
  MIXED,
  /** Only one sign was seen, and the search for the other was given up. */
  LIKELY_NEGATIVE,
  LIKELY_POSITIVE;

  /** Enough to halve three axes down to where a tangency is within rounding of zero. */
  private static final int MOST_BOXES = 200;

  /** Within 2^-26 of a smooth ridge, the level is within rounding of its value there. */
  private static final int CLIMBS_PER_AXIS = 26;

  private enum Finding {
    FOUND,
    ABSENT,
    GIVEN_UP
  }

  /**
   * A box that may hold the wanted sign.
   *
   * @param promise the largest value that the tangent plane at its centre predicts
   */
  private record Candidate(Box box, double promise, int longest) {}

  static Sign of(Level level, Box box) {
    Level.Bounds bounds = level.over(box);
    Level.Sample centre = level.at(box.centre());
    if (level instanceof Meeting
        && Math.abs(centre.value()) <= centre.noise()
        && vanishes(level, box)) {
      return ZERO;
    }
    Finding positive =
        centre.value() > centre.noise() ? Finding.FOUND : search(level, box, bounds, 1);
    Finding negative =
        centre.value() < -centre.noise() ? Finding.FOUND : search(level, box, bounds, -1);
    if (negative == Finding.FOUND) {
      return positive == Finding.FOUND
          ? MIXED
          : positive == Finding.ABSENT ? NEGATIVE : LIKELY_NEGATIVE;
    }
    if (negative == Finding.GIVEN_UP) {
      return LIKELY_POSITIVE;
    }
    return positive == Finding.ABSENT ? ZERO : POSITIVE;
  }

  boolean isNegative() {
    return this == NEGATIVE || this == LIKELY_NEGATIVE;
  }

  /** Where two surfaces coincide, no enclosure proves it. The corners and an odd point must do. */
  private static boolean vanishes(Level level, Box box) {
    double[] point = new double[box.dimension()];
    for (int corner = 0; corner <= 1 << point.length; corner++) {
      for (int axis = 0; axis < point.length; axis++) {
        point[axis] =
            corner == 1 << point.length
                ? box.at(axis, 1 / (Math.E + axis))
                : box.end(axis, (corner >> axis & 1) == 1);
      }
      Level.Sample sample = level.at(point);
      if (Math.abs(sample.value()) > sample.noise()) {
        return false;
      }
    }
    return true;
  }

  /** Branch and bound for a point at which {@code sign} times the level is above rounding. */
  private static Finding search(Level level, Box box, Level.Bounds bounds, int sign) {
    if (highest(bounds.value(), sign) <= bounds.noise()) {
      return Finding.ABSENT;
    }
    PriorityQueue<Candidate> open =
        new PriorityQueue<>(Comparator.comparingDouble((Candidate each) -> -each.promise));
    if (examine(level, box, bounds, sign, open)) {
      return Finding.FOUND;
    }
    for (int boxes = 0; boxes < MOST_BOXES && !open.isEmpty(); boxes += 2) {
      Candidate best = open.remove();
      for (Box half : best.box.split(best.longest, 0.5)) {
        if (examine(level, half, level.over(half), sign, open)) {
          return Finding.FOUND;
        }
      }
    }
    if (open.isEmpty()) {
      return Finding.ABSENT;
    }
    return climbs(level, open.remove().box, sign) ? Finding.FOUND : Finding.GIVEN_UP;
  }

  /** Keeps the uphill half, which finds a thin ridge that is too long to cover with boxes. */
  private static boolean climbs(Level level, Box start, int sign) {
    Box box = start;
    for (int step = 0; step < CLIMBS_PER_AXIS * box.dimension(); step++) {
      int axis = step % box.dimension();
      if (box.width(axis) > 0) {
        Level.Sample sample = level.at(box.centre());
        if (sign * sample.value() > sample.noise()) {
          return true;
        }
        box = box.split(axis, 0.5).get(sign * sample.gradient()[axis] > 0 ? 1 : 0);
      }
    }
    return false;
  }

  /** Whether the sign shows in a box at once. If it may yet, the box joins the candidates. */
  private static boolean examine(
      Level level, Box box, Level.Bounds bounds, int sign, PriorityQueue<Candidate> open) {
    // Along an axis on which the level is monotone, its extreme lies in a face.
    Box face = box;
    for (int axis = 0; axis < box.dimension(); axis++) {
      Interval slope = bounds.gradient()[axis];
      if (box.width(axis) > 0 && (slope.low() >= 0 || slope.high() <= 0)) {
        face = face.face(axis, slope.low() >= 0 == sign > 0);
      }
    }
    Level.Sample sample = level.at(face.centre());
    double value = sign * sample.value();
    if (value > sample.noise()) {
      return true;
    }
    double bound = value;
    double promise = value;
    int longest = -1;
    double most = 0;
    for (int axis = 0; axis < box.dimension(); axis++) {
      double change = face.change(axis, bounds.gradient()[axis]);
      if (change > most || change == most && most > 0 && face.width(axis) > face.width(longest)) {
        most = change;
        longest = axis;
      }
      bound += change / 2;
      promise += face.change(axis, Interval.of(sample.gradient()[axis])) / 2;
    }
    if (longest >= 0
        && !(bound <= bounds.noise())
        && highest(bounds.value(), sign) > bounds.noise()) {
      open.add(new Candidate(face, promise, longest));
    }
    return false;
  }

  private static double highest(Interval range, int sign) {
    return sign > 0 ? range.high() : -range.low();
  }
}
