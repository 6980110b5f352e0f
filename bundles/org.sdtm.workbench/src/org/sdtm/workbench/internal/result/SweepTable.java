package org.sdtm.workbench.internal.result;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sdtm.figures.LineChart;
import org.sdtm.figures.Scale;
import org.sdtm.figures.Series;
import org.sdtm.workbench.internal.support.Faults;
import org.sdtm.workbench.internal.support.Numbers;

/** The table that {@code sdtm sweep} writes: a row for each case. */
record SweepTable(List<String> header, List<List<String>> rows) {
  private static final List<String> FIGURES =
      List.of("error_estimate", "error", "steps", "seconds");
  private static final List<String> REMARKS = List.of("confirmed_until", "message");

  static SweepTable read(Path file) {
    List<List<String>> all = Csv.read(file);
    if (all.isEmpty()
        || all.getFirst().indexOf("status") < 2
        || !all.getFirst().containsAll(FIGURES)
        || !all.getFirst().contains("message")) {
      throw Faults.at(file, "this is not a table that 'sdtm sweep' has written");
    }
    for (int i = 1; i < all.size(); i++) {
      if (all.get(i).size() != all.getFirst().size()) {
        throw Faults.at(file, "row " + i + " under the header is damaged");
      }
    }
    // The apostrophe keeps a spreadsheet from running a cell.
    List<List<String>> plain =
        all.stream()
            .map(row -> row.stream().map(cell -> cell.replaceFirst("^'(?=[-+=@])", "")).toList())
            .toList();
    return new SweepTable(plain.getFirst(), plain.subList(1, plain.size()));
  }

  /** What was varied. */
  List<String> keys() {
    return header.subList(1, header.indexOf("status"));
  }

  /** What was asked for, and then the figures that every sweep has. */
  List<String> quantities() {
    return Stream.concat(
            header.stream()
                .skip(header.indexOf("seconds") + 1)
                .filter(name -> !REMARKS.contains(name)),
            FIGURES.stream())
        .toList();
  }

  String cell(List<String> row, String column) {
    return row.get(header.indexOf(column));
  }

  /** NaN if the cell has none. */
  double number(List<String> row, String column) {
    return Numbers.single(cell(row, column)).orElse(Double.NaN);
  }

  /** An error or a duration is known to a digit or two. */
  String shown(List<String> row, String quantity) {
    double value = number(row, quantity);
    return FIGURES.contains(quantity) && !"steps".equals(quantity)
        ? Numbers.rounded(value, 2)
        : Numbers.brief(value);
  }

  /** Whether a key's values are positive and span more than a decade, as a ladder's do. */
  boolean spansDecades(String key) {
    DoubleSummaryStatistics values =
        rows.stream().mapToDouble(row -> number(row, key)).summaryStatistics();
    return values.getMin() > 0 && values.getMax() > 10 * values.getMin();
  }

  /**
   * A line for each combination of the other keys, through the cases that are complete. Those that
   * missed their tolerance stand apart. A key with values that are no numbers goes by their order.
   */
  LineChart chart(String key, String quantity, boolean logAcross, boolean logUp) {
    boolean numeric = rows.stream().noneMatch(row -> Double.isNaN(number(row, key)));
    List<String> values = rows.stream().map(row -> cell(row, key)).distinct().toList();
    ToDoubleFunction<List<String>> place =
        row -> numeric ? number(row, key) : values.indexOf(cell(row, key)) + 1;
    Map<String, List<List<String>>> groups = new LinkedHashMap<>();
    rows.forEach(row -> groups.computeIfAbsent(others(row, key), _ -> new ArrayList<>()).add(row));
    List<Series> lines = new ArrayList<>();
    groups.forEach(
        (name, group) ->
            lines.add(
                series(name, group, "complete", place, quantity, Series.Style.SOLID_WITH_MARKERS)));
    if (rows.stream().anyMatch(row -> "tolerance_missed".equals(cell(row, "status")))) {
      lines.add(
          series(
              "tolerance missed", rows, "tolerance_missed", place, quantity, Series.Style.MARKERS));
    }
    String label = Differences.brief(key);
    Scale across =
        numeric
            ? new Scale(label, logAcross, false, Optional.empty())
            : Scale.count(
                IntStream.range(0, values.size())
                    .mapToObj(i -> i + 1 + ": " + values.get(i))
                    .collect(Collectors.joining(", ", label + " (", ")")));
    Scale up = new Scale(quantity, logUp, false, Optional.empty());
    long shown =
        lines.stream()
            .mapToLong(
                line ->
                    IntStream.range(0, line.x().length)
                        .filter(
                            i ->
                                !Double.isNaN(
                                    across.position(line.x()[i]) + up.position(line.y()[i])))
                        .count())
            .sum();
    return new LineChart(
        quantity
            + " against "
            + label
            + (shown < rows.size() ? " (" + shown + " of " + rows.size() + " cases)" : ""),
        across,
        up,
        lines);
  }

  private String others(List<String> row, String key) {
    return keys().stream()
        .filter(other -> !other.equals(key))
        .map(
            other ->
                Differences.brief(other)
                    + (cell(row, other).isEmpty() ? " not set" : " = " + cell(row, other)))
        .collect(Collectors.joining(", "));
  }

  private Series series(
      String name,
      List<List<String>> cases,
      String status,
      ToDoubleFunction<List<String>> place,
      String quantity,
      Series.Style style) {
    List<List<String>> sorted = cases.stream().sorted(Comparator.comparingDouble(place)).toList();
    return new Series(
        name,
        sorted.stream().mapToDouble(place).toArray(),
        sorted.stream()
            .mapToDouble(
                row -> status.equals(cell(row, "status")) ? number(row, quantity) : Double.NaN)
            .toArray(),
        style);
  }
}
