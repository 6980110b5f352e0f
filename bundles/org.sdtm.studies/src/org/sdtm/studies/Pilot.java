package org.sdtm.studies;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.sdtm.core.run.Outcome;
import org.sdtm.core.run.RunObserver;
import org.sdtm.core.run.SavedState;
import org.sdtm.core.run.Settings;
import org.sdtm.problem.Problem;

/**
 * What the solver chooses for a file that pins nothing, found by running it as it is.
 *
 * @param basis the id of its kind; empty if the run did not get that far
 * @param step the median at the saved times, if that was asked for and any step was taken
 */
record Pilot(String basis, OptionalDouble step) {
  static final Pilot NONE = new Pilot("", OptionalDouble.empty());
  static final String VOLUMES = "volumes";

  /** It ends as soon as the basis is chosen, unless the step is wanted and could be set. */
  static Pilot run(Lab lab, Problem problem, boolean withStep) {
    Trajectory.Builder recorder = new Trajectory.Builder();
    RunObserver watch =
        new RunObserver() {
          @Override
          public boolean stopRequested() {
            String basis = basisIn(recorder.latestSettings());
            return lab.observer().stopRequested()
                || VOLUMES.equals(basis)
                || !withStep && !basis.isEmpty();
          }
        };
    Outcome outcome = lab.solver().solve(problem, recorder, watch, Optional.empty());
    lab.stopIfAsked();
    double[] steps =
        Arrays.stream(recorder.build(problem, outcome, lab.algebra()).history(SavedState.STEP))
            .filter(step -> withStep && step > 0)
            .sorted()
            .toArray();
    return new Pilot(
        basisIn(recorder.latestSettings()),
        Arrays.stream(steps).skip(steps.length / 2).findFirst());
  }

  private static String basisIn(Settings settings) {
    return settings.tables().getOrDefault("basis", Map.of()).getOrDefault("kind", "").toString();
  }
}
