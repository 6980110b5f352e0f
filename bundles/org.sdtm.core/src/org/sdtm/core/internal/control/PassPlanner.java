package org.sdtm.core.internal.control;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.sdtm.core.basis.EarlierBasis;
import org.sdtm.core.internal.discretization.Costs;
import org.sdtm.core.internal.discretization.Resolution;
import org.sdtm.core.internal.discretization.SizeHistory;
import org.sdtm.core.internal.march.FixedSteps;
import org.sdtm.core.internal.march.PassPlan;
import org.sdtm.core.internal.march.PassReport;
import org.sdtm.core.internal.march.StepLimits;
import org.sdtm.core.internal.setup.Configuration;
import org.sdtm.core.internal.support.CheckpointData;
import org.sdtm.core.product.ExponentialScheme;
import org.sdtm.problem.BoundaryCondition;
import org.sdtm.problem.Equation;
import org.sdtm.problem.TimeSpan;
import org.sdtm.problem.formula.Formulas;

/** Plans the passes of an automatic run, each finer in space and time than the one before. */
public abstract sealed class PassPlanner permits AimPlanner, GridPlanner {
  /** No pass aims under this: rounding in the weak directions of the basis is about as large. */
  static final double FINEST_ACCURACY = 2e-13;

  /** How much finer a pass aims where that is cheap, as in 1D it mostly is. */
  static final double BOLD_GAIN = 30;

  /** Where it is not: the finer pass's error is then still under the difference of the two. */
  static final double CAUTIOUS_GAIN = 3;

  /** From coarse to fine, the first aim: the least at which a plot still shows the solution. */
  static final double COARSEST_ACCURACY = 3e-2;

  /** The stability limit is known to a few percent, and falls as the solution steepens. */
  private static final double STABLE_SHARE = 0.7;

  final Configuration configuration;
  final Costs costs;
  final TimeBudget budget;
  final double tolerance;
  final boolean controlled;
  final boolean oneAxis;
  boolean cautious;
  boolean coarseToFine;
  private final TimeSpan span;
  private final double interval;
  private boolean unstable;
  private int number;

  PassPlanner(Configuration configuration, Costs costs, TimeBudget budget) {
    this.costs = costs;
    this.configuration = configuration;
    this.budget = budget;
    span = configuration.problem().time();
    controlled =
        configuration.solver().step().isEmpty() && configuration.scheme().estimateOrder() > 0;
    oneAxis = configuration.problem().domain().dimension() == 1 && costs == Costs.DENSE;
    interval = configuration.span() / span.outputs();
    cautious = !oneAxis;
    tolerance = configuration.solver().tolerance().orElseThrow();
  }

  static PassPlanner of(Configuration configuration, Costs costs, TimeBudget budget) {
    return costs == Costs.VOLUMES
        ? new GridPlanner(configuration, costs, budget)
        : new AimPlanner(configuration, costs, budget);
  }

  /** The plan that a run with a tolerance begins with. */
  public static PassPlan firstOf(Configuration configuration, Costs costs) {
    return of(configuration, costs, new TimeBudget(Double.POSITIVE_INFINITY, () -> 0)).first();
  }

  /** A pass that should just meet the tolerance. */
  PassPlan first() {
    return fromScratch(
        uniform(configuration.solver().step().orElse(longest())),
        Math.clamp(tolerance, BOLD_GAIN * FINEST_ACCURACY, loosestAccuracy()),
        Resolution.ANY_WIDTH);
  }

  /** The first of the passes from coarse to fine, in place of one that is too slow. */
  PassPlan coarsest(PassPlan slow) {
    cautious = true;
    coarseToFine = true;
    return fromScratch(
            slow.steps(),
            COARSEST_ACCURACY,
            oneAxis
                ? Resolution.ANY_WIDTH
                : costs.coarsestWidth(configuration.problem().domain().dimension()))
        .with(budget.ofCoarsePass(oneAxis));
  }

  boolean coarseToFine() {
    return coarseToFine;
  }

  /** The same pass again, with a step that is stable. */
  PassPlan stabler(PassPlan unstable, double limit) {
    double step = interval / Math.ceil(interval / (STABLE_SHARE * limit));
    Resolution space = unstable.space();
    return plan(
            uniform(step),
            space.accuracy(),
            space.enlargement(),
            space.earlier(),
            space.history(),
            space.maxWidth())
        .with(unstable.limits());
  }

  /**
   * The first pass again. From now on, passes allow for an instability. Their early aim and their
   * degree are fine enough for estimates to hold at any tolerance.
   */
  PassPlan beforeInstability(PassPlan first) {
    unstable = true;
    return fromScratch(
            first.steps(), Math.max(first.accuracy(), tolerance), first.space().maxWidth())
        .with(first.limits().withRestart(0));
  }

  /** From now on, each pass is only a little finer, because accuracy comes dearly. */
  void becomeCautious() {
    cautious = true;
  }

  /** Of the first pass. */
  abstract double loosestAccuracy();

  /** When the first pass gives way to passes from coarse to fine. */
  abstract PassPlan.Limits limitsOfFirst();

  /** A quick pass to compare an answer with, where there is no time for a finer one. */
  abstract Optional<PassPlan> coarser(PassReport answer, double until);

  /** A far finer pass, to see whether a failure is the problem's own; none if there is no finer. */
  abstract Optional<PassPlan> afterFailure(PassReport failed);

  /**
   * A finer pass. Its steps are shorter than those that the given pass took, whatever its own
   * estimate allows: else both could damp the same fast waves, and agree.
   *
   * @param excess the last estimate over the tolerance; infinite if there is none yet
   * @param checking whether what the file sets is made finer too, for a pass that is only a check
   */
  abstract PassPlan finer(PassReport pass, double excess, boolean checking);

  /** Whether a pass's estimate is too little under the one before. */
  abstract boolean hasStalled(PassReport pass, double estimate, double before);

  /** Whether another pass should follow one whose estimate meets the tolerance. */
  boolean wantsAnotherCheck(PassReport pass) {
    return false;
  }

  /**
   * Present once it is plain that the tolerance will not be reached in time: the estimate that
   * will.
   */
  OptionalDouble reachable(PassReport pass) {
    return OptionalDouble.empty();
  }

  void save(CheckpointData data, PassPlan plan) {
    data.put("planned", number).put("cautious", cautious).put("coarse to fine", coarseToFine);
    data.put("longest", longest()).put("number", plan.number()).put("work", plan.limits().work());
    Resolution space = plan.space();
    data.putBits("seed", space.seed()).put("accuracy", space.accuracy());
    data.put("enlargement", space.enlargement()).put("earlier width", space.earlier().width());
    data.put("max width", space.maxWidth()).put("history", space.history().rows());
    data.put("unstable", space.unstable());
    plan.steps().save(data.part("steps"));
  }

  /** A plan that was saved, over the present span. */
  PassPlan recall(CheckpointData data) {
    number = Math.max(number, (int) data.number("planned"));
    cautious |= data.flag("cautious");
    unstable |= data.flag("unstable");
    coarseToFine |= data.flag("coarse to fine");
    // Past an old end, the steps of two passes keep their ratio.
    StepLimits steps =
        StepLimits.recall(data.part("steps"), span, longest() / data.number("longest"));
    boolean extended = data.part("steps").number("end") != span.end();
    return new PassPlan(
        (int) data.number("number"),
        new Resolution(
            data.bits("seed"),
            data.number("accuracy"),
            data.number("enlargement"),
            EarlierBasis.ofWidth((int) data.number("earlier width")),
            new SizeHistory(data.has("history") ? data.array("history") : new double[0]),
            (int) data.number("max width", Resolution.ANY_WIDTH),
            data.flag("unstable")),
        controlled ? steps : uniform(steps.at(span.start())),
        controlled,
        PassPlan.Limits.NONE.withWork(extended ? Double.POSITIVE_INFINITY : data.number("work")));
  }

  /** Few saved times must not leave the data of a long run unsampled. */
  private double longest() {
    if (controlled && configuration.scheme().interpolates()) {
      // The stages and the interpolant's defect sample each step several times.
      int steps = oneAxis ? 20 : 10;
      return span.outputs() >= steps
          ? configuration.span() / steps
          : interval / Math.ceilDiv(steps, span.outputs());
    }
    boolean unforced =
        controlled && configuration.scheme() instanceof ExponentialScheme && autonomous();
    return interval / Math.ceil((unforced ? 20.0 : 100.0) / span.outputs());
  }

  private boolean autonomous() {
    return Stream.concat(
            configuration.problem().equations().stream().map(Equation::residual),
            configuration.problem().boundary().stream().map(BoundaryCondition::residual))
        .noneMatch(Formulas::dependsOnTime);
  }

  private StepLimits uniform(double step) {
    return new StepLimits(
        span, controlled ? step : FixedSteps.dividing(configuration.span(), step));
  }

  PassPlan fromScratch(StepLimits steps, double accuracy, int maxWidth) {
    return plan(steps, accuracy, 1, EarlierBasis.ofWidth(0), SizeHistory.NONE, maxWidth);
  }

  PassPlan plan(
      StepLimits steps,
      double accuracy,
      double enlargement,
      EarlierBasis earlier,
      SizeHistory history,
      int maxWidth) {
    long own = configuration.solver().seed();
    // The first pass has the file's seed, and each later one another draw.
    long seed = number == 0 ? own : new SplittableRandom(own).nextLong() + number;
    Resolution space =
        new Resolution(seed, accuracy, enlargement, earlier, history, maxWidth, unstable);
    return new PassPlan(++number, space, steps, controlled, PassPlan.Limits.NONE);
  }
}
