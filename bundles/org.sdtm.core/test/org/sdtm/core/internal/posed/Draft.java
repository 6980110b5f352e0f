package org.sdtm.core.internal.posed;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.sdtm.problem.BadInputException;
import org.sdtm.problem.Diagnostic;
import org.sdtm.problem.Problem;
import org.sdtm.problem.ProblemReader;
import org.sdtm.problem.inspect.Inspection;

/** A problem on the unit box, written in a line. Lists are separated by semicolons. */
final class Draft {
  private final String fields;
  private final String equations;
  private final Map<String, String> initial = new TreeMap<>();
  private final StringBuilder boundary = new StringBuilder();
  private String domain = "x = [0, 1]";
  private String more = "";

  /** Each field starts at zero; {@code u_t} must be given. */
  Draft(String fields, String equations) {
    this.fields = fields;
    this.equations = equations;
    Stream.of(fields.split("; ")).forEach(field -> initial.put(field, "0"));
  }

  static Draft of(String equation) {
    Draft draft = new Draft("u", equation);
    return equation.contains("u_tt") ? draft.from("u_t", "0") : draft;
  }

  Draft from(String field, String formula) {
    initial.put(field, formula);
    return this;
  }

  Draft in(String axes) {
    domain = axes.replace("; ", "\n");
    return this;
  }

  /** With further tables, at the end of the file. */
  Draft with(String tables) {
    more = tables.replace("; ", "\n");
    return this;
  }

  Draft plane() {
    return in("x = [0, 1]; y = [0, 1]");
  }

  Draft periodic() {
    domain += domain.contains("y =") ? "\nperiodic = ['x', 'y']" : "\nperiodic = ['x']";
    return this;
  }

  Draft on(String part, String conditions) {
    boundary.append(part).append(" = ").append(list(conditions)).append('\n');
    return this;
  }

  Draft all(String conditions) {
    return on("all", conditions);
  }

  Problem problem() {
    return new ProblemReader(List::of).parse(text(), "draft.toml", List.of());
  }

  String text() {
    StringBuilder text = new StringBuilder();
    text.append("fields = %s\nequations = %s\n".formatted(list(fields), list(equations)));
    text.append("[domain]\n%s\n[time]\nend = 1\n[initial]\n".formatted(domain));
    initial.forEach((field, formula) -> text.append("%s = '%s'\n".formatted(field, formula)));
    text.append("[boundary]\n").append(boundary).append(more);
    return text.toString();
  }

  void passes() {
    assertEquals(List.of(), notes(problem()));
  }

  void passesWithNote(String words) {
    String notes = notes(problem()).toString();
    assertTrue(notes.contains(words), notes);
  }

  Diagnostic isRefused(String... words) {
    Problem problem = problem();
    var refusal = assertThrows(BadInputException.class, () -> notes(problem));
    for (String each : words) {
      assertTrue(refusal.getMessage().contains(each), refusal.getMessage());
    }
    return refusal.diagnostics().getFirst();
  }

  /** Asserts that a jump was found, and taken for a source or a contact. */
  void hasContact() {
    assertEquals(1, Inspection.of(problem()).findings().contacts().size());
  }

  /** The diagnosis of the state that is the initial one of another draft. */
  Optional<String> diagnosisAt(double time, Draft reached) {
    return WellPosedness.diagnose(problem(), time, States.initial(reached.problem()));
  }

  /** One item a line, so that each has a place of its own. */
  private static String list(String items) {
    return items.isEmpty() ? "[]" : "[\n'" + items.replace("; ", "',\n'") + "']";
  }

  /** As a smooth basis sees the problem. */
  private static List<String> notes(Problem problem) {
    Posing posing = Posing.of(problem);
    posing
        .refusal()
        .ifPresent(
            refusal -> {
              throw refusal;
            });
    return posing.notes();
  }
}
