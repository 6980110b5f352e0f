package org.sdtm.tests.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands on a result that holds modes. */
@Subprocesses
class EigenResultTest {
  private static final String STRING =
      """
      fields = ['u']
      equations = ['-k*u_xx = lambda*u']
      parameters.k = 1
      domain.x = [0, 'pi']
      boundary.all = 'u = 0'
      eigen = { value = 'lambda', count = 2 }
      """;

  private static double last(String row) {
    return Double.parseDouble(row.substring(row.lastIndexOf(',') + 1));
  }

  @Test
  void modeStandsWhereTheTimeWould(@TempDir Path folder) throws Exception {
    Sdtm sdtm = new Sdtm(folder);
    sdtm.write("string.toml", STRING);
    sdtm.write("points.csv", "x,mode\n0.5,2\n");
    sdtm.run("run", "string.toml").assertExit(0).assertSays("Mode 2: lambda = 4");
    List<String> rows =
        sdtm.run("eval", "string.sdtm", "--at", "points.csv", "--value", "lambda*u")
            .assertExit(0)
            .out()
            .lines()
            .toList();
    assertEquals("mode,x,lambda*u", rows.getFirst());
    assertEquals(4 * Math.sqrt(2 / Math.PI) * Math.sin(1), last(rows.getLast()), 1e-5);
    sdtm.run("eval", "string.sdtm", "--value", "lambda", "--mode", "1.5")
        .assertExit(2)
        .assertSays("there is no mode 1.5");
    assertEquals(
        4,
        sdtm.info("string.sdtm")
            .getAsJsonObject("eigen")
            .getAsJsonArray("real")
            .get(1)
            .getAsDouble(),
        1e-6);
    sdtm.run("plot", "string.sdtm", "-o", "modes.svg").assertExit(0);
    assertTrue(Files.size(folder.resolve("modes.svg")) > 0);
  }

  @Test
  @Tag("full")
  void sweepHasAColumnForEachMode(@TempDir Path folder) throws Exception {
    Sdtm sdtm = new Sdtm(folder);
    sdtm.write("string.toml", STRING);
    sdtm.run(
            "sweep",
            "string.toml",
            "--vary",
            "parameters.k=1,3",
            "--report",
            "lambda",
            "-o",
            "sweep")
        .assertExit(0);
    List<String> rows = Files.readAllLines(folder.resolve("sweep/summary.csv"));
    int column = List.of(rows.getFirst().split(",", -1)).indexOf("lambda[2]");
    assertEquals(12, Double.parseDouble(rows.getLast().split(",", -1)[column]), 1e-5);
  }
}
