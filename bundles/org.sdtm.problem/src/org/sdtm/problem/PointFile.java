package org.sdtm.problem;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.sdtm.problem.internal.CsvColumns;
import org.sdtm.problem.internal.Limits;
import org.sdtm.problem.internal.TextFiles;

/**
 * The times and places at which to evaluate a result, read from a CSV file.
 *
 * @noreference Internal: not part of the plug-in API.
 */
public final class PointFile {
  private final String file;

  /** The times, then one array for each axis. */
  private final double[][] columns;

  private final int[] lines;
  private final List<Diagnostic> warnings;

  private PointFile(String file, double[][] columns, CsvColumns.Content content) {
    this.file = file;
    this.columns = columns;
    lines = content.lines();
    warnings = content.warnings();
  }

  /**
   * Reads the columns {@code t} and {@code axes} of a file in any common encoding and dialect.
   *
   * @throws BadInputException if one is missing, or a value is no finite number or is ambiguous
   */
  public static PointFile read(Path file, List<String> axes) {
    return parse(TextFiles.read(file, Limits.POINT_BYTES), file.toString(), axes);
  }

  /** Like {@link #read}, with another name for the column of the times. */
  public static PointFile read(Path file, String time, List<String> axes) {
    return parse(TextFiles.read(file, Limits.POINT_BYTES), file.toString(), time, axes);
  }

  /** Like {@link #read}, for a file that needs no column {@code t}; its times are NaN. */
  public static PointFile readPlaces(Path file, List<String> axes) {
    CsvColumns.Content places =
        CsvColumns.read(
            TextFiles.tidy(TextFiles.read(file, Limits.POINT_BYTES)), file.toString(), axes);
    double[] times = new double[places.lines().length];
    Arrays.fill(times, Double.NaN);
    double[][] columns =
        Stream.concat(Stream.of(times), Arrays.stream(places.columns())).toArray(double[][]::new);
    return new PointFile(file.toString(), columns, places);
  }

  /** Like {@link #read}, from the file's text; {@code fileName} is for messages. */
  public static PointFile parse(String text, String fileName, List<String> axes) {
    return parse(text, fileName, "t", axes);
  }

  private static PointFile parse(String text, String fileName, String time, List<String> axes) {
    List<String> names = new ArrayList<>(List.of(time));
    names.addAll(axes);
    CsvColumns.Content content = CsvColumns.read(TextFiles.tidy(text), fileName, names);
    return new PointFile(fileName, content.columns(), content);
  }

  /** The lines that could be rows or not, which the user should be told. */
  public List<Diagnostic> warnings() {
    return warnings;
  }

  /** The number of rows. */
  public int size() {
    return lines.length;
  }

  /** The time of a row. */
  public double time(int row) {
    return columns[0][row];
  }

  /** One coordinate of a row. */
  public double coordinate(int axis, int row) {
    return columns[axis + 1][row];
  }

  /** A copy of the times, by row. */
  public double[] times() {
    return columns[0].clone();
  }

  /** A copy of the coordinates, by axis and then row. */
  public double[][] coordinates() {
    double[][] coordinates = new double[columns.length - 1][];
    Arrays.setAll(coordinates, axis -> columns[axis + 1].clone());
    return coordinates;
  }

  /** The line on which a row starts, from 1. */
  public int line(int row) {
    return lines[row];
  }

  /** The file and line of a row. */
  public Location location(int row) {
    return new Location(file, lines[row], 0);
  }
}
