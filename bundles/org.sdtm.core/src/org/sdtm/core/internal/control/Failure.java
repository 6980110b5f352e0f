package org.sdtm.core.internal.control;

import org.sdtm.core.internal.context.Run;
import org.sdtm.core.internal.context.RunEnded;
import org.sdtm.core.internal.march.Breakdown;
import org.sdtm.core.internal.march.Pass;
import org.sdtm.core.internal.march.PassReport;
import org.sdtm.core.internal.setup.Words;

/**
 * A pass that could not go on. One alone proves nothing about the problem, as the pass's own error
 * may have run away.
 *
 * @param elapsed the time from the start to where it failed
 * @param when the time in words, as the file counts it
 * @param resolved whether its basis was as fine as was asked, up to the last saved state
 */
record Failure(
    String message,
    double time,
    double elapsed,
    boolean resolved,
    Breakdown breakdown,
    String when) {
  /** Begins every message that does not blame the problem. */
  static final String SOLVER_FAILED = "the solver failed";

  /** Passes err by under a percent, and a blow-up's time about as much. */
  private static final double SAME_TIME = 0.01;

  /** A logarithmic blow-up grows about threefold as the steps collapse, and a bounded state not. */
  private static final double UNBOUNDED_GROWTH = 1.5;

  static Failure of(Run run, RunEnded ended, Pass pass) {
    PassReport report = pass.report();
    double time = report.progress().time();
    return new Failure(
        String.valueOf(ended.getMessage()),
        time,
        time - run.problem().time().start(),
        report.misfits().resolved(),
        pass.breakdown(),
        Words.time(run.problem(), time));
  }

  /** Whether a finer pass failed at the same time. */
  boolean confirmedBy(Failure finer) {
    return Math.abs(finer.time - time) <= SAME_TIME * elapsed;
  }

  /** Whether a finer pass got plainly further. */
  boolean outrunBy(double finerTime) {
    return finerTime - time > SAME_TIME * elapsed;
  }

  /** The coarser pass may leap to overflow in one step, and so is asked only for the time. */
  boolean blowsUpWith(Failure finer) {
    return confirmedBy(finer) && resolved && finer.resolved && finer.unbounded();
  }

  /** For the user, with what the last state says about the problem. */
  String explained() {
    return SOLVER_FAILED
        + " "
        + message
        + breakdown.diagnosis().map(cause -> "; " + cause).orElse("");
  }

  /** For the user, once a finer pass has failed too. */
  String explainedWith(Failure finer) {
    if (blowsUpWith(finer)) {
      return "the solution blows up near t = %s: two passes of different accuracy end there, as it grows without bound"
          .formatted(finer.when);
    }
    if (confirmedBy(finer)) {
      return finer.explained()
          + ". A coarser pass failed there too, so look for a formula that is not smooth or not defined at the values that the solution then has";
    }
    if (outrunBy(finer.time) && unbounded()) {
      return "the solver failed: its solution ran away at t = %s, and that of a finer pass only at t = %s, so the equation amplifies the solver's own errors, as ahead of a front that enters an unstable state. Shorten the time span or the domain"
          .formatted(when, finer.when);
    }
    return finer.explained() + ". A coarser pass failed at t = " + when;
  }

  boolean unbounded() {
    return breakdown.growth() > UNBOUNDED_GROWTH;
  }
}
