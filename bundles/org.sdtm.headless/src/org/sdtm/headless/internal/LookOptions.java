package org.sdtm.headless.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.eclipse.jdt.annotation.Nullable;
import org.sdtm.figures.Camera;
import org.sdtm.figures.ColourMap;
import org.sdtm.figures.views.Colouring;
import org.sdtm.figures.views.Decoration;
import org.sdtm.figures.views.Solid;
import org.sdtm.problem.BadInputException;
import org.sdtm.problem.Location;
import org.sdtm.problem.Suggestions;
import picocli.CommandLine.Option;

/** The options of plot for colours, lines over maps, and 3D views. */
final class LookOptions {
  @Option(names = "--log", description = "Show sizes on a logarithmic scale.")
  boolean logarithmic;

  @Option(
      names = "--range",
      split = ",",
      paramLabel = "LOW,HIGH",
      hideParamSyntax = true,
      description = "The ends of the colour bar, or of a chart's vertical axis.")
  List<Double> range = new ArrayList<>();

  @Option(
      names = {"--colours", "--colors"},
      paramLabel = "NAME",
      description = "viridis, blue-red, inferno, grey or cyclic. Default: to suit the signs.")
  Optional<String> colours = Optional.empty();

  @Option(
      names = "--contours",
      arity = "0..1",
      fallbackValue = "10",
      paramLabel = "N",
      description = "Draw about N contours on maps, at round values. Default: 10.")
  @Nullable
  Integer contours;

  @Option(
      names = "--levels",
      split = ",",
      paramLabel = "VALUE",
      description = "Draw contours at these values.")
  List<Double> levels = new ArrayList<>();

  @Option(
      names = "--arrows",
      paramLabel = "VECTOR",
      description = "Draw a vector on maps, as '[u, v]' or '-grad(T)'.")
  Optional<String> arrows = Optional.empty();

  @Option(
      names = "--streamlines",
      paramLabel = "VECTOR",
      description = "Draw a vector's streamlines on maps.")
  Optional<String> streamlines = Optional.empty();

  @Option(names = "--cells", description = "Draw the cells of the basis on maps.")
  boolean cells;

  @Option(
      names = "--cut",
      paramLabel = "PLANE",
      description =
          "In 3D, cut the domain open at 'y=0', or keep a part such as 'x + y < 1'. May be repeated.")
  List<String> cuts = new ArrayList<>();

  @Option(
      names = "--isosurface",
      paramLabel = "[FORMULA=]LEVEL,...",
      description = "In 3D, show where the quantity, or another formula, has these values.")
  Optional<String> isosurface = Optional.empty();

  @Option(
      names = "--azimuth",
      paramLabel = "DEGREES",
      description = "In 3D, the turn about the third axis. Default: -37.5.")
  @Nullable
  Double azimuth;

  @Option(
      names = "--elevation",
      paramLabel = "DEGREES",
      description = "In 3D, the height of the view, from -90 to 90. Default: 30.")
  @Nullable
  Double elevation;

  Colouring colouring() {
    return new Colouring(
        logarithmic,
        range.isEmpty() ? Optional.empty() : Optional.of(Colouring.range(range)),
        colours.map(LookOptions::colourMap));
  }

  private static ColourMap colourMap(String name) {
    List<String> words = Arrays.stream(ColourMap.values()).map(ColourMap::word).toList();
    if (!words.contains(name)) {
      throw fault(
          "--colours", "there is no colour map '" + name + "'" + Suggestions.hint(name, words));
    }
    return ColourMap.values()[words.indexOf(name)];
  }

  Decoration decoration() {
    Integer count = contours;
    return new Decoration(
        count == null ? OptionalInt.empty() : OptionalInt.of(count),
        levels,
        arrows,
        streamlines,
        cells);
  }

  Solid solid() {
    Double turn = azimuth;
    Double tilt = elevation;
    Camera camera =
        new Camera(
            turn == null ? Camera.USUAL.azimuth() : turn,
            tilt == null ? Camera.USUAL.elevation() : tilt,
            false);
    if (!Double.isFinite(camera.azimuth())) {
      throw fault("--azimuth", "it must be a finite number of degrees");
    }
    if (!(Math.abs(camera.elevation()) <= 90)) {
      throw fault("--elevation", "it must be from -90 to 90 degrees");
    }
    return new Solid(
        turn == null && tilt == null ? Optional.empty() : Optional.of(camera), cuts, isosurface);
  }

  private static BadInputException fault(String option, String cause) {
    return new BadInputException(new Location(option, 0, 0), cause);
  }
}
