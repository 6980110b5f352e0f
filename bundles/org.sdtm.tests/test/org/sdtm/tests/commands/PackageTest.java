package org.sdtm.tests.commands;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The headless archive, unpacked outside the checkout, with plug-ins built against it. */
@Subprocesses
class PackageTest {
  private static final String ID = "org.example.showcase";

  @TempDir static Path tools;
  private static Path install;
  private static Path example;
  private static Path showcase;

  @TempDir Path folder;
  private Sdtm sdtm;

  @BeforeAll
  static void unpackAndBuildTheExample() throws Exception {
    Path archive = only(Path.of(System.getProperty("sdtm.products")), "sdtm-headless-.*");
    Path place = Files.createDirectory(tools.resolve("my tools"));
    Process tar =
        new ProcessBuilder("tar", "-xf", archive.toString(), "-C", place.toString()).start();
    assertEquals(0, tar.waitFor());
    install = only(place, ".*");
    example = install.resolve("examples/plugin");
    showcase = tools.resolve("showcase.jar");
    String findings =
        user(tools)
            .run("plugin", "build", example.toString(), "-o", showcase.toString())
            .assertExit(0)
            .out();
    assertTrue(findings.contains("ok      basis chebyshev: solves the heat equation"), findings);
  }

  private static Path only(Path folder, String name) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      List<Path> found = files.filter(file -> file.getFileName().toString().matches(name)).toList();
      assertEquals(1, found.size(), found + " in " + folder);
      return found.getFirst();
    }
  }

  private static Sdtm user(Path home) {
    return new Sdtm(install.resolve("sdtm"), home)
        .with("HOME", home.toString())
        .with("XDG_DATA_HOME", "");
  }

  @BeforeEach
  void becomeANewUser() {
    sdtm = user(folder);
  }

  @Test
  void eachContributionOfTheInstalledExampleGivesTheKnownAnswer() throws Exception {
    sdtm.run("plugin", "install", showcase.toString()).assertExit(0);
    String listing = sdtm.run("list").assertExit(0).out();
    for (String each : List.of("telegraph", "tabulated-heat", "sdirk2", "chebyshev", "OpenBLAS")) {
      assertTrue(listing.contains(each), listing);
    }

    solve(example.resolve("samples/telegraph.toml"), "text.sdtm");
    double omega = Math.sqrt(Math.PI * Math.PI - 0.25);
    assertAnswer(
        "text.sdtm", 2, x -> Math.exp(-1) * Math.cos(2 * omega) * Math.sin(Math.PI * x), 1e-6);

    Path together = example.resolve("test/all-together.toml");
    DoubleUnaryOperator known = x -> Math.exp(-0.5) * Math.sin(2 * x + 1);
    solve(together, "java.sdtm", "solver.integrator=radau9", "basis.kind=auto");
    assertAnswer("java.sdtm", 0.5, known, 1e-5);
    solve(together, "all.sdtm").assertSays("by sdirk2 on the 'chebyshev' basis");
    assertAnswer("all.sdtm", 0.5, known, 1e-5);

    sdtm.run("plugin", "remove", ID).assertExit(0);
    sdtm.run("eval", "all.sdtm", "--at", "points.csv").assertExit(2).assertSays("'chebyshev'", ID);
  }

  private Sdtm.Reply solve(Path problem, String result, String... settings) throws Exception {
    Stream<String> words = Stream.of("run", problem.toString(), "-o", result);
    return sdtm.run(
            Stream.concat(words, Stream.of(settings).map("--set="::concat)).toArray(String[]::new))
        .assertExit(0);
  }

  private void assertAnswer(String result, double time, DoubleUnaryOperator known, double slack)
      throws Exception {
    sdtm.write("points.csv", "t,x\n%s,0.1\n%s,0.45\n%s,0.8\n".formatted(time, time, time));
    List<String> rows =
        sdtm.run("eval", result, "--at", "points.csv").assertExit(0).out().lines().toList();
    assertEquals(4, rows.size());
    for (String row : rows.subList(1, 4)) {
      String[] cells = row.split(",");
      assertEquals(
          known.applyAsDouble(Double.parseDouble(cells[1])), Double.parseDouble(cells[2]), slack);
    }
  }

  @Test
  void brokenPluginsAreNamedWithTheirCausesAndTheRestWorks() throws Exception {
    Path jars = Files.createDirectory(folder.resolve("jars"));
    String manifest = "META-INF/MANIFEST.MF";
    alter(variant(jars, "a"), "plugin.xml", "showcase.Sdirk2", "showcase.Gone");
    alter(jars.resolve("a.jar"), "plugin.xml", "\"chebyshev\"", "\"uniform\"");
    alter(variant(jars, "b"), manifest, "Import-Package: ", "Import-Package: no.such,\r\n ");
    alter(variant(jars, "c"), "plugin.xml", "</basis>", "");
    alter(variant(jars, "d"), manifest, ";singleton:=true", "");
    alter(variant(jars, "e"), "plugin.xml", "core.bases", "core.basis");
    Files.copy(jars.resolve("a.jar"), jars.resolve("f.jar"));
    Files.writeString(jars.resolve("g.jar"), "not a jar");

    sdtm.with("SDTM_PLUGINS", jars.toString());
    solve(example.resolve("samples/telegraph.toml"), "r.sdtm")
        .assertSays(
            "plug-in test.a (" + jars.resolve("a.jar") + "): the integrator 'sdirk2' is left out",
            "its class org.example.showcase.Gone is not in the jar",
            "the basis 'uniform' is left out: its id is taken by org.sdtm.bases",
            "b.jar): it needs the package no.such, which is not installed",
            "c.jar): plugin.xml:",
            "d.jar): its Bundle-SymbolicName needs ;singleton:=true",
            "did you mean 'org.sdtm.core.bases'",
            "f.jar): its id is taken by " + jars.resolve("a.jar"),
            "g.jar): it is not a jar");
    sdtm.run("plugin", "install", "jars/b.jar").assertExit(2).assertSays("no.such");
    assertFalse(Files.exists(folder.resolve(".local")));
  }

  private static Path variant(Path folder, String name) throws IOException {
    Path jar = Files.copy(showcase, folder.resolve(name + ".jar"));
    alter(jar, "META-INF/MANIFEST.MF", ID, "test." + name);
    return jar;
  }

  private static void alter(Path jar, String entry, String old, String replacement)
      throws IOException {
    try (FileSystem content = FileSystems.newFileSystem(jar)) {
      replace(content.getPath(entry), old, replacement);
    }
  }

  private static void replace(Path file, String old, String replacement) throws IOException {
    String text = Files.readString(file, UTF_8);
    assertTrue(text.contains(old), text);
    Files.writeString(file, text.replace(old, replacement));
  }

  @Test
  @Tag("full")
  void aNewPluginPassesItsTestAndItsReplacementTakesEffect() throws Exception {
    sdtm.run("new-plugin", "my rods").assertExit(0);
    assertTrue(
        sdtm.run("plugin", "build", "my rods")
            .assertExit(0)
            .out()
            .endsWith("3 passed, 0 failed\n"));

    replace(
        folder.resolve("my rods/src/org/example/my_rods/Conductivity.java"),
        "Math.exp(arguments[0] / 2)",
        "arguments[7]");
    sdtm.with("SDTM_PLUGINS", "my rods/target");
    String findings = sdtm.run("plugin", "build", "my rods").assertExit(1).out();
    assertTrue(findings.contains("FAILED  my rods/test/known-answer.toml"), findings);
    Sdtm.Reply reply = sdtm.run("run", "my rods/samples/my-rods-heat.toml");
    assertEquals(1, reply.exit());
    reply.assertSays("'k' of plug-in org.example.my_rods", "Index 7", "(Conductivity.java:9)");
  }

  @Test
  @Tag("full")
  void anIntegratorThatThrowsAndABasisThatCannotBeCheckedAreNamed() throws Exception {
    Path copy = folder.resolve("copy");
    try (Stream<Path> files = Files.walk(example)) {
      for (Path file : files.toList()) {
        Files.copy(file, copy.resolve(example.relativize(file)));
      }
    }
    replace(
        copy.resolve("src/org/example/showcase/Sdirk2.java"),
        "y[i] -= change[i]",
        "y[-1] -= change[i]");
    replace(
        copy.resolve("src/org/example/showcase/Chebyshev.java"), " * request.enlargement()", "");
    sdtm.run("plugin", "build", "copy", "--no-test").assertExit(0);
    Sdtm.Reply reply =
        sdtm.with("SDTM_PLUGINS", "copy/target").run("run", "copy/test/all-together.toml");
    assertEquals(1, reply.exit());
    reply.assertSays(
        "the integrator 'sdirk2' of plug-in " + ID + " failed in attempt", "(Sdirk2.java:");
    assertFalse(reply.err().contains("\tat "), reply.err());
    sdtm.run("run", "copy/samples/telegraph.toml", "--set", "basis.kind=chebyshev")
        .assertExit(1)
        .assertSays("the basis 'chebyshev' of plug-in " + ID, "does not grow");
  }

  @Test
  void theApplicationAlsoStartsFromEclipsesLauncher() throws Exception {
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    Path launcher = only(install.resolve("plugins"), "org.eclipse.equinox.launcher_.*");
    Sdtm.Reply reply =
        new Sdtm(java, folder)
            .with("SDTM_PLUGINS", showcase.toString())
            .run(
                "-Dosgi.configuration.area=" + folder.resolve("area"),
                "-Dosgi.configuration.cascaded=true",
                "-Dosgi.sharedConfiguration.area=" + install.resolve("configuration"),
                "-Dosgi.instance.area=@none",
                "-jar",
                launcher.toString(),
                "list");
    assertTrue(
        reply.assertExit(0).out().matches("(?s).*chebyshev.*algebra: OpenBLAS.*"), reply.out());
  }

  @Test
  void holdsItsNoticesAndTheJavadocOfTheApiAlone() {
    assertTrue(Files.exists(install.resolve("THIRD-PARTY.md")));
    assertTrue(Files.exists(install.resolve("docs/api/org/sdtm/core/integrator/Stepper.html")));
    assertFalse(Files.exists(install.resolve("docs/api/org/sdtm/problem/Problem.html")));
  }
}
