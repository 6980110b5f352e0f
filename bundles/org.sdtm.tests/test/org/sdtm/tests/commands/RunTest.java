package org.sdtm.tests.commands;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Subprocesses
class RunTest {
  @TempDir Path folder;
  private Sdtm sdtm;

  @BeforeEach
  void writeProblem() throws Exception {
    sdtm = new Sdtm(folder);
    sdtm.write("heat.toml", Sdtm.HEAT);
  }

  @Test
  void resultIsNamedAfterTheProblemAndSavedInTheCurrentFolder() throws Exception {
    Files.createDirectory(folder.resolve("problems"));
    sdtm.write("problems/rod.v2.toml", Sdtm.HEAT);
    Sdtm.Reply reply = sdtm.run("run", "problems/rod.v2.toml").assertExit(0);
    assertEquals("", reply.assertSays("1000 steps", "rod.v2.sdtm").out());

    JsonObject info = sdtm.info("rod.v2.sdtm");
    assertEquals("complete", info.get("status").getAsString());
    assertTrue(info.get("error_estimate").isJsonNull());
    assertEquals(1000, info.get("steps").getAsLong());
    assertTrue(info.get("seconds").getAsDouble() > 0);
    assertTrue(info.getAsJsonObject("errors").get("u").getAsDouble() < 1e-7);
    JsonObject settings = info.getAsJsonObject("settings");
    assertEquals("rk4", settings.getAsJsonObject("solver").get("integrator").getAsString());
    assertEquals(40, settings.getAsJsonObject("basis").get("width").getAsInt());
    assertEquals("grid", settings.getAsJsonObject("points").get("kind").getAsString());
    assertTrue(sdtm.run("info", "rod.v2.sdtm").assertExit(0).out().contains("complete"));
  }

  @Test
  void setOverridesTheFile() throws Exception {
    sdtm.run("run", "heat.toml", "--set", "parameters.nu=1/50", "--set", "solver.integrator=rk2")
        .assertExit(0);
    assertEquals(Sdtm.heat(0.02, 1, 0.3), valueAt("heat.sdtm", 1, 0.3), 1e-7);
  }

  @Test
  @Tag("full")
  void sameSeedGivesSameNumbers() throws Exception {
    sdtm.run("run", "heat.toml", "-o", "first").assertExit(0);
    sdtm.run("run", "heat.toml", "-o", "second").assertExit(0);
    assertEquals(valueAt("first", 1, 0.3), valueAt("second", 1, 0.3));
  }

  @Test
  void resultIsReplacedOnlyByForceAndGoodInput() throws Exception {
    sdtm.run("run", "heat.toml").assertExit(0);
    byte[] saved = Files.readAllBytes(folder.resolve("heat.sdtm"));
    sdtm.run("run", "heat.toml").assertExit(2).assertSays("heat.sdtm", "--force");
    sdtm.run("run", "heat.toml", "--force", "--set", "initial.u=log(x)").assertExit(2);
    assertArrayEquals(saved, Files.readAllBytes(folder.resolve("heat.sdtm")));

    sdtm.run("run", "heat.toml", "--force", "--set", "solver.dt=5e-4").assertExit(0);
    assertEquals(2000, sdtm.info("heat.sdtm").get("steps").getAsLong());
  }

  @Test
  void otherFilesAreNeverReplaced() throws Exception {
    sdtm.run("run", "heat.toml", "-o", "heat.toml", "--force").assertExit(2);
    assertEquals(Sdtm.HEAT, Files.readString(folder.resolve("heat.toml")));
    sdtm.run("run", "heat.toml", "-o", ".", "--force").assertExit(2);
    sdtm.run("run", "heat.toml", "-o", "absent/result").assertExit(2).assertSays("absent");
  }

  @Test
  void blowUpFailsAndLeavesTheSavedPart() throws Exception {
    // u = 1 / (0.5 - t)
    sdtm.write(
        "pole.toml",
        Sdtm.HEAT
            .replace("nu*u_xx", "u^2")
            .replace("\"sin(pi*x)\"", "2")
            .replace("exp(-nu*pi^2*t)*sin(pi*x)", "0"));
    sdtm.run("run", "pole.toml").assertExit(1).assertSays("t = 0.", "pole.sdtm");
    assertEquals("failed", sdtm.info("pole.sdtm").get("status").getAsString());
    assertEquals(5, valueAt("pole.sdtm", 0.3, 0.1), 1e-6);
  }

  @Test
  void unstableStepGetsWarning() throws Exception {
    sdtm.run("run", "heat.toml", "--set", "parameters.nu=5").assertSays("warning:", "stab");
  }

  @Test
  void runThatCannotFitInMemoryIsRefused() throws Exception {
    sdtm.run("run", "heat.toml", "--set", "basis.width=100000", "--set", "points.count=1000000")
        .assertExit(2)
        .assertSays("memory");
    assertFalse(Files.exists(folder.resolve("heat.sdtm")));
  }

  @Test
  void terminationLeavesAnInterruptedResult() throws Exception {
    Sdtm.Running run =
        sdtm.with("SDTM_JAVA_OPTIONS", "-Dsdtm.terminal=true")
            .start("run", "heat.toml", "--set", "solver.dt=1e-8");
    while (run.process().isAlive() && !Files.readString(run.err()).contains("%")) {
      Thread.sleep(50);
    }
    run.process().toHandle().destroy();
    run.await().assertExit(128 + 15).assertSays("Interrupted", "heat.sdtm");
    assertEquals("interrupted", sdtm.info("heat.sdtm").get("status").getAsString());
    assertEquals(1, valueAt("heat.sdtm", 0, 0.5), 1e-7);
  }

  /** The first factorization of this basis takes far longer than a stop waits. */
  @Test
  void stopDuringALongFactorizationLeavesNoHiddenFiles() throws Exception {
    Sdtm.Running run =
        sdtm.with("SDTM_ALGEBRA", "ejml")
            .start("run", "heat.toml", "--set", "basis.width=2000", "--set", "points.count=4000");
    while (run.process().isAlive() && !Files.readString(run.err()).contains("SDTM_ALGEBRA")) {
      Thread.sleep(20);
    }
    assertTrue(Files.exists(folder.resolve(".heat.sdtm.lock")));
    run.process().toHandle().destroy();
    run.await().assertExit(128 + 15).assertSays("Interrupted. Nothing was saved");
    try (Stream<Path> files = Files.list(folder)) {
      assertEquals(List.of(), files.filter(file -> file.toString().contains(".sdtm")).toList());
    }
  }

  private double valueAt(String result, double t, double x) throws Exception {
    sdtm.write("point.csv", "t,x\n" + t + "," + x + "\n");
    String table = sdtm.run("eval", result, "--at", "point.csv").assertExit(0).out();
    return Double.parseDouble(table.substring(table.lastIndexOf(',') + 1));
  }
}
