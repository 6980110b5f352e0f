package org.sdtm.studies;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.sdtm.core.run.SavedState;
import org.sdtm.problem.BadInputException;
import org.sdtm.problem.Location;
import org.sdtm.problem.Problem;
import org.sdtm.problem.formula.Derivative;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.inspect.Inspection;
import org.sdtm.results.Result;

/**
 * The frequency study of one field of a saved state.
 *
 * @param errorSpectra by axis, of the state less the exact answer; empty if that is not known
 * @param supports for each of the sweep's ranges, the frequency support of the basis
 */
public record StateSpectrum(
    String title,
    String field,
    double time,
    List<String> axes,
    RangeSweep sweep,
    List<Spectrum> errorSpectra,
    double[] supports) {
  private static final double[] RANGE_FACTORS = {1 / 16.0, 0.125, 0.25, 0.5, 1, 2, 4};

  /** Further modes than this many times the last that stands out of the misfit are noise. */
  private static final int SHOWN_BEYOND = 2;

  private static final int LEAST_SHOWN = 16;

  /**
   * Studies a state.
   *
   * @param ranges the weight ranges to try; empty for a ladder around the state's own
   * @throws BadInputException if the field is zero, which has no relative error
   */
  public static StateSpectrum of(
      Lab lab, Result result, int state, int field, List<Double> ranges, int draws) {
    Problem problem = result.problem();
    if (Inspection.of(problem).moving().isPresent()
        || Inspection.of(problem).scalars().contains(problem.fields().get(field))) {
      throw new BadInputException(
          new Location(problem.location().file(), 0, 0),
          "a spectrum needs a field that varies in space, on an axis whose ends do not move");
    }
    Function<double[][], double[]> saved =
        points -> result.evaluate(state, points, Derivative.NONE)[field];
    FrequencyStudy study = new FrequencyStudy(lab, withBasisAsUsed(lab, result));
    String name = problem.fields().get(field);
    double time = result.times()[state];
    if (study.spectra(saved).stream()
        .allMatch(each -> Arrays.stream(each.amplitudes()).allMatch(x -> x == 0))) {
      throw new BadInputException(
          new Location(problem.location().file(), 0, 0),
          "'%s' is zero at t = %s, so it has no spectrum".formatted(name, Numbers.brief(time)));
    }
    // A basis that sizes itself has slopes of its own at each place, and no one range.
    double own =
        result.settings().tables().getOrDefault("basis", Map.of()).containsKey("fourier")
            ? result.measures(state).getOrDefault(SavedState.WEIGHT_RANGE, study.usualRange())
            : study.usualRange();
    double[] ladder =
        ranges.isEmpty()
            ? Arrays.stream(RANGE_FACTORS).map(factor -> factor * own).toArray()
            : ranges.stream().mapToDouble(Double::doubleValue).sorted().distinct().toArray();
    List<Spectrum> errors = List.of();
    if (problem.exact().containsKey(field)) {
      List<Expr> exact = List.of(problem.exact().get(field));
      errors =
          study.spectra(
              points -> {
                double[] gaps = saved.apply(points);
                double[] truth = Points.evaluate(exact, time, points)[0];
                Arrays.setAll(gaps, i -> gaps[i] - truth[i]);
                return gaps;
              });
    }
    return new StateSpectrum(
        problem.title(),
        name,
        time,
        problem.domain().axisNames(),
        study.sweep(points -> new double[][] {saved.apply(points)}, ladder, draws).getFirst(),
        errors,
        Arrays.stream(ladder).map(study::support).toArray());
  }

  /** How many modes are worth a look. */
  public int modes() {
    int all = sweep.spectra().getFirst().amplitudes().length;
    return Math.clamp((long) (SHOWN_BEYOND * sweep.best().firstMissed()), LEAST_SHOWN, all);
  }

  private static Problem withBasisAsUsed(Lab lab, Result result) {
    Variation variation = lab.vary(result.problem());
    result.settings().tables().getOrDefault("basis", Map.of()).forEach(variation::basis);
    return variation.build();
  }
}
