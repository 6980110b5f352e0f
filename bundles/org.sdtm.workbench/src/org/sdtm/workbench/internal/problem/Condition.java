package org.sdtm.workbench.internal.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A boundary condition, as one of the usual kinds if it is written as one.
 *
 * @param values one formula for each of the kind's labels
 */
record Condition(String field, Kind kind, List<String> values) {
  private static final Pattern ROBIN = Pattern.compile("([\\w.]+|\\(.+\\))\\*\\((.+) - (\\S+)\\)");

  enum Kind {
    VALUE("Fixed value (Dirichlet)", "Value"),
    INSULATED("No flux (insulated)"),
    SLOPE("Normal derivative (Neumann)", "Outward derivative"),
    EXCHANGE("Exchange (Robin)", "Rate", "Outside value"),
    FORMULA("Any equation", "Equation"),
    NONE("No condition");

    final String label;
    final List<String> labels;

    Kind(String label, String... labels) {
      this.label = label;
      this.labels = List.of(labels);
    }
  }

  /** Those that hold on a part, and an empty one for each field that none of them mentions. */
  static List<Condition> on(String part, KeyPaths paths, Vocabulary vocabulary) {
    List<String> texts =
        paths.list("boundary", paths.written("boundary", part).isEmpty() ? "all" : part);
    List<Condition> all = new ArrayList<>();
    texts.forEach(text -> all.add(read(text, vocabulary.unknowns())));
    vocabulary.fields().stream()
        .filter(field -> all.stream().noneMatch(each -> each.field().equals(field)))
        .toList()
        .forEach(field -> all.add(new Condition(field, Kind.NONE, List.of())));
    return all;
  }

  static Condition read(String text, List<String> unknowns) {
    String[] sides = text.strip().split("\\s*=\\s*", 2);
    for (String field : sides.length == 2 ? unknowns : List.<String>of()) {
      Matcher robin = ROBIN.matcher(sides[1]);
      if (sides[0].equals(field)) {
        return new Condition(field, Kind.VALUE, List.of(sides[1]));
      }
      if (sides[0].equals("dn(" + field + ")")) {
        if (robin.matches()
            && robin.group(3).equals(field)
            && Shape.closing(sides[1], robin.end(1)) == sides[1].length() - 1
            && Shape.closing(robin.group(1), 0) == robin.group(1).lastIndexOf(')')) {
          return new Condition(
              field,
              Kind.EXCHANGE,
              List.of(robin.group(1).replaceAll("^\\((.*)\\)$", "$1"), robin.group(2)));
        }
        return "0".equals(sides[1])
            ? new Condition(field, Kind.INSULATED, List.of())
            : new Condition(field, Kind.SLOPE, List.of(sides[1]));
      }
    }
    String named =
        Pattern.compile("\\p{L}[\\p{L}\\w]*")
            .matcher(text)
            .results()
            .flatMap(
                word ->
                    unknowns.stream()
                        .filter(
                            each ->
                                word.group().equals(each) || word.group().startsWith(each + "_")))
            .findFirst()
            .orElse(unknowns.stream().findFirst().orElse("u"));
    return new Condition(named, Kind.FORMULA, List.of(text));
  }

  /** Empty if there is no condition. */
  String text() {
    String first = values.stream().findFirst().orElse("").strip();
    return switch (kind) {
      case VALUE -> field + " = " + first;
      case INSULATED -> "dn(" + field + ") = 0";
      case SLOPE -> "dn(" + field + ") = " + first;
      case EXCHANGE ->
          "dn(%1$s) = %2$s*(%3$s - %1$s)"
              .formatted(
                  field,
                  first.matches("[\\w.]+") ? first : "(" + first + ")",
                  values.get(1).strip());
      case FORMULA -> first;
      case NONE -> "";
    };
  }

  /** The value of a key of {@code [boundary]}. An empty list keeps {@code all} off the part. */
  static String notation(List<Condition> conditions) {
    List<String> items =
        conditions.stream()
            .map(Condition::text)
            .filter(text -> !text.isEmpty())
            .map(TomlText::quoted)
            .toList();
    return items.size() == 1 ? items.getFirst() : "[" + String.join(", ", items) + "]";
  }
}
