package org.sdtm.tests.commands;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sdtm.core.solver.Extensions;
import org.sdtm.problem.formula.Derivative;
import org.sdtm.results.Result;
import org.sdtm.tests.automatic.Solved;

/** Real processes that are killed, or run out of disk, and are resumed. */
@Subprocesses
class SurvivalTest {
  private static final int KILLS = 20;

  private static final String FRONT =
      """
      fields = ["u"]
      equations = ["u_t + u*u_x = nu*u_xx"]
      parameters = { nu = 0.01, U = "0.5 - 0.5*tanh((x - 0.2 - t/2)/(4*nu))" }
      domain.x = [0, 1]
      time.end = 1
      initial.u = "U"
      boundary.all = "u = U"
      exact.u = "U"
      solver.tolerance = 1e-7
      """;

  private static final String REDRAWN =
      """
      fields = ["u"]
      equations = ["u_t + u*u_x = 0.02*u_xx"]
      domain = { x = [-1, 1], periodic = ["x"] }
      time.end = 0.4
      initial.u = "-sin(pi*x)"
      solver = { integrator = "bdf3", dt = 4e-5 }
      basis = { kind = "adaptive", width = 100, r = 0.5, r_max = 14, epsilon = 1e-7 }
      points.kind = "lhs"
      """;

  @TempDir Path folder;
  private Sdtm sdtm;

  @BeforeEach
  void start() throws Exception {
    sdtm = new Sdtm(folder);
  }

  /** The limit on the size of a file fails a write part of the way, as a full disk does. */
  @Test
  void fullDiskLeavesAResultThatResumes() throws Exception {
    sdtm.write("heat.toml", Sdtm.HEAT.replace("outputs = 10", "outputs = 100"));
    sdtm.run("run", "heat.toml", "-o", "whole.sdtm").assertExit(0);
    ProcessBuilder limited = sdtm.command("run", "heat.toml").redirectErrorStream(true);
    limited.command().addAll(0, List.of("sh", "-c", "ulimit -f 40 && exec \"$@\"", "sh"));
    Process process = limited.start();
    String said = new String(process.getInputStream().readAllBytes());
    new Sdtm.Reply(process.waitFor(), "", said).assertExit(1).assertSays("cannot write");
    double[][] saved = values("heat.sdtm");
    assertTrue(saved.length > 10 && saved.length < 100, saved.length + " states");

    sdtm.run("run", "heat.toml", "--resume").assertExit(0);
    assertSameNumbers("whole.sdtm", "heat.sdtm");
    sdtm.run("run", "heat.toml", "--resume", "--set", "parameters.nu=1")
        .assertExit(2)
        .assertSays("parameters.nu was 0.05 and is now 1");
  }

  @Test
  @Tag("full")
  void everyCommandWarnsOfDamageAndASweepResumesFromIt() throws Exception {
    sdtm.write("heat.toml", Sdtm.HEAT);
    String[] sweep = {"sweep", "heat.toml", "--vary", "parameters.nu=0.05"};
    sdtm.run(sweep).assertExit(0);
    String name = "heat-sweep/case-0001.sdtm";
    Path result = folder.resolve(name);
    byte[] whole = Files.readAllBytes(Files.copy(result, folder.resolve("whole.sdtm")));
    byte[] cut = Arrays.copyOf(whole, whole.length - 1);
    Files.write(result, cut);

    for (String command :
        List.of(
            "info %s --pinned",
            "eval %s --value mean(u)",
            "export %s -o u.csv",
            "plot %s -o u.svg",
            "spectrum %s --range 1 --draws 1")) {
      sdtm.run(command.formatted(name).split(" "))
          .assertExit(0)
          .assertSays("warning: " + name + ": the result is damaged: it is cut short");
    }
    String status = sdtm.run("sweep", "heat-sweep", "--status").out();
    assertTrue(status.contains("interrupted") && status.contains("damaged"), status);

    sdtm.run(sweep).assertExit(0);
    String log = Files.readString(folder.resolve("heat-sweep/case-0001.log"));
    assertTrue(log.contains("warning: case-0001.sdtm: the result is damaged"), log);
    assertSameNumbers("whole.sdtm", name);
    assertArrayEquals(cut, Files.readAllBytes(folder.resolve(name + ".damaged")));
  }

  @Test
  @Tag("full")
  void secondRunIsKeptOffAResult() throws Exception {
    sdtm.write("heat.toml", Sdtm.HEAT.replace("1e-3", "1e-8"));
    Process first = sdtm.start("run", "heat.toml").process();
    try {
      while (first.isAlive() && !Files.exists(folder.resolve("heat.sdtm"))) {
        Thread.sleep(20);
      }
      sdtm.run("run", "heat.toml", "--resume").assertExit(2).assertSays("another run");
      sdtm.run("run", "heat.toml", "--force").assertExit(2).assertSays("another run");
    } finally {
      first.destroyForcibly().waitFor();
    }
  }

  @Test
  @Tag("full")
  void pinnedRunsThatAreKilledEndWithTheSameNumbers() throws Exception {
    killAndResume(REDRAWN, name -> assertSameNumbers("whole.sdtm", name));
    try (Result whole = open("whole.sdtm")) {
      // A draw that follows checkpoints shows that the random state is resumed.
      assertTrue(whole.redraws().getLast().time() > 0.1, whole.redraws().toString());
    }
  }

  @Test
  @Tag("full")
  void automaticRunsThatAreKilledEndWithinTheirTolerance() throws Exception {
    killAndResume(
        FRONT,
        name -> {
          try (Result result = open(name)) {
            Solved solved =
                new Solved(result.problem(), result.outcome().orElseThrow(), folder.resolve(name));
            solved.assertMeets(solved.trueError());
            assertEquals(101, result.stateCount());
          }
        });
  }

  /** The moments are shares of an unbroken run's time, so they fall in every phase of it. */
  private void killAndResume(String problem, Consumer<String> check) throws Exception {
    sdtm.write("p.toml", problem);
    sdtm.run("check", "p.toml").assertExit(0);
    long began = System.nanoTime();
    sdtm.run("run", "p.toml", "-o", "whole.sdtm").assertExit(0);
    long duration = System.nanoTime() - began;
    SplittableRandom moments = new SplittableRandom(8);
    int fromCheckpoints = 0;
    for (int kill = 0; kill < KILLS; kill++) {
      String name = kill + ".sdtm";
      killAt(name, (long) (duration * (kill + moments.nextDouble()) / KILLS));
      if (Files.exists(folder.resolve(name))) {
        assertTrue(values(name).length > 0);
      }
      Sdtm.Reply reply = sdtm.run("run", "p.toml", "-o", name, "--resume").assertExit(0);
      fromCheckpoints += reply.err().contains("going on") ? 1 : 0;
      check.accept(name);
    }
    assertTrue(fromCheckpoints > 0);
  }

  /** A run that ends first is made again, and killed sooner. */
  private void killAt(String name, long nanos) throws Exception {
    Process run = sdtm.start("run", "p.toml", "-o", name).process();
    run.waitFor(nanos, TimeUnit.NANOSECONDS);
    if (run.destroyForcibly().waitFor() == 0) {
      Files.delete(folder.resolve(name));
      killAt(name, nanos * 9 / 10);
    }
  }

  private void assertSameNumbers(String expected, String actual) {
    assertArrayEquals(values(expected), values(actual), actual);
    try (Result whole = open(expected);
        Result resumed = open(actual)) {
      assertEquals(whole.redraws(), resumed.redraws());
    }
  }

  private double[][] values(String name) {
    try (Result result = open(name)) {
      double[][] values = new double[result.stateCount()][];
      for (int state = 0; state < values.length; state++) {
        values[state] =
            result.evaluate(state, new double[][] {{0.02, 0.4, 0.9}}, Derivative.NONE)[0];
      }
      return values;
    }
  }

  private Result open(String name) {
    return Result.open(folder.resolve(name), Extensions.installed());
  }
}
