package org.sdtm.workbench.internal.problem;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A file's keys by their whole paths, whether written with headers, dots or inline tables. */
final class KeyPaths {
  private final TomlText file;
  private final Map<List<String>, TomlText.Span> values = new LinkedHashMap<>();

  KeyPaths(TomlText file) {
    this.file = file;
    file.entries().forEach(entry -> add(extended(List.of(), entry.table()), entry));
  }

  private void add(List<String> table, TomlText.Entry entry) {
    List<String> path = extended(table, entry.key());
    values.putIfAbsent(path, entry.value());
    file.members(entry.value()).forEach(member -> add(path, member));
  }

  private static List<String> extended(List<String> path, String dotted) {
    return Stream.concat(
            path.stream(),
            Arrays.stream(dotted.split("\\."))
                .map(name -> name.replaceAll("[\"']", "").strip())
                .filter(name -> !name.isEmpty()))
        .toList();
  }

  /** The keys of a table. */
  List<String> names(String... table) {
    return values.keySet().stream()
        .filter(path -> path.size() > table.length)
        .filter(path -> path.subList(0, table.length).equals(List.of(table)))
        .map(path -> path.get(table.length))
        .distinct()
        .toList();
  }

  /** A key's items as a form shows them; none if it is absent. */
  List<String> list(String... path) {
    return Optional.ofNullable(values.get(List.of(path))).stream()
        .flatMap(value -> file.items(value).stream())
        .map(file::shown)
        .toList();
  }
}
