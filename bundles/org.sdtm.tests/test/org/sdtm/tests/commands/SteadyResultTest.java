package org.sdtm.tests.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands on a result that has no time. */
@Subprocesses
class SteadyResultTest {
  @Test
  void nothingShowsATime(@TempDir Path folder) throws Exception {
    Sdtm sdtm = new Sdtm(folder);
    sdtm.write(
        "bar.toml",
        """
    fields = ['u']
    equations = ['u_xx + 2 = 0']
    domain.x = [0, 1]
    boundary.all = 'u = 0'
    """);
    sdtm.write("points.csv", "x\n0.5\n");
    sdtm.run("run", "bar.toml").assertExit(0);
    List<String> rows =
        sdtm.run("eval", "bar.sdtm", "--at", "points.csv").assertExit(0).out().lines().toList();
    assertEquals("x,u", rows.getFirst());
    assertEquals(0.25, Double.parseDouble(rows.getLast().split(",", -1)[1]), 1e-6);
    rows = sdtm.run("eval", "bar.sdtm", "--value", "mean(u)").assertExit(0).out().lines().toList();
    assertEquals(1.0 / 6, Double.parseDouble(rows.getLast()), 1e-6);
    sdtm.run("eval", "bar.sdtm", "--value", "mean(u)", "--time", "1")
        .assertExit(2)
        .assertSays("has no time");
    assertTrue(sdtm.info("bar.sdtm").get("time").isJsonNull());
  }
}
