package org.sdtm.results.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.sdtm.problem.Axis;
import org.sdtm.problem.BoundaryPart;
import org.sdtm.problem.Problem;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlTable;

/** How a problem differs from the one that a result was computed for. */
public final class Changes {
  /** These change no number that has been saved. */
  private static final Set<String> FREE = Set.of("title", "solver.max_seconds", "eigen.complex");

  private static final String UNSET = "not set";
  private static final int MOST_QUOTED = 300;

  private Changes() {}

  /** One phrase for each difference that forbids going on. A later end is none. */
  public static List<String> between(Problem saved, Problem now) {
    Map<String, String> before = values(saved);
    Map<String, String> after = values(now);
    Set<String> keys = new TreeSet<>(before.keySet());
    keys.addAll(after.keySet());
    keys.removeAll(FREE);
    keys.removeAll(Set.of("time.start", "time.end", "time.outputs"));
    List<String> changes = new ArrayList<>();
    for (String key : keys) {
      compare(key, before.getOrDefault(key, UNSET), after.getOrDefault(key, UNSET), changes);
    }
    if (saved.time().steady() != now.time().steady()) {
      return List.of(now.time().steady() ? "[time] is gone" : "[time] is new");
    }
    compare("time.start", text(saved.time().start()), text(now.time().start()), changes);
    if (!goesFurther(now, saved)) {
      compare("time.end", text(saved.time().end()), text(now.time().end()), changes);
      compare("time.outputs", text(saved.time().outputs()), text(now.time().outputs()), changes);
    }
    if (changes.isEmpty()) {
      compare("the order of [domain]", order(saved), order(now), changes);
    }
    return changes;
  }

  /** Whether a problem ends past the end of another, in the direction in which that is solved. */
  static boolean goesFurther(Problem problem, Problem other) {
    double gain = problem.time().end() - other.time().end();
    return other.time().backward() ? gain < 0 : gain > 0;
  }

  private static void compare(String key, String before, String after, List<String> changes) {
    // In the rows of a table, unlike a formula, a blank may be what parts two numbers.
    boolean rows = before.contains("\n") || after.contains("\n");
    if (rows ? before.equals(after) : before.replace(" ", "").equals(after.replace(" ", ""))) {
      return;
    }
    changes.add(
        rows || before.length() + after.length() > MOST_QUOTED
            ? key + " has other content"
            : key + " was " + before + " and is now " + after);
  }

  private static String order(Problem problem) {
    return problem.domain().axes().stream().map(Axis::name).toList()
        + " with "
        + problem.domain().parts().stream().map(BoundaryPart::name).toList();
  }

  private static Map<String, String> values(Problem problem) {
    Map<String, String> values = new TreeMap<>();
    Toml.parse(problem.text())
        .entryPathSet()
        .forEach(entry -> values.put(String.join(".", entry.getKey()), text(entry.getValue())));
    return values;
  }

  /** The same for 2 and 2.0. */
  private static String text(Object value) {
    return switch (value) {
      case Double number -> number.toString().replaceFirst("\\.0(?=E|$)", "").replace('E', 'e');
      case TomlArray array ->
          array.toList().stream().map(Changes::text).collect(Collectors.joining(", ", "[", "]"));
      case TomlTable table -> table.toJson();
      default -> value.toString();
    };
  }
}
