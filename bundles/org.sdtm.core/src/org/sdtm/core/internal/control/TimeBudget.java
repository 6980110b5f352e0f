package org.sdtm.core.internal.control;

import java.util.function.DoubleSupplier;
import org.sdtm.core.internal.discretization.Costs;
import org.sdtm.core.internal.march.PassPlan;
import org.sdtm.core.internal.march.PassReport;

/**
 * Shares {@code solver.max_seconds} among the passes. The first pass aims at the tolerance, which
 * is quickest if that is within reach. If it is not, the rest of the time goes to passes from
 * coarse to fine.
 */
final class TimeBudget {
  /** The first pass is not judged sooner, as its first steps are often its slowest. */
  private static final double FIRST_REVIEW = 0.15;

  /** Finding the first tree can be most of a pass, and a check takes about twice as long. */
  private static final double FIRST_REVIEW_ON_CELLS = 0.35;

  /**
   * It must end within this share, which leaves time for a coarser check. Passes from coarse to
   * fine would end no finer, and a long run is worth little unless it is resolved.
   */
  private static final double FIRST_SHARE = 0.8;

  /** A further pass costs about as much as all before it, so trials then end by half the budget. */
  private static final double TRIAL_SHARE = 0.25;

  /** A coarser check takes about a quarter of a pass's time; twice that is kept for it. */
  private static final double RESERVE = 0.5;

  /** A coarse pass gets this share of the time left, and a check of what it saved the rest. */
  private static final double UNFINISHED_SHARE = 0.8;

  /** In 1D a check is hardly cheaper: it has about as many functions, and three steps in four. */
  private static final double UNFINISHED_SHARE_1D = 0.5;

  /** A pass is planned to take this share of the time left, as the forecast is rough. */
  private static final double PLANNED_SHARE = 0.7;

  /**
   * Cost grows as this power of the accuracy where that comes dearly: measured on corners and
   * kinks, it is between 0.5 and 1.
   */
  private static final double COST_EXPONENT = 0.8;

  /** After a pass that took less than this share, the clock has no say, so that runs repeat. */
  private static final double NOTABLE_SHARE = 0.02;

  private final DoubleSupplier clock;
  private final double seconds;

  TimeBudget(double seconds, DoubleSupplier clock) {
    this.seconds = seconds;
    this.clock = clock;
  }

  /** For a first pass that can give way to coarser ones. */
  PassPlan.Limits ofFirstPass(Costs costs) {
    return PassPlan.Limits.NONE
        .withPace(
            (costs == Costs.SPARSE ? FIRST_REVIEW_ON_CELLS : FIRST_REVIEW) * seconds,
            FIRST_SHARE * seconds)
        .withRestart(TRIAL_SHARE * seconds);
  }

  /** For those, until one has reached the end. */
  PassPlan.Limits ofCoarsePass(boolean oneAxis) {
    double share = oneAxis ? UNFINISHED_SHARE_1D : UNFINISHED_SHARE;
    double reserve = (1 - share) * (seconds - clock.getAsDouble());
    // One that is nearly done may take half of that too.
    return PassPlan.Limits.NONE.withPace(seconds - reserve, seconds - reserve / 2);
  }

  /** For the pass after an answer that has no estimate: it leaves time for a coarser check. */
  PassPlan.Limits reserving(PassReport answer, PassPlan.Limits limits) {
    return limits.withPace(seconds - RESERVE * answer.progress().seconds(), seconds);
  }

  /** How much finer than a pass of this many seconds the next may aim, and still end in time. */
  double affordableGain(double cost) {
    return Math.pow(affordable(cost), 1 / COST_EXPONENT);
  }

  /**
   * The most by which a pass that ends in time can beat one of this cost, if only its steps cost.
   */
  double utmostGain(double cost, int order) {
    return Math.pow(affordable(cost) / PLANNED_SHARE, order);
  }

  /** Whether so little time is used that a pass is worth trying against the odds. */
  boolean allowsTrial() {
    return clock.getAsDouble() < TRIAL_SHARE * seconds;
  }

  /** The share of its width that a coarser check may have. Narrow bases cost about the square. */
  double affordableNarrowing(double cost) {
    return Math.sqrt(affordable(cost));
  }

  /** How many times as costly as a pass of this many seconds the next may be. */
  double affordable(double cost) {
    return cost < NOTABLE_SHARE * seconds ? Double.POSITIVE_INFINITY : room(cost);
  }

  /** The same however quick that pass was, for passes that can cost hundreds of times more. */
  double room(double cost) {
    return PLANNED_SHARE * Math.max(0, seconds - clock.getAsDouble()) / cost;
  }
}
