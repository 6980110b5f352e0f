package org.sdtm.headless.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.Nullable;
import org.sdtm.problem.Suggestions;
import org.sdtm.results.Result;
import org.sdtm.studies.Lab;
import org.sdtm.studies.Numbers;
import org.sdtm.studies.RangeSweep;
import org.sdtm.studies.Spectrum;
import org.sdtm.studies.StateSpectrum;
import org.sdtm.studies.StudyCharts;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "spectrum",
    description =
        "Print a saved state's spectrum, or its fit error against the weight range, as CSV.")
final class SpectrumCommand implements Subcommand {
  @Parameters(paramLabel = "RESULT", description = "A result saved by 'sdtm run'.")
  Path file = Path.of("");

  @Mixin PictureOption picture = new PictureOption();

  @Option(
      names = "--time",
      paramLabel = "T",
      description = "Take the saved state nearest to this time. Default: the last.")
  @Nullable
  Double time;

  @Option(names = "--field", paramLabel = "NAME", description = "Default: the first.")
  String field = "";

  @Option(
      names = "--table",
      paramLabel = "modes|ranges",
      description = "Amplitudes by mode (the default), or fit error and support by range.")
  String table = "modes";

  @Option(
      names = "--range",
      split = ",",
      paramLabel = "R",
      description = "The weight ranges to fit with. Default: 1/16 to 4 times the state's.")
  List<Double> ranges = new ArrayList<>();

  @Option(
      names = "--draws",
      paramLabel = "N",
      description = "Random bases at each range. Default: 3.")
  int draws = 3;

  @Override
  public int execute(Console console) throws IOException {
    if (!List.of("modes", "ranges").contains(table)) {
      throw StudyRun.misuse("--table", "must be modes or ranges, not '" + table + "'");
    }
    StudyRun.requirePositive("--range", ranges);
    StudyRun.requirePositive("--draws", List.of(draws));
    picture.check();
    return StudyRun.execute(console, true, lab -> study(console, lab));
  }

  private int study(Console console, Lab lab) {
    try (Result result = ResultFiles.open(console, file, lab.extensions())) {
      StateSpectrum study =
          StateSpectrum.of(
              lab, result, state(result.times()), field(result.problem().fields()), ranges, draws);
      RangeSweep.Fit best = study.sweep().best();
      console.say(
          "%s%s is fitted best at r = %s, to %s; the misfit is that fit's."
              .formatted(
                  study.field(),
                  result.problem().eigen().isPresent()
                      ? " of mode " + Text.number(study.time())
                      : result.problem().time().steady()
                          ? ""
                          : " at t = " + Text.number(study.time()),
                  Text.number(best.range()),
                  Numbers.brief(best.error())));
      if (table.equals("modes")) {
        printModes(console, study);
      } else {
        printRanges(console, study);
      }
      picture.draw(console, () -> StudyCharts.spectrum(study));
    }
    return ExitCode.DONE;
  }

  private int state(double[] times) {
    double last = times[times.length - 1];
    Double given = time;
    double asked = given == null ? last : given;
    double rounding = 1e-9 * (last - times[0]);
    if (!(asked >= times[0] - rounding && asked <= last + rounding)) {
      throw StudyRun.misuse(
          "--time",
          "the saved times go from " + Text.number(times[0]) + " to " + Text.number(last));
    }
    return IntStream.range(0, times.length)
        .boxed()
        .min(Comparator.comparingDouble(i -> Math.abs(times[i] - asked)))
        .orElseThrow();
  }

  private int field(List<String> fields) {
    if (!field.isEmpty() && !fields.contains(field)) {
      throw StudyRun.misuse(
          "--field", "unknown field '" + field + "'" + Suggestions.hint(field, fields));
    }
    return field.isEmpty() ? 0 : fields.indexOf(field);
  }

  private static void printModes(Console console, StateSpectrum study) {
    console.print("axis,series,mode,amplitude,misfit,error");
    for (int axis = 0; axis < study.axes().size(); axis++) {
      Spectrum state = study.sweep().spectra().get(axis);
      double[] misfit = study.sweep().best().misfit().get(axis).amplitudes();
      for (int mode = 0; mode < misfit.length; mode++) {
        double error =
            study.errorSpectra().isEmpty()
                ? Double.NaN
                : study.errorSpectra().get(axis).amplitudes()[mode];
        console.print(
            StudyRun.csv(
                study.axes().get(axis),
                state.periodic() ? "fourier" : "chebyshev",
                mode,
                state.amplitudes()[mode],
                misfit[mode],
                error));
      }
    }
  }

  private static void printRanges(Console console, StateSpectrum study) {
    console.print("r,fit_error,deviation,first_missed,support");
    for (int i = 0; i < study.supports().length; i++) {
      RangeSweep.Fit fit = study.sweep().fits().get(i);
      console.print(
          StudyRun.csv(
              fit.range(), fit.error(), fit.deviation(), fit.firstMissed(), study.supports()[i]));
    }
  }
}
