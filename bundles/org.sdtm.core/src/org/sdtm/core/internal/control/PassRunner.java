package org.sdtm.core.internal.control;

import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.eclipse.jdt.annotation.Nullable;
import org.sdtm.core.internal.context.Checkpoints;
import org.sdtm.core.internal.context.Run;
import org.sdtm.core.internal.context.RunEnded;
import org.sdtm.core.internal.discretization.SpatialMethod;
import org.sdtm.core.internal.march.EarlierPass;
import org.sdtm.core.internal.march.PassPlan;
import org.sdtm.core.internal.march.PassReport;
import org.sdtm.core.internal.setup.Words;
import org.sdtm.core.internal.support.CheckpointData;
import org.sdtm.core.run.Resumption;
import org.sdtm.core.run.SavedPass;

/** Runs the passes of an automatic run one at a time, and keeps the recorder's answer the best. */
final class PassRunner {
  private final Run run;
  private final SpatialMethod method;
  private final PassPlanner planner;
  private @Nullable ComparedPass answer;
  private @Nullable ComparedPass latest;
  private boolean complete;

  /** The pass that an earlier run was comparing with the answer, until it is taken up. */
  private Optional<ResumeState> unfinished = Optional.empty();

  PassRunner(Run run, SpatialMethod method, PassPlanner planner) {
    this.run = run;
    this.method = method;
    this.planner = planner;
  }

  /** Where the answer of an earlier run stands, or else the first plan. */
  ResumeState first() {
    if (run.resumption().isEmpty()) {
      return ResumeState.fresh(planner.first(), true);
    }
    Resumption earlier = run.resumption().get();
    Optional<SavedPass> states = Optional.of(earlier.answer());
    Optional<ResumeState> own =
        ResumeState.read(Checkpoints.latest(run, earlier.answer()), states, planner);
    if (own.isEmpty()) {
      run.observer().note("there is no checkpoint, so the steps are repeated from the start");
      CheckpointData none = new CheckpointData();
      return new ResumeState(
          planner.first(), new EarlierPass(none, states), none, true, none, OptionalDouble.empty());
    }
    unfinished =
        earlier
            .further()
            .flatMap(
                pass -> ResumeState.read(Checkpoints.latest(run, pass), Optional.of(pass), planner))
            .filter(each -> each.sums().number("count", 0) > 0)
            .or(() -> ResumeState.read(own.get().partner(), Optional.empty(), planner));
    run.observer()
        .note(
            "going on with "
                + place(own.get())
                + unfinished.map(each -> ", and " + place(each)).orElse(""));
    return own.get();
  }

  /** The pass that an earlier run was comparing with the answer. It is given once. */
  Optional<ResumeState> takeUnfinished() {
    Optional<ResumeState> taken = unfinished;
    unfinished = Optional.empty();
    return taken;
  }

  /** The pass whose states the result holds. */
  ComparedPass answer() {
    return Objects.requireNonNull(answer);
  }

  ComparedPass latest() {
    return Objects.requireNonNull(latest);
  }

  /** Whether the answer reaches the end. */
  boolean complete() {
    return complete;
  }

  /**
   * Runs a pass, and compares it with a finished one if that is given.
   *
   * @throws RunEnded if it does not reach the end
   */
  ComparedPass run(ResumeState from, Optional<ComparedPass> before) {
    ComparedPass pass = solve(from, before);
    if (!from.isAnswer()) {
      run.recorder().passDropped();
      before.orElseThrow().pairWith(pass, pass);
    } else if (pass != answer) {
      before.ifPresent(replaced -> pass.pairWith(replaced, pass));
      keepLatest();
    }
    complete = true;
    return pass;
  }

  /** Runs a pass only to compare the answer with it. Empty if it does not get as far. */
  Optional<ComparedPass> runAside(PassPlan plan) {
    try {
      solve(ResumeState.fresh(plan, false), Optional.of(answer()));
    } catch (RunEnded ended) {
      // How far it got is all that counts.
    }
    run.recorder().passDropped();
    return Optional.of(latest()).filter(pass -> pass.report().saved() >= answer().report().saved());
  }

  /** Makes the latest pass the answer, although it did not reach the end. */
  void keepUnfinished() {
    if (latest != answer) {
      keepLatest();
    }
    complete = false;
  }

  private ComparedPass solve(ResumeState from, Optional<ComparedPass> before) {
    ComparedPass pass = new ComparedPass(run, method, planner, from, before);
    if (latest == null) {
      answer = pass;
    } else if (from.earlier().states().isPresent()) {
      run.recorder().passResumed();
    } else {
      run.recorder().passStarted();
    }
    latest = pass;
    // An answer with no state past the start gives way at once, so that a kill loses less.
    if (pass != answer
        && from.isAnswer()
        && answer().report().saved() <= 1
        && run.resumption().isEmpty()) {
      keepLatest();
    }
    try {
      pass.pass().solve();
    } catch (RunEnded ended) {
      if (pass != answer
          && from.isAnswer()
          && ended.reason() != RunEnded.Reason.STOPPED
          && getsFurther(pass.report())) {
        keepLatest();
      }
      throw ended;
    }
    return pass;
  }

  private boolean getsFurther(PassReport unfinishedPass) {
    return unfinishedPass.saved() > answer().report().saved();
  }

  private void keepLatest() {
    run.recorder().passKept();
    answer = latest;
  }

  private String place(ResumeState state) {
    double time =
        state.earlier().checkpoint().part("solution").number("time", run.problem().time().start());
    return "pass " + state.plan().number() + " from t = " + Words.time(run.problem(), time);
  }
}
