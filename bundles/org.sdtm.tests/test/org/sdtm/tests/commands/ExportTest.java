package org.sdtm.tests.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Exports of a solve on a polygon with a hole, from measured data, against its exact answer. */
@Subprocesses
class ExportTest {
  /** The answer is x^2 + y^2 + 4t + xy; the start is a table of it. */
  private static final String PLATE =
      """
      title = "Plate <1> & \\"2\\", 20 °C"
      fields = ["u"]
      equations = ["u_t = lap(u)"]
      data.start = "start.csv"
      parameters.U = "x^2 + y^2 + 4*t + x*y"
      time = { end = 0.1, outputs = 4 }
      initial.u = "start"
      solver.tolerance = 1e-6
      [domain]
      x = [0, 2]
      y = [0, 1]
      where.plate = { inside = [[0, 0], [2, 0], [2, 0.5], [1, 0.7], [0.5, 1], [0, 1]], edges = { roof = "3..4" } }
      where.hole = { outside = "hole.csv" }
      [boundary]
      plate = "u = U"
      roof = "dn(u) = dn(U)"
      hole = "dn(u) + u = dn(U) + U"
      """;

  private static final String[] VALUES = {
    "--value",
    "u",
    "--value",
    "θ = u_x - u_y",
    "--value",
    "area = integral(1)",
    "--value",
    "-max(u, 1)"
  };

  @TempDir static Path folder;
  private static Sdtm sdtm;

  @BeforeAll
  static void solve() throws Exception {
    sdtm = new Sdtm(folder);
    Path inputs = Files.createDirectory(folder.resolve("in"));
    sdtm.write("in/plate.toml", PLATE);
    sdtm.write("in/hole.csv", "x,y\n0.33,0.23\n0.83,0.23\n0.53,0.63\n");
    sdtm.write(
        "in/start.csv",
        IntStream.range(0, 15)
            .mapToObj(
                i -> i / 3 / 2.0 + "," + i % 3 / 2.0 + "," + exact(0, i / 3 / 2.0, i % 3 / 2.0))
            .collect(Collectors.joining("\n", "x,y,start\n", "\n")));
    sdtm.run("run", "in/plate.toml").assertExit(0);
    Files.move(inputs, folder.resolve("gone"));
    sdtm.write("points.csv", "t,x,y\n0.1,1.5,0.25\n0.05,0.5,0.4\n0,0.25,0.75\n0.1,3,0\n");
  }

  private static double exact(double t, double x, double y) {
    return x * x + y * y + 4 * t + x * y;
  }

  private static Sdtm.Reply export(String file, String... options) throws Exception {
    return sdtm.run(
        Stream.of(new String[] {"export", "plate.sdtm", "-o", file}, VALUES, options)
            .flatMap(Arrays::stream)
            .toArray(String[]::new));
  }

  @Test
  void aTableHasTheAnswerInsideAndEmptyCellsOutside() throws Exception {
    export("grid.csv", "--grid", "x=5,y=0.4:0.9:2", "--time", "end,0").assertExit(0);
    List<String> lines = Files.readAllLines(folder.resolve("grid.csv"));
    assertEquals("t,x,y,u,θ,area,\"(-max(u, 1))\"", lines.getFirst());
    assertEquals(1 + 2 * 5 * 2, lines.size());
    for (String line : lines.subList(1, lines.size())) {
      double[] cells = Arrays.stream(line.split(",")).mapToDouble(Double::parseDouble).toArray();
      boolean outside = cells[2] == 0.4 ? cells[1] == 0.5 : cells[1] > 0.5;
      assertEquals(outside, line.endsWith(",,,,"), line);
      if (!outside) {
        assertEquals(exact(cells[0], cells[1], cells[2]), cells[3], 1e-5);
        assertEquals(cells[1] - cells[2], cells[4], 1e-3);
        assertEquals(0.5 + 0.425 + 0.6 - 0.1, cells[5], 1e-8);
      }
    }
  }

  @Test
  void evalNotesPointsOutsideOnceAndGivesHistories() throws Exception {
    Sdtm.Reply reply = sdtm.run("eval", "plate.sdtm", "--at", "points.csv").assertExit(0);
    assertEquals(
        1, reply.assertSays("2 rows lie outside", "points.csv:3", "'hole'").err().lines().count());
    assertEquals("0.05,0.5,0.4,", reply.out().lines().toList().get(2));
    List<String> history =
        sdtm.run("eval", "plate.sdtm", "--value", "rise = d(mean(u), t)")
            .assertExit(0)
            .out()
            .lines()
            .toList();
    assertEquals("t,rise", history.getFirst());
    assertEquals(4, Double.parseDouble(history.get(3).split(",")[1]), 1e-4);
  }

  @Test
  void thePinnedProblemNeedsNoFiles() throws Exception {
    sdtm.write("pinned.toml", sdtm.run("info", "plate.sdtm", "--pinned").assertExit(0).out());
    sdtm.run("check", "pinned.toml").assertExit(0);
  }

  @Test
  void badChoicesLeaveAnEarlierFileAlone() throws Exception {
    Path earlier = sdtm.write("kept.nc", "earlier");
    export("kept.nc", "--value", "u_z").assertExit(2).assertSays("--value u_z", "unknown name");
    export("kept.nc", "--value", "x = 1").assertExit(2).assertSays("two columns 'x'");
    export("kept.nc", "--grid", "x=0:3:5").assertExit(2).assertSays("--grid", "cannot be 3");
    export("kept.nc", "--grid", "1000000").assertExit(2).assertSays("fewer points");
    export("kept.xlsx").assertExit(2).assertSays(".npz");
    assertEquals("earlier", Files.readString(earlier));
    try (Stream<Path> files = Files.list(folder)) {
      assertEquals(List.of(), files.filter(file -> file.toString().contains(".part")).toList());
    }
  }

  @Test
  @Tag("full")
  void aShorterSeriesLeavesOnlyItsOwnGridsAndOthersFiles() throws Exception {
    export("series.pvd", "--grid", "5").assertExit(0);
    Path grids = folder.resolve("series_vtu");
    Files.copy(grids.resolve("step_000004.vtu"), grids.resolve("kept.vtu"));
    sdtm.write("series_vtu/step_000009.vtu", "<VTKFile type=\"UnstructuredGrid\"/>");
    export("series.pvd", "--grid", "5", "--time", "0,end").assertExit(0);
    try (Stream<Path> files = Files.list(grids)) {
      assertEquals(
          List.of("kept.vtu", "step_000000.vtu", "step_000001.vtu", "step_000009.vtu"),
          files.map(file -> file.getFileName().toString()).sorted().toList());
    }
  }

  @Test
  void aMeshReachesTheCornersAndHasAValueForEachSideOfAJump() throws Exception {
    export("jump.pvd", "--grid", "6", "--time", "0", "--value", "step = if(x < 1.33, 1, 2)")
        .assertExit(0);
    String grid = Files.readString(folder.resolve("jump_vtu/step_000000.vtu"));
    double[] points = array(grid, "NumberOfComponents=\"3\"");
    double[] u = array(grid, "Name=\"u\"");
    double[] step = array(grid, "Name=\"step\"");
    List<Double> onTheFloor = new ArrayList<>();
    int atTheHolesTip = 0;
    for (int i = 0; i < u.length; i++) {
      double x = points[3 * i];
      double y = points[3 * i + 1];
      assertEquals(exact(0, x, y), u[i], 1e-5);
      atTheHolesTip += Math.hypot(x - 0.53, y - 0.63) < 1e-12 ? 1 : 0;
      if (Math.hypot(x - 1.33, y) < 1e-12) {
        onTheFloor.add(step[i]);
      }
    }
    assertEquals(1, atTheHolesTip);
    assertEquals(List.of(1.0, 2.0), onTheFloor.stream().sorted().toList());
  }

  private static double[] array(String grid, String attribute) {
    String encoded =
        grid.substring(grid.indexOf(attribute)).lines().skip(1).findFirst().orElseThrow();
    ByteBuffer bytes = ByteBuffer.wrap(Base64.getDecoder().decode(encoded));
    double[] values = new double[(int) bytes.getLong() / Double.BYTES];
    bytes.asDoubleBuffer().get(values);
    return values;
  }

  @Test
  void namesAreValidInMatlab() throws Exception {
    List<String> options = new ArrayList<>(List.of("--grid", "3"));
    for (String name : List.of("end", "λ", "ϕ", "µ", "Θ", "v₁")) {
      options.addAll(List.of("--value", name + " = u"));
    }
    export("names.mat", options.toArray(String[]::new))
        .assertExit(0)
        .assertSays(
            "as end_;", "as lambda;", "as phi;", "as mu;", "as Theta;", "as theta;", "as v1;");
    String content = Files.readString(folder.resolve("names.mat"), StandardCharsets.ISO_8859_1);
    assertTrue(content.contains("end_") && content.contains("lambda"));
  }

  @Test
  @Tag("full")
  void anAnimationHasAFrameForEachSavedTime() throws Exception {
    sdtm.run("plot", "plate.sdtm", "-o", "plate.gif").assertExit(0);
    ImageReader reader = ImageIO.getImageReadersByFormatName("gif").next();
    try (ImageInputStream in =
        ImageIO.createImageInputStream(folder.resolve("plate.gif").toFile())) {
      reader.setInput(in);
      assertEquals(5, reader.getNumImages(true));
      assertNotEquals(reader.read(0).getRGB(500, 330), reader.read(4).getRGB(500, 330));
    }
  }

  @Tag("full")
  @ParameterizedTest
  @CsvSource({
    "npz, numpy",
    "mat, scipy",
    "nc, 'xarray, netCDF4, scipy'",
    "h5, 'xarray, netCDF4, h5netcdf'",
    "pvd, meshio"
  })
  void itsOwnClientReadsWhatTheTableHolds(String ending, String modules) throws Exception {
    Assumptions.assumeTrue(
        Files.isExecutable(Path.of("/usr/bin/python3"))
            && python("-c", "import " + modules).exit() == 0,
        "/usr/bin/python3 lacks " + modules + "; releng/test --full installs Debian's packages");
    try (InputStream script = ExportTest.class.getResourceAsStream("read_back.py")) {
      sdtm.write("read_back.py", new String(script.readAllBytes(), StandardCharsets.UTF_8));
    }
    Map<String, String[]> samplings =
        Map.of(
            "grid", new String[] {"--grid", "21"},
            "probes", new String[] {"--at", "points.csv", "--time", "all"},
            "rows", new String[] {"--at", "points.csv"});
    for (String kind : "pvd".equals(ending) ? List.of("grid", "probes") : samplings.keySet()) {
      String name = kind + " <&> 'é'";
      if (!Files.exists(folder.resolve(name + ".csv"))) {
        export(name + ".csv", samplings.get(kind)).assertExit(0);
      }
      export(name + "." + ending, samplings.get(kind))
          .assertExit(0)
          .assertSays("is saved as minus_max_u_1");
      assertEquals("same\n", python("read_back.py", name, ending, kind).assertExit(0).out());
    }
  }

  private static Sdtm.Reply python(String... arguments) throws Exception {
    return new Sdtm(Path.of("/usr/bin/python3"), folder).run(arguments);
  }
}
