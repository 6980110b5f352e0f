package org.sdtm.headless.internal.sweep;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.sdtm.problem.BadInputException;
import org.sdtm.problem.Location;
import org.sdtm.problem.Problem;
import org.sdtm.results.Quantity;

/**
 * A quantity that the table gives for the end of each case.
 *
 * @param text as the user wrote it
 */
public record Column(String name, String text) {
  /**
   * Reads the options.
   *
   * @throws BadInputException unless each is uniform in space, under a name of its own
   */
  static List<Column> read(List<String> options, Problem problem) {
    Set<String> names = new HashSet<>(Table.FIGURES);
    names.addAll(List.of("case", Table.CONFIRMED, "message"));
    List<Column> columns = new ArrayList<>();
    for (String text : options) {
      for (Quantity quantity : components(problem, text)) {
        if (!names.add(quantity.name())) {
          throw new BadInputException(
              quantity.place(), "the table has a column '" + quantity.name() + "' already");
        }
        columns.add(new Column(quantity.name(), text));
      }
    }
    return columns;
  }

  /** It may use the parameters, so it is read for each case. */
  Quantity in(Problem problem) {
    List<Quantity> components = components(problem, text);
    return components.stream()
        .filter(each -> each.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    components.getFirst().place(),
                    "it has the column '%s' in some cases and not in others; report real(...), imag(...) or one component"
                        .formatted(name)));
  }

  private static List<Quantity> components(Problem problem, String text) {
    List<Quantity> components =
        Quantity.components(problem, text, new Location("--report " + text, 0, 0));
    components.forEach(Quantity::requireUniform);
    return components;
  }
}
