package org.sdtm.workbench.internal.result;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.sdtm.core.run.Status;
import org.sdtm.studies.Convergence;
import org.sdtm.studies.Convergence.Rung;
import org.sdtm.workbench.internal.support.Faults;

/** Reads the table that {@code sdtm converge} prints. */
final class ConvergenceTable {
  private static final List<String> COLUMNS =
      List.of(
          "integrator", "error", "order", "end_error", "against", "seconds", "status", "message");

  private ConvergenceTable() {}

  static Convergence read(Path file, String title) {
    List<List<String>> rows = Csv.read(file);
    if (rows.size() < 2
        || !rows.getFirst().containsAll(COLUMNS)
        || Collections.disjoint(rows.getFirst(), List.of("dt", "width"))) {
      throw Faults.at(file, "this is not a table that 'sdtm converge' has printed");
    }
    List<String> header = rows.getFirst();
    String varied = header.contains("dt") ? "dt" : "width";
    List<Rung> rungs = new ArrayList<>();
    Convergence.Against against = Convergence.Against.FINEST;
    for (List<String> row : rows.subList(1, rows.size())) {
      try {
        UnaryOperator<String> cell = name -> row.get(header.indexOf(name));
        ToDoubleFunction<String> number =
            name -> cell.apply(name).isEmpty() ? Double.NaN : Double.parseDouble(cell.apply(name));
        against = Convergence.Against.valueOf(cell.apply("against").toUpperCase(Locale.ROOT));
        rungs.add(
            new Rung(
                cell.apply("integrator"),
                number.applyAsDouble(varied),
                number.applyAsDouble("error"),
                number.applyAsDouble("end_error"),
                number.applyAsDouble("order"),
                number.applyAsDouble("seconds"),
                Status.valueOf(cell.apply("status").toUpperCase(Locale.ROOT)),
                cell.apply("message")));
      } catch (IllegalArgumentException | IndexOutOfBoundsException _) {
        throw Faults.at(file, "row " + (rungs.size() + 1) + " under the header is damaged");
      }
    }
    return new Convergence(
        title,
        header.contains("dt") ? Convergence.Varied.STEP : Convergence.Varied.WIDTH,
        against,
        rungs);
  }
}
