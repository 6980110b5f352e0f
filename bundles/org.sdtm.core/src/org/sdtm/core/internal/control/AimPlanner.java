package org.sdtm.core.internal.control;

import java.util.Optional;
import org.sdtm.core.internal.discretization.Costs;
import org.sdtm.core.internal.discretization.Resolution;
import org.sdtm.core.internal.march.PassPlan;
import org.sdtm.core.internal.march.PassReport;
import org.sdtm.core.internal.march.StepLimits;
import org.sdtm.core.internal.setup.Configuration;

/** Plans the passes of a basis that sizes itself to an aim, by making that aim finer. */
final class AimPlanner extends PassPlanner {
  /**
   * Looser aims save little, and leave too few steps and functions for estimates to hold. Cells
   * measure their own error at any aim.
   */
  private static final double LOOSEST_ACCURACY_1D = 1e-3;

  private static final double LOOSEST_ACCURACY = 5e-3;

  /** On what the file sets: it cuts a spectral error by orders, at about three times the cost. */
  private static final double CHECK_ENLARGEMENT = 1.5;

  /** At this gain, the finer pass's error equals that difference. */
  private static final double MIN_GAIN = 2;

  /**
   * Each pass then costs three or four times the one before, and all earlier ones half the last.
   */
  private static final double STEADY_GAIN = 5;

  /** After a failure: an error that grows exponentially then takes plainly longer to show. */
  private static final double GAIN_AFTER_FAILURE_1D = 1e4;

  /** A pass that has cost less than this, about half a second, is not worth giving up. */
  private static final double NOTABLE_WORK = 7e7;

  /** A bold pass on smooth data costs a few times the one before; on a kink, far more than this. */
  private static final double MAX_WORK_RATIO = 12;

  /** The least that {@code solver.max_width} may be, and so that every strategy can keep to. */
  private static final int MIN_WIDTH = 100;

  /** Until a pass meets its aim, the limit grows so that each costs four times the one before. */
  private static final double COST_RATIO = 4;

  /** After a pass that met its aim, a finer aim gets room for one usual refinement. */
  private static final double MAX_COST_RATIO = 16;

  /** Under this, a pass would be no check of the one before. */
  private static final double MIN_COST_RATIO = 1.5;

  /** With steps this much shorter, a scheme of order 5 errs three times less. */
  private static final double MIN_STEP_DIVISOR = 1.25;

  /** Where steps are the cost: this halves even an error that stiffness has reduced to order 2. */
  private static final double STEP_DIVISOR_BY_AXIS = 1.5;

  /** A pass aims at least twice as fine, so one that gains less than this has stalled. */
  private static final double MIN_PROGRESS = 1.5;

  private double lastGain = CAUTIOUS_GAIN;

  AimPlanner(Configuration configuration, Costs costs, TimeBudget budget) {
    super(configuration, costs, budget);
  }

  @Override
  double loosestAccuracy() {
    return oneAxis
        ? LOOSEST_ACCURACY_1D
        : costs == Costs.SPARSE ? COARSEST_ACCURACY : LOOSEST_ACCURACY;
  }

  @Override
  PassPlan.Limits limitsOfFirst() {
    return budget.ofFirstPass(costs);
  }

  /** Passes that aim over the tolerance may agree no better, and yet a finer one be right. */
  @Override
  boolean hasStalled(PassReport pass, double estimate, double before) {
    return pass.plan().accuracy() < tolerance && estimate > before / MIN_PROGRESS;
  }

  @Override
  Optional<PassPlan> coarser(PassReport answer, double until) {
    double share =
        Math.min(
            1 / costs.widening(COST_RATIO),
            budget.affordableNarrowing(answer.progress().seconds()));
    return Optional.of(
        fromScratch(
                controlled ? answer.plan().steps().dividedBy(0.5) : answer.plan().steps(),
                Math.min(COARSEST_ACCURACY, STEADY_GAIN * answer.plan().accuracy()),
                (int) Math.max(MIN_WIDTH, share * answer.bases().widest()))
            .with(PassPlan.Limits.NONE.withEnd(until)));
  }

  @Override
  Optional<PassPlan> afterFailure(PassReport failed) {
    if (failed.truncated()) {
      return Optional.of(
          fromScratch(failed.plan().steps(), failed.plan().accuracy(), widened(failed))
              .with(limitsAfter(failed)));
    }
    double gain = coarseToFine ? STEADY_GAIN : oneAxis ? GAIN_AFTER_FAILURE_1D : BOLD_GAIN;
    double accuracy = Math.max(BOLD_GAIN * FINEST_ACCURACY, failed.plan().accuracy() / gain);
    if (accuracy >= failed.plan().accuracy()) {
      return Optional.empty();
    }
    PassPlan finer = fromScratch(failed.plan().steps(), accuracy, Resolution.ANY_WIDTH);
    return Optional.of(finer.with(limitsAfter(failed)));
  }

  @Override
  PassPlan finer(PassReport pass, double excess, boolean checking) {
    PassPlan last = pass.plan();
    double work = pass.progress().work();
    cautious |= work > 2 * NOTABLE_WORK;
    double gain =
        Math.min(
            gain(excess), Math.max(MIN_GAIN, budget.affordableGain(pass.progress().seconds())));
    lastGain = gain;
    StepLimits steps = last.steps();
    if (controlled) {
      steps = pass.progress().stepsTaken().dividedBy(stepDivisor(last, gain));
    } else if (checking || configuration.solver().step().isEmpty()) {
      double shrink = Math.pow(gain, 1.0 / configuration.scheme().order());
      steps = steps.dividedBy(Math.clamp(Math.round(shrink), 2, 8));
    }
    double maxWork =
        cautious || !controlled
            ? Double.POSITIVE_INFINITY
            : Math.max(NOTABLE_WORK, MAX_WORK_RATIO * work);
    return plan(
            steps,
            pass.truncated() ? last.accuracy() : finerAccuracy(pass, gain, excess),
            checking ? CHECK_ENLARGEMENT : 1,
            pass.bases().legacy(),
            pass.bases().history(),
            widened(pass))
        .with(PassPlan.Limits.NONE.withWork(maxWork));
  }

  private double finerAccuracy(PassReport pass, double gain, double excess) {
    double aim = pass.plan().accuracy();
    // A basis that did better than its aim, and still too badly, must be asked to beat itself.
    // A product basis does so by its history.
    double misfit = pass.misfits().shared();
    if (Double.isFinite(excess) && misfit > 0 && costs == Costs.DENSE) {
      aim = Math.min(aim, gain * misfit / MIN_GAIN);
    }
    if (costs == Costs.SPARSE && misfit > 0) {
      // Else a first tree that suffices would serve both passes, and they would err alike.
      aim = Math.clamp(gain * misfit, aim / CAUTIOUS_GAIN, aim);
    }
    return Math.max(FINEST_ACCURACY, aim / gain);
  }

  /** While there is no estimate, time is kept for a coarser check. */
  private PassPlan.Limits limitsAfter(PassReport failed) {
    return coarseToFine && Double.isFinite(failed.plan().limits().reviewAt())
        ? budget.ofCoarsePass(oneAxis)
        : PassPlan.Limits.NONE;
  }

  /** The limit for the next pass. A basis may stop well short of its own, which then grows too. */
  private int widened(PassReport pass) {
    if (oneAxis || !coarseToFine) {
      return Resolution.ANY_WIDTH;
    }
    double affordable = budget.affordable(pass.progress().seconds());
    return pass.truncated()
        ? (int)
            (costs.widening(Math.clamp(affordable, MIN_COST_RATIO, COST_RATIO))
                * pass.plan().space().maxWidth())
        : (int)
            (costs.widening(Math.clamp(affordable, COST_RATIO, MAX_COST_RATIO))
                * pass.bases().widest());
  }

  /** Aims a fifth past the tolerance, so that a near miss does not repeat. */
  private double gain(double excess) {
    if (coarseToFine) {
      return Math.clamp(1.2 * excess, MIN_GAIN, STEADY_GAIN);
    }
    if (costs == Costs.BY_AXIS) {
      // The excess is the coarser pass's. Errors follow the aims here, so the finer one's is known
      // too.
      return Double.isFinite(excess)
          ? Math.clamp(2 * excess / lastGain, CAUTIOUS_GAIN, BOLD_GAIN * BOLD_GAIN)
          : CAUTIOUS_GAIN;
    }
    if (cautious) {
      return Math.clamp(
          1.2 * excess, MIN_GAIN, oneAxis || Double.isInfinite(excess) ? CAUTIOUS_GAIN : BOLD_GAIN);
    }
    return Double.isFinite(excess)
        ? Math.clamp(excess / BOLD_GAIN, BOLD_GAIN, BOLD_GAIN * BOLD_GAIN)
        : BOLD_GAIN;
  }

  private double stepDivisor(PassPlan last, double gain) {
    if (costs == Costs.BY_AXIS) {
      return Math.max(STEP_DIVISOR_BY_AXIS, Math.pow(gain, 1.0 / configuration.scheme().order()));
    }
    if (oneAxis && !coarseToFine) {
      // Accuracy that comes dearly in 1D means a kink, where the error is of first order.
      return cautious ? gain : 2;
    }
    // Elsewhere a step costs much and errs little, which one halving shows.
    return last.space().earlier().width() == 0 ? 2 : MIN_STEP_DIVISOR;
  }
}
