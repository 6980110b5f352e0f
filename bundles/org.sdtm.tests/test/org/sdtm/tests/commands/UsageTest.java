package org.sdtm.tests.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Subprocesses
class UsageTest {
  @TempDir Path folder;

  @Test
  void helpNamesEveryCommandAndEachHasItsOwn() throws Exception {
    Sdtm sdtm = new Sdtm(folder);
    String help = sdtm.run("--help").assertExit(0).out();
    for (String command : List.of("run", "eval", "info", "plot", "check", "list")) {
      assertTrue(help.contains("\n  " + command + " "), help);
    }
    assertTrue(sdtm.run("run", "--help").assertExit(0).out().contains("--set"));
  }

  @Test
  void misuseIsExplained() throws Exception {
    Sdtm sdtm = new Sdtm(folder);
    assertEquals("", sdtm.run().assertExit(2).assertSays("Usage").out());
    sdtm.run("chek").assertExit(2).assertSays("unknown command 'chek'", "check");
    sdtm.run("run").assertExit(2).assertSays("PROBLEM", "sdtm run --help");
    sdtm.with("SDTM_THREADS", "many").run("list").assertExit(2).assertSays("SDTM_THREADS");
  }

  @Test
  void listShowsEachExtensionPoint() throws Exception {
    String list = new Sdtm(folder).run("list").assertExit(0).out();
    for (String id : List.of("burgers", "rk4", "explicit-bdf4", "uniform", "adaptive")) {
      assertTrue(list.contains("\n  " + id + " "), list);
    }
  }

  @Test
  void checkSolvesNothing() throws Exception {
    Sdtm sdtm = new Sdtm(folder);
    sdtm.write("heat.toml", Sdtm.HEAT);
    assertTrue(sdtm.run("check", "heat.toml").assertExit(0).out().contains("heat.toml is valid"));
    assertFalse(Files.exists(folder.resolve("heat.sdtm")));
  }
}
