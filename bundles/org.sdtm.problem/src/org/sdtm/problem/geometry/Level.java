package org.sdtm.problem.geometry;

import java.util.List;
import java.util.Set;
import org.sdtm.problem.interval.Interval;

/** A smooth function whose zeros are places at which an integral must be split. */
sealed interface Level permits Atom, Pinned, Meeting {
  /**
   * The function at a point.
   *
   * @param noise a value under this size is zero but for rounding
   */
  record Sample(double value, double[] gradient, double noise) {}

  /**
   * Enclosures over a box.
   *
   * @param noise the least of a sample there
   */
  record Bounds(Interval value, Interval[] gradient, double noise) {}

  Sample at(double[] point);

  Bounds over(Box box);

  /** The atoms, and the faces of the box, in all of which its zeros lie. */
  Set<Object> surfaces();

  /** The atoms that it is made of, some of them pinned to faces. */
  default List<Level> sources() {
    return List.of(this);
  }
}
