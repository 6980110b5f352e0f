package org.sdtm.core.internal.control;

import java.util.Optional;
import org.sdtm.core.internal.context.Checkpoints;
import org.sdtm.core.internal.context.Run;
import org.sdtm.core.internal.context.RunEnded;
import org.sdtm.core.internal.discretization.Resolution;
import org.sdtm.core.internal.discretization.SpatialMethod;
import org.sdtm.core.internal.march.EarlierPass;
import org.sdtm.core.internal.march.FixedSteps;
import org.sdtm.core.internal.march.Pass;
import org.sdtm.core.internal.march.PassPlan;
import org.sdtm.core.internal.march.StepLimits;
import org.sdtm.core.internal.setup.Configuration;
import org.sdtm.core.internal.setup.SolverKeys;
import org.sdtm.core.internal.setup.Words;
import org.sdtm.core.internal.support.CheckpointData;
import org.sdtm.core.run.Outcome;
import org.sdtm.core.run.SavedPass;

/** One pass, just as the file sets it, with no claim about its error. */
public final class PinnedRun {
  /** For a basis that sizes itself: under the error of most steps that a file would set. */
  private static final double BASIS_ACCURACY = 1e-8;

  /** With no tolerance to go by, what counts is an error that could be seen in a plot. */
  public static final double VISIBLE_ERROR = 1e-3;

  private PinnedRun() {}

  public static PassPlan plan(Configuration configuration) {
    SolverKeys keys = configuration.solver();
    double step = FixedSteps.dividing(configuration.span(), keys.step().orElseThrow());
    return new PassPlan(
        1,
        Resolution.first(keys.seed(), BASIS_ACCURACY),
        new StepLimits(configuration.problem().time(), step),
        false,
        PassPlan.Limits.NONE);
  }

  public static Outcome solve(Run run, SpatialMethod method) {
    PassPlan plan = plan(run.configuration());
    double step = plan.step();
    double asked = run.configuration().solver().step().orElseThrow();
    if (!Words.number(step).equals(Words.number(asked))) {
      run.note("step", "dt is " + Words.number(step) + ", so that whole steps fill the time span");
    }
    EarlierPass earlier =
        run.resumption()
            .map(each -> earlier(run, plan, each.answer()))
            .orElseGet(EarlierPass::none);
    Pass pass =
        new Pass(run, method, plan, (_, _, _) -> {}, earlier, data -> Checkpoints.save(run, data));
    try {
      pass.solve();
    } catch (RunEnded ended) {
      Verdict verdict = new Verdict(run, pass.report());
      return ended.reason() == RunEnded.Reason.STOPPED
          ? verdict.stopped(String.valueOf(ended.getMessage()))
          : verdict.failed(
              ended.getMessage()
                  + pass.breakdown().diagnosis().map(cause -> "; " + cause).orElse(""));
    }
    double misfit = pass.report().misfits().worst();
    if (misfit > VISIBLE_ERROR) {
      run.warn(
          "fit",
          "the basis missed its target by as much as "
              + Words.rough(misfit)
              + ", so the answer is no better than that; try a wider basis or other weights");
    }
    return new Verdict(run, pass.report()).solved();
  }

  private static EarlierPass earlier(Run run, PassPlan plan, SavedPass saved) {
    CheckpointData checkpoint = Checkpoints.latest(run, saved);
    String obstacle = obstacle(run, plan, checkpoint);
    run.observer()
        .note(
            obstacle.isEmpty()
                ? "going on from the checkpoint at t = "
                    + Words.time(run.problem(), checkpoint.part("solution").number("time"))
                : obstacle + ", so the steps are repeated from the start");
    return new EarlierPass(
        obstacle.isEmpty() ? checkpoint : new CheckpointData(), Optional.of(saved));
  }

  private static String obstacle(Run run, PassPlan plan, CheckpointData checkpoint) {
    if (checkpoint.isEmpty()) {
      return "there is no checkpoint, as the run was short or its integrator or basis makes none";
    }
    if (checkpoint.number("step") != plan.step()) {
      return "the longer time span changes dt";
    }
    return checkpoint.flag("self sized") && checkpoint.number("end") != run.problem().time().end()
        ? "a basis that sizes itself depends on the data of the whole time span"
        : "";
  }
}
