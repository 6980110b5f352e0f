package org.sdtm.core.internal.march;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import org.sdtm.core.integrator.StepFailedException;
import org.sdtm.core.internal.context.Run;
import org.sdtm.core.internal.context.RunEnded;
import org.sdtm.core.internal.discretization.Costs;
import org.sdtm.core.internal.discretization.Expansion;
import org.sdtm.core.internal.discretization.Quadrature;
import org.sdtm.core.internal.discretization.Resolution;
import org.sdtm.core.internal.discretization.SpatialMethod;
import org.sdtm.core.internal.discretization.Usage;
import org.sdtm.core.internal.measure.Diagnosis;
import org.sdtm.core.internal.setup.Words;
import org.sdtm.core.internal.support.CheckpointData;
import org.sdtm.core.internal.support.Lazy;
import org.sdtm.core.run.SavedPass;
import org.sdtm.problem.BadInputException;

/** One solve from the start to the end. */
public final class Pass {
  /** Sees each saved state, with a rule that resolves it. */
  public interface Listener {
    void saved(int index, SavedPass.Stored state, Quadrature quadrature);
  }

  /** A basis at its limit that misses by more than this shows nothing worth seeing. */
  private static final double HOPELESS_MISFIT = 0.03;

  /** One that its plan keeps narrow aims at about that, and goes on while it has one digit. */
  private static final double HOPELESS_NARROW_MISFIT = 0.1;

  /** Steps have collapsed once the time so far would hold this many, far more than a pass takes. */
  private static final double COLLAPSED_STEPS = 1e4;

  /** A product basis that grows this much while the steps stay collapsed follows a singularity. */
  private static final int SINGULAR_WIDENING = 4;

  /** That growth must come within this share of the time so far, as two passes must agree on it. */
  private static final double STANDSTILL = 0.01;

  private final Run run;
  private final SpatialMethod method;
  private final PassPlan plan;
  private final CheckpointData resumed;
  private final Consumer<CheckpointData> keeper;
  private final PassOutput output;
  private final DataWatch watch;
  private final PassLedger ledger;
  private final StopSearch search;

  /** The state at which the steps collapsed, while they have not recovered. */
  private Optional<Expansion> collapse = Optional.empty();

  private double collapseTime;

  private Lazy<Breakdown> breakdown = new Lazy<>(() -> new Breakdown(1, Optional.empty()));

  /**
   * Prepares a pass.
   *
   * @param keeper takes each checkpoint, from which a later run can go on
   */
  public Pass(
      Run run,
      SpatialMethod method,
      PassPlan plan,
      Listener listener,
      EarlierPass earlier,
      Consumer<CheckpointData> keeper) {
    this.run = run;
    this.method = method;
    this.plan = plan;
    this.keeper = keeper;
    resumed = earlier.checkpoint();
    output = new PassOutput(run, plan, earlier, listener);
    watch = new DataWatch(run, plan.controlled(), resumed);
    ledger = new PassLedger(run, resumed);
    search = new StopSearch(run, plan);
  }

  /**
   * Refuses what a pass with this plan would refuse before its heavy work.
   *
   * @throws BadInputException with the place and the cause
   */
  public static void check(Run run, SpatialMethod method, PassPlan plan) {
    new Evolution(run, method, plan, new CheckpointData()).space().adaptivity();
  }

  /**
   * Solves. Nothing large is held afterwards.
   *
   * @throws RunEnded if the pass does not reach the end
   */
  public void solve() {
    if (!resumed.isEmpty()) {
      run.sizes().restore(resumed);
    }
    if (Double.isInfinite(output.due())) {
      return;
    }
    Evolution solution = new Evolution(run, method, plan, resumed.part("solution"));
    try {
      begin(solution);
      march(solution);
      run.expectEnd(output.stoppedAt().orElse(run.problem().time().end()));
    } finally {
      ledger.update(solution);
    }
  }

  public PassReport report() {
    return new PassReport(
        plan,
        ledger.progress(output.seconds()),
        output.stored(),
        ledger.bases(),
        output.misfits(ledger.bases().selfSized(), method.costs(), watch.switchError()),
        ledger.naturalSizes(),
        output.errors(),
        watch.caveats(),
        output.stoppedAt());
  }

  /** At the last state, whether or not the pass failed there. */
  public Breakdown breakdown() {
    return breakdown.get();
  }

  private void begin(Evolution solution) {
    try {
      if (resumed.isEmpty()) {
        solution.begin();
        search.checkStart(solution);
        run.recorder().settings(UsedSettings.of(run, plan, solution.space().settings()));
      } else {
        solution.restore(resumed.part("solution"));
      }
    } catch (StepFailedException failure) {
      throw new RunEnded(RunEnded.Reason.FAILED, "at the start, " + failure.getMessage());
    }
  }

  private void march(Evolution solution) {
    try {
      // A basis that sizes itself may yet change for the first step, and the start is saved in
      // that.
      if (!solution.selfSizing()) {
        output.saveStart(solution);
      }
      new Steps(solution).marcher.march(resumed.part("march"));
    } catch (StepFailedException failure) {
      throw new RunEnded(
          RunEnded.Reason.FAILED,
          "at t = %s, %s"
              .formatted(Words.time(run.problem(), solution.time()), failure.getMessage()));
    } finally {
      output.saveStart(solution);
      examine(solution);
    }
  }

  private void examine(Evolution solution) {
    double time = solution.time();
    Expansion last = solution.space().expansion(solution.state());
    // An excused step is not held to any accuracy, so its growth is no evidence.
    double growth =
        collapse
            .filter(_ -> !solution.tolerance().excused())
            .map(onset -> Diagnosis.growth(run, onset, last, solution.space().quadrature()))
            .orElse(1.0);
    breakdown =
        new Lazy<>(
            () ->
                new Breakdown(
                    growth,
                    method.costs() == Costs.VOLUMES
                        ? Optional.empty()
                        : Diagnosis.of(run, time, last)));
  }

  /** The pass while it steps. */
  private final class Steps implements Marcher.Host {
    private final Evolution solution;
    private final Adaptation adaptation;
    private final Marcher marcher;
    private final CheckpointSchedule schedule;

    Steps(Evolution solution) {
      this.solution = solution;
      adaptation = new Adaptation(run, solution, resumed.part("solution"));
      schedule = new CheckpointSchedule(run, method.costs(), resumed.number("effort", 0));
      marcher =
          plan.controlled()
              ? new ControlledSteps(run, this, solution, adaptation, plan.steps())
              : new FixedSteps(run, this, solution, adaptation, plan.step());
    }

    @Override
    public int saved() {
      return output.saved();
    }

    @Override
    public double due() {
      return output.due();
    }

    @Override
    public void save(double[] state) {
      output.save(solution, state, adaptation.misfit());
    }

    @Override
    public OptionalDouble stopWithin(
        double from, double to, DoubleFunction<double[]> states, boolean cheap) {
      return search.within(solution, from, to, states, cheap);
    }

    @Override
    public void stop(double time, double[] state) {
      output.stop(solution, time, state, adaptation.misfit());
      ledger.stopped(solution);
    }

    @Override
    public void stepped() {
      output.saveStart(solution);
      ledger.stepped(solution);
      watch.stepped(solution);
      if (COLLAPSED_STEPS * solution.lastStep() > solution.tolerance().age(solution.time())) {
        collapse = Optional.empty();
      } else if (collapse.isEmpty() && plan.controlled()) {
        collapseTime = solution.time();
        collapse = Optional.of(solution.space().expansion(solution.state()));
      }
      if (followsSingularity()) {
        throw new StepFailedException("the solution needs ever finer detail in ever shorter steps");
      }
      if (ledger.work() > plan.limits().work()) {
        throw new RunEnded(RunEnded.Reason.COSTLY, "the pass costs too much");
      }
      if (solution.space().amplification() >= Resolution.NOTABLE_GAIN
          && run.seconds() < plan.limits().restartBy()) {
        throw new RunEnded(
            RunEnded.Reason.AMPLIFIED,
            "an instability has made errors grow tenfold by t = "
                + Words.time(run.problem(), solution.time()));
      }
      Usage bases = ledger.bases();

      if (bases.shortfall() > (bases.widthLimited() ? HOPELESS_NARROW_MISFIT : HOPELESS_MISFIT)
          && plan.controlled()
          && !plan.onlyCheck()) {
        throw new StepFailedException(
            "the basis cannot resolve the solution: it has a jump that nothing smooths, or "
                + (run.problem().points().keys().isEmpty()
                    ? "solver.max_width is too small"
                    : "the [points] that the file sets are too few"));
      }
    }

    /** A long run's steps are short beside its age too, but its time goes on. */
    private boolean followsSingularity() {
      return method.costs() == Costs.BY_AXIS
          && !solution.tolerance().excused()
          && solution.time() - collapseTime < STANDSTILL * solution.tolerance().age(solution.time())
          && collapse
              .filter(
                  onset ->
                      SINGULAR_WIDENING * onset.basis().size() * onset.coefficients().length
                          < solution.state().length)
              .isPresent();
    }

    @Override
    public void betweenSteps() {
      int size = solution.state().length;
      if (run.stop().isPresent()) {
        return;
      }
      boolean ended = Double.isInfinite(due());
      if (!run.pinned()) {
        if (ended || schedule.due(0, size)) {
          keeper.accept(checkpoint());
        }
        return;
      }
      // A pinned pass has none at its end, since an unbroken run of a longer span would not.
      ledger.update(solution);
      double effort = schedule.effort(ledger.work(), solution.steps(), ledger.bases(), size);
      if (!ended && schedule.due(effort, size) && solution.restoresExactly()) {
        keeper.accept(checkpoint().put("effort", effort));
        solution.dropFactorizations();
      }
    }

    private CheckpointData checkpoint() {
      CheckpointData data =
          new CheckpointData().put("end", run.problem().time().end()).put("step", plan.step());
      ledger.update(solution);
      ledger.save(data);
      output.save(data);
      watch.save(data);
      run.sizes().save(data);
      solution.save(data.part("solution"));
      adaptation.save(data.part("solution"));
      marcher.save(data.part("march"));
      return data;
    }
  }
}
