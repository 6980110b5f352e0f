package org.sdtm.problem.geometry;

import java.util.Arrays;
import org.sdtm.problem.interval.Interval;

/**
 * The zero of a level that is monotone along an axis, as a function of the other axes. Beyond the
 * ends of the box the level is continued with a constant slope, so the height exists everywhere.
 */
final class Height {
  private final Level level;
  private final int axis;
  private final Interval ends;
  private final double outerSlope;

  /** Enclose the gradient over the whole box. */
  private final Interval[] slopes;

  Height(Level level, Interval[] gradient, int axis, Box box) {
    this.level = level;
    this.axis = axis;
    ends = new Interval(box.low()[axis], box.high()[axis]);
    outerSlope = gradient[axis].at(0.5);
    slopes = implicit(gradient, gradient[axis]);
  }

  Level level() {
    return level;
  }

  Level.Sample at(double[] point) {
    Root root = Root.of(level, point, axis, ends.low(), ends.high(), outerSlope > 0);
    Level.Sample there = root.sample();
    boolean beyond = Math.abs(there.value()) > there.noise();
    double[] gradient = there.gradient();
    double slope = beyond ? outerSlope : gradient[axis];
    for (int other = 0; other < gradient.length; other++) {
      gradient[other] = other == axis ? 0 : -gradient[other] / slope;
    }
    return new Level.Sample(
        root.position() - (beyond ? there.value() / slope : 0),
        gradient,
        there.noise() / Math.abs(slope));
  }

  boolean isInBox(double[] point) {
    return ends.contains(at(point).value());
  }

  /** Encloses the level's gradient only over the heights that its zero can have. */
  Level.Bounds over(Box box) {
    double reach = 0;
    for (int other = 0; other < slopes.length; other++) {
      reach += box.change(other, slopes[other]) / 2;
    }
    Level.Sample centre = at(box.centre());
    double middle = centre.value();
    Interval range = new Interval(middle - reach, middle + reach);
    Interval within = range.clamp(ends.low(), ends.high());
    Interval[] gradient = level.over(box.with(axis, within.low(), within.high())).gradient();
    Interval slope =
        within.equals(range) ? gradient[axis] : gradient[axis].hull(Interval.of(outerSlope));
    return new Level.Bounds(range, implicit(gradient, slope), centre.noise());
  }

  /** By the implicit function theorem, dh/dx = -f_x/f_h. */
  private Interval[] implicit(Interval[] gradient, Interval slope) {
    Interval factor = slope.reciprocal().negate();
    Interval[] implicit = new Interval[gradient.length];
    Arrays.setAll(
        implicit, other -> other == axis ? Interval.of(0) : gradient[other].times(factor));
    return implicit;
  }
}
