package org.sdtm.workbench.internal.result;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sdtm.core.solver.Extensions;
import org.sdtm.workbench.internal.problem.KeyPaths;
import org.sdtm.workbench.internal.problem.Statement;
import org.sdtm.workbench.internal.problem.TomlText;
import org.sdtm.workbench.internal.support.Numbers;

/** Names problems by what sets them apart, as in {@code nu = 0.05}. */
final class Differences {
  /** More or longer values than these would crowd a legend out of its plot. */
  private static final int MOST_KEYS = 3;

  private static final int LONGEST_VALUE = 28;

  private Differences() {}

  /** Where what differs does not fit or does not tell them apart, the given names serve. */
  static List<String> labels(Extensions extensions, List<String> texts, List<String> names) {
    List<Map<String, String>> all = texts.stream().map(text -> values(extensions, text)).toList();
    List<String> keys =
        all.stream()
            .flatMap(values -> values.keySet().stream())
            .distinct()
            .filter(
                key ->
                    all.stream()
                            .map(values -> plain(values.getOrDefault(key, "")))
                            .distinct()
                            .count()
                        > 1)
            .toList();
    if (keys.isEmpty()
        || keys.size() > MOST_KEYS
        || all.stream()
            .anyMatch(
                values ->
                    keys.stream()
                        .anyMatch(key -> values.getOrDefault(key, "").length() > LONGEST_VALUE))) {
      return names;
    }
    List<String> labels =
        all.stream()
            .map(
                values ->
                    keys.stream()
                        .map(
                            key ->
                                brief(key)
                                    + (values.containsKey(key)
                                        ? " = " + values.get(key)
                                        : " not set"))
                        .collect(Collectors.joining(", ")))
            .toList();
    return IntStream.range(0, labels.size())
        .mapToObj(
            i ->
                labels.get(i)
                    + (Collections.frequency(labels, labels.get(i)) > 1
                        ? " in " + names.get(i)
                        : ""))
        .toList();
  }

  /** A key without its table, where that goes without saying. */
  static String brief(String key) {
    return key.replaceFirst("^(parameters|solver)\\.", "");
  }

  private static Map<String, String> values(Extensions extensions, String text) {
    Map<String, String> values = new LinkedHashMap<>();
    new Statement(extensions, text)
        .parameters()
        .forEach((name, value) -> values.put("parameters." + name, value));
    new KeyPaths(new TomlText(text))
        .values()
        .forEach(
            (key, value) ->
                values.putIfAbsent(key, value.replace("\"", "").replaceAll("\\s+", " ")));
    values.remove("title");
    return values;
  }

  /** 1 and 1.0 are one value. */
  private static Object plain(String value) {
    return Numbers.parse(value).<Object>map(numbers -> numbers).orElse(value.replace(" ", ""));
  }
}
