package org.sdtm.core.internal.control;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.sdtm.core.internal.context.Run;
import org.sdtm.core.internal.context.RunEnded;
import org.sdtm.core.internal.control.ErrorEstimate.OwnErrors;
import org.sdtm.core.internal.discretization.SpatialMethod;
import org.sdtm.core.internal.march.PassPlan;
import org.sdtm.core.internal.march.PassReport;
import org.sdtm.core.internal.setup.Configuration;
import org.sdtm.core.internal.setup.Words;
import org.sdtm.core.run.Outcome;

/**
 * Solves to a tolerance. Each pass is compared with another that has a new draw and is finer in
 * space and time, until the {@link ErrorEstimate} is small enough. Where the solver is free to
 * choose, the finer pass is the answer. Where the file sets a step, a width or points, the answer
 * keeps them, and the finer pass is only a check.
 */
public final class AutomaticRun {
  /** At the least gain, these take the error down by 2000 times; usually by far more. */
  private static final int MAX_PASSES = 12;

  /** One stall can be a coarse pass's luck. */
  private static final int MAX_STALLS = 2;

  /**
   * Growth that looks endless may be a transient, which only a fine pass can tell. So it is
   * believed of a pass this much finer than the tolerance, which takes about five times the steps.
   */
  private static final double TRIAL_GAIN = 1000;

  private final Run run;
  private final double tolerance;
  private final boolean stepSet;
  private final boolean basisSet;

  private final TimeBudget budget;
  private final PassPlanner planner;
  private final PassRunner runner;
  private final PassRecovery recovery;
  private final ErrorEstimate estimator;
  private OptionalDouble estimate = OptionalDouble.empty();

  /** How far a pass that was cut short confirms the answer. */
  private double confirmedInPart = Double.NEGATIVE_INFINITY;

  private AutomaticRun(Run run, SpatialMethod method) {
    this.run = run;
    Configuration configuration = run.configuration();
    tolerance = configuration.solver().tolerance().orElseThrow();
    stepSet = configuration.solver().step().isPresent();
    basisSet = Confirmation.setsBasis(run.problem());
    budget = new TimeBudget(configuration.solver().maxSeconds(), run::seconds);

    planner = PassPlanner.of(configuration, method.costs(), budget);
    runner = new PassRunner(run, method, planner);
    recovery = new PassRecovery(run, planner, runner);
    estimator = Confirmation.estimator(run);
  }

  public static Outcome solve(Run run, SpatialMethod method) {
    return new AutomaticRun(run, method).outcome();
  }

  private Outcome outcome() {
    try {
      ComparedPass first = firstPass();
      boolean asSet = basisSet || !first.report().bases().selfSized();
      Optional<String> advice = stepSet || asSet ? checkAsSet(first, asSet) : refine(first);
      describeChoice();
      return advice.map(verdict()::missed).orElseGet(verdict()::solved);
    } catch (RunEnded ended) {
      String cause = String.valueOf(ended.getMessage());
      boolean failed = ended.reason() == RunEnded.Reason.FAILED && !runner.complete();
      estimate = failed ? OptionalDouble.empty() : estimate;
      if (runner.complete() && runner.latest() != runner.answer()) {
        confirmedInPart =
            new Confirmation(run).until(runner.answer(), runner.latest(), runner.latest());
      }
      if (estimate.isEmpty() && !failed && ended.reason() != RunEnded.Reason.STOPPED) {
        checkByCoarser();
      }
      if (runner.complete() && ended.reason() != RunEnded.Reason.STOPPED) {
        describeChoice();
      }
      return switch (ended.reason()) {
        case STOPPED -> verdict().stopped(cause);
        case COSTLY, TOO_SLOW, OUT_OF_TIME, OUT_OF_MEMORY ->
            verdict().missed(diagnosis().orElse(cause + "; raise that limit or solver.tolerance"));
        case FAILED, UNSTABLE, AMPLIFIED ->
            runner.complete()
                ? verdict().missed("in a finer pass, " + cause)
                : verdict().failed(cause);
      };
    }
  }

  private ComparedPass firstPass() {
    ResumeState first = runner.first();
    if (planner.coarseToFine()) {
      first = first.with(budget.ofCoarsePass(run.dimension() == 1));
    } else if (!stepSet && !basisSet && first.plan().number() == 1 && !extended()) {
      // Later passes and extensions hold checked states, whose place no coarser pass may take.
      first = first.with(planner.limitsOfFirst());
    }
    ResumeState planned = first;
    return recovery.complete(planned, Optional.empty(), () -> planned);
  }

  /** Refines until two passes agree. Returns what to try if they do not. */
  private Optional<String> refine(ComparedPass first) {
    ComparedPass coarse = first;
    int stalls = 0;
    double agreedUntil = Double.NEGATIVE_INFINITY;
    double excess = Double.POSITIVE_INFINITY;
    while (true) {
      ComparedPass other = finer(coarse, runner.takeUnfinished(), excess, false);
      // An answer that is carried on is compared with the coarser pass that it replaced.
      ComparedPass fine = runner.answer();
      PassReport report = fine.report();
      PassReport before = (fine == other ? coarse : other).report();
      double error =
          estimator.ofFiner(difference(other), OwnErrors.of(before), OwnErrors.of(report));
      // A pass that only checks two others may happen to agree better than they did.
      error = Math.max(error, estimate.stream().filter(earlier -> earlier <= tolerance).sum());
      Optional<ErrorGrowth> growth = ErrorGrowth.of(other.comparison().history(), run.timetable());
      // Passes that have become unrelated by the end still gain if they part later.
      boolean partLater = growth.isPresent() && growth.get().until() > agreedUntil;
      agreedUntil = growth.map(ErrorGrowth::until).orElse(Double.NEGATIVE_INFINITY);
      boolean stalled =
          !partLater
              && planner.hasStalled(report, error, estimate.orElse(Double.POSITIVE_INFINITY));
      stalls = stalled ? stalls + 1 : 0;
      estimate = OptionalDouble.of(error);
      // The error of a pass that lacked unstable waves says nothing of the aim that would do.
      excess =
          before.misfits().unresolved() > tolerance ? Double.POSITIVE_INFINITY : error / tolerance;
      if (error <= tolerance && !planner.wantsAnotherCheck(report)) {
        return Optional.empty();
      }
      Optional<String> advice = reasonToStop(before, report, growth, stalls);
      if (advice.isPresent()) {
        return diagnosis().or(() -> advice);
      }
      if (error > tolerance) {
        run.observer().note("the estimated error is " + Words.rough(error) + "; refining");
      }
      coarse = fine;
    }
  }

  /** Why no further pass should follow two that disagree, and what to try. */
  private Optional<String> reasonToStop(
      PassReport coarse, PassReport fine, Optional<ErrorGrowth> growth, int stalls) {
    if (fine.bases().shortfall() > 0 && !fine.truncated()) {
      return Optional.of(
          "the basis could be refined no further; raise solver.max_width or solver.tolerance, or smooth a jump or corner in the data");
    }
    double aim = fine.plan().accuracy();
    boolean exhausted =
        stalls >= MAX_STALLS
            || aim <= PassPlanner.FINEST_ACCURACY
            || fine.plan().number() >= MAX_PASSES && aim < tolerance;
    if (growth.isPresent() && aim <= tolerance && !fine.truncated()) {
      double toRounding = coarse.plan().accuracy() / PassPlanner.FINEST_ACCURACY;
      double inTime =
          coarse.plan().accuracy()
              / aim
              * budget.utmostGain(fine.progress().seconds(), run.configuration().scheme().order());
      boolean tried = TRIAL_GAIN * coarse.plan().accuracy() <= tolerance || !budget.allowsTrial();
      if (exhausted || tried && growth.get().defeats(Math.min(toRounding, inTime), tolerance)) {
        return Optional.of(
            tooSensitive(growth.get(), exhausted || growth.get().defeats(toRounding, tolerance)));
      }
    }
    return exhausted
        ? Optional.of(
            "finer passes agree no better, as when rounding is the limit or the solution is chaotic; raise solver.tolerance or shorten the time span")
        : Optional.empty();
  }

  private static String tooSensitive(ErrorGrowth growth, boolean atAnyCost) {
    return "errors grow exponentially, as in a chaotic solution: tenfold in a time of about %s. At that rate no %s could confirm the end; %s the time span. The answer is resolved in space throughout%s"
        .formatted(
            Words.rough(growth.tenfoldTime()),
            atAnyCost ? "finer pass" : "pass within solver.max_seconds",
            atAnyCost ? "raise solver.tolerance or shorten" : "raise that limit or shorten",
            growth.unrelated()
                ? ", but its late states are only one course that the solution may take"
                : "");
  }

  /**
   * Gives an estimate to an answer that no finer pass could check. It cannot confirm the tolerance,
   * as nothing makes the two passes' steps differ.
   */
  private void checkByCoarser() {
    PassReport answer = runner.answer().report();
    if (answer.saved() > 1 && answer.bases().selfSized() && !stepSet && !basisSet) {
      planner
          .coarser(answer, run.timetable().time(answer.saved() - 1))
          .flatMap(runner::runAside)
          .ifPresent(
              coarse ->
                  estimate =
                      OptionalDouble.of(
                          estimator.ofFiner(
                              difference(coarse),
                              OwnErrors.of(coarse.report()),
                              OwnErrors.of(answer))));
    }
  }

  /** Keeps what the file sets, and refines the rest while that helps. */
  private Optional<String> checkAsSet(ComparedPass first, boolean spaceSet) {
    // A coarser pass is no check of what the file sets.
    Optional<ResumeState> unfinished =
        runner
            .takeUnfinished()
            .filter(each -> each.plan().number() > first.report().plan().number());
    ComparedPass own = first;
    if (unfinished.filter(ResumeState::isAnswer).isPresent()) {
      own = finer(first, unfinished, Double.POSITIVE_INFINITY, false);
      unfinished = Optional.empty();
    }
    while (true) {
      ComparedPass check = finer(own, unfinished, Double.POSITIVE_INFINITY, true);
      unfinished = Optional.empty();
      double error =
          estimator.ofCoarser(
              difference(check), OwnErrors.of(own.report()), OwnErrors.of(check.report()));
      boolean helped = error < estimate.orElse(Double.POSITIVE_INFINITY) / 2;
      estimate = OptionalDouble.of(error);
      if (error <= tolerance) {
        return Optional.empty();
      }
      if (!helped || stepSet && spaceSet || check.report().plan().number() >= MAX_PASSES) {
        return Optional.of(
            "what the file sets is used as set; make "
                + (stepSet ? "solver.dt" : "")
                + (stepSet && spaceSet ? ", " : "")
                + (spaceSet ? "[basis] and [points]" : "")
                + " finer, or leave that to the solver");
      }
      own = finer(own, unfinished, error / tolerance, false);
    }
  }

  private ComparedPass finer(
      ComparedPass coarse, Optional<ResumeState> unfinished, double excess, boolean checking) {
    Supplier<ResumeState> finer = () -> next(coarse, excess, checking);
    return recovery.complete(unfinished.orElseGet(finer), Optional.of(coarse), finer);
  }

  private ResumeState next(ComparedPass coarse, double excess, boolean checking) {
    PassPlan plan = planner.finer(coarse.report(), excess, checking);
    planner
        .reachable(coarse.report())
        .ifPresent(
            reachable ->
                run.note(
                    "reachable",
                    "at a jump or a kink the error falls slowly: solver.max_seconds allows a tolerance of about %s, and the run goes on to the best that it can reach"
                        .formatted(Words.rough(reachable))));
    if (estimate.isEmpty() && !stepSet && !basisSet) {
      plan = plan.with(budget.reserving(coarse.report(), plan.limits()));
    }
    return ResumeState.fresh(plan, !checking);
  }

  /** The relative difference between a finished pass and the one before it. */
  private double difference(ComparedPass finished) {
    List<ErrorEstimate.Difference> fields = finished.comparison().differences();
    double[] natural = finished.report().naturalSizes();
    for (int field = 0; field < natural.length; field++) {
      if (estimator.vanishes(fields.get(field), natural[field])) {
        run.note(
            "zero " + field,
            "'%s' is zero within the tolerance, so its error is relative to %s, the size at which it would matter to the other fields"
                .formatted(run.problem().fields().get(field), Words.rough(natural[field])));
      }
    }
    return Math.max(estimator.difference(fields, natural), finished.comparison().stopGap());
  }

  private void describeChoice() {
    PassReport kept = runner.answer().report();
    run.note(
        "choice",
        "the answer is pass %d, by %s on the '%s' basis with up to %d functions%s"
            .formatted(
                kept.plan().number(),
                run.configuration().integrator().id(),
                run.configuration().basis().id(),
                kept.bases().widest(),
                run.basisReason().isEmpty()
                    ? ""
                    : "; that basis was taken because " + run.basisReason()));
  }

  /** A basis that was kept narrow rings, which could pass for a fault of the problem. */
  private Optional<String> diagnosis() {
    ComparedPass answer = runner.answer();
    return answer.report().truncated() ? Optional.empty() : answer.pass().breakdown().diagnosis();
  }

  private boolean extended() {
    return run.resumption().filter(each -> !each.shorterSpans().isEmpty()).isPresent();
  }

  private Verdict verdict() {
    double confirmed = Math.max(runner.answer().confirmedUntil(), confirmedInPart);
    return new Verdict(run, runner.answer().report(), estimate, OptionalDouble.of(confirmed));
  }
}
