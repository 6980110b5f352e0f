package org.sdtm.tests.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Subprocesses
class SweepTest {
  @TempDir Path folder;
  private Sdtm sdtm;

  @BeforeEach
  void writeProblem() throws Exception {
    sdtm = new Sdtm(folder);
    sdtm.write("heat.toml", Sdtm.HEAT);
  }

  /** The cells of a column, for a table in which only the last may hold commas. */
  static List<String> column(String table, String name) {
    List<String> lines = table.lines().toList();
    int index = List.of(lines.getFirst().split(",")).indexOf(name);
    return lines.stream().skip(1).map(line -> line.split(",", -1)[index]).toList();
  }

  private Sdtm.Reply sweep(String... more) throws Exception {
    List<String> words = new ArrayList<>(List.of("sweep", "heat.toml", "-o", "out"));
    words.addAll(List.of(more));
    return sdtm.run(words.toArray(String[]::new));
  }

  @Test
  void failedCasesStopNoOtherAndARerunDoesWhatIsMissing() throws Exception {
    String report = "--report=peak = at(u, 0.5)";
    String table = sweep("--vary", "parameters.nu=5,=cmd(),0.05", report).assertExit(1).out();
    assertEquals(table, Files.readString(folder.resolve("out/summary.csv")));
    assertEquals(List.of("failed", "failed", "complete"), column(table, "status"));
    assertEquals(List.of("5", "'=cmd()", "0.05"), column(table, "parameters.nu"));
    assertTrue(table.contains("stability limit"), table);
    assertEquals(Sdtm.heat(0.05, 1, 0.5), Double.parseDouble(column(table, "peak").get(2)), 1e-7);

    FileTime solved = Files.getLastModifiedTime(folder.resolve("out/case-0003.sdtm"));
    table =
        sweep("--vary", "parameters.nu=0.02,0.05", report)
            .assertExit(0)
            .assertSays("2 cases, 1 to solve")
            .out();
    assertEquals(List.of("case-0004", "case-0003"), column(table, "case"));
    assertEquals(Sdtm.heat(0.02, 1, 0.5), Double.parseDouble(column(table, "peak").get(0)), 1e-7);
    sweep("--vary", "parameters.nu=0.05", "--set", "solver.dt=5e-4")
        .assertExit(2)
        .assertSays("solver.dt was 0.001 and is now 5e-4", "--force");
    assertEquals(solved, Files.getLastModifiedTime(folder.resolve("out/case-0003.sdtm")));
  }

  @Test
  @Tag("full")
  void mistakeInEveryCaseWritesNothing() throws Exception {
    sweep("--vary", "solver.sed=0..4").assertExit(2).assertSays("seed");
    sweep("--vary", "solver.seed=0..4", "--report", "u").assertExit(2).assertSays("integral(f)");
    sweep("--vary", "solver.seed=0", "--time", "5").assertExit(2).assertSays("--on slurm");
    assertFalse(Files.exists(folder.resolve("out")));
    Files.createDirectory(folder.resolve("out"));
    sdtm.write("out/summary.csv", "mine");
    sweep("--vary", "solver.seed=0").assertExit(2).assertSays("summary.csv");
    assertEquals("mine", Files.readString(folder.resolve("out/summary.csv")));
  }

  @Test
  @Tag("full")
  void casesNameDataBesideTheProblemAndCanBeExtended() throws Exception {
    Files.createDirectory(folder.resolve("in"));
    sdtm.write(
        "in/p.toml", Sdtm.HEAT.replace("u = \"sin(pi*x)\"", "u = 'a'") + "[data]\na = 'one.csv'\n");
    sdtm.write("in/one.csv", "x,a\n-1,1\n-0.5,1\n0,1\n0.5,1\n1,1\n");
    sdtm.write("in/two.csv", "x,a\n-1,2\n-0.5,2\n0,2\n0.5,2\n1,2\n");
    sdtm.write("cases.csv", "data.a;parameters.nu\n;0,01\ntwo.csv;0,02\n");
    String command = "sweep in/p.toml --cases cases.csv --report=total=t*integral(u)";
    sdtm.run(command.split(" ")).assertExit(0);
    String table = sdtm.run((command + " --set time.end=2").split(" ")).assertExit(0).out();
    assertEquals(4, Double.parseDouble(column(table, "total").get(0)), 1e-8);
    assertEquals(8, Double.parseDouble(column(table, "total").get(1)), 1e-8);
    sdtm.write("in/two.csv", "x,a\n-1,3\n-0.5,3\n0,3\n0.5,3\n1,3\n");
    sdtm.run((command + " --set time.end=2").split(" ")).assertExit(2).assertSays("data.a");
  }

  @Test
  @Tag("full")
  void stopReachesTheRunningCaseAndStartsNoOther() throws Exception {
    Sdtm.Running sweep =
        sdtm.start("sweep heat.toml -o out -j 1 --vary solver.dt=1e-8,1e-3".split(" "));
    while (sweep.process().isAlive() && !Files.exists(folder.resolve("out/case-0001.sdtm"))) {
      Thread.sleep(20);
    }
    List<ProcessHandle> children = sweep.process().children().toList();
    sweep("--vary", "solver.seed=1").assertExit(2).assertSays("another sweep");
    sweep.process().destroy();
    sweep.await().assertExit(128 + 15);
    assertEquals(1, children.size());
    children.getFirst().onExit().get(1, TimeUnit.MINUTES);
    String table = sdtm.run("sweep", "out", "--status").assertExit(0).out();
    assertEquals(List.of("interrupted", "pending"), column(table, "status"));
  }
}
