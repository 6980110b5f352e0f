package org.sdtm.workbench.internal.wizard;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sdtm.workbench.internal.problem.TomlText;

/** A small problem that runs as it is: diffusion with a source, to be typed over. */
record OwnEquation(int dimension, List<String> fields, Kind kind) {
  static final OwnEquation FIRST = new OwnEquation(1, List.of("u"), Kind.IN_TIME);

  private static final List<String> AXES = List.of("x", "y", "z");

  enum Kind {
    IN_TIME("In time"),
    STEADY("Steady"),
    MODES("Modes");

    final String label;

    Kind(String label) {
      this.label = label;
    }
  }

  Template template() {
    return new Template(
        Template.START,
        "problem",
        "My own equation",
        "A small file that runs, to type over",
        "Diffusion stands in for your equation, until you change it in the editor.",
        "",
        text());
  }

  String text() {
    List<String> axes = AXES.subList(0, dimension);
    List<String> lines = new ArrayList<>();
    lines.add("# Type over any of this. Ctrl+Space completes, and Ctrl+R runs.");
    lines.add("title = \"My own equation\"");
    lines.add("fields = " + list(fields.stream()));
    lines.add("equations = " + list(fields.stream().map(this::equation)));
    lines.addAll(List.of("", "[parameters]", free("D") + " = 0.1"));
    if (kind == Kind.MODES) {
      lines.addAll(
          List.of("", "[eigen]", "value = " + TomlText.quoted(free("lambda")), "count = 4"));
    } else {
      lines.add(free("f") + " = 1");
    }
    lines.addAll(List.of("", "[domain]"));
    axes.forEach(axis -> lines.add(axis + " = [0, 1]"));
    if (kind == Kind.IN_TIME) {
      lines.addAll(List.of("", "[time]", "end = 1", "outputs = 50", "", "[initial]"));
      fields.forEach(
          field -> lines.add((field.matches("\\w+") ? field : TomlText.quoted(field)) + " = 0"));
    }
    String conditions =
        fields.size() == 1
            ? TomlText.quoted(fields.getFirst() + " = 0")
            : list(fields.stream().map(field -> field + " = 0"));
    // Corners slow the convergence, and a first run should be quick.
    lines.addAll(
        List.of(
            "",
            "[boundary]",
            "all = " + conditions,
            "",
            "[solver]",
            "tolerance = " + (dimension == 1 ? "1e-5" : "1e-3"),
            ""));
    return String.join("\n", lines);
  }

  /** In the form of a flux, which stays right if the coefficient comes to vary. */
  private String equation(String field) {
    String flux = "div(" + free("D") + "*grad(" + field + "))";
    return switch (kind) {
      case IN_TIME -> field + "_t = " + flux + " + " + free("f");
      case STEADY -> "-" + flux + " = " + free("f");
      case MODES -> "-" + flux + " = " + free("lambda") + "*" + field;
    };
  }

  /** A parameter's name, which gives way to a field's. */
  private String free(String name) {
    return fields.contains(name) ? free(name + "0") : name;
  }

  private static String list(Stream<String> items) {
    return items.map(TomlText::quoted).collect(Collectors.joining(", ", "[", "]"));
  }
}
