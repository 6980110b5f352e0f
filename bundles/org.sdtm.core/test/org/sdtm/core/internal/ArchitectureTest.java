package org.sdtm.core.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The imports between the packages of this bundle, read from its sources. */
class ArchitectureTest {
  private static final Pattern PACKAGE = Pattern.compile("(?m)^package ([\\w.]+);");
  private static final Pattern IMPORT =
      Pattern.compile("(?m)^import (?:static )?([a-z.]+)\\.([A-Z]\\w*)");

  /** By package, the types that it imports. */
  private static Map<String, Set<String>> imports() throws IOException {
    Map<String, Set<String>> imports = new TreeMap<>();
    try (Stream<Path> files = Files.walk(Path.of("../org.sdtm.core/src"))) {
      for (Path file : files.filter(each -> each.toString().endsWith(".java")).toList()) {
        String text = Files.readString(file);
        String own = PACKAGE.matcher(text).results().findFirst().orElseThrow().group(1);
        Set<String> types = imports.computeIfAbsent(own, _ -> new TreeSet<>());
        IMPORT
            .matcher(text)
            .results()
            .forEach(each -> types.add(each.group(1) + "." + each.group(2)));
      }
    }
    return imports;
  }

  @Test
  void arrowsRunOneWay() throws IOException {
    Map<String, Set<String>> left = imports();
    assertTrue(left.size() > 10);
    int before;
    do {
      before = left.size();
      left.entrySet()
          .removeIf(
              entry ->
                  entry.getValue().stream()
                      .map(type -> type.substring(0, type.lastIndexOf('.')))
                      .noneMatch(used -> !used.equals(entry.getKey()) && left.containsKey(used)));
    } while (left.size() < before);
    assertEquals(Set.of(), left.keySet(), "these packages are in a cycle, or import one that is");
  }

  @ParameterizedTest
  @ValueSource(strings = {"march", "steady", "control", "discretization"})
  void steppingAndErrorControlKnowNoTableOrPointSet(String name) throws IOException {
    Set<String> types = imports().get("org.sdtm.core.internal." + name);
    assertEquals(
        List.of(),
        types.stream()
            .filter(
                type -> type.matches(".*\\.(global|points)\\..*|.*\\.(Matrix|PointSet|Patch|Draw)"))
            .toList());
  }
}
