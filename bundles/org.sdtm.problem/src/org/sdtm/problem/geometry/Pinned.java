package org.sdtm.problem.geometry;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.sdtm.problem.interval.Interval;

/** A level on a face of the box, as a function of the other axes. */
record Pinned(Level level, int axis, double position) implements Level {
  private record Wall(int axis, double position) {}

  @Override
  public Sample at(double[] point) {
    Sample sample = level.at(Box.moved(point, axis, position));
    sample.gradient()[axis] = 0;
    return sample;
  }

  @Override
  public Bounds over(Box box) {
    Bounds bounds = level.over(box.with(axis, position, position));
    bounds.gradient()[axis] = Interval.of(0);
    return bounds;
  }

  @Override
  public Set<Object> surfaces() {
    Set<Object> surfaces = new HashSet<>(level.surfaces());
    surfaces.add(new Wall(axis, position));
    return surfaces;
  }

  @Override
  public List<Level> sources() {
    return level instanceof Atom ? List.of(this) : level.sources();
  }
}
