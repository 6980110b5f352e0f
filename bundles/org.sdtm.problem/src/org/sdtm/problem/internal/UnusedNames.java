package org.sdtm.problem.internal;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Notes the parameters and tables that no formula of a file names. */
final class UnusedNames {
  private UnusedNames() {}

  /** Such a name may be meant for {@code eval}, so it is no fault. */
  static void note(Table document, Faults faults) {
    Set<String> used = used(document);
    for (String table : List.of("parameters", "data")) {
      List<String> unused =
          document.table(table).entries().stream()
              .filter(entry -> !used.contains(entry.canonicalKey()))
              .map(entry -> Spelling.quote(entry.key()))
              .toList();
      if (!unused.isEmpty()) {
        faults.note(
            "no formula uses %s of [%s], so the solution does not depend on %s"
                .formatted(String.join(", ", unused), table, unused.size() == 1 ? "it" : "them"));
      }
    }
  }

  /** The words of all formulas of a file. */
  static Set<String> used(Table document) {
    Set<String> used = new HashSet<>();
    document.entries().stream()
        .filter(entry -> !List.of("title", "data").contains(entry.key()))
        .forEach(entry -> collect(entry.value(), used));
    return used;
  }

  private static void collect(Value value, Set<String> names) {
    switch (value.content()) {
      case String text -> Lexer.tokens(text).forEach(token -> names.add(token.text()));
      case Table table ->
          table.entries().stream()
              // A polygon's copied rows are no formula, and may be many.
              .filter(entry -> !isOutline(entry))
              .forEach(entry -> collect(entry.value(), names));
      case Value.Items items -> items.values().forEach(item -> collect(item, names));
      default -> {}
    }
  }

  private static boolean isOutline(Table.Entry entry) {
    return List.of("inside", "outside").contains(entry.key())
        && entry.value().content() instanceof String text
        && text.contains("\n");
  }
}
