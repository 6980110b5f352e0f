package org.sdtm.headless.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jdt.annotation.Nullable;
import org.sdtm.core.solver.Extensions;
import org.sdtm.figures.Figure;
import org.sdtm.figures.render.Pictures;
import org.sdtm.figures.render.Size;
import org.sdtm.figures.views.Probe;
import org.sdtm.figures.views.ResultViews;
import org.sdtm.figures.views.View;
import org.sdtm.figures.views.View.Kind;
import org.sdtm.figures.views.Yardstick;
import org.sdtm.problem.BadInputException;
import org.sdtm.problem.Location;
import org.sdtm.problem.Problem;
import org.sdtm.problem.Suggestions;
import org.sdtm.reference.Reference;
import org.sdtm.results.OutputFile;
import org.sdtm.results.Quantity;
import org.sdtm.results.Result;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "plot", description = "Draw a result as PNG or SVG, or as an animated GIF.")
final class PlotCommand implements Subcommand {
  @Parameters(paramLabel = "RESULT", description = "A result saved by 'sdtm run'.")
  Path file = Path.of("");

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "FILE",
      description = "The picture, ending in .png, .svg or .gif.")
  Path output = Path.of("");

  @Option(
      names = "--kind",
      paramLabel = "KIND",
      description =
          "overview (default), profiles, space-time, map, error-profiles, error-map, history, time-series or 3d.")
  String kind = "overview";

  @Option(
      names = "--field",
      split = ",",
      paramLabel = "NAME",
      description = "The fields or vectors to show. Default: all.")
  List<String> fields = new ArrayList<>();

  @Option(
      names = "--value",
      paramLabel = "[NAME=]FORMULA",
      description =
          "A quantity to show, as 'v_x - u_y' or 'abs(psi)'; 'integral(u)' or 'at(u, 0.5)' is drawn against time. May be repeated.")
  List<String> values = new ArrayList<>();

  @Option(names = "--together", description = "Draw the values against time in one chart.")
  boolean together;

  @Option(
      names = "--time",
      split = ",",
      paramLabel = "T",
      description = "The times of profiles and maps; the nearest saved ones are shown.")
  List<Double> times = new ArrayList<>();

  @Option(
      names = "--mode",
      split = ",",
      paramLabel = "N",
      description = "For an eigenvalue problem, the modes to show, from 1. Default: the first six.")
  List<Double> modes = new ArrayList<>();

  @Option(
      names = "--slice",
      split = ",",
      paramLabel = "AXIS=VALUE",
      description = "Hold an axis fixed. Default for axes that do not fit: their middle.")
  Map<String, Double> slice = new LinkedHashMap<>();

  @Option(
      names = "--from",
      split = ",",
      paramLabel = "X",
      description = "Draw along a line that starts at this point.")
  List<Double> from = new ArrayList<>();

  @Option(names = "--to", split = ",", paramLabel = "X", description = "Where that line ends.")
  List<Double> to = new ArrayList<>();

  @Mixin LookOptions look = new LookOptions();

  @Option(
      names = "--reference",
      description = "Take errors against the reference solver even if the file has [exact].")
  boolean againstReference;

  @Option(
      names = "--size",
      paramLabel = "WxH",
      description = "In pixels, as in 1200x800. Default: to suit the panels.")
  @Nullable
  String size;

  @Override
  public int execute(Console console) {
    View.Kind chosen = chosenKind();
    Optional<Size> chosenSize = size == null ? Optional.empty() : Optional.of(parseSize(size));
    if (againstReference && !chosen.showsError()) {
      throw fault("--reference", "it goes with --kind error-map or error-profiles");
    }
    if (Pictures.isAnimation(output)) {
      OutputFile.check(output);
    } else {
      Pictures.checkDestination(output);
    }
    try (Result result = ResultFiles.open(console, file, Extensions.installed())) {
      View view =
          new View(
              chosen,
              realFields(result.problem()),
              values,
              ModeList.chosen(result.problem(), times, modes),
              slice,
              line(),
              look.colouring(),
              look.decoration(),
              look.solid(),
              together);
      ResultViews views =
          new ResultViews(new Probe(result, () -> {}), view, chosenSize, console::note);
      Optional<Yardstick> yardstick =
          view.kind().showsError()
              ? Optional.of(yardstick(console, result.problem(), views))
              : Optional.empty();
      if (Pictures.isAnimation(output)) {
        List<Figure> frames = views.frames(yardstick);
        Pictures.animate(frames, chosenSize.orElse(Size.fitting(frames.getFirst())), output);
      } else {
        Figure figure = yardstick.isPresent() ? views.figure(yardstick.get()) : views.figure();
        Pictures.write(figure, chosenSize.orElse(Size.fitting(figure)), output);
      }
      result.outcome().ifPresent(outcome -> EvalCommand.warnIfDoubtful(console, file, outcome));
    }
    console.say("Saved in " + output);
    return ExitCode.DONE;
  }

  private Optional<View.Line> line() {
    if (from.isEmpty() != to.isEmpty()) {
      throw fault(from.isEmpty() ? "--to" : "--from", "a line needs both --from and --to");
    }
    return from.isEmpty() ? Optional.empty() : Optional.of(new View.Line(from, to));
  }

  /** A vector or a complex field stands for its real fields. */
  private List<String> realFields(Problem problem) {
    return fields.stream().flatMap(name -> Quantity.fieldsNamed(problem, name).stream()).toList();
  }

  private Yardstick yardstick(Console console, Problem problem, ResultViews views) {
    Optional<Yardstick> exact = Yardstick.exact(problem).filter(views::isServedBy);
    if (exact.isPresent() && !againstReference) {
      return exact.get();
    }
    try {
      Reference.check(problem);
    } catch (BadInputException unsuitable) {
      String lack =
          againstReference ? "" : "the problem has no [exact] answer for this picture, and ";
      throw fault(file.toString(), lack + unsuitable.diagnostics().getFirst().message());
    }
    return new Yardstick("reference", ReferenceRun.solve(console, problem, () -> false));
  }

  private Kind chosenKind() {
    List<String> words = Arrays.stream(Kind.values()).map(Kind::word).toList();
    if (!words.contains(kind)) {
      throw fault("--kind", "there is no kind '" + kind + "'" + Suggestions.hint(kind, words));
    }
    return Kind.values()[words.indexOf(kind)];
  }

  private static Size parseSize(String text) {
    Matcher sides = Pattern.compile("(\\d{1,9})[xX](\\d{1,9})").matcher(text);
    if (!sides.matches()) {
      throw fault("--size", "'" + text + "' is not a width and a height, as in 1200x800");
    }
    try {
      return new Size(Integer.parseInt(sides.group(1)), Integer.parseInt(sides.group(2)));
    } catch (IllegalArgumentException outOfRange) {
      throw fault("--size", String.valueOf(outOfRange.getMessage()));
    }
  }

  private static BadInputException fault(String place, String cause) {
    return new BadInputException(new Location(place, 0, 0), cause);
  }
}
