package org.sdtm.headless.internal.sweep;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.sdtm.problem.BadInputException;
import org.sdtm.problem.Location;
import org.sdtm.problem.Problem;
import org.sdtm.results.Evaluator;
import org.sdtm.results.Quantity;

/**
 * A quantity that the table gives for the end of each case.
 *
 * @param text as the user wrote it
 */
public record Column(String name, String text) {
  private static final Pattern OF_MODE = Pattern.compile("(?s)(.*)\\[(\\d+)]");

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
        for (String name : names(problem, quantity)) {
          if (!names.add(name)) {
            throw new BadInputException(
                quantity.place(), "the table has a column '" + name + "' already");
          }
          columns.add(new Column(name, text));
        }
      }
    }
    return columns;
  }

  /** One for each mode of an eigenvalue problem, as in {@code lambda[2]}. */
  private static List<String> names(Problem problem, Quantity quantity) {
    return problem
        .eigen()
        .map(
            request ->
                IntStream.rangeClosed(1, request.count())
                    .mapToObj(mode -> quantity.name() + "[" + mode + "]")
                    .toList())
        .orElse(List.of(quantity.name()));
  }

  /** It may use the parameters, so it is read for each case. */
  double valueIn(Problem problem, Evaluator evaluator) {
    Matcher ofMode = OF_MODE.matcher(name);
    if (problem.eigen().isEmpty() || !ofMode.matches()) {
      return evaluator.atEnd(in(problem, name));
    }
    Quantity quantity = in(problem, ofMode.group(1));
    return evaluator
        .at(
            List.of(quantity),
            new double[] {Double.parseDouble(ofMode.group(2))},
            _ -> quantity.place())[0][0];
  }

  private Quantity in(Problem problem, String component) {
    List<Quantity> components = components(problem, text);
    return components.stream()
        .filter(each -> each.name().equals(component))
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
