package org.sdtm.core.internal.control;

import java.util.Optional;
import java.util.function.Supplier;
import org.sdtm.core.internal.context.Run;
import org.sdtm.core.internal.discretization.SpatialMethod;
import org.sdtm.core.run.Outcome;
import org.sdtm.core.run.Status;

/** Solves with one method, and with another if a pass shows that the first was the wrong choice. */
public final class MethodChange {
  private MethodChange() {}

  /**
   * Solves to a tolerance.
   *
   * @param other changes the run over to another method, if there is one worth trying
   */
  public static Outcome solve(
      Run run, SpatialMethod first, Supplier<Optional<SpatialMethod>> other) {
    Outcome outcome = solveWith(run, first);
    // A blow-up that two passes confirm is the problem's own.
    if (outcome.status() != Status.FAILED || !outcome.message().startsWith(Failure.SOLVER_FAILED)) {
      return outcome;
    }
    String before = run.configuration().basis().id();
    return other
        .get()
        .map(
            method -> {
              run.observer()
                  .note(
                      "the '%s' basis failed; trying '%s'"
                          .formatted(before, run.configuration().basis().id()));
              run.recorder().passStarted();
              run.recorder().passKept();
              return solveWith(run, method);
            })
        .orElse(outcome);
  }

  private static Outcome solveWith(Run run, SpatialMethod method) {
    if (run.problem().eigen().isPresent()) {
      return EigenRun.solve(run, method);
    }
    return run.problem().time().steady()
        ? SteadyRun.solve(run, method)
        : AutomaticRun.solve(run, method);
  }
}
