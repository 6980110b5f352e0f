package org.sdtm.figures.views;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sdtm.figures.Curve;
import org.sdtm.figures.HeatMap;
import org.sdtm.figures.Interval;
import org.sdtm.figures.Layout;
import org.sdtm.figures.Outline;
import org.sdtm.figures.Overlay;
import org.sdtm.figures.Overlay.Arrow;
import org.sdtm.figures.Overlay.Arrows;
import org.sdtm.figures.Overlay.Contour;
import org.sdtm.figures.Ticks;
import org.sdtm.figures.shapes.Isolines;
import org.sdtm.figures.shapes.Streamlines;
import org.sdtm.problem.Axis;
import org.sdtm.problem.Problem;
import org.sdtm.results.Quantity;
import org.sdtm.results.Result;

/** Makes the contours, arrows and streamlines of maps. */
public final class Overlays {
  /** The arrows along a side of a square map. */
  private static final double ARROWS = 22;

  /** The longest arrow, in spacings: most are much shorter, so it may overlap a little. */
  private static final double LONGEST = 1.3;

  /** The samples along a side of a square map that streamlines follow: ten to their spacing. */
  private static final double FLOW_SAMPLES = 300;

  /** Below this share of the highest speed, the direction may be the solver's error. */
  private static final double STILL = 1e-4;

  /** Likewise for a contour, where a cell's values differ by less than this share of the bar. */
  private static final double FLAT = 1e-6;

  private final Decoration decoration;
  private final Optional<Vector> arrows;
  private final Optional<Vector> streamlines;

  private record Vector(String name, List<Quantity> components) {
    List<Quantity> in(Lattice plane) {
      return List.of(components.get(plane.index(0)), components.get(plane.index(1)));
    }

    /** Of a plane in more dimensions, only a part is drawn. */
    String label() {
      return components.size() > 2 ? name + " in the plane" : name;
    }
  }

  /** Reads the formulas, and throws BadInputException at one that is no real vector. */
  public Overlays(Problem problem, Decoration decoration) {
    this.decoration = decoration;
    arrows = decoration.arrows().map(text -> vector(problem, "--arrows", text));
    streamlines = decoration.streamlines().map(text -> vector(problem, "--streamlines", text));
  }

  private static Vector vector(Problem problem, String option, String text) {
    List<Quantity> parts = Choices.components(problem, option, text);
    List<String> axes = problem.domain().axisNames();
    String first = parts.getFirst().name();
    String stem = first.substring(0, Math.max(0, first.lastIndexOf('_')));
    boolean named =
        parts.stream()
            .map(Quantity::name)
            .toList()
            .equals(axes.stream().map(axis -> stem + "_" + axis).toList());
    boolean ofFields = parts.stream().allMatch(part -> problem.fields().contains(part.name()));
    if (parts.size() != axes.size() || first.startsWith("real(") || !named && !ofFields) {
      throw Choices.fault(
          option,
          "'%s' is not a real vector with a component along each of %s; write one as [f, g%s] or grad(f)"
              .formatted(text, String.join(", ", axes), ", ...".repeat(axes.size() > 2 ? 1 : 0)));
    }
    String body = parts.getFirst().text();
    return new Vector(text.strip().equals(body) ? body : stem, parts);
  }

  /** The map with its contours, over any other lines. Maps with one bar get the same levels. */
  public HeatMap contoured(HeatMap map, Overlay flow) {
    Interval span = map.span();
    List<Double> levels = decoration.levels();
    if (decoration.contours().isPresent()) {
      // Round steps give between 0.4 and 1 of the ticks that there is room for.
      levels =
          Ticks.within(span, map.bar(), 1.6 * decoration.contours().getAsInt()).stream()
              .map(Ticks.Tick::position)
              // A level at an end of the bar would trace the noise on a plateau.
              .filter(position -> Math.abs(span.share(position) - 0.5) < 0.495)
              .map(position -> map.bar().logarithmic() ? Math.pow(10, position) : position)
              .toList();
    }
    double flat = map.bar().logarithmic() ? 0 : FLAT * span.length();
    double[] values = map.values();
    return map.overlaid(
        flow.withContours(
            levels.stream()
                .map(
                    level -> new Contour(level, Isolines.of(map.x(), map.y(), values, level, flat)))
                .toList()));
  }

  /** An outline with the edges of the cells that a plane cuts, if they are asked for. */
  public Outline withCells(Outline outline, Result result, int state, Lattice plane) {
    if (!decoration.cells()) {
      return outline;
    }
    List<List<Axis>> cells = result.cells(state);
    if (cells.isEmpty()) {
      throw Choices.fault(
          "--cells", "this result is not on the basis 'cells' or 'volumes', so it has none");
    }
    double[][] corner = plane.resampled(2, 2).coordinates();
    List<Axis> box = result.problem().domain().axes();
    List<Outline.Segment> edges = new ArrayList<>();
    for (List<Axis> cell : cells) {
      // A plane between two cells shows the upper one.
      if (IntStream.range(0, cell.size())
          .filter(axis -> axis != plane.index(0) && axis != plane.index(1))
          .allMatch(
              axis ->
                  cell.get(axis).low() <= corner[axis][0]
                      && (corner[axis][0] < cell.get(axis).high()
                          || cell.get(axis).high() >= box.get(axis).high()))) {
        Axis x = cell.get(plane.index(0));
        Axis y = cell.get(plane.index(1));
        edges.add(new Outline.Segment(x.low(), y.low(), x.high(), y.low()));
        edges.add(new Outline.Segment(x.high(), y.low(), x.high(), y.high()));
        edges.add(new Outline.Segment(x.low(), y.high(), x.high(), y.high()));
        edges.add(new Outline.Segment(x.low(), y.low(), x.low(), y.high()));
      }
    }
    return outline.withCells(edges);
  }

  /** The arrows and streamlines over a plane at each time. The arrows of all share one scale. */
  public List<Overlay> flows(Probe probe, double[] times, Lattice plane) {
    double aspect = Layout.drawn(plane.axis(0).length() / plane.axis(1).length());
    List<Optional<Arrows>> pointers =
        arrows
            .map(vector -> arrows(probe, vector, times, plane, aspect))
            .orElse(Collections.nCopies(times.length, Optional.empty()));
    List<List<Curve>> lines =
        streamlines
            .map(vector -> streamlines(probe, vector, times, plane, aspect))
            .orElse(Collections.nCopies(times.length, List.of()));
    String caption = streamlines.map(vector -> "streamlines of " + vector.label()).orElse("");
    return IntStream.range(0, times.length)
        .mapToObj(time -> new Overlay(List.of(), pointers.get(time), lines.get(time), caption))
        .toList();
  }

  private static List<Optional<Arrows>> arrows(
      Probe probe, Vector vector, double[] times, Lattice plane, double aspect) {
    int columns = (int) Math.round(ARROWS * Math.sqrt(aspect));
    int rows = (int) Math.round(ARROWS / Math.sqrt(aspect));
    double[][] places = new double[2][columns * rows];
    for (int i = 0; i < columns * rows; i++) {
      int row = i / columns;
      places[0][i] = plane.axis(0).low() + plane.axis(0).length() * (i % columns + 0.5) / columns;
      places[1][i] = plane.axis(1).low() + plane.axis(1).length() * (row + 0.5) / rows;
    }
    double[][][] values = probe.at(vector.in(plane), times, plane.inDomain(places));
    double fastest = fastest(values);
    double key =
        new BigDecimal(1.001 * fastest, new MathContext(1, RoundingMode.DOWN)).doubleValue();
    String words = vector.label() + ": " + Choices.number(key);
    List<Optional<Arrows>> all = new ArrayList<>();
    for (double[][] uv : values) {
      List<Arrow> some =
          IntStream.range(0, columns * rows)
              .filter(i -> Double.isFinite(Math.hypot(uv[0][i], uv[1][i])))
              .mapToObj(i -> new Arrow(places[0][i], places[1][i], uv[0][i], uv[1][i]))
              .toList();
      all.add(
          Optional.of(new Arrows(some, fastest > 0 ? LONGEST / columns / fastest : 0, key, words)));
    }
    return all;
  }

  private static List<List<Curve>> streamlines(
      Probe probe, Vector vector, double[] times, Lattice plane, double aspect) {
    Lattice grid =
        plane.resampled(
            (int) (FLOW_SAMPLES * Math.sqrt(aspect)), (int) (FLOW_SAMPLES / Math.sqrt(aspect)));
    double[][][] values = Planes.sample(probe, vector.in(plane), times, grid, Colouring.of(false));
    double still = STILL * fastest(values);
    return Arrays.stream(values)
        .map(uv -> new Streamlines(grid.axis(0), grid.axis(1), uv[0], uv[1], aspect, still).trace())
        .toList();
  }

  private static double fastest(double[][][] values) {
    return Arrays.stream(values)
        .flatMapToDouble(
            uv -> IntStream.range(0, uv[0].length).mapToDouble(i -> Math.hypot(uv[0][i], uv[1][i])))
        .filter(Double::isFinite)
        .max()
        .orElse(0);
  }
}
