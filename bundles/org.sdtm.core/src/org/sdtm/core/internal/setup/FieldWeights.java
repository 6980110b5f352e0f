package org.sdtm.core.internal.setup;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sdtm.problem.Problem;

/** How much each field's error counts, where the fields have tolerances of their own. */
public final class FieldWeights {
  private FieldWeights() {}

  /** The least tolerance over the field's own; 0 for a field that is not checked. */
  public static double of(Problem problem, int field) {
    Map<Integer, Double> tolerances = problem.tolerances();
    return tolerances.isEmpty()
        ? 1
        : Collections.min(tolerances.values())
            / tolerances.getOrDefault(field, Double.POSITIVE_INFINITY);
  }

  /** What the user must know to read the estimate. */
  public static Optional<String> note(Problem problem) {
    List<String> parts = new ArrayList<>();
    List<String> unchecked =
        IntStream.range(0, problem.fields().size())
            .filter(field -> of(problem, field) == 0)
            .mapToObj(field -> "'" + problem.fields().get(field) + "'")
            .toList();
    if (!unchecked.isEmpty()) {
      parts.add(
          "%s %s not checked, as solver.tolerance does not name %s"
              .formatted(
                  String.join(", ", unchecked),
                  unchecked.size() == 1 ? "is" : "are",
                  unchecked.size() == 1 ? "it" : "them"));
    }
    problem.tolerances().keySet().stream()
        .filter(field -> of(problem, field) < 1)
        .forEach(
            field ->
                parts.add(
                    "'%s' has a looser tolerance, and may err by %s times the estimate"
                        .formatted(
                            problem.fields().get(field), Words.number(1 / of(problem, field)))));
    return parts.isEmpty() ? Optional.empty() : Optional.of(String.join("; ", parts));
  }
}
