package org.sdtm.problem.geometry;

import java.util.Arrays;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import org.eclipse.jdt.annotation.Nullable;
import org.sdtm.numerics.GaussRule;
import org.sdtm.problem.interval.Interval;

/** A body less a constant: one of the smooth surfaces that shapes are made of. */
record Atom(Body body, double offset, Box domain) implements Level {
  /** The relative error that a few operations leave. */
  private static final double ROUNDING = 8 * Math.ulp(1.0);

  /** Where these six points integrate a slope to the error below, twelve reach rounding. */
  private static final GaussRule PROBE = GaussRule.legendre(6);

  private static final double PROBE_ERROR = 1e-7;

  /** Off the centre, about which many shapes are symmetric. */
  private static final double PROBE_SHARE = 0.44;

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

  @Override
  public Set<Object> surfaces() {
    return Set.of(this);
  }

  /** An axis along which it is far from a polynomial of low degree, as with ripples; or else -1. */
  int roughAxis(Box box) {
    if (body.isQuadratic()) {
      return -1;
    }
    double[] point = new double[box.dimension()];
    Arrays.setAll(point, axis -> box.at(axis, PROBE_SHARE));
    double change = 0;
    double noise = 0;
    double worst = 0;
    int rough = -1;
    for (int axis = 0; axis < point.length; axis++) {
      if (box.width(axis) > 0) {
        Sample low = at(Box.moved(point, axis, box.low()[axis]));
        Sample high = at(Box.moved(point, axis, box.high()[axis]));
        double gap = high.value() - low.value();
        for (int i = 0; i < PROBE.nodes().length; i++) {
          double[] node = Box.moved(point, axis, box.at(axis, (1 + PROBE.nodes()[i]) / 2));
          double rise = at(node).gradient()[axis] * PROBE.weights()[i] * box.width(axis) / 2;
          gap -= rise;
          change += Math.abs(rise);
        }
        if (!Double.isFinite(gap)) {
          return axis;
        }
        noise += low.noise() + high.noise();
        rough = Math.abs(gap) > worst ? axis : rough;
        worst = Math.max(worst, Math.abs(gap));
      }
    }
    return worst > PROBE_ERROR * change + noise ? rough : -1;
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
