package org.sdtm.tests.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Subprocesses
class StudyCommandsTest {
  @TempDir Path folder;

  @Test
  void convergePrintsOrdersAndDraws() throws Exception {
    Sdtm sdtm = new Sdtm(folder);
    sdtm.write("heat.toml", Sdtm.HEAT);
    List<String> lines =
        sdtm.run(
                "converge",
                "heat.toml",
                "--integrator",
                "bdf2",
                "--dt",
                "0.02,0.01",
                "--set",
                "title=<b>hot</b>",
                "-o",
                "c.svg")
            .assertExit(0)
            .assertSays("against the exact answer")
            .out()
            .lines()
            .toList();
    assertEquals(
        "integrator,dt,error,order,end_error,against,seconds,status,message", lines.getFirst());
    assertEquals(2, Double.parseDouble(lines.get(2).split(",")[3]), 0.1);
    assertTrue(Files.readString(folder.resolve("c.svg")).contains("&lt;b&gt;hot"));
  }

  @Test
  void spectrumFindsTheDecayedMode() throws Exception {
    Sdtm sdtm = new Sdtm(folder);
    sdtm.write("heat.toml", Sdtm.HEAT);
    sdtm.run("run", "heat.toml").assertExit(0);
    String[] mode =
        sdtm.run("spectrum", "heat.sdtm", "--time", "0.5")
            .assertExit(0)
            .out()
            .lines()
            .toList()
            .get(2)
            .split(",");
    assertEquals(List.of("x", "fourier", "1"), List.of(mode).subList(0, 3));
    assertEquals(Sdtm.heat(0.05, 0.5, 0.5), Double.parseDouble(mode[3]), 1e-8);
    assertEquals(0, Double.parseDouble(mode[4]), 1e-8);
    assertEquals(0, Double.parseDouble(mode[5]), 1e-8);
  }

  @Test
  void reproduceFindsItsProblemsInThePackage() throws Exception {
    String table =
        new Sdtm(folder)
            .run("reproduce", "advection", "--quick", "-o", "r.html")
            .assertExit(0)
            .out();
    String[] row =
        table
            .lines()
            .filter(line -> line.contains("Relative L2 error"))
            .findFirst()
            .orElseThrow()
            .split(" \\| ");
    // RK4 lags by w^5 dt^4 t / 120, whose root mean square until t = 10 is that at 10 / sqrt(3).
    double lag = Math.pow(5 * Math.PI, 5) * 1e-12 / 120 * 10 / Math.sqrt(3);
    assertEquals("4.86e-8", row[2]);
    assertEquals(lag, Double.parseDouble(row[3]), 0.1 * lag);
    String html = Files.readString(folder.resolve("r.html"));
    assertTrue(
        html.contains("<svg") && html.contains("Reduced.") && !html.contains("Not finished"));
  }
}
