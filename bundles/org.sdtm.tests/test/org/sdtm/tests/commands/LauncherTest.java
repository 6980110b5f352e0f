package org.sdtm.tests.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Subprocesses
class LauncherTest {
  @TempDir Path folder;

  @Test
  void versionComesWithoutNoise() throws Exception {
    Sdtm.Reply reply = new Sdtm(folder).with("JAVA_TOOL_OPTIONS", "-Xss2m").run("--version");
    assertTrue(reply.assertExit(0).out().matches("sdtm \\d+\\.\\d+\\.\\d+\n"), reply.out());
    assertEquals("", reply.err());
    assertEquals(reply, new Sdtm(folder).with("SDTM_CACHE", "none").run("--version"));
    assertEquals(reply, new Sdtm(folder).with("SDTM_CACHE", "none").run("--version", "list"));
  }

  @Test
  void startsWithoutCacheUnderAnotherCollectorAndAnOddTemporaryFolder() throws Exception {
    Path odd = Files.createDirectory(folder.resolve("100%#"));
    Sdtm sdtm =
        new Sdtm(folder)
            .with("SDTM_CACHE", "none")
            .with("TMPDIR", odd.toString())
            .with("JAVA_TOOL_OPTIONS", "-XX:+UseG1GC");
    assertEquals("", sdtm.run("list").assertExit(0).err());
  }

  @ParameterizedTest
  @ValueSource(strings = {"-data", "-debug", "-vmargs", "@list", ":a b*"})
  void argumentsReachTheCommandUnchanged(String name) throws Exception {
    Sdtm sdtm = new Sdtm(folder);
    sdtm.write(name, Sdtm.HEAT);
    assertTrue(sdtm.run("check", "--", name).assertExit(0).out().contains(name));
  }

  @ParameterizedTest
  @ValueSource(strings = {"C", "xx_YY.UTF-8"})
  void namesOutsideAsciiWorkWithoutUtf8Locale(String locale) throws Exception {
    Sdtm sdtm = new Sdtm(folder).with("LC_ALL", locale);
    sdtm.write("Wärme π.toml", Sdtm.HEAT.replace("Heat", "Wärme 熱"));
    sdtm.run("run", "Wärme π.toml").assertExit(0).assertSays("Wärme π.sdtm");
    assertTrue(Files.exists(folder.resolve("Wärme π.sdtm")));
    assertEquals("Wärme 熱", sdtm.info("Wärme π.sdtm").get("title").getAsString());
  }

  @Test
  @Tag("full")
  void firstRunsAtOnceShareMovedInstallationThatCannotHoldCache() throws Exception {
    Path install = copyInstallation(folder.resolve("my tools é 100% #1"));
    // Permissions do not bind root, so a file takes the place of the cache folder.
    Files.createFile(install.resolve("configuration/cache"));
    Path link = Files.createSymbolicLink(folder.resolve("link"), install.resolve("sdtm"));
    Sdtm sdtm =
        new Sdtm(link, folder)
            .with("HOME", "/dev/null")
            .with("XDG_CACHE_HOME", "")
            .with("TMPDIR", folder.toString());
    sdtm.write("heat.toml", Sdtm.HEAT);
    List<Path> before = contents(install);

    List<Sdtm.Running> runs = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      runs.add(sdtm.start("run", "heat.toml", "-o", "result" + i));
    }
    for (Sdtm.Running run : runs) {
      run.await().assertExit(0);
    }
    assertTrue(sdtm.run("list").assertExit(0).out().contains("Dense algebra: OpenBLAS"));
    assertEquals(before, contents(install));
  }

  @Test
  void pathThatJavaCannotUseIsExplained() throws Exception {
    Path install = copyInstallation(folder.resolve("a:b"));
    new Sdtm(install.resolve("sdtm"), folder).run("list").assertExit(1).assertSays("Move it");
  }

  private Sdtm.Reply underLimit(int megabytes, Sdtm sdtm, String... arguments) throws Exception {
    ProcessBuilder limited = sdtm.command(arguments);
    String script = "ulimit -v " + megabytes * 1024 + " && exec \"$@\"";
    limited.command().addAll(0, List.of("sh", "-c", script, "sh"));
    Path out = folder.resolve("out.log");
    Path err = folder.resolve("err.log");
    limited.redirectOutput(out.toFile()).redirectError(err.toFile());
    return new Sdtm.Running(limited.start(), out, err).await();
  }

  @ParameterizedTest
  @ValueSource(ints = {4096, 6144})
  @EnabledOnOs(OS.LINUX)
  @Tag("full")
  void runsWithinALargerLimit(int megabytes) throws Exception {
    assertRunsWithin(megabytes);
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void runsWithinALimitOnTheAddressSpace() throws Exception {
    assertRunsWithin(2048);
  }

  private void assertRunsWithin(int megabytes) throws Exception {
    Sdtm sdtm = new Sdtm(folder);
    sdtm.write("heat.toml", Sdtm.HEAT);
    sdtm.run("check", "heat.toml").assertExit(0);
    // As on a login node; the products and the factorization are large enough to be shared out.
    sdtm.with("SDTM_THREADS", "96");
    Sdtm.Reply reply =
        underLimit(
            megabytes,
            sdtm,
            "run",
            "heat.toml",
            "--set=basis.width=400",
            "--set=points.count=4000",
            "--set=time.end=0.01");
    assertEquals("", reply.assertExit(0).out());
    assertFalse(reply.err().contains("OpenBLAS"), reply.err());
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void failuresToStartAreExplainedOnStandardError() throws Exception {
    Sdtm sdtm = new Sdtm(folder).with("SDTM_CACHE", "none");
    assertEquals("", underLimit(512, sdtm, "list").assertExit(1).assertSays("ulimit -v").out());
    sdtm.with("SDTM_JAVA_OPTIONS", "-Xmx8g");
    assertEquals("", underLimit(2048, sdtm, "list").assertExit(1).assertSays("heap").out());
  }

  /** The way of sdtm.ps1, and of the workbench on Windows. */
  @Test
  void argumentsInTheEnvironmentKeepTheirCarets() throws Exception {
    Sdtm sdtm = new Sdtm(folder);
    sdtm.write("a&b.toml", Sdtm.HEAT);
    List<String> words = List.of("run", "a&b.toml", "--set", "time.end=10^-2");
    for (int i = 0; i < words.size(); i++) {
      sdtm.with("SDTM_ARGUMENT_" + (i + 1), ":" + words.get(i));
    }
    sdtm.run("--arguments-in-environment=4").assertExit(0);
    assertEquals(
        0.01, sdtm.info("a&b.sdtm").getAsJsonObject("time").get("end").getAsDouble(), 1e-15);
  }

  @Test
  void anArgumentThatLostItsCaretIsRefused() throws Exception {
    Sdtm sdtm = new Sdtm(folder);
    sdtm.write("heat.toml", Sdtm.HEAT);
    sdtm.with(
            "SDTM_CMD_LINE", "cmd.exe /c \"\"C:\\sdtm.cmd\" check heat.toml --set time.end=10^-3\"")
        .run("check", "heat.toml", "--set", "time.end=10-3")
        .assertExit(2)
        .assertSays("time.end=10^-3", "sdtm.ps1");
  }

  private static Path copyInstallation(Path copy) throws Exception {
    Path original = Sdtm.assembledLauncher().getParent();
    for (Path file : contents(original)) {
      Path relative = original.relativize(file);
      if (!relative.startsWith("configuration/cache")) {
        Files.copy(file, copy.resolve(relative), StandardCopyOption.COPY_ATTRIBUTES);
      }
    }
    return copy;
  }

  private static List<Path> contents(Path root) throws Exception {
    try (Stream<Path> files = Files.walk(root)) {
      return files.sorted().toList();
    }
  }
}
