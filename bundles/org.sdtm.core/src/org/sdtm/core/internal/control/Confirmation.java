package org.sdtm.core.internal.control;

import java.util.Set;
import org.sdtm.core.internal.context.Run;
import org.sdtm.core.internal.control.ErrorEstimate.OwnErrors;
import org.sdtm.core.internal.march.PassReport;
import org.sdtm.core.internal.setup.FieldWeights;
import org.sdtm.problem.Problem;
import org.sdtm.problem.formula.Formulas;

/** Finds the latest saved time up to which the {@link ErrorEstimate} is within the tolerance. */
final class Confirmation {
  private final Run run;
  private final double tolerance;

  Confirmation(Run run) {
    this.run = run;
    tolerance = run.configuration().solver().tolerance().orElseThrow();
  }

  static ErrorEstimate estimator(Run run) {
    return new ErrorEstimate(
        run.configuration().solver().tolerance().orElseThrow(),
        !run.configuration().onCells()
            && hasFluxCondition(run.problem())
            && run.shape().hasInnerEdge(),
        field -> FieldWeights.of(run.problem(), field));
  }

  static boolean setsBasis(Problem problem) {
    return !Set.of("kind").containsAll(problem.basis().keys())
        || !problem.points().keys().isEmpty();
  }

  /**
   * The time for an answer; the start if there is none.
   *
   * @param other the pass that it was compared with, which need not have reached the end
   * @param later whichever of the two ran last, and so holds the comparison
   */
  double until(ComparedPass answer, ComparedPass other, ComparedPass later) {
    PassReport kept = answer.report();
    PassReport partner = other.report();
    boolean answerIsFiner = kept.plan().number() > partner.plan().number();
    boolean asSet =
        run.configuration().solver().step().isPresent()
            || setsBasis(run.problem())
            || !kept.bases().selfSized();
    // Passes that share what the file sets share its error too.
    if (asSet && (answerIsFiner || other.isAnswer())) {
      return start();
    }
    ErrorEstimate estimator = estimator(run);
    OwnErrors coarse = OwnErrors.of(answerIsFiner ? partner : kept);
    OwnErrors fine = OwnErrors.of(answerIsFiner ? kept : partner);
    double[] natural = later.report().naturalSizes();
    for (GapHistory.Sums sums : later.comparison().history().reversed()) {
      double difference = estimator.difference(later.comparison().differences(sums), natural);
      double error =
          Math.max(
              asSet ? 0 : estimator.ofFiner(difference, coarse, fine),
              answerIsFiner ? 0 : estimator.ofCoarser(difference, coarse, fine));
      if (error <= tolerance) {
        return run.timetable().time(sums.index());
      }
    }
    return start();
  }

  private double start() {
    return run.problem().time().start();
  }

  private static boolean hasFluxCondition(Problem problem) {
    return problem.boundary().stream()
        .flatMap(condition -> Formulas.fieldTerms(condition.residual()).stream())
        .anyMatch(term -> term.derivative().order() > 0);
  }
}
