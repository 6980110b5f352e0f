package org.sdtm.problem.geometry;

import java.util.Arrays;
import java.util.List;
import org.sdtm.problem.Axis;
import org.sdtm.problem.Domain;
import org.sdtm.problem.interval.Interval;

/** An axis-aligned box, which may be flat along some axes. The arrays are not to be changed. */
public record Box(double[] low, double[] high) {
  /** The box of a domain's axes. */
  public static Box of(Domain domain) {
    return new Box(
        domain.axes().stream().mapToDouble(Axis::low).toArray(),
        domain.axes().stream().mapToDouble(Axis::high).toArray());
  }

  public int dimension() {
    return low.length;
  }

  public double width(int axis) {
    return high[axis] - low[axis];
  }

  /** The box with other ends along one axis. */
  public Box with(int axis, double from, double to) {
    return new Box(moved(low, axis, from), moved(high, axis, to));
  }

  public double end(int axis, boolean upper) {
    return upper ? high[axis] : low[axis];
  }

  Box face(int axis, boolean upper) {
    return with(axis, end(axis, upper), end(axis, upper));
  }

  public double at(int axis, double share) {
    return low[axis] + share * width(axis);
  }

  public double[] centre() {
    double[] centre = new double[low.length];
    Arrays.setAll(centre, axis -> at(axis, 0.5));
    return centre;
  }

  /** The two parts on either side of a share of an axis. */
  List<Box> split(int axis, double share) {
    return List.of(with(axis, low[axis], at(axis, share)), with(axis, at(axis, share), high[axis]));
  }

  /** The largest size of a coordinate, which sets its rounding error. */
  public double magnitude(int axis) {
    return Math.max(-low[axis], high[axis]);
  }

  /** The box with a margin all round, as a share of another's widths and above its rounding. */
  Box grown(double share, Box scale) {
    Box grown = new Box(low.clone(), high.clone());
    for (int axis = 0; axis < low.length; axis++) {
      double margin = share * scale.width(axis) + 256 * Math.ulp(scale.magnitude(axis));
      grown.low[axis] -= margin;
      grown.high[axis] += margin;
    }
    return grown;
  }

  /** How much a function with a slope in this range can change along an axis. */
  double change(int axis, Interval slope) {
    return width(axis) == 0 ? 0 : width(axis) * slope.magnitude();
  }

  /** A copy of a point with one coordinate replaced. */
  static double[] moved(double[] point, int axis, double value) {
    double[] moved = point.clone();
    moved[axis] = value;
    return moved;
  }
}
