package org.sdtm.core.internal.control;

import java.util.Optional;
import java.util.function.Supplier;
import org.sdtm.core.internal.context.Run;
import org.sdtm.core.internal.context.RunEnded;
import org.sdtm.core.internal.march.PassPlan;
import org.sdtm.core.internal.march.PassReport;
import org.sdtm.core.internal.setup.Words;

/** Gets a pass to the end: where one gives up or fails, it tries the plan that suits the cause. */
final class PassRecovery {
  /** A basis that sizes itself may tighten the stability limit again and again. */
  private static final int MAX_PASSES = 36;

  private final Run run;
  private final PassPlanner planner;
  private final PassRunner runner;

  PassRecovery(Run run, PassPlanner planner, PassRunner runner) {
    this.run = run;
    this.planner = planner;
    this.runner = runner;
  }

  /**
   * Runs this pass, or others in its place, until one reaches the end.
   *
   * @param before the finished pass that it is compared with
   * @param finer plans it anew, as the next after that one
   * @throws RunEnded with the message for the user
   */
  ComparedPass complete(
      ResumeState first, Optional<ComparedPass> before, Supplier<ResumeState> finer) {
    ResumeState next = first;
    Optional<Failure> failure = Optional.empty();
    while (true) {
      try {
        return runner.run(next, before);
      } catch (RunEnded ended) {
        PassPlan plan = next.plan();
        if (plan.number() >= MAX_PASSES) {
          throw ended;
        }
        switch (ended.reason()) {
          case UNSTABLE ->
              next = ResumeState.fresh(planner.stabler(plan, ended.stableStep()), next.isAnswer());
          case AMPLIFIED -> {
            run.observer()
                .note(ended.getMessage() + "; starting again, with a finer aim before that");
            next = ResumeState.fresh(planner.beforeInstability(plan), true);
          }
          case COSTLY -> {
            planner.becomeCautious();
            next = finer.get();
          }
          case TOO_SLOW -> {
            if (before.isPresent() || planner.coarseToFine()) {
              throw unconfirmed(failure, ended);
            }
            requireNoDiagnosis();
            run.observer()
                .note(
                    "a pass at the tolerance is too slow for solver.max_seconds; working from coarse to fine");
            next = ResumeState.fresh(planner.coarsest(plan), true);
          }
          case FAILED -> {
            // The coarser partner of an earlier run may fail past the old end where the answer does
            // not.
            if (before.filter(each -> plan.number() < each.report().plan().number()).isPresent()) {
              next = finer.get();
            } else {
              Failure latest = Failure.of(run, ended, runner.latest().pass());
              next = ResumeState.fresh(retry(failure, latest), next.isAnswer());
              failure = runner.latest().report().truncated() ? failure : Optional.of(latest);
            }
          }
          case OUT_OF_TIME, OUT_OF_MEMORY -> throw unconfirmed(failure, ended);
          case STOPPED -> throw ended;
        }
      }
    }
  }

  /** Coarser passes would only step over a shock that has slowed a fine one. */
  private void requireNoDiagnosis() {
    ComparedPass slow = runner.latest();
    Optional<String> diagnosis = slow.pass().breakdown().diagnosis();
    if (diagnosis.isPresent()) {
      throw new RunEnded(
          RunEnded.Reason.FAILED,
          "the solver failed at t = %s, having become too slow for solver.max_seconds; %s"
              .formatted(
                  Words.time(run.problem(), slow.report().progress().time()), diagnosis.get()));
    }
  }

  /** The plan of a finer pass, unless the failures so far settle the matter. */
  private PassPlan retry(Optional<Failure> earlier, Failure latest) {
    PassReport report = runner.latest().report();
    if (report.truncated()) {
      return planner.afterFailure(report).orElseThrow();
    }
    if (earlier.filter(each -> each.blowsUpWith(latest)).isPresent()) {
      // Any states past that time came from stepping over it.
      runner.keepUnfinished();
    }
    boolean settled =
        earlier.filter(each -> each.confirmedBy(latest)).isPresent()
            || latest.breakdown().diagnosis().isPresent()
            || !report.plan().controlled()
            || report.bases().shortfall() > 0 && !latest.unbounded()
            || !latest.resolved()
            || report.progress().steps() == 0;
    Optional<PassPlan> finer = settled ? Optional.empty() : planner.afterFailure(report);
    return finer.orElseThrow(
        () ->
            new RunEnded(
                RunEnded.Reason.FAILED,
                earlier.map(each -> each.explainedWith(latest)).orElseGet(latest::explained)));
  }

  /** A failure stands unless a finer pass got past it before the budget ran out. */
  private RunEnded unconfirmed(Optional<Failure> failure, RunEnded ended) {
    double reached =
        Math.max(
            runner.latest().report().progress().time(),
            runner.complete()
                ? Double.NEGATIVE_INFINITY
                : runner.answer().report().progress().time());
    return failure
        .filter(each -> !each.outrunBy(reached))
        .map(
            each ->
                new RunEnded(
                    RunEnded.Reason.FAILED,
                    each.explained()
                        + ". Before a finer pass could tell why, "
                        + ended.getMessage()))
        .orElse(ended);
  }
}
