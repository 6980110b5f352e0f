package org.sdtm.core.internal.march;

import org.sdtm.core.internal.context.Run;
import org.sdtm.core.internal.context.RunEnded;
import org.sdtm.core.internal.setup.Words;

/**
 * Ends a pass when the user asks, when the budget is used up, or when it is too slow for its plan.
 */
final class Deadline {
  /**
   * An operation may be predicted to end this share of the budget late: about half of the tenth
   * that a run may overrun, which leaves the rest for the prediction's error.
   */
  private static final double GRACE = 0.04;

  private final Run run;

  private final double budget;
  private final double began;
  private final double from;
  private PassPlan.Limits limits;
  private double time;

  /** For a pass that begins now, at this time of the problem. */
  Deadline(Run run, PassPlan.Limits limits, double from) {
    this.run = run;
    this.limits = limits;
    this.from = from;
    time = from;
    budget = run.pinned() ? Double.POSITIVE_INFINITY : run.configuration().solver().maxSeconds();
    began = run.seconds();
  }

  void reached(double now) {
    time = now;
  }

  /** A basis of set size is as costly in a coarser pass, so there is none to give way to. */
  void waiveReview() {
    limits = PassPlan.Limits.NONE;
  }

  /** To be called where the pass can stop without loss. */
  void check() {
    if (run.observer().stopRequested()) {
      throw new RunEnded(
          RunEnded.Reason.STOPPED, "stopped at t = " + Words.time(run.problem(), time));
    }
    afford(0);
  }

  /** To be called before an operation that cannot be interrupted. */
  void afford(double seconds) {
    double now = run.seconds();
    double then = now + seconds;
    double done = (time - from) / (run.expectedEnd() - from);
    if (then > limits.reviewAt() && then - began > done * (limits.finishBy() - began)) {
      throw ended(RunEnded.Reason.TOO_SLOW);
    }
    // The check that gives an answer its only estimate may use the grace for its steps too.
    boolean late = now > budget && Double.isInfinite(limits.until()) || then > (1 + GRACE) * budget;
    if (late || time >= limits.until()) {
      throw ended(RunEnded.Reason.OUT_OF_TIME);
    }
  }

  private static RunEnded ended(RunEnded.Reason reason) {
    return new RunEnded(reason, "solver.max_seconds ran out");
  }
}
