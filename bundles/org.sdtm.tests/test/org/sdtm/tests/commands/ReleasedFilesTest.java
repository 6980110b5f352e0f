package org.sdtm.tests.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the release stored opens whole, and gives what the release's own commands gave. */
@Subprocesses
class ReleasedFilesTest {
  /** Sums round by their order, which differs between processors. The fields are of size 1. */
  private static final double ROUNDING = 1e-10;

  @TempDir Path folder;
  private Sdtm sdtm;

  @BeforeEach
  void copyResults() throws Exception {
    Release.copy("results", folder);
    sdtm = new Sdtm(folder);
  }

  /** Two results have such large coefficients that a sum of them rounds by more. */
  @ParameterizedTest
  @CsvSource({"shape, 2e-5", "spot, 4e-10"})
  void resultInTwoAxesGivesTheSameSummaryAndValues(String name, double rounding) throws Exception {
    assertOpensWhole(name, rounding);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "pinned",
        "line",
        "five-axes",
        "table",
        "jump",
        "stopped-pinned",
        "stopped-automatic",
        "stopped-checking"
      })
  void resultGivesTheSameSummaryAndValues(String name) throws Exception {
    assertOpensWhole(name, ROUNDING);
  }

  @Test
  void derivativeOfAJumpIsNotedInAResultAndRefusedInAProblem() throws Exception {
    sdtm.run("eval", "jump.sdtm", "--value", "integral(q)")
        .assertExit(0)
        .assertSays("jump at x = 0.4", "leave it out");
    assertEquals(
        "",
        sdtm.run("eval", "jump.sdtm", "--value", "integral(d(abs(u - 0.5)^3, x))")
            .assertExit(0)
            .err());
    sdtm.write("jump.toml", sdtm.run("info", "jump.sdtm", "--pinned").assertExit(0).out());
    for (String command : List.of("check", "run")) {
      Files.deleteIfExists(folder.resolve("jump.sdtm"));
      sdtm.run(command, "jump.toml").assertExit(2).assertSays("jump.toml:", "jump at x = 0.4");
    }
  }

  @Test
  void pluginJarStillLinksAndItsResultOpens() throws Exception {
    sdtm.with("SDTM_PLUGINS", Release.FOLDER.resolve("plugins").toString());
    assertOpensWhole("plugin", ROUNDING);
    sdtm.run("run", "plugin.toml", "-o", "again.sdtm").assertExit(0);
    assertTrue(error(sdtm.info("again.sdtm")) < 1e-5);
  }

  @Test
  void runThatWasInterruptedInItsCheckResumes() throws Exception {
    interruptedRunResumesToTheRightAnswer("stopped-checking", 1e-6);
  }

  /** A pinned run claims no error, so its limit is ten times that of the release's unbroken run. */
  @Tag("full")
  @ParameterizedTest
  @CsvSource({"stopped-pinned, 5e-9", "stopped-automatic, 1e-6"})
  void interruptedRunResumesToTheRightAnswer(String name, double limit) throws Exception {
    sdtm.run("run", name + ".toml", "--resume").assertExit(0);
    JsonObject info = sdtm.info(name + ".sdtm");
    assertEquals("complete", info.get("status").getAsString());
    assertEquals(9, info.get("states").getAsInt());
    assertTrue(error(info) < limit, info.toString());
    // The old states and the new ones are one solution.
    String exact = read(name + ".toml").replaceFirst("(?s).*exact.u = \"([^\"]*)\".*", "$1");
    String errors =
        sdtm.run("eval", name + ".sdtm", "--value", "off = sqrt(mean((u - " + exact + ")^2))")
            .assertExit(0)
            .out();
    for (String off : SweepTest.column(errors, "off")) {
      assertEquals(0, Double.parseDouble(off), limit, errors);
    }
  }

  @Test
  void sweepFolderGivesItsStatusAndTableAndGoesOn() throws Exception {
    Release.copy("sweep", folder.resolve("sweep"));
    assertSameTable(
        read("sweep-status.csv"),
        sdtm.run("sweep", "sweep", "--status").assertExit(0).out(),
        ROUNDING);
    String table = read("sweep/summary.csv");
    Files.delete(folder.resolve("sweep/summary.csv"));
    assertSameTable(table, sdtm.run("sweep", "sweep", "--collect").assertExit(1).out(), ROUNDING);
    String more =
        sdtm.run("sweep", "heat.toml", "-o", "sweep", "--vary", "parameters.nu=0.05,0.1")
            .assertExit(0)
            .assertSays("2 cases, 1 to solve")
            .out();
    assertEquals(List.of("case-0002", "case-0004"), SweepTest.column(more, "case"));
  }

  private void assertOpensWhole(String name, double rounding) throws Exception {
    assertHolds(JsonParser.parseString(read(name + ".json")), sdtm.info(name + ".sdtm"), name);
    String values = read(name + ".csv");
    String points = name + ".csv";
    assertSameTable(
        values, sdtm.run("eval", name + ".sdtm", "--at", points).assertExit(0).out(), rounding);
  }

  private String read(String name) throws Exception {
    return Files.readString(folder.resolve(name));
  }

  private static double error(JsonObject info) {
    return info.getAsJsonObject("errors").get("u").getAsDouble();
  }

  /** Objects may have gained members. */
  private static void assertHolds(JsonElement released, JsonElement now, String path) {
    assertNotNull(now, path);
    if (released.isJsonObject()) {
      for (var member : released.getAsJsonObject().entrySet()) {
        String key = member.getKey();
        assertHolds(member.getValue(), now.getAsJsonObject().get(key), path + "." + key);
      }
    } else if (released.isJsonArray()) {
      assertEquals(released.getAsJsonArray().size(), now.getAsJsonArray().size(), path);
      for (int i = 0; i < released.getAsJsonArray().size(); i++) {
        assertHolds(released.getAsJsonArray().get(i), now.getAsJsonArray().get(i), path);
      }
    } else {
      assertEquals(released, now, path);
    }
  }

  /** The table may have gained columns. */
  private static void assertSameTable(String released, String now, double rounding) {
    List<List<String>> expected = cells(released);
    List<List<String>> actual = cells(now);
    assertEquals(expected.size(), actual.size(), now);
    for (String name : expected.getFirst()) {
      assertTrue(actual.getFirst().contains(name), now);
      for (int row = 1; row < expected.size(); row++) {
        String before = expected.get(row).get(expected.getFirst().indexOf(name));
        String after = actual.get(row).get(actual.getFirst().indexOf(name));
        if (before.matches("-?[0-9.]+(E-?\\d+)?")) {
          assertEquals(Double.parseDouble(before), Double.parseDouble(after), rounding, now);
        } else {
          assertEquals(before, after, now);
        }
      }
    }
  }

  private static List<List<String>> cells(String table) {
    String commaOutsideQuotes = ",(?=([^\"]*\"[^\"]*\")*[^\"]*$)";
    return table.lines().map(line -> List.of(line.split(commaOutsideQuotes, -1))).toList();
  }
}
