package org.sdtm.core.internal.march;

import org.sdtm.core.internal.context.Run;
import org.sdtm.core.internal.discretization.Costs;
import org.sdtm.core.internal.discretization.Usage;

/** When a pass makes a checkpoint. The gaps grow with the pass, so few are made and little lost. */
final class CheckpointSchedule {
  /** A kill loses this share of the work so far, and a pass makes 20 checkpoints a decade. */
  private static final double SHARE_AT_RISK = 1.0 / 8;

  /** In the units of {@link Usage#work}: about a tenth of a second, and some minutes. */
  private static final double MIN_EFFORT = 2e7;

  private static final double MAX_EFFORT = 1e11;

  /** A checkpoint may cost a few linearizations, which should be a small share. */
  private static final double MIN_LINEARIZATIONS = 30;

  /** What a step costs however small the state is. */
  private static final double STEP_EFFORT = 2e4;

  /** By the clock: writing takes some milliseconds, and few would mind losing five minutes. */
  private static final double MIN_SECONDS = 0.25;

  private static final double MAX_SECONDS = 300;

  private final Run run;
  private final Costs costs;
  private final double began;
  private double last;

  /** For a pass that has cost this effort so far. */
  CheckpointSchedule(Run run, Costs costs, double effort) {
    this.run = run;
    this.costs = costs;
    began = run.seconds();
    last = run.pinned() ? effort : began;
  }

  /** A pass's work, with what that leaves out. */
  double effort(double work, long steps, Usage bases, int stateSize) {

    return work + STEP_EFFORT * steps + costs.ofLinearization(stateSize) * bases.linearizations();
  }

  /**
   * Whether one is due, which it then is no more. A pinned pass factors anew at a checkpoint, as a
   * resumed one must, so it goes by effort, which is the same in every run.
   */
  boolean due(double effort, int stateSize) {
    double now = run.pinned() ? effort : run.seconds();
    double gap =
        run.pinned()
            ? Math.max(
                MIN_LINEARIZATIONS * costs.ofLinearization(stateSize),
                Math.clamp(SHARE_AT_RISK * last, MIN_EFFORT, MAX_EFFORT))
            : Math.clamp(SHARE_AT_RISK * (last - began), MIN_SECONDS, MAX_SECONDS);
    if (now - last >= gap || !run.pinned() && run.observer().stopRequested()) {
      last = now;
      return true;
    }
    return false;
  }
}
