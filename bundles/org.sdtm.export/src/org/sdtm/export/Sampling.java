package org.sdtm.export;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.sdtm.problem.Diagnostic;
import org.sdtm.problem.Location;
import org.sdtm.problem.PointFile;
import org.sdtm.results.Result;

/**
 * The times and points of an export, as arrays with some dimensions. Rows count through them with
 * the last dimension fastest. The time always goes along the first.
 */
public final class Sampling {
  /** More would fill any disk. */
  private static final double MOST_ROWS = 1e12;

  /** The time or an axis, with its values along one dimension. */
  record Column(String name, int dimension, double[] values) {}

  private final List<Dimension> dimensions;
  private final List<Column> columns = new ArrayList<>();
  private final List<Diagnostic> warnings = new ArrayList<>();
  private final IntFunction<Location> places;
  private final boolean steady;

  /** The places go by the index along the last dimension. */
  private Sampling(
      Result result, List<Dimension> dimensions, double[] times, IntFunction<Location> places) {
    steady = !Choices.hasLabel(result.problem());
    this.dimensions = dimensions;
    this.places = places;
    columns.add(new Column(Choices.label(result.problem()), 0, times));
  }

  /**
   * Times alone, for quantities that do not vary in space.
   *
   * @param times each a number, {@code end} or {@code all}; none means all saved times
   */
  public static Sampling times(Result result, List<String> times) {
    double[] values = Choices.times(result, times);
    return new Sampling(
        result,
        List.of(new Dimension(Choices.label(result.problem()), values.length)),
        values,
        _ -> new Location("--time", 0, 0));
  }

  /**
   * A grid at each time. What is not chosen gets a default.
   *
   * @param grid each {@code N}, {@code AXIS=N} or {@code AXIS=LOW:HIGH:N}
   * @param slices each {@code AXIS=VALUE}
   */
  public static Sampling grid(
      Result result,
      List<String> times,
      List<String> grid,
      List<String> slices,
      Consumer<String> notes) {
    double[] when = Choices.times(result, times);
    double[][] along = Choices.grid(result.problem(), grid, slices, notes);
    List<String> axes = result.problem().domain().axisNames();
    List<Dimension> dimensions =
        new ArrayList<>(List.of(new Dimension(Choices.label(result.problem()), when.length)));
    IntStream.range(0, along.length)
        .forEach(axis -> dimensions.add(new Dimension(axes.get(axis), along[axis].length)));
    if (dimensions.stream().mapToDouble(Dimension::size).reduce(1, (a, b) -> a * b) > MOST_ROWS) {
      throw Choices.fault(
          "--grid", "the grid has more than a million million values; take fewer points or times");
    }
    Sampling sampling = new Sampling(result, dimensions, when, _ -> new Location("--grid", 0, 0));
    IntStream.range(0, along.length)
        .forEach(axis -> sampling.columns.add(new Column(axes.get(axis), axis + 1, along[axis])));
    return sampling;
  }

  /** The points of a CSV file: at each of the times, or if there are none at its own column t. */
  public static Sampling points(Result result, Path file, List<String> times) {
    List<String> axes = result.problem().domain().axisNames();
    boolean ownTimes = times.isEmpty() && Choices.hasLabel(result.problem());
    PointFile rows =
        ownTimes
            ? PointFile.read(file, Choices.label(result.problem()), axes)
            : PointFile.readPlaces(file, axes);
    double[] when = ownTimes ? rows.times() : Choices.times(result, times);
    result.evaluator().checked(when, rows::location);
    Dimension point = new Dimension(axes.contains("point") ? "point_" : "point", rows.size());
    Sampling sampling =
        new Sampling(
            result,
            ownTimes
                ? List.of(point)
                : List.of(new Dimension(Choices.label(result.problem()), when.length), point),
            when,
            rows::location);
    sampling.warnings.addAll(rows.warnings());
    double[][] coordinates = rows.coordinates();
    IntStream.range(0, axes.size())
        .forEach(
            axis ->
                sampling.columns.add(
                    new Column(axes.get(axis), ownTimes ? 0 : 1, coordinates[axis])));
    return sampling;
  }

  /** The same times at other points, which are given as {@code [axis][point]}. */
  Sampling movedTo(Result result, double[][] points) {
    Sampling moved =
        new Sampling(
            result,
            List.of(dimensions.getFirst(), new Dimension("mesh_point_", points[0].length)),
            columns.getFirst().values(),
            places);
    for (int axis = 0; axis < points.length; axis++) {
      moved.columns.add(new Column(columns.get(axis + 1).name(), 1, points[axis]));
    }
    return moved;
  }

  /** Those of the point file. */
  List<Diagnostic> warnings() {
    return warnings;
  }

  List<Dimension> dimensions() {
    return dimensions;
  }

  /** The time, and then the axes if there are points. */
  List<Column> columns() {
    return columns;
  }

  /**
   * The first of the columns and of the dimensions that is written: a steady state shows no time.
   */
  int firstShown() {
    return steady ? 1 : 0;
  }

  boolean hasPoints() {
    return columns.size() > 1;
  }

  boolean isGrid() {
    return hasPoints() && columns.getLast().name().equals(dimensions.getLast().name());
  }

  long rows() {
    return stride(-1);
  }

  /** The rows between neighbours along a dimension. */
  long stride(int dimension) {
    return dimensions.stream()
        .skip(dimension + 1L)
        .mapToLong(Dimension::size)
        .reduce(1, (a, b) -> a * b);
  }

  /** Some rows, as {@code [column][row]}. */
  double[][] block(long first, int count) {
    double[][] block = new double[columns.size()][count];
    for (int c = 0; c < block.length; c++) {
      double[] values = columns.get(c).values();
      long stride = stride(columns.get(c).dimension());
      Arrays.setAll(block[c], row -> values[(int) ((first + row) / stride % values.length)]);
    }
    return block;
  }

  Location place(long row) {
    return places.apply((int) (row % dimensions.getLast().size()));
  }
}
