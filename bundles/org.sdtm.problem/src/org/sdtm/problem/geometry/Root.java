package org.sdtm.problem.geometry;

/**
 * The zero of a monotone level along a line, or the end of the line that is nearest to it.
 *
 * @param sample the level there, to rounding
 */
record Root(double position, Level.Sample sample) {
  /** More than bisection alone takes to reach rounding. */
  private static final int MOST_STEPS = 80;

  /** Newton's method, kept within a bracket by bisection. */
  static Root of(Level level, double[] start, int axis, double low, double high, boolean rising) {
    double[] point = Box.moved(start, axis, (low + high) / 2);
    double from = low;
    double to = high;
    boolean lowUntried = true;
    boolean highUntried = true;
    for (int step = 1; ; step++) {
      Level.Sample sample = level.at(point);
      double here = point[axis];
      double next = here - sample.value() / sample.gradient()[axis];
      if (Math.abs(sample.value()) <= sample.noise()) {
        return new Root(Double.isFinite(next) ? Math.clamp(next, from, to) : here, sample);
      }
      if (sample.value() < 0 == rising) {
        from = here;
        lowUntried = false;
      } else {
        to = here;
        highUntried = false;
      }
      if (next <= from && lowUntried) {
        next = from;
      } else if (next >= to && highUntried) {
        next = to;
      } else if (!(next > from && next < to)) {
        next = (from + to) / 2;
      }
      if (next == here || step == MOST_STEPS) {
        return new Root(here, sample);
      }
      point[axis] = next;
    }
  }
}
