package org.sdtm.core.internal.control;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.sdtm.core.internal.context.Run;
import org.sdtm.core.internal.context.RunEnded;
import org.sdtm.core.internal.setup.Words;
import org.sdtm.core.internal.steady.NoSteadyState;
import org.sdtm.core.run.Outcome;
import org.sdtm.core.run.Status;

/** Words the end of a steady run. */
final class SteadyVerdict {
  private final Run run;
  private final SteadyAnswer answer;
  private final LongSupplier steps;

  SteadyVerdict(Run run, SteadyAnswer answer, LongSupplier steps) {
    this.run = run;
    this.answer = answer;
    this.steps = steps;
  }

  Outcome solved() {
    describeChoice();
    return caveats().isEmpty()
        ? outcome(Status.COMPLETE, "", false)
        : outcome(
            Status.COMPLETE,
            "the answer may not be that of the problem as typed: "
                + String.join(". Also, ", caveats()),
            true);
  }

  /** For an answer whose tolerance could not be confirmed, for this cause. */
  Outcome missed(String cause) {
    describeChoice();
    double tolerance = run.configuration().solver().tolerance().orElseThrow();
    List<String> sentences = new ArrayList<>(List.of(unconfirmed(estimate(), tolerance, cause)));
    if (!run.configuration().onCells() && run.shape().hasReentrantCorner()) {
      sentences.add(
          "An inner corner or edge of the shape limits the accuracy; rounding it off helps");
    }
    caveats().forEach(caveat -> sentences.add("Also, " + caveat));
    return outcome(Status.COMPLETE, String.join(". ", sentences), true);
  }

  static String unconfirmed(OptionalDouble estimate, double tolerance, String cause) {
    String state =
        estimate.isEmpty()
            ? "the answer could not be checked against"
            : "the estimated error is "
                + Words.rough(estimate.getAsDouble())
                + (estimate.getAsDouble() > tolerance
                    ? ", over"
                    : ", but only a coarser pass has confirmed");
    return "%s the tolerance of %s: %s".formatted(state, Words.number(tolerance), cause);
  }

  Outcome ended(RunEnded ended) {
    if (ended.reason() == RunEnded.Reason.STOPPED) {
      return outcome(
          Status.INTERRUPTED,
          answer.exists()
              ? "stopped before the tolerance was confirmed"
              : "stopped before a steady state was found",
          false);
    }
    String cause = ended.getMessage() + "; raise that limit or solver.tolerance";
    return answer.exists()
        ? missed(cause)
        : outcome(
            Status.INTERRUPTED,
            "no steady state was found: "
                + ended.getMessage()
                + "; raise that limit, or give a first guess in [initial]",
            true);
  }

  Outcome none(NoSteadyState none) {
    boolean linear = run.isLinear();
    String cause =
        switch (none.reason()) {
          case INCONSISTENT ->
              "the problem "
                  + (linear ? "has" : "seems to have")
                  + " no solution: its equations and conditions leave a mode free, as at a resonance or where a total is conserved, and the sources feed that mode. Change the parameter or the condition that leaves it free";
          case NOT_UNIQUE ->
              linear
                  ? "the problem has no unique solution: its equations and conditions leave a mode free, as at a resonance or where a total is conserved, and any multiple of it can be added. Change the parameter or the condition that leaves it free"
                  : "the problem seems to have no unique solution: the Jacobian is singular at the one found, as at a fold, or where a total is conserved or a pattern can be shifted. Add a condition that fixes it, or solve with [time] from the initial state that is meant";
          case RUNS_AWAY ->
              "the problem seems to have no solution: Newton's method finds none, and in pseudo-time the state grows without bound, as past the fold of a branch or where sources exceed what can leave. If one is known to exist, give a first guess near it in [initial]";
          case UNCONVERGED ->
              Failure.SOLVER_FAILED
                  + " to find a steady state: "
                  + none.getMessage()
                  + (linear
                      ? ""
                      : ". There may be none; or give a first guess in [initial], or solve with [time]");
        };
    return outcome(
        Status.FAILED,
        cause + (answer.exists() ? ". The state of a coarser pass is saved, unchecked" : ""),
        false);
  }

  private void describeChoice() {
    if (!run.isLinear()) {
      run.note(
          "branch",
          "a nonlinear problem may have other steady states, and this one need not be stable; a first guess in [initial] chooses among them");
    }
    run.note(
        "choice",
        "the answer is on the '%s' basis with %d functions%s"
            .formatted(
                run.configuration().basis().id(),
                answer.state().fields().basis().size(),
                run.basisReason().isEmpty()
                    ? ""
                    : "; that basis was taken because " + run.basisReason()));
  }

  private List<String> caveats() {
    return Stream.concat(run.caveats().stream(), answer.caveats().stream()).toList();
  }

  /** With a caveat it would be that of another problem. */
  private OptionalDouble estimate() {
    return caveats().isEmpty() ? answer.estimate() : OptionalDouble.empty();
  }

  private Outcome outcome(Status status, String message, boolean missed) {
    return new Outcome(
        status,
        message,
        missed,
        status == Status.FAILED ? OptionalDouble.empty() : estimate(),
        answer.errors(),
        steps.getAsLong(),
        run.totalSeconds());
  }
}
