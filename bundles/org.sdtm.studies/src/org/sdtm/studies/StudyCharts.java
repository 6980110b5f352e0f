package org.sdtm.studies;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.sdtm.core.run.Status;
import org.sdtm.figures.Figure;
import org.sdtm.figures.LineChart;
import org.sdtm.figures.Scale;
import org.sdtm.figures.Series;
import org.sdtm.figures.Series.Style;
import org.sdtm.studies.Convergence.Rung;

/** The studies' data as charts. */
public final class StudyCharts {
  public static final Scale RELATIVE_ERROR = Scale.log("relative L2 error");
  public static final Scale RANGE = Scale.log("weight range r");

  private StudyCharts() {}

  /** One of the rungs' errors along the ladder, for each integrator. */
  public static LineChart convergence(
      Convergence study, String title, ToDoubleFunction<Rung> error) {
    boolean steps = study.varied() == Convergence.Varied.STEP;
    List<Series> series = new ArrayList<>();
    for (String integrator : study.integrators()) {
      List<Rung> rungs = study.of(integrator);
      long failed = rungs.stream().filter(rung -> rung.status() != Status.COMPLETE).count();
      String name = failed == 0 ? integrator : integrator + " (" + failed + " failed)";
      series.add(marked(name, rungs, Rung::value, error));
    }
    return new LineChart(
        title,
        steps ? Scale.log("step dt") : Scale.count("width"),
        Scale.log("relative L2 error against " + study.against().words()),
        series);
  }

  public static Figure convergence(Convergence study) {
    return Figure.of(convergence(study, study.title(), Rung::error));
  }

  public static Figure spectrum(StateSpectrum study) {
    RangeSweep sweep = study.sweep();
    List<Series> spectra = new ArrayList<>();
    for (int axis = 0; axis < study.axes().size(); axis++) {
      String along = study.axes().size() == 1 ? "" : " along " + study.axes().get(axis);
      spectra.add(
          amplitudes(study.field() + along, sweep.spectra().get(axis), study.modes(), Style.SOLID));
      spectra.add(
          amplitudes(
              "misfit" + along, sweep.best().misfit().get(axis), study.modes(), Style.DASHED));
      if (!study.errorSpectra().isEmpty()) {
        spectra.add(
            amplitudes(
                "error" + along, study.errorSpectra().get(axis), study.modes(), Style.DASHED));
      }
    }
    long periodic = sweep.spectra().stream().filter(Spectrum::periodic).count();
    String mode =
        periodic == 0
            ? "Chebyshev degree"
            : periodic == study.axes().size() ? "Fourier mode" : "Fourier mode or Chebyshev degree";
    Series missed =
        marked(
            "first mode that the fit misses",
            sweep.fits(),
            RangeSweep.Fit::range,
            RangeSweep.Fit::firstMissed);
    Series support =
        new Series(
            "support of the basis, to " + Numbers.brief(FrequencyStudy.SUPPORT_THRESHOLD),
            missed.x(),
            study.supports(),
            Style.SOLID_WITH_MARKERS);
    return Figure.of(
        "%s: %s at t = %s".formatted(study.title(), study.field(), Numbers.brief(study.time())),
        List.of(
            new LineChart(
                "Spectrum, and misfit at r = " + Numbers.brief(sweep.best().range()),
                Scale.count(mode),
                Scale.log("amplitude"),
                spectra),
            new LineChart(
                "Fit error",
                RANGE,
                RELATIVE_ERROR,
                List.of(marked("", sweep.fits(), RangeSweep.Fit::range, RangeSweep.Fit::error))),
            new LineChart("Frequency support", RANGE, Scale.log(mode), List.of(support, missed))));
  }

  /**
   * The first modes of a spectrum. Each shows the larger of itself and the next, since symmetry
   * often empties every other mode, and the line would be a comb.
   */
  public static Series amplitudes(String name, Spectrum spectrum, int modes, Style style) {
    double[] all = spectrum.amplitudes();
    double[] shown = new double[Math.min(modes, all.length) - 1];
    Arrays.setAll(shown, mode -> Math.max(all[mode], all[mode + 1]));
    return new Series(name, Points.even(0, shown.length - 1, shown.length), shown, style);
  }

  /** A line with a marker for each row. */
  public static <T> Series marked(
      String name, List<T> rows, ToDoubleFunction<T> x, ToDoubleFunction<T> y) {
    return new Series(
        name,
        rows.stream().mapToDouble(x).toArray(),
        rows.stream().mapToDouble(y).toArray(),
        Style.SOLID_WITH_MARKERS);
  }
}
