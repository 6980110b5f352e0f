package org.sdtm.problem.geometry;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sdtm.problem.Cut;
import org.sdtm.problem.Problem;
import org.sdtm.problem.ProblemReader;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.Kernel;
import org.sdtm.problem.geometry.RandomShapesTest.Dice;
import org.sdtm.problem.inspect.Inspection;

class GridClipperTest {
  /** By their corners, the faces of solids, each going round. */
  private static final Map<Integer, int[][]> FACES =
      Map.of(
          4, new int[][] {{0, 2, 1}, {0, 1, 3}, {1, 2, 3}, {2, 0, 3}},
          5, new int[][] {{0, 3, 2, 1}, {0, 1, 4}, {1, 2, 4}, {2, 3, 4}, {3, 0, 4}},
          8,
              new int[][] {
                {0, 3, 2, 1}, {4, 5, 6, 7}, {0, 1, 5, 4}, {1, 2, 6, 5}, {2, 3, 7, 6}, {3, 0, 4, 7}
              });

  /** A grid on a shape, whose cells are measured from their points alone. */
  private static final class Clipped {
    final Tessellation mesh;
    final List<int[]> cells = new ArrayList<>();
    final Problem problem;
    final List<Expr> regions;
    final long free;

    Clipped(int dimension, String where, String regions, int count) {
      this(
          Tiling.problem(dimension, where, regions, "0"),
          IntStream.range(0, dimension)
              .mapToObj(_ -> ticks(-1, 1, count))
              .toArray(double[][]::new));
    }

    Clipped(Problem problem, double[]... ticks) {
      this.problem = problem;
      free = Arrays.stream(ticks).filter(each -> each.length > 1).count();
      regions =
          Inspection.of(problem).parts().stream().flatMap(part -> part.level().stream()).toList();
      mesh = new GridClipper(problem.domain(), regions, () -> {}).clip(ticks);
      mesh.cells()
          .forEach(
              (corners, points) -> {
                for (int at = 0; at < points.length; at += corners) {
                  cells.add(Arrays.copyOfRange(points, at, at + corners));
                }
              });
    }

    double at(int point, int axis) {
      return mesh.points()[axis][point];
    }

    double size(int[] cell) {
      if (free == 1) {
        return at(cell[1], 0) - at(cell[0], 0);
      }
      double sum = 0;
      for (int i = 0; free == 2 && i < cell.length; i++) {
        sum += cross(cell[i], cell[(i + 1) % cell.length], 0, 1) / 2;
      }
      for (int[] face : free == 3 ? FACES.get(cell.length) : new int[0][]) {
        for (int i = 2; i < face.length; i++) {
          for (int axis = 0; axis < 3; axis++) {
            sum +=
                at(cell[face[0]], axis)
                    * cross(cell[face[i - 1]], cell[face[i]], (axis + 1) % 3, (axis + 2) % 3)
                    / 6;
          }
        }
      }
      return sum;
    }

    private double cross(int a, int b, int first, int second) {
      return at(a, first) * at(b, second) - at(a, second) * at(b, first);
    }

    double size() {
      return cells.stream().mapToDouble(this::size).sum();
    }

    /** The points of the faces that only one cell has. */
    IntStream rim() {
      Map<List<Integer>, Integer> uses = new HashMap<>();
      for (int[] cell : cells) {
        int[][] faces =
            free == 3
                ? FACES.get(cell.length)
                : IntStream.range(0, cell.length)
                    .mapToObj(i -> new int[] {i, (i + 1) % cell.length})
                    .toArray(int[][]::new);
        for (int[] face : faces) {
          uses.merge(
              Arrays.stream(face).map(i -> cell[i]).sorted().boxed().toList(), 1, Integer::sum);
        }
      }
      return uses.entrySet().stream()
          .filter(each -> each.getValue() == 1)
          .flatMap(each -> each.getKey().stream())
          .mapToInt(each -> each)
          .distinct();
    }

    double radius(int point) {
      return Math.sqrt(Arrays.stream(mesh.points()).mapToDouble(x -> x[point] * x[point]).sum());
    }

    long pointsAt(double x, double y) {
      return IntStream.range(0, mesh.points()[0].length)
          .filter(point -> Math.hypot(at(point, 0) - x, at(point, 1) - y) < 1e-12)
          .count();
    }

    /** The share of the cells with a probe outside the domain or probes in two materials. */
    double blurred() {
      List<Expr> levels = new ArrayList<>(regions);
      problem.domain().cuts().stream().map(Cut::level).forEach(levels::add);
      double[][] values = new double[levels.size()][mesh.probes()[0].length];
      Kernel.compile(levels, List.of())
          .bind(mesh.probes(), new double[0][])
          .evaluate(0, new double[0][], values);
      double sum = 0;
      for (int[] cell : cells) {
        boolean sharp = true;
        for (int level = 0; level < values.length; level++) {
          for (int point : cell) {
            sharp &=
                values[level][point] <= 0
                    == (level >= regions.size() || values[level][cell[0]] <= 0);
          }
        }
        sum += sharp ? 0 : 1.0 / cells.size();
      }
      return sum;
    }
  }

  private static double[] ticks(double low, double high, int count) {
    return IntStream.range(0, count)
        .mapToDouble(i -> (low * (count - 1 - i) + high * i) / (count - 1))
        .toArray();
  }

  @ParameterizedTest
  @CsvSource({"2, 21", "2, 30", "3, 11", "3, 14"})
  void theRimOfABallLiesOnItsSphereAndHasNoSeams(int dimension, int count) {
    String radius = dimension == 2 ? "hypot(x, y)" : "hypot(x, y, z)";
    Clipped ball = new Clipped(dimension, "ball = '" + radius + " < 1'", "", count);
    ball.rim().forEach(point -> assertEquals(1, ball.radius(point), 1e-13));
    assertEquals(dimension == 2 ? Math.PI : 4 * Math.PI / 3, ball.size(), 10.0 / count / count);
    assertTrue(ball.cells.stream().allMatch(cell -> ball.size(cell) > -1e-15));
    assertEquals(0, ball.blurred());
    assertTrue(ball.mesh.isResolved());
  }

  @Test
  void keepsTheCornersOfPolygonsAndOfCurves() {
    Clipped polygon =
        new Clipped(
            2,
            "p = { inside = [[-0.93, -0.81], [0.87, -0.81], [0.01, -0.77], [0.13, 0.94]] }",
            "",
            8);
    assertEquals(1, polygon.pointsAt(0.87, -0.81));
    assertEquals(1, polygon.pointsAt(0.01, -0.77));
    assertEquals((1.8 * 0.04 + 0.94 * 1.75 - 1.06 * 0.04) / 2, polygon.size(), 1e-13);
    Clipped lens =
        new Clipped(2, "a = 'hypot(x - 0.3, y) < 0.6', b = 'hypot(x + 0.4, y) < 0.6'", "", 20);
    assertEquals(1, lens.pointsAt(-0.05, Math.sqrt(0.36 - 0.35 * 0.35)));
  }

  @Test
  void findsWhatIsSmallerThanACell() {
    Clipped hole = new Clipped(2, "h = 'hypot(x - 0.13, y - 0.07) > 0.01'", "", 11);
    assertEquals(Math.PI * 1e-4, 4 - hole.size(), 1e-5);
    Clipped wall = new Clipped(3, "w = 'abs(x + y/3 - 0.1) < 1e-6'", "", 6);
    assertEquals(8e-6, wall.size(), 1e-13);
    assertEquals(0, wall.blurred());
    assertFalse(new Clipped(2, "w = 'sin(3000*x) < y'", "", 11).mesh.isResolved());
  }

  @Test
  void takesAPolygonWithManyEdgesInACell() {
    int edges = 400;
    String vertices =
        IntStream.range(0, edges)
            .mapToObj(
                i ->
                    "["
                        + 0.9 * Math.cos(2 * Math.PI * i / edges)
                        + ", "
                        + 0.9 * Math.sin(2 * Math.PI * i / edges)
                        + "]")
            .collect(Collectors.joining(", "));
    Clipped disk = new Clipped(2, "p = { inside = [" + vertices + "] }", "", 4);
    assertEquals(0.81 * edges / 2 * Math.sin(2 * Math.PI / edges), disk.size(), 1e-12);
  }

  @Test
  void givesEachMaterialItsOwnPointsOnAndOffTheGridLines() {
    Clipped layers = new Clipped(2, "", "a = 'x < 0.2', b = 'y < 0.33'", 11);
    assertEquals(2, layers.pointsAt(0.2, -0.4));
    assertEquals(2, layers.pointsAt(-0.4, 0.33));
    assertEquals(4, layers.pointsAt(0.2, 0.33));
    assertEquals(1, layers.pointsAt(0.4, 0.2));
    assertEquals(0, layers.blurred());
    Clipped rod = new Clipped(1, "end = 'x < 0.85'", "a = 'x < 0.33'", 11);
    assertEquals(1.85, rod.size(), 1e-14);
    assertEquals(10 + 1 + 2, rod.mesh.points()[0].length);
    assertEquals(0, rod.blurred());
  }

  @Test
  void showsASliceThatLiesInAFace() {
    Problem block =
        Tiling.problem(
            3, "b = 'max(abs(x), abs(y), abs(z)) <= 0.5'", "a = 'x < 0.1 and abs(z) < 0.5'", "0");
    for (double z : new double[] {-0.5, 0, 0.5}) {
      Clipped slice = new Clipped(block, ticks(-1, 1, 8), ticks(-1, 1, 8), new double[] {z});
      assertEquals(1, slice.size(), 1e-13);
      assertEquals(0, slice.blurred());
      assertEquals(z, slice.at(0, 2));
    }
  }

  @Test
  void repeatsTheShapeRoundAPeriodicAxis() {
    String text =
        """
        fields = 'u'
        equations = 'u_t = u'
        time.end = 1
        initial.u = 0
        regions.a = 'abs(x - 0.5) < 0.17'
        [domain]
        x = [0, 1]
        y = [0, 1]
        periodic = ['x']
        """;
    Problem strip = new ProblemReader(List::of).parse(text, "p.toml", List.of());
    Clipped thrice = new Clipped(strip, ticks(-1, 2, 31), ticks(0, 1, 3));
    assertEquals(3, thrice.size(), 1e-13);
    assertEquals(2, thrice.pointsAt(-0.33, 0.5));
    assertEquals(2, thrice.pointsAt(1.33, 0.5));
  }

  @ParameterizedTest
  @CsvSource({"2, false, 40, 33", "2, true, 40, 33", "3, false, 3, 13", "3, true, 3, 13"})
  void agreesWithQuadratureOnRandomShapes(int dimension, boolean aligned, int seeds, int count) {
    for (int seed = 0; seed < seeds; seed++) {
      Dice dice = new Dice(new SplittableRandom(seed), dimension, aligned);
      String where = "a = " + dice.entry() + ", b = " + dice.hole();
      String regions = "p = " + dice.entry() + ", q = \"" + dice.body() + "\"";
      Clipped shape = new Clipped(dimension, where, regions, count);
      double volume =
          new Tiling(dimension, where, "", 2, 4).measure(Locus.Volume.class::isInstance);
      double inverted =
          shape.cells.stream().mapToDouble(shape::size).filter(size -> size < 0).sum();
      assertEquals(volume, shape.size(), 6.0 / count / count, where);
      assertEquals(0, inverted, 1e-4, where + "; " + regions);
      // The tip of a cusp has no place beside it that is in its material.
      assertEquals(0, shape.blurred(), aligned ? 0.005 : 0, where + "; " + regions);
    }
  }
}
