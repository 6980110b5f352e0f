package org.sdtm.core.internal.control;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.sdtm.core.basis.BasisKind;
import org.sdtm.core.internal.context.Run;
import org.sdtm.core.internal.eigen.ModeComparison;
import org.sdtm.core.internal.eigen.Modes;
import org.sdtm.core.internal.eigen.SavedModes;
import org.sdtm.core.internal.march.UsedSettings;
import org.sdtm.core.internal.support.Lazy;
import org.sdtm.core.run.BasisRecord;
import org.sdtm.core.run.Contribution;
import org.sdtm.core.run.Recorder;
import org.sdtm.core.run.SavedState;
import org.sdtm.problem.Problem;
import org.sdtm.problem.inspect.Inspection;

/** The best modes so far, which the recorder holds, and their estimated error. */
final class EigenAnswer {
  private final Run run;
  private final double tolerance;
  private final ErrorEstimate estimator;
  private final Lazy<Problem> complexProblem;
  private Optional<Modes> modes = Optional.empty();
  private List<String> notes = List.of();
  private double aim;
  private double dropped;
  private OptionalDouble estimate = OptionalDouble.empty();
  private int worst = 1;

  /** The last difference, if both its passes aimed at the tolerance; else 0. */
  private double earlierGap;

  EigenAnswer(Run run) {
    this.run = run;
    tolerance = run.configuration().solver().tolerance().orElseThrow();
    estimator = Confirmation.estimator(run);
    complexProblem =
        new Lazy<>(() -> Inspection.of(run.problem()).withComplexModes().orElse(run.problem()));
  }

  Optional<Modes> modes() {
    return modes;
  }

  OptionalDouble estimate() {
    return estimate;
  }

  /** The number of the mode on which the last two passes differ most. */
  int worst() {
    return worst;
  }

  List<String> notes() {
    return notes;
  }

  /** Takes finer modes, with the aim that they were solved to. */
  void replace(Modes fine, double fineAim) {
    record(fine);
    modes.ifPresent(
        coarse -> {
          double gap = compare(fine, coarse, fine);
          double difference =
              new ErrorEstimate(tolerance, false)
                  .difference(
                      List.of(new ErrorEstimate.Difference(1, gap, earlierGap, 1)), new double[1]);
          estimate =
              OptionalDouble.of(
                  Math.max(
                      dropped,
                      estimator.ofFiner(difference, own(coarse, aim), own(fine, fineAim))));
          earlierGap = aim <= tolerance ? gap : 0;
        });
    modes = Optional.of(fine);
    aim = fineAim;
  }

  /** Keeps the modes, and estimates their error from finer ones. */
  void checkBy(Modes fine) {
    Modes kept = modes.orElseThrow();
    estimate =
        OptionalDouble.of(
            Math.max(
                dropped,
                estimator.ofCoarser(compare(kept, fine, fine), own(kept, aim), own(fine, aim))));
  }

  /** Takes the modes of a pass that was cut short, if they are better. */
  void salvage(Modes cut) {
    if (modes.map(own -> cut.misfit() < own.misfit()).orElse(true)) {
      earlierGap = 0;
      replace(cut, cut.misfit());
    }
  }

  private double compare(Modes own, Modes other, Modes finer) {
    ModeComparison comparison = ModeComparison.of(run, own, other, finer.quadrature());
    worst = comparison.worst();
    return comparison.difference();
  }

  private ErrorEstimate.OwnErrors own(Modes pass, double passAim) {
    return new ErrorEstimate.OwnErrors(
        pass.bases().shortfall(), run.dimension() > 1 ? pass.misfit() : 0, 0, passAim);
  }

  private void record(Modes next) {
    SavedModes saved = new SavedModes(run, next);
    dropped = saved.dropped();
    notes = saved.notes();
    Map<String, Double> measures = new LinkedHashMap<>();
    if (next.bases().selfSized()) {
      measures.put(SavedState.FIT_ERROR, next.misfit());
    }
    measures.put(SavedState.RANK, (double) next.mixture().rank());
    measures.put(SavedState.WEIGHT_RANGE, next.mixture().weightRange());
    Recorder recorder = run.recorder();
    recorder.problem(saved.isComplex() ? complexProblem.get() : run.problem());
    recorder.passStarted();
    recorder.settings(UsedSettings.ofSteady(run, next.settings()));
    Contribution<BasisKind> kind = run.configuration().basis();
    recorder.basis(new BasisRecord(kind.id(), kind.plugin(), next.basis()));
    saved.states(measures).forEach(recorder::state);
    recorder.passKept();
  }
}
