package org.sdtm.headless.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.sdtm.core.solver.Extensions;
import org.sdtm.export.Export;
import org.sdtm.export.Format;
import org.sdtm.export.Sampling;
import org.sdtm.problem.BadInputException;
import org.sdtm.problem.Location;
import org.sdtm.results.Result;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "export",
    description = "Write a result on a grid or at points, for NumPy, MATLAB, xarray or ParaView.")
final class ExportCommand implements Subcommand {
  @Mixin ValueOptions options = new ValueOptions();

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "FILE",
      description = "Ending in .csv, .npz, .mat, .nc, .h5 or .pvd.")
  Path output = Path.of("");

  @Option(
      names = "--grid",
      split = ",",
      paramLabel = "N|AXIS=N|AXIS=LOW:HIGH:N",
      description =
          "The points along the axes, ends included. Default: 201, 101 or 41 in one, two or three axes.")
  List<String> grid = new ArrayList<>();

  @Option(
      names = "--slice",
      split = ",",
      paramLabel = "AXIS=VALUE",
      description = "Hold an axis fixed. Default for axes past the third: their middle.")
  List<String> slices = new ArrayList<>();

  @Override
  public int execute(Console console) throws IOException {
    Format.of(output);
    Path points = options.points;
    if (points != null && !(grid.isEmpty() && slices.isEmpty())) {
      throw new BadInputException(
          new Location("--at", 0, 0), "it gives the points, so leave out --grid and --slice");
    }
    if (points != null
        && Files.exists(points)
        && Files.exists(output)
        && Files.isSameFile(points, output)) {
      throw new BadInputException(
          new Location(output.toString(), 0, 0), "it holds the points; choose another name");
    }
    try (Result result = ResultFiles.open(console, options.file, Extensions.installed())) {
      Export export =
          options.export(
              result,
              () -> Sampling.grid(result, options.states(result), grid, slices, console::note),
              share -> {
                if (console.isTerminal()) {
                  console.status("Exporting: " + (int) (100 * share) + "%");
                }
              });
      export.write(output);
      options.report(console, result, export);
    }
    console.say("Saved in " + output);
    return ExitCode.DONE;
  }
}
