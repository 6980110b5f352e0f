package org.sdtm.tests.commands;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A complex field and a vector in the commands. The answer is exp(i(x - wt)), and sin(x) e^-t. */
@Subprocesses
class ComponentsTest {
  private static final String WAVE =
      """
      fields = ["psi", "u"]
      vectors = { U = ["u"] }
      equations = ["i*psi_t = -w*lap(psi)", "U_t = lap(U)"]
      parameters.w = 1
      domain = { x = [0, "2*pi"], periodic = "x" }
      time = { end = 0.5, outputs = 5 }
      initial = { psi = "exp(i*x)", U = "sin(x)" }
      """;

  @TempDir static Path folder;
  private static Sdtm sdtm;

  @BeforeAll
  static void solveAndResume() throws Exception {
    sdtm = new Sdtm(folder);
    sdtm.write("wave.toml", WAVE);
    sdtm.run("run", "wave.toml").assertExit(0);
    sdtm.run("run", "wave.toml", "--resume", "--set", "time.end=1").assertExit(0);
    sdtm.write("point.csv", "t,x\n1,3\n");
  }

  private static void assertTable(String table, String header, double... row) {
    List<String> lines = table.lines().toList();
    assertEquals(header, lines.getFirst());
    assertArrayEquals(
        row,
        Arrays.stream(lines.getLast().split(",")).mapToDouble(Double::parseDouble).toArray(),
        1e-5);
  }

  @Test
  void evalAndExportGiveRealColumns() throws Exception {
    double u = Math.sin(3) / Math.E;
    assertTable(
        sdtm.run("eval", "wave.sdtm", "--at", "point.csv").assertExit(0).out(),
        "t,x,real(psi),imag(psi),u",
        1,
        3,
        Math.cos(2),
        Math.sin(2),
        u);
    sdtm.run(
            "export",
            "wave.sdtm",
            "-o",
            "out.csv",
            "--at",
            "point.csv",
            "--value",
            "U",
            "--value",
            "arg(psi)",
            "--value",
            "J = conj(psi)*grad(psi)")
        .assertExit(0);
    assertTable(
        Files.readString(folder.resolve("out.csv")),
        "t,x,u,arg(psi),real(J_x),imag(J_x)",
        1,
        3,
        u,
        2,
        0,
        1);
  }

  @Test
  void plotTakesAComplexFieldByItsName() throws Exception {
    sdtm.run("plot", "wave.sdtm", "-o", "psi.svg", "--field", "psi").assertExit(0);
    String picture = Files.readString(folder.resolve("psi.svg"));
    assertTrue(picture.contains(">real(psi)<") && picture.contains(">imag(psi)<"));
    assertFalse(picture.contains(">u<"));
  }

  @Test
  @Tag("full")
  void aSweepReportsBothParts() throws Exception {
    sdtm.run(
            "sweep",
            "wave.toml",
            "--vary",
            "parameters.w=2",
            "--report",
            "z = at(psi, 0)",
            "-o",
            "sweep")
        .assertExit(0);
    List<String> lines = Files.readAllLines(folder.resolve("sweep/summary.csv"));
    List<String> header = List.of(lines.getFirst().split(","));
    String[] row = lines.getLast().split(",");
    assertEquals(Math.cos(1), Double.parseDouble(row[header.indexOf("real(z)")]), 1e-5);
    assertEquals(-Math.sin(1), Double.parseDouble(row[header.indexOf("imag(z)")]), 1e-5);
  }
}
