package org.sdtm.core.internal.march;

import org.sdtm.core.integrator.Scheme;
import org.sdtm.core.internal.context.Run;
import org.sdtm.core.internal.discretization.Discretization;
import org.sdtm.core.internal.discretization.Horizon;
import org.sdtm.core.internal.support.CheckpointData;

/** The error that a step may make, which depends on when it will next be looked at. */
final class StepTolerance {
  /** Steps of set size solve their implicit equations to about rounding. */
  private static final double FIXED_STEP_ACCURACY = 1e-12;

  /** After a smooth start a step errs less than it may, so more leniency saves no steps. */
  private static final double MAX_LENIENCY = 100;

  /** After a jump, the first steps cannot be right at any size, and this lets them pass. */
  private static final double MAX_LENIENCY_IF_ROUGH = 1e7;

  /** The leniency of the step that ends at the first saved time. */
  private static final double LAST_LENIENCY = 2;

  /** An interpolant's estimate is close to its error, which must leave room for the others. */
  private static final double INTERPOLATION_SHARE = 0.4;

  /** Looser steps are too few for their estimates to hold, and save little. */
  private static final double LOOSEST_AIM = 5e-3;

  private final Run run;
  private final PassPlan plan;
  private final boolean linear;
  private double leniency = 1;

  /** The start, or the last time at which the data jumped, and the first saved time after it. */
  private double origin;

  private double firstSaved;

  StepTolerance(Run run, PassPlan plan, CheckpointData checkpoint) {
    this.run = run;
    this.plan = plan;
    linear = run.isLinear();
    origin = checkpoint.number("origin", run.problem().time().start());
    firstSaved =
        checkpoint.number("first saved", Math.min(run.timetable().time(1), run.expectedEnd()));
  }

  void save(CheckpointData data) {
    data.put("origin", origin).put("first saved", firstSaved);
  }

  void restart(double after, double nextSaved) {
    origin = after;
    firstSaved = after < run.expectedEnd() ? Math.min(nextSaved, run.expectedEnd()) : nextSaved;
  }

  /**
   * Prepares for a step to this time. In two or more axes, following a start's fast transient would
   * cost many large factorizations, and an error made at age a has shrunk by about (a / b)^4 at age
   * b.
   */
  void prepare(double end, boolean damped, boolean roughStart) {
    boolean fades = damped && run.dimension() > 1;
    double fading = LAST_LENIENCY * Math.pow((firstSaved - origin) / (end - origin), 4);
    leniency = fades ? Math.clamp(fading, 1, roughStart ? MAX_LENIENCY_IF_ROUGH : MAX_LENIENCY) : 1;
  }

  /** Whether the step is excused what will fade; its basis is then the anticipated one. */
  boolean excused() {
    return leniency > 1.05 * LAST_LENIENCY;
  }

  /** For the scheme's estimate. It is no use asking for much less than the basis's noise. */
  double ofStep(Discretization space) {
    if (!plan.controlled()) {
      return FIXED_STEP_ACCURACY;
    }
    // The further an estimate's order is under the scheme's, the more it overstates the error.
    Scheme scheme = run.configuration().scheme();
    double overstated = Math.clamp(2.5 * (scheme.order() + 1 - scheme.estimateOrder()), 1, 10);
    double strict = overstated * aim(space);
    // Only a linear equation is sure to damp an error as large as the solution.
    return linear
        ? leniency * strict
        : Math.max(strict, Math.min(leniency * strict, Evolution.ROUGHLY_RIGHT));
  }

  double ofInterpolant(Discretization space) {
    return INTERPOLATION_SHARE * aim(space);
  }

  private double aim(Discretization space) {
    double aim = plan.space().accuracyAfter(space.amplification());
    return Math.max(plan.onlyCheck() ? aim : Math.min(aim, LOOSEST_AIM), space.noise() / 4);
  }

  /** The time since the start, or since the data last jumped. */
  double age(double at) {
    return Math.max(at - origin, Double.MIN_NORMAL);
  }

  Horizon horizon(double at) {
    return horizon(at, Math.max(at, firstSaved));
  }

  /** For a state that is looked at by the later time. */
  Horizon horizon(double at, double seen) {
    return new Horizon(
        at,
        age(at),
        seen - at,
        (seen - origin) / (run.expectedEnd() - run.problem().time().start()));
  }
}
