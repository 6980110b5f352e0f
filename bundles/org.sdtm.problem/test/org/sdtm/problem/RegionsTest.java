package org.sdtm.problem;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sdtm.problem.inspect.Findings;
import org.sdtm.problem.inspect.Inspection;

class RegionsTest {
  private static String text(String regions, String initial) {
    return "regions = { %s }\n".formatted(regions)
        + Fixtures.heat(
            "sin(pi*x)",
            initial,
            "x = [-1, 1]",
            "x = [-1, 1]\ny = [-1, 1]",
            "nu = 0.5",
            "nu = 0.5\nk = 'if(a, 45, 1)'");
  }

  private static double initialAt(Problem problem, double x, double y) {
    return Fixtures.valueAt(problem.initial().getFirst().value(), x, y, 0);
  }

  @Test
  void regionsAndParametersUseEachOther() {
    Problem read = Fixtures.parse(text("b = 'not a and y > 0', a = 'x < nu'", "k + 100*b"));

    for (Problem problem : List.of(read, Fixtures.parse(read.text()))) {
      assertEquals(45, initialAt(problem, 0.4, 0.5));
      assertEquals(45, initialAt(problem, 0.5, -0.5));
      assertEquals(1, initialAt(problem, 0.6, -0.5));
      assertEquals(101, initialAt(problem, 0.6, 0.5));
    }
    assertEquals(1, initialAt(Fixtures.parse(read.text(), "regions.a=x < 0"), 0.4, -0.5));
  }

  @Test
  void aPolygonFromAFileIsCopiedIn(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("k.csv"), "x,y\n0,0\n1,0\n0,1\n");
    String text = text("a = { outside = 'k.csv' }", "k*exp(i*0*x)");
    Problem problem =
        Fixtures.parse(
            Fixtures.READER.parse(text, folder.resolve("p.toml").toString(), List.of()).text());

    assertEquals(1, initialAt(problem, 0.2, 0.2));
    assertEquals(45, initialAt(problem, 0.6, 0.6));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      a = 'x' | the region 'a' must be an inequality
      a = 'x < t' | a region cannot move
      a = 'u < x' | cannot depend on the field 'u'
      a = 'x < k' | circular regions
      a = 'x < 0', nu = 'y < 0' | it is already a parameter
      a = 'x < 0', x_min = 'y < 0' | already a part of the boundary
      a = 'x < 0', u_x = 'y < 0' | is a derivative of a field
      a = { inside = [[0, 0], [1, 0], [0, 1]], edges.b = 1 } | takes no 'edges'
      """)
  void refusesABadEntry(String regions, String cause) {
    String message =
        assertThrows(BadInputException.class, () -> Fixtures.parse(text(regions, "k")))
            .getMessage();

    assertTrue(message.contains(cause), message);
  }

  @Test
  void aFluxAcrossARegionsBorderIsAContact() {
    String text = text("a = 'x < 0'", "0").replace("nu*u_xx", "div(k*grad(u))");

    Findings findings = Inspection.of(Fixtures.parse(text)).findings();
    assertEquals(List.of(), findings.faults());
    assertEquals(4, findings.contacts().getFirst().location().line());
  }
}
