package org.sdtm.core.internal.control;

import java.util.Optional;
import java.util.OptionalDouble;
import org.sdtm.core.internal.context.RunEnded;
import org.sdtm.core.internal.discretization.Costs;
import org.sdtm.core.internal.discretization.Resolution;
import org.sdtm.core.internal.march.PassPlan;
import org.sdtm.core.internal.march.PassReport;
import org.sdtm.core.internal.setup.Configuration;

/** Plans the passes of finite volumes, by making their finest cells smaller. */
final class GridPlanner extends PassPlanner {
  private final GridConvergence grids;
  private boolean retried;

  GridPlanner(Configuration configuration, Costs costs, TimeBudget budget) {
    super(configuration, costs, budget);
    grids = new GridConvergence(tolerance, configuration.problem().domain().dimension());
  }

  @Override
  double loosestAccuracy() {
    return COARSEST_ACCURACY;
  }

  /** The first grid is the coarsest, so no other could take its place. */
  @Override
  PassPlan.Limits limitsOfFirst() {
    return PassPlan.Limits.NONE;
  }

  @Override
  Optional<PassPlan> coarser(PassReport answer, double until) {
    return Optional.empty();
  }

  /** Slow convergence is the rule here, and the fit of its order tells when to stop. */
  @Override
  boolean hasStalled(PassReport pass, double estimate, double before) {
    return false;
  }

  /**
   * Only once: the time of a failure converges as slowly as a front does, so finer grids would
   * never confirm it.
   */
  @Override
  Optional<PassPlan> afterFailure(PassReport failed) {
    if (retried) {
      return Optional.empty();
    }
    retried = true;
    Resolution last = failed.plan().space();
    return Optional.of(
        plan(
            failed.plan().steps(),
            last.accuracy(),
            2 * last.enlargement(),
            last.earlier(),
            last.history(),
            Resolution.ANY_WIDTH));
  }

  /**
   * Explicit steps shrink with the cells by themselves. Implicit ones shrink as their root, so that
   * their error falls as the cells do.
   */
  @Override
  PassPlan finer(PassReport pass, double excess, boolean checking) {
    retried = false;
    Resolution last = pass.plan().space();
    grids.add(pass, excess * tolerance);
    GridConvergence.Next next =
        grids
            .next(budget.room(pass.progress().seconds()))
            .orElseThrow(() -> new RunEnded(RunEnded.Reason.OUT_OF_TIME, grids.advice()));
    return plan(
        configuration.scheme().explicit()
            ? pass.plan().steps()
            : pass.progress()
                .stepsTaken()
                .dividedBy(Math.sqrt(next.enlargement() / last.enlargement())),
        next.aim(),
        next.enlargement(),
        last.earlier(),
        pass.bases().history(),
        Resolution.ANY_WIDTH);
  }

  /**
   * The errors of two coarse grids in space and in time can cancel by chance. In 1D a third costs
   * next to nothing.
   */
  @Override
  boolean wantsAnotherCheck(PassReport pass) {
    return configuration.problem().domain().dimension() == 1
        && pass.plan().number() == 2
        && Double.isInfinite(budget.affordable(pass.progress().seconds()));
  }

  @Override
  OptionalDouble reachable(PassReport pass) {
    double estimate =
        grids.hasOrder() ? grids.reachable(budget.room(pass.progress().seconds())) : 0;
    return estimate > CAUTIOUS_GAIN * tolerance
        ? OptionalDouble.of(estimate)
        : OptionalDouble.empty();
  }
}
