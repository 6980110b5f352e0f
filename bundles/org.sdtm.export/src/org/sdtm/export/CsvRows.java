package org.sdtm.export;

import java.io.IOException;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sdtm.results.Quantity;

/** Writes an export as CSV, with an empty cell where there is no value. */
final class CsvRows {
  @FunctionalInterface
  interface Lines {
    void accept(CharSequence line) throws IOException;
  }

  private CsvRows() {}

  /** Java prints the shortest digits that read back as the same double. */
  static void write(Export export, Lines lines) throws IOException {
    StringBuilder line = new StringBuilder();
    export.evaluate(
        export.quantities(),
        export.sampling(),
        (first, places, values) -> {
          if (first == 0) {
            lines.accept(header(export));
          }
          double[][] columns =
              Stream.of(places, values)
                  .flatMap(Arrays::stream)
                  .skip(export.sampling().firstShown())
                  .toArray(double[][]::new);
          for (int row = 0; row < places[0].length; row++) {
            line.setLength(0);
            for (double[] column : columns) {
              (Double.isFinite(column[row]) ? line.append(column[row]) : line).append(',');
            }
            line.setLength(line.length() - 1);
            lines.accept(line);
          }
        });
  }

  private static String header(Export export) {
    return Stream.concat(
            export.sampling().columns().stream().map(Sampling.Column::name),
            export.quantities().stream().map(Quantity::name))
        .skip(export.sampling().firstShown())
        .map(CsvRows::cell)
        .collect(Collectors.joining(","));
  }

  /**
   * A spreadsheet would compute a cell that starts with a sign, so such a formula gets brackets.
   */
  private static String cell(String name) {
    String text = name.replaceAll("\\s+", " ");
    text = text.startsWith("-") || text.startsWith("+") ? "(" + text + ")" : text;
    return text.contains(",") ? '"' + text + '"' : text;
  }
}
