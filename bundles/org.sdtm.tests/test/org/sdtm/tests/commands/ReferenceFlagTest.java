package org.sdtm.tests.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Subprocesses
class ReferenceFlagTest {
  @TempDir Path folder;

  private static double error(JsonObject info) {
    return info.getAsJsonObject("errors").get("u").getAsDouble();
  }

  @Test
  @Tag("full")
  void theErrorAgainstTheReferenceIsThatAgainstTheClosedForm() throws Exception {
    Sdtm sdtm = new Sdtm(folder);
    String rough = Sdtm.HEAT.replace("rk4", "euler");
    sdtm.write("known.toml", rough);
    sdtm.write("unknown.toml", rough.replaceFirst("\\[exact]\n.*\n", ""));
    sdtm.run("run", "known.toml").assertExit(0);
    String said =
        sdtm.run("run", "unknown.toml", "--reference")
            .assertExit(0)
            .assertSays("Error against the reference: u")
            .err();
    assertFalse(said.contains("warning"), said);
    JsonObject info = sdtm.info("unknown.sdtm");
    assertEquals(error(sdtm.info("known.sdtm")), error(info), 1e-10);
    assertTrue(info.get("notes").toString().contains("against the reference solver"));
  }

  @Test
  void anUnsuitableProblemIsRefusedBeforeTheRun() throws Exception {
    Sdtm sdtm = new Sdtm(folder);
    sdtm.write("rod.toml", Sdtm.HEAT.replace("periodic = [\"x\"]", "[boundary]\nall = \"u = 0\""));
    sdtm.run("run", "rod.toml", "--reference").assertExit(2).assertSays("rod.toml", "periodic");
    assertFalse(Files.exists(folder.resolve("rod.sdtm")));
  }
}
