package org.sdtm.problem.geometry;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.sdtm.problem.interval.Interval;

/** The gap between two heights, which is zero under the corner or edge where they meet. */
record Meeting(Height first, Height second) implements Level {
  @Override
  public Sample at(double[] point) {
    Sample a = first.at(point);
    Sample b = second.at(point);
    double[] gradient = new double[point.length];
    Arrays.setAll(gradient, axis -> a.gradient()[axis] - b.gradient()[axis]);
    return new Sample(a.value() - b.value(), gradient, a.noise() + b.noise());
  }

  @Override
  public Bounds over(Box box) {
    Bounds a = first.over(box);
    Bounds b = second.over(box);
    Interval[] gradient = new Interval[box.dimension()];
    Arrays.setAll(gradient, axis -> a.gradient()[axis].plus(b.gradient()[axis].negate()));
    return new Bounds(a.value().plus(b.value().negate()), gradient, a.noise() + b.noise());
  }

  @Override
  public Set<Object> surfaces() {
    Set<Object> surfaces = new HashSet<>(first.level().surfaces());
    surfaces.addAll(second.level().surfaces());
    return surfaces;
  }

  @Override
  public List<Level> sources() {
    return Stream.concat(first.level().sources().stream(), second.level().sources().stream())
        .toList();
  }
}
