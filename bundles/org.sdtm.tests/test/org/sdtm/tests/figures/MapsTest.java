package org.sdtm.tests.figures;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static java.lang.Math.sin;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sdtm.figures.ColourMap;
import org.sdtm.figures.Curve;
import org.sdtm.figures.Figure;
import org.sdtm.figures.HeatMap;
import org.sdtm.figures.Interval;
import org.sdtm.figures.LineChart;
import org.sdtm.figures.Outline;
import org.sdtm.figures.Overlay.Arrow;
import org.sdtm.figures.Overlay.Arrows;
import org.sdtm.figures.Overlay.Contour;
import org.sdtm.figures.Panel;
import org.sdtm.figures.Series;
import org.sdtm.figures.render.Pictures;
import org.sdtm.figures.render.Size;
import org.sdtm.figures.views.Colouring;
import org.sdtm.figures.views.Decoration;
import org.sdtm.figures.views.View;
import org.sdtm.figures.views.View.Kind;
import org.sdtm.problem.BadInputException;
import org.sdtm.results.Result;

/** Formulas, lines over maps, line cuts and time series, against the answers of two problems. */
class MapsTest {
  /** On a product basis, with the answer {@link #cells}. */
  private static final String STRIP =
      """
      fields = ["u"]
      equations = ["u_t = lap(u)/(2*pi^2)"]
      domain = { x = [0, 4], y = [0, 1], periodic = ["x"] }
      time = { end = 1, outputs = 8 }
      initial = { u = "sin(pi*x)*sin(pi*y)" }
      boundary = { all = "u = 0" }
      solver = { tolerance = 1e-6 }
      basis = { kind = "product" }
      """;

  /** On a dense basis, with the answer exp(-t) times its start. */
  private static final String PLATE =
      """
      fields = ["psi"]
      equations = ["psi_t = -psi"]
      domain = { x = [-1, 1], y = [-1, 1], where = { hole = "x^2 + y^2 >= 0.09" } }
      time = { end = 1, outputs = 2 }
      initial = { psi = "x + i*y" }
      solver = { integrator = "rk4", dt = 0.05 }
      basis = { kind = "uniform", width = 60, r = 0.3 }
      """;

  private static Result strip;
  private static Result plate;
  private final Plots plots = new Plots();

  @BeforeAll
  static void solve(@TempDir Path folder) {
    strip = Plots.solve(STRIP, folder.resolve("strip.sdtm"));
    plate = Plots.solve(PLATE, folder.resolve("plate.sdtm"));
  }

  @AfterAll
  static void close() {
    strip.close();
    plate.close();
  }

  private static double cells(double t, double x, double y) {
    return exp(-t) * sin(PI * x) * sin(PI * y);
  }

  private static void assertShows(DoubleBinaryOperator expected, Panel panel, double tolerance) {
    HeatMap map = (HeatMap) panel;
    int row = map.x().count();
    double[] wanted = new double[row * map.y().count()];
    Arrays.setAll(wanted, i -> expected.applyAsDouble(map.x().at(i % row), map.y().at(i / row)));
    assertArrayEquals(wanted, map.values(), tolerance);
  }

  private static void assertShows(DoubleUnaryOperator expected, Series series) {
    assertArrayEquals(Arrays.stream(series.x()).map(expected).toArray(), series.y(), 1e-4);
  }

  @Test
  void longMapsAreStackedFillTheirPictureAndHaveASampleForEachPixel() {
    Figure figure = plots.figure(strip, Kind.OVERVIEW);
    assertEquals(1, figure.columns());
    Size size = Size.fitting(figure);
    long coloured =
        Arrays.stream(Pictures.pixels(figure, size, false))
            .filter(rgb -> (rgb & 0xFFFFFF) != 0xFFFFFF)
            .count();
    assertTrue(coloured > 0.5 * size.width() * size.height(), coloured + " of " + size);
    HeatMap map = (HeatMap) figure.panels().getLast();
    assertEquals(1, 3.0 * map.values().length / coloured, 0.2);
    assertShows((x, y) -> cells(1, x, y), map, 1e-5);
    plots.size = Optional.of(new Size(2400, 800));
    assertEquals(2050, ((HeatMap) plots.first(strip, Kind.MAP)).x().count(), 150);
  }

  /** The jump, the hole and the short wave are all finer than the grid that is evaluated first. */
  @Test
  void aDenseResultIsRightAtEveryPixel() {
    HeatMap map =
        (HeatMap)
            plots.first(
                plate,
                Kind.MAP,
                "abs(psi) + if(x + y > 0.777, 1, 0) + if(y < -0.9, sin(400*x), 0)");
    assertTrue(map.x().count() > 450);
    double[] values = map.values();
    for (int i = 0; i < values.length; i++) {
      double x = map.x().at(i % map.x().count());
      double y = map.y().at(i / map.x().count());
      double radius = Math.hypot(x, y);
      double rest = (x + y > 0.777 ? 1 : 0) + (y < -0.9 ? sin(400 * x) : 0);
      if (Math.abs(radius - 0.3) > 1e-3) {
        assertEquals(radius < 0.3 ? Double.NaN : exp(-1) * radius + rest, values[i], 3e-3);
      }
    }
  }

  @Test
  void aSpaceTimeMapIsSmoothAndDoesNotRingAtAJump() {
    plots.line = Optional.of(new View.Line(List.of(0.0, 0.5), List.of(4.0, 0.5)));
    List<Panel> maps =
        plots.figure(strip, Kind.SPACE_TIME, "u", "if(t > 0.3, 1, 0) + 1e-9*u").panels();
    assertTrue(((HeatMap) maps.getFirst()).y().count() > 400);
    assertShows((x, t) -> cells(t, x, 0.5), maps.getFirst(), 1e-5);
    Interval span = ((HeatMap) maps.getLast()).span();
    assertArrayEquals(new double[] {0, 1}, new double[] {span.low(), span.high()}, 1e-8);
  }

  @Test
  void aVectorHasAPanelForEachComponent() {
    List<Panel> maps = plots.figure(strip, Kind.MAP, "flux = -grad(u)").panels();
    assertEquals(
        List.of("flux_x at t = 1", "flux_y at t = 1"), maps.stream().map(Panel::title).toList());
    assertShows((x, y) -> -PI * exp(-1) * sin(PI * x) * cos(PI * y), maps.getLast(), 1e-4);
  }

  @Test
  void integralsAndPointsAreDrawnAgainstTime() {
    plots.together = true;
    LineChart chart =
        (LineChart) plots.first(strip, Kind.OVERVIEW, "energy = integral(u^2)", "at(u, 0.5, 0.25)");
    assertEquals("energy", chart.series().getFirst().name());
    assertArrayEquals(strip.times(), chart.series().getFirst().x());
    assertShows(t -> exp(-2 * t), chart.series().getFirst());
    assertShows(t -> cells(t, 0.5, 0.25), chart.series().getLast());
  }

  @Test
  void aLineCutRunsByDistanceAndHasAGapAtAHole() {
    plots.line = Optional.of(new View.Line(List.of(0.6, 0.8), List.of(-0.6, -0.8)));
    Series cut = ((LineChart) plots.first(plate, Kind.PROFILES, "imag(psi)")).series().getLast();
    assertEquals(2, cut.x()[cut.x().length - 1], 1e-12);
    assertShows(s -> Math.abs(s - 1) < 0.2995 ? Double.NaN : exp(-1) * 0.8 * (1 - s), cut);
  }

  @Test
  void theRangeTheColoursAndTheLogarithmAreAsAsked() {
    plots.colouring =
        new Colouring(true, Optional.of(new Interval(1e-3, 1)), Optional.of(ColourMap.GREY));
    HeatMap map = (HeatMap) plots.first(strip, Kind.MAP);
    assertShows((x, y) -> Math.abs(cells(1, x, y)), map, 1e-5);
    assertEquals(new Interval(-3, 0), map.span());
    assertEquals(ColourMap.GREY, map.colours());
    plots.colouring = new Colouring(false, Optional.empty(), Optional.of(ColourMap.DIVERGING));
    assertEquals(1, ((HeatMap) plots.first(strip, Kind.MAP, "1 + u^2")).span().low(), 1e-6);
  }

  @Test
  void contoursAreClosedCurvesAtRoundLevels() {
    plots.decoration =
        new Decoration(OptionalInt.of(5), List.of(), Optional.empty(), Optional.empty());
    List<Contour> contours = ((HeatMap) plots.first(strip, Kind.MAP)).overlay().contours();
    assertArrayEquals(
        new double[] {-0.3, -0.2, -0.1, 0, 0.1, 0.2, 0.3},
        contours.stream().mapToDouble(Contour::level).toArray(),
        1e-12);
    assertEquals(2, contours.getLast().curves().size());
    for (Curve curve : contours.getLast().curves()) {
      assertEquals(curve.x()[0], curve.x()[curve.size() - 1]);
      for (int i = 0; i < curve.size(); i++) {
        assertEquals(0.3, cells(1, curve.x()[i], curve.y()[i]), 1e-4);
      }
    }
  }

  @Test
  void aSliceShowsItsRegionsAndTheCellsThatTileIt(@TempDir Path folder) {
    plots.decoration =
        new Decoration(OptionalInt.empty(), List.of(), Optional.empty(), Optional.empty(), true);
    assertTrue(
        assertThrows(BadInputException.class, () -> plots.first(strip, Kind.MAP))
            .getMessage()
            .contains("not on the basis 'cells'"));
    String wall =
        """
        fields = ["T"]
        equations = ["div(if(brick, 1, 4)*grad(T)) = 0"]
        domain = { x = [0, 2], y = [0, 1], z = [0, 1] }
        regions = { brick = "x < 0.7" }
        boundary = { x_min = "T = 0", x_max = "T = 1", all = "dn(T) = 0" }
        solver = { tolerance = 1e-2 }
        """;
    try (Result result = Plots.solve(wall, folder.resolve("wall.sdtm"))) {
      plots.slice = Map.of("z", 0.5);
      Outline outline = ((HeatMap) plots.first(result, Kind.MAP)).outline();
      outline.borders().forEach(each -> assertEquals(0.7, each.x1(), 1e-12));
      assertEquals(
          1,
          outline.borders().stream().mapToDouble(each -> Math.abs(each.y2() - each.y1())).sum(),
          1e-12);
      double area = 0;
      for (int i = 0; i < outline.cells().size(); i += 4) {
        Outline.Segment bottom = outline.cells().get(i);
        Outline.Segment side = outline.cells().get(i + 1);
        area += (bottom.x2() - bottom.x1()) * (side.y2() - side.y1());
      }
      assertEquals(2, area, 1e-12);
    }
  }

  @Test
  void aLevelThatIsNeverReachedGetsANote() {
    plots.decoration =
        new Decoration(OptionalInt.empty(), List.of(0.2, 0.5), Optional.empty(), Optional.empty());
    plots.figure(strip, Kind.MAP);
    assertEquals(List.of("no map has a contour at 0.5"), plots.notes);
  }

  @Test
  void streamlinesKeepTheStreamFunctionAndRunWithTheFlow() {
    plots.decoration =
        new Decoration(
            OptionalInt.empty(), List.of(), Optional.empty(), Optional.of("[u_y, -u_x]"));
    List<Curve> lines = ((HeatMap) plots.first(strip, Kind.MAP)).overlay().streamlines();
    assertTrue(lines.size() > 20, lines.size() + " lines");
    assertTrue(
        lines.stream().filter(line -> line.x()[0] == line.x()[line.size() - 1]).count() >= 12);
    for (Curve line : lines) {
      double[] x = line.x();
      double[] y = line.y();
      for (int i = 1; i < x.length; i++) {
        assertEquals(cells(0, x[0], y[0]), cells(0, x[i], y[i]), 1e-3);
        double u = sin(PI * x[i]) * cos(PI * y[i]);
        double v = -cos(PI * x[i]) * sin(PI * y[i]);
        assertTrue(u * (x[i] - x[i - 1]) + v * (y[i] - y[i - 1]) > 0);
      }
    }
  }

  @Test
  void theArrowsOfAllFramesShareAScaleAndKeepOutOfHoles() {
    plots.decoration =
        new Decoration(
            OptionalInt.empty(),
            List.of(),
            Optional.of("spin = [-imag(psi), real(psi)]"),
            Optional.empty());
    List<Arrows> frames =
        plots.views(plate, Kind.MAP, "abs(psi)").frames(Optional.empty()).stream()
            .map(frame -> ((HeatMap) frame.panels().getFirst()).overlay().arrows().orElseThrow())
            .toList();
    assertEquals(frames.getFirst().unit(), frames.getLast().unit());
    assertEquals("spin: 1", frames.getLast().key());
    assertTrue(frames.getLast().all().size() > 400);
    for (Arrow arrow : frames.getLast().all()) {
      assertTrue(Math.hypot(arrow.x(), arrow.y()) > 0.299);
      assertEquals(-exp(-1) * arrow.y(), arrow.u(), 1e-4);
      assertEquals(exp(-1) * arrow.x(), arrow.v(), 1e-4);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"psi", "real(psi)", "grad(psi)", "[x, y, x]", "[[x], [y]]"})
  void onlyARealVectorHasArrows(String formula) {
    plots.decoration =
        new Decoration(OptionalInt.empty(), List.of(), Optional.of(formula), Optional.empty());
    String message =
        assertThrows(BadInputException.class, () -> plots.figure(plate, Kind.MAP)).getMessage();
    assertTrue(message.startsWith("--arrows"), message);
  }
}
