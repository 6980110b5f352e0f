package org.sdtm.problem.geometry;

import java.util.Arrays;
import org.eclipse.jdt.annotation.Nullable;
import org.sdtm.problem.interval.Interval;

/** A linear function without a constant term. */
record Plane(double[] slopes) implements Body {
  @Override
  public double at(double[] point, double[] gradient) {
    double sum = 0;
    for (int axis = 0; axis < slopes.length; axis++) {
      sum += slopes[axis] * point[axis];
      gradient[axis] = slopes[axis];
    }
    return sum;
  }

  @Override
  public Interval over(Box box, Interval[] gradient) {
    Interval sum = Interval.of(0);

    for (int axis = 0; axis < slopes.length; axis++) {
      gradient[axis] = Interval.of(slopes[axis]);
      sum =
          sum.plus(
              Interval.between(slopes[axis] * box.low()[axis], slopes[axis] * box.high()[axis]));
    }
    return sum;
  }

  @Override
  public boolean isQuadratic() {
    return true;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Plane that && Arrays.equals(slopes, that.slopes);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(slopes);
  }
}
