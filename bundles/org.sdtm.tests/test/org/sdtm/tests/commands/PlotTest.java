package org.sdtm.tests.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Subprocesses
class PlotTest {
  @TempDir static Path folder;
  private static Sdtm sdtm;

  @BeforeAll
  static void solve() throws Exception {
    sdtm = new Sdtm(folder);
    sdtm.write("heat.toml", Sdtm.HEAT.replaceFirst("\\[exact]\n.*\n", ""));
    sdtm.run("run", "heat.toml").assertExit(0);
  }

  private static Sdtm.Reply plot(String options) throws Exception {
    return sdtm.run(("plot heat.sdtm " + options).split(" "));
  }

  @Test
  void theEndingChoosesTheFormat() throws Exception {
    assertEquals("Saved in a.png\n", plot("-o a.png --size 640x300").assertExit(0).err());
    ByteBuffer png = ByteBuffer.wrap(Files.readAllBytes(folder.resolve("a.png")));
    assertEquals(
        List.of(0x89504E47, 640, 300), List.of(png.getInt(0), png.getInt(16), png.getInt(20)));
    plot("-o a.svg --kind error-map").assertExit(0).assertSays("Reference:");
    assertTrue(Files.readString(folder.resolve("a.svg")).contains(">|u − reference|<"));
  }

  @Test
  @Tag("full")
  void theOptionsReachThePicture() throws Exception {
    sdtm.write(
        "cube.toml",
        """
        fields = ["a"]
        equations = ["a_t = -a"]
        domain = { x = [-1, 1], y = [0, 2], z = [0, 2] }
        time = { end = 1, outputs = 2 }
        initial = { a = "x + y - z" }
        solver = { integrator = "rk4", dt = 0.1 }
        basis = { kind = "uniform", width = 30, r = 0.2 }
        """);
    sdtm.run("run", "cube.toml").assertExit(0);
    assertDraws(
        "--kind map --value b=2*a --range -70,70 --levels -1,0 --arrows -grad(a) --streamlines [1,x,0]",
        "b at t = 1",
        "−60",
        "-grad(a) in the plane: 0.5",
        "streamlines of [1,x,0] in the plane");
    assertDraws("--from -1,0,0 --to 1,2,2 --contours", "distance from (-1, 0, 0)");
    assertDraws(
        "--isosurface x=-0.5 --cut y=1 --azimuth -90 --elevation -10", "a on x = -0.5 at t = 1");
  }

  private static void assertDraws(String options, String... texts) throws Exception {
    sdtm.run(("plot cube.sdtm -o cube.svg " + options).split(" ")).assertExit(0);
    String svg = Files.readString(folder.resolve("cube.svg"));
    for (String text : texts) {
      assertTrue(svg.contains(">" + text + "<"), text);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "--kind profile, did you mean 'profiles'",
    "--field w, no field 'w'",
    "--time 2, go from 0 to 1",
    "--slice x=0, at least one axis",
    "--size 10x10, from 200 to 8000",
    "--value w+1, 'w'",
    "--value mean(u) --field u, a picture of its own",
    "--value u^2 --kind error-map, fields only",
    "--arrows grad(u), two axes of space",
    "--contours 5 --kind profiles, no map",
    "'--range 1,0', a low and a higher number",
    "--colours infero, did you mean 'inferno'",
    "--from 0.5, both --from and --to",
    "--isosurface 0.5, three free axes"
  })
  void badOptionsWriteNothing(String option, String cause) throws Exception {
    plot("-o bad.png " + option).assertExit(2).assertSays(option.split(" ")[0], cause);
    assertFalse(Files.exists(folder.resolve("bad.png")));
  }

  @Test
  void aResultIsNeverReplaced() throws Exception {
    Path copy = Files.copy(folder.resolve("heat.sdtm"), folder.resolve("result.png"));
    sdtm.run("plot", "result.png", "-o", "result.png").assertExit(2).assertSays("is a result");
    assertEquals(-1, Files.mismatch(copy, folder.resolve("heat.sdtm")));
  }

  @Test
  @Tag("full")
  void aFailedRunShowsWhatItSaved() throws Exception {
    sdtm.run("run", "heat.toml", "-o", "failed.sdtm", "--set", "equations=[\"u_t = 4*u^2\"]")
        .assertExit(1);
    sdtm.run("plot", "failed.sdtm", "-o", "failed.svg").assertExit(0).assertSays("warning:");
    assertTrue(
        Files.readString(folder.resolve("failed.svg")).contains("Heat (failed after t = 0.2)"));
  }

  @Test
  void withoutFontsItSaysWhatToInstall() throws Exception {
    Path none = sdtm.write("fonts.conf", "<fontconfig/>");
    new Sdtm(folder)
        .with("FONTCONFIG_FILE", none.toString())
        .with("SDTM_JAVA_OPTIONS", "-Duser.home=" + folder)
        .run("plot", "heat.sdtm", "-o", "bare.png")
        .assertExit(1)
        .assertSays("apt-get install fontconfig fonts-dejavu-core");
  }
}
