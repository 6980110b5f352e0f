package org.sdtm.tests.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a reader was in doubt about reaches the user, from each command that reads. */
@Subprocesses
class InputWarningsTest {
  @Test
  @Tag("full")
  void problemsPointsAndCasesAreEachReported(@TempDir Path folder) throws Exception {
    Sdtm sdtm = new Sdtm(folder);
    sdtm.write("heat.toml", Sdtm.HEAT.replace("Heat", "\\nu = 0.05"));
    sdtm.write("points.csv", "probe,t,x\nA,1,0\n#2,1,0.5\n");
    sdtm.write("cases.csv", "title,parameters.nu\n[A] low,0.01\n#2,0.02\n");
    sdtm.run("run", "heat.toml").assertExit(0).assertSays("warning: heat.toml:1", "single quotes");
    Sdtm.Reply values = sdtm.run("eval", "heat.sdtm", "--at", "points.csv").assertExit(0);
    assertEquals(3, values.assertSays("points.csv:3").out().lines().count());
    Sdtm.Reply table = sdtm.run("sweep", "heat.toml", "--cases", "cases.csv").assertExit(0);
    assertEquals(
        List.of("[A] low", "#2"),
        SweepTest.column(table.assertSays("warning: cases.csv:3").out(), "title"));
  }
}
