package org.sdtm.core.internal.march;

import org.sdtm.core.internal.discretization.Resolution;
import org.sdtm.core.internal.discretization.Usage;

/**
 * What sets one pass apart from the others of its run.
 *
 * @param number counts from 1
 * @param steps the size of every step; or, where the integrator controls it, the longest
 */
public record PassPlan(
    int number, Resolution space, StepLimits steps, boolean controlled, Limits limits) {

  /**
   * Where a pass gives way to others. Times are seconds of the run.
   *
   * @param reviewAt from then on, it goes on only while its pace promises to meet {@code finishBy}
   * @param work the most, in the units of {@link Usage#work}
   * @param until the time of the problem past which it is of no use
   * @param restartBy until then, it gives way if it meets an instability
   */
  public record Limits(
      double reviewAt, double finishBy, double work, double until, double restartBy) {
    private static final double NEVER = Double.POSITIVE_INFINITY;

    public static final Limits NONE = new Limits(NEVER, NEVER, NEVER, NEVER, 0);

    public Limits withPace(double review, double finish) {
      return new Limits(review, finish, work, until, restartBy);
    }

    public Limits withWork(double most) {
      return new Limits(reviewAt, finishBy, most, until, restartBy);
    }

    public Limits withEnd(double time) {
      return new Limits(reviewAt, finishBy, work, time, restartBy);
    }

    public Limits withRestart(double by) {
      return new Limits(reviewAt, finishBy, work, until, by);
    }
  }

  /** The relative error that a step, or the basis, may make. */
  public double accuracy() {
    return space.accuracy();
  }

  /** The size of steps that are not controlled. */
  public double step() {
    return steps.at(Double.NEGATIVE_INFINITY);
  }

  /** Whether it is a rough pass whose only use is to be compared with a finer one. */
  public boolean onlyCheck() {
    return Double.isFinite(limits.until());
  }

  public PassPlan with(Limits others) {
    return new PassPlan(number, space, steps, controlled, others);
  }
}
