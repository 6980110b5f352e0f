package org.sdtm.problem.geometry;

import org.sdtm.problem.interval.Interval;

/** What a level's gradient over a box says of each axis as its height. */
final class Slopes {
  /**
   * How much a gradient may vary over a box, relative to its size. At 1, the place where a circle
   * stops being a graph is far enough off for each Gauss point to gain about a digit.
   */
  private static final double BEND = 1;

  /** A surface that is steeper loses more than four digits of its area to rounding. */
  private static final double STEEPEST = 1e4;

  private final Level level;
  private final Box box;
  private final int freeAxes;
  private final Level.Bounds bounds;
  private Interval[] sampled = {};

  Slopes(Level level, Box box, int freeAxes) {
    this.level = level;
    this.box = box;
    this.freeAxes = freeAxes;
    bounds = level.over(box);
  }

  Level level() {
    return level;
  }

  Interval[] gradient() {
    return bounds.gradient();
  }

  /** Whether the level changes along an axis by well under its rounding. */
  boolean isConstant(int axis) {
    return box.change(axis, gradient()[axis]) <= bounds.noise() / 4;
  }

  boolean isGraph(int axis) {
    return !isConstant(axis) && score(axis) > 0;
  }

  /** Up to 1 for an axis across which the zeros lie flat; at most 0 if it will not do. */
  double score(int axis) {
    if (isConstant(axis)) {
      return 1;
    }
    Interval slope = gradient()[axis];
    if (freeAxes == 1) {
      return slope.low() >= 0 || slope.high() <= 0 ? 1 : 0;
    }
    double share = share(axis, gradient());
    if (share == 0) {
      return -2;
    }
    if (isGentle(axis, gradient())) {
      return share;
    }
    // Only monotonicity needs proof. Enclosures overstate the bend, at a cost in boxes.
    sampled = sampled.length == 0 ? sample() : sampled;
    return share(axis, sampled) - (isGentle(axis, sampled) ? 0 : 1);
  }

  /** The least share of an axis in the level's change across the box. */
  private double share(int axis, Interval[] gradient) {
    double total = 0;
    for (int other = 0; other < gradient.length; other++) {
      total += box.change(other, gradient[other]);
    }
    return Double.isFinite(total) && total > 0
        ? box.width(axis) * gradient[axis].mignitude() / total
        : 0;
  }

  private boolean isGentle(int axis, Interval[] gradient) {
    double rise = box.width(axis) * gradient[axis].mignitude();
    double steepest = 0;
    for (Interval slope : gradient) {
      steepest = Math.max(steepest, slope.mignitude());
    }
    boolean isSurface = level instanceof Atom;
    boolean gentle = !isSurface || share(axis, gradient) * STEEPEST >= 1;
    for (int other = 0; other < gradient.length; other++) {
      if (box.width(other) > 0) {
        Interval own = gradient[other];
        gentle &= own.width() <= BEND * Math.max(rise / box.width(other), own.mignitude());
        // The area and the normal must be smooth too, in the units of the axes.
        gentle &= !isSurface || own.width() <= BEND * steepest;
      }
    }
    return gentle;
  }

  /** The range of the gradient on a grid of three points along each free axis. */
  private Interval[] sample() {
    Interval[] range = new Interval[box.dimension()];
    for (int index = 0; index < Math.pow(3, freeAxes); index++) {
      double[] point = box.low().clone();
      for (int axis = 0, rest = index; axis < point.length; axis++) {
        if (box.width(axis) > 0) {
          point[axis] = box.at(axis, rest % 3 / 2.0);
          rest /= 3;
        }
      }
      double[] gradient = level.at(point).gradient();
      for (int axis = 0; axis < range.length; axis++) {
        Interval here = Interval.of(gradient[axis]);
        range[axis] = index == 0 ? here : range[axis].hull(here);
      }
    }
    return range;
  }
}
