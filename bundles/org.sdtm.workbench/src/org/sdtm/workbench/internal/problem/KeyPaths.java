package org.sdtm.workbench.internal.problem;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A file's keys by their whole paths, whether written with headers, dots or inline tables. */
public final class KeyPaths {
  private final TomlText file;
  private final Map<List<String>, Place> places = new LinkedHashMap<>();

  /** An entry, which may be a member of an inline table. */
  private record Place(TomlText.Entry entry, boolean inline) {}

  public KeyPaths(TomlText file) {
    this.file = file;
    file.entries().forEach(entry -> add(extended(List.of(), entry.table()), entry, false));
  }

  private void add(List<String> table, TomlText.Entry entry, boolean inline) {
    List<String> path = extended(table, entry.key());
    places.putIfAbsent(path, new Place(entry, inline));
    file.members(entry.value()).forEach(member -> add(path, member, true));
  }

  private static List<String> extended(List<String> path, String dotted) {
    return Stream.concat(
            path.stream(),
            Arrays.stream(dotted.split("\\."))
                .map(name -> name.replaceAll("[\"']", "").strip())
                .filter(name -> !name.isEmpty()))
        .toList();
  }

  private Optional<Place> place(List<String> path) {
    return Optional.ofNullable(places.get(path));
  }

  /** The keys of a table. */
  public List<String> names(String... table) {
    return places.keySet().stream()
        .filter(path -> path.size() > table.length)
        .filter(path -> path.subList(0, table.length).equals(List.of(table)))
        .map(path -> path.get(table.length))
        .distinct()
        .toList();
  }

  /** A key's items as a form shows them; none if it is absent. */
  public List<String> list(String... path) {
    return place(List.of(path)).stream()
        .flatMap(place -> file.items(place.entry().value()).stream())
        .map(file::shown)
        .toList();
  }

  /** A key's value as it stands in the text; empty if it has no entry of its own. */
  String written(String... path) {
    return place(List.of(path)).map(place -> file.written(place.entry().value())).orElse("");
  }

  /** By dotted key, every value that is no table, as a form shows it. */
  public Map<String, String> values() {
    Map<String, String> values = new LinkedHashMap<>();
    places.forEach(
        (path, place) -> {
          if (!file.isInlineTable(place.entry().value())) {
            values.put(String.join(".", path), file.shown(place.entry().value()));
          }
        });
    return values;
  }

  /** The text in which a key has a value in TOML's notation. A new key joins its nearest kin. */
  public String with(String value, String... key) {
    List<String> path = List.of(key);
    Optional<Place> present = place(path);
    if (present.isPresent()) {
      return file.with(new TomlText.Edit(present.get().entry().value(), value));
    }
    for (int shared = path.size() - 1; shared > 0; shared--) {
      List<String> table = path.subList(0, shared);
      Optional<TomlText.Span> inline =
          place(table).map(place -> place.entry().value()).filter(file::isInlineTable);
      if (inline.isPresent()) {
        return withMember(inline.get(), dotted(path, shared) + " = " + value);
      }
      if (file.hasHeader(String.join(".", table))) {
        return file.with(
            file.append(String.join(".", table), dotted(path, shared) + " = " + value));
      }
    }
    // TOML allows no header for a table that dotted keys have made.
    boolean top =
        path.size() == 1
            || file.entries("").stream().anyMatch(entry -> entry.key().startsWith(key[0] + "."));
    return file.with(file.append(top ? "" : key[0], dotted(path, top ? 0 : 1) + " = " + value));
  }

  /** The text with these parameters changed or added; their values are as a user types them. */
  public String withParameters(Map<String, String> parameters) {
    String changed = file.text();
    for (Map.Entry<String, String> each : parameters.entrySet()) {
      changed =
          new KeyPaths(new TomlText(changed))
              .with(TomlText.notation(each.getValue()), "parameters", each.getKey());
    }
    return changed;
  }

  private static String dotted(List<String> path, int from) {
    return path.stream()
        .skip(from)
        .map(name -> name.matches("[\\w-]+") ? name : TomlText.quoted(name))
        .collect(Collectors.joining("."));
  }

  private String withMember(TomlText.Span table, String member) {
    List<TomlText.Entry> members = file.members(table);
    if (members.isEmpty()) {
      return file.with(new TomlText.Edit(table, "{ " + member + " }"));
    }
    int end = members.getLast().value().end();
    return file.with(new TomlText.Edit(new TomlText.Span(end, end), ", " + member));
  }

  /** The text without a key, and without an inline table that held nothing else. */
  String without(String... key) {
    Optional<Place> found = place(List.of(key));
    if (found.isEmpty() || !found.get().inline()) {
      return found.map(place -> file.with(file.remove(place.entry()))).orElse(file.text());
    }
    TomlText.Entry entry = found.get().entry();
    int depth = key.length - extended(List.of(), entry.key()).size();
    String[] table = Arrays.copyOf(key, depth);
    List<TomlText.Entry> members =
        file.members(place(List.of(table)).orElseThrow().entry().value());
    int index = members.indexOf(entry);
    if (members.size() == 1 || index < 0) {
      return index < 0 ? file.text() : without(table);
    }
    TomlText.Span span =
        index == 0
            ? new TomlText.Span(entry.start(), members.get(1).start())
            : new TomlText.Span(members.get(index - 1).value().end(), entry.value().end());
    return file.with(new TomlText.Edit(span, ""));
  }
}
