package org.sdtm.headless.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import org.eclipse.jdt.annotation.Nullable;
import org.sdtm.export.Export;
import org.sdtm.export.Sampling;
import org.sdtm.results.Quantity;
import org.sdtm.results.Result;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What eval and export share: the result, the quantities, the times and a file of points. */
final class ValueOptions {
  @Parameters(paramLabel = "RESULT", description = "A result saved by 'sdtm run'.")
  Path file = Path.of("");

  @Option(
      names = "--at",
      paramLabel = "POINTS.csv",
      description =
          "A table with the columns t and the axes, in any order. With --time, or for a steady result, it needs no t.")
  @Nullable
  Path points;

  @Option(
      names = "--time",
      split = ",",
      paramLabel = "T",
      description =
          "The times: numbers, 'end' or 'all'. Default: those of --at, or else all saved ones.")
  List<String> times = new ArrayList<>();

  @Option(
      names = "--mode",
      split = ",",
      paramLabel = "N",
      description =
          "For an eigenvalue problem, the modes: numbers from 1, or 'all'. The column mode stands where t would.")
  List<String> modes = new ArrayList<>();

  @Option(
      names = "--value",
      paramLabel = "[NAME=]FORMULA",
      description =
          "A quantity in place of the fields, as 'v_x - u_y', 'mass = integral(u)', 'mean(u)' or 'at(u, 0.5)'. May be repeated.")
  List<String> values = new ArrayList<>();

  /** The choices as an export; {@code otherwise} gives the points if no file does. */
  Export export(Result result, Supplier<Sampling> otherwise, DoubleConsumer progress) {
    List<Quantity> quantities = Export.quantities(result.problem(), values);
    Path table = points;
    Sampling sampling;
    if (table != null) {
      sampling = Sampling.points(result, table, states(result));
    } else {
      sampling =
          quantities.stream().anyMatch(Quantity::variesInSpace)
              ? otherwise.get()
              : Sampling.times(result, states(result));
    }
    return new Export(result, quantities, sampling, progress);
  }

  List<String> states(Result result) {
    return ModeList.chosen(result.problem(), times, modes);
  }

  void report(Console console, Result result, Export export) {
    result.outcome().ifPresent(outcome -> EvalCommand.warnIfDoubtful(console, file, outcome));
    export.notes().forEach(console::note);
  }
}
