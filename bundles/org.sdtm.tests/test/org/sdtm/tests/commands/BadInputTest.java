package org.sdtm.tests.commands;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

@Subprocesses
class BadInputTest {
  @TempDir Path folder;

  /** Text of the good file, what replaces it, the line to blame and a word of the cause. */
  static List<Arguments> mistakes() {
    return List.of(
        arguments("outputs =", "outptus =", 14, "outputs"),
        arguments("nu*u_xx", "mu*u_xx", 3, "mu"),
        arguments("nu*u_xx", "nu*(u_xx", 3, "("),
        arguments("nu = 0.05", "nu = \"2*k\"\nk = \"nu/2\"", 6, "nu"),
        arguments("[-1, 1]", "[1, 1]", 9, "empty"),
        arguments("\"sin(pi*x)\"", "\"log(x)\"", 17, "finite"),
        arguments("\"rk4\"", "\"rk44\"", 23, "rk4"),
        arguments("width = 40", "widht = 40", 28, "width"),
        arguments("\"Heat\"", "\"Heat", 1, ""),
        arguments("nu*u_xx", "(".repeat(5000) + "u" + ")".repeat(5000), 3, "nest"));
  }

  @ParameterizedTest(name = "{0} on line {2}")
  @MethodSource("mistakes")
  void mistakeIsPlacedAndExplained(String good, String bad, int line, String cause)
      throws Exception {
    refuse(Sdtm.HEAT.replace(good, bad)).assertSays("bad.toml:" + line + ":", cause);
  }

  @Test
  void missingConditionIsNamed() throws Exception {
    refuse(Sdtm.HEAT.replace("u = \"sin(pi*x)\"", "")).assertSays("bad.toml:", "initial");
    refuse(Sdtm.HEAT.replace("periodic = [\"x\"]", "")).assertSays("bad.toml:", "boundary");
  }

  @Test
  void checkFindsWhatRunFinds() throws Exception {
    Sdtm sdtm = new Sdtm(folder);
    sdtm.write("bad.toml", Sdtm.HEAT.replace("\"rk4\"", "\"rk44\""));
    sdtm.run("check", "bad.toml").assertExit(2).assertSays("bad.toml:23:");
  }

  @Test
  void badOverrideAndMissingFileAreNamed() throws Exception {
    Sdtm sdtm = new Sdtm(folder);
    sdtm.write("heat.toml", Sdtm.HEAT);
    sdtm.run("run", "heat.toml", "--set", "solver.td=1").assertExit(2).assertSays("--set", "td");
    sdtm.run("run", "heat.toml", "--set", "solver.dt").assertExit(2).assertSays("KEY=VALUE");
    sdtm.run("run", "absent.toml").assertExit(2).assertSays("absent.toml");
  }

  @Test
  @Tag("full")
  void filesFromOtherEditorsGiveTheSameAnswer() throws Exception {
    String clean = Sdtm.HEAT.replace("Heat", "Wärme");
    String expected = solve(clean.getBytes(UTF_8));
    assertTrue(expected.startsWith("Wärme"));
    assertEquals(expected, solve(clean.replace("\n", "\r\n").getBytes("windows-1252")));
    String pasted = clean.replace("pi", "π").replace("-nu", "−ν").replace("[-1", "[−1");
    assertEquals(expected, solve(pasted.getBytes(UTF_16)));
  }

  private String solve(byte[] problem) throws Exception {
    Sdtm sdtm = new Sdtm(folder);
    Files.write(folder.resolve("heat.toml"), problem);
    sdtm.run("run", "heat.toml", "--force").assertExit(0);
    var info = sdtm.info("heat.sdtm");
    return info.get("title").getAsString() + info.get("errors");
  }

  private Sdtm.Reply refuse(String problem) throws Exception {
    Sdtm sdtm = new Sdtm(folder);
    sdtm.write("bad.toml", problem);
    Sdtm.Reply reply = sdtm.run("run", "bad.toml").assertExit(2);
    assertFalse(Files.exists(folder.resolve("bad.sdtm")));
    return reply;
  }
}
