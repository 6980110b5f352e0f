package org.sdtm.problem;

/**
 * The time to solve over, cut into {@code outputs} equal intervals.
 *
 * @noreference Internal: not part of the plug-in API.
 */
public record TimeSpan(double start, double end, int outputs) {
  /** That of a steady problem, which has one state, at 0. Its length is the unit of pseudo-time. */
  public static final TimeSpan STEADY = new TimeSpan(0, 1, 0);

  /** Whether the problem has no time. */
  public boolean steady() {
    return outputs == 0;
  }

  /** Whether it is solved from a later time to an earlier one. */
  public boolean backward() {
    return end < start;
  }

  /** The span of -t. */
  public TimeSpan mirrored() {
    return new TimeSpan(0 - start, 0 - end, outputs);
  }

  /** The saved time with an index from 0 to {@code outputs}; exact at both ends. */
  public double savedTime(int index) {
    if (index < 0 || index > outputs) {
      throw new IndexOutOfBoundsException("saved time " + index + " of 0 to " + outputs);
    }
    return index == 0 ? start : index == outputs ? end : start + (end - start) * index / outputs;
  }
}
