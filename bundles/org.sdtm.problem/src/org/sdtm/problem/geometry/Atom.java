package org.sdtm.problem.geometry;

import java.util.BitSet;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.Nullable;
import org.sdtm.problem.interval.Interval;

/** A body less a constant: one of the smooth surfaces that shapes are made of. */
record Atom(Body body, double offset, Box domain) implements Level {
  /** The relative error that a few operations leave. */
  private static final double ROUNDING = 8 * Math.ulp(1.0);

  @Override
  public Sample at(double[] point) {
    double[] gradient = new double[point.length];
    double value = body.at(point, gradient) - offset;
    return new Sample(value, gradient, noise(axis -> gradient[axis]));
  }

  @Override
  public Bounds over(Box box) {
    Interval[] gradient = new Interval[box.dimension()];
    Interval value = body.over(box, gradient).plus(Interval.of(-offset));
    return new Bounds(value, gradient, noise(axis -> gradient[axis].mignitude()));
  }

  /** What the rounding of the coordinates and of the constant leaves of a zero. */
  private double noise(IntToDoubleFunction slopes) {
    double size = Math.abs(offset);
    for (int axis = 0; axis < domain.dimension(); axis++) {
      double slope = Math.abs(slopes.applyAsDouble(axis));
      size += Double.isFinite(slope) ? slope * domain.magnitude(axis) : 0;
    }
    return ROUNDING * size;
  }

  /** The axes along which it changes within a box. */
  BitSet axesIn(Box box) {
    Interval[] gradient = over(box).gradient();
    BitSet axes = new BitSet();
    IntStream.range(0, gradient.length)
        .filter(axis -> box.change(axis, gradient[axis]) > 0)
        .forEach(axes::set);
    return axes;
  }

  @Override
  public Set<Object> surfaces() {
    return Set.of(this);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Atom that && offset == that.offset && body.equals(that.body);
  }

  @Override
  public int hashCode() {
    return 31 * body.hashCode() + Double.hashCode(offset + 0.0);
  }
}
