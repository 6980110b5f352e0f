package org.sdtm.problem;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sdtm.problem.Fixtures.assertFault;
import static org.sdtm.problem.Fixtures.heat;
import static org.sdtm.problem.Fixtures.parse;
import static org.sdtm.problem.Fixtures.valueAt;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NoiseTest {
  private static final Quantities LINE = Quantities.on("x = [0, 1]");
  private static final Quantities STRIP = Quantities.on("x = [-1, 2]\ny = [0, 1]\nperiodic = 'x'");
  private static final String BOX_TEXT =
      "x = [0, 1]\ny = [0, 1]\nz = [0, 1]\nperiodic = ['x', 'z']";
  private static final Quantities BOX = Quantities.on(BOX_TEXT);

  /**
   * Saved results hold only the call, so these must never change. They are from a plain sum over
   * the lattice.
   */
  @Test
  void valuesArePinned() {
    assertArrayEquals(
        new double[] {
          0.336431948279, -1.230796818200, -0.773345211935, -0.548291399390, 0.460957743502
        },
        new double[] {
          LINE.at("noise(0.1)", 0.3)[0],
          LINE.at("noise(0.1, -5)", 0.3)[0],
          STRIP.at("noise(0.25, 7)", -0.4, 0.9)[0],
          STRIP.at("noise(10)", -0.4, 0.9)[0],
          BOX.at("noise(0.05, 1)", 0.1, 0.2, 0.7)[0]
        },
        1e-11);
  }

  @Test
  void aGridHasTheValuesOfItsPointsTakenAlone() {
    double[][] grid = new double[3][64];
    Arrays.setAll(
        grid, axis -> IntStream.range(0, 64).mapToDouble(i -> (i >> 2 * axis & 3) / 9.0).toArray());
    String jet = "[noise(0.2), d(noise(0.2), y), d(noise(0.2), z)]";
    double[][] together = BOX.over(jet, grid);
    for (int i = 0; i < 64; i += 7) {
      double[] alone = Quantities.on(BOX_TEXT).at(jet, grid[0][i], grid[1][i], grid[2][i]);
      assertArrayEquals(alone, new double[] {together[0][i], together[1][i], together[2][i]});
    }
  }

  @Test
  void momentsAndCorrelationAreAsStated() {
    Random random = new Random(1);
    for (Quantities domain : List.of(LINE, STRIP, BOX)) {
      int count = 20_000;
      int axes = domain.problem().domain().dimension();
      double[][] points = new double[axes][];
      Arrays.setAll(points, _ -> random.doubles(count).toArray());
      double length = 1e-6;
      double[] f = domain.over("noise(1e-6)", points)[0];
      // Each limit is about four standard errors.
      assertEquals(0, Arrays.stream(f).average().orElseThrow(), 0.03);
      assertEquals(1, meanProduct(f, f), 0.04);
      assertEquals(0, meanProduct(f, domain.over("noise(1e-6, 1)", points)[0]), 0.03);
      for (double distance : new double[] {0.5, 1, 2, 4}) {
        double shift = distance * length / Math.sqrt(axes);
        double[][] moved = new double[axes][];
        Arrays.setAll(moved, axis -> Arrays.stream(points[axis]).map(x -> x + shift).toArray());
        double[] g = domain.over("noise(1e-6)", moved)[0];
        assertEquals(Math.exp(-distance * distance / 2), meanProduct(f, g), 0.04);
      }
    }
  }

  @Test
  void varianceIsOneAlsoWhereTheLengthNearsThePeriod() {
    for (double length : new double[] {1, 2.5, 100}) {
      double[] f =
          IntStream.range(0, 1500)
              .mapToDouble(seed -> STRIP.at("noise(" + length + ", " + seed + ")", 0.3, 0.4)[0])
              .toArray();
      assertEquals(1, meanProduct(f, f), 0.15, "length " + length);
    }
  }

  private static double meanProduct(double[] f, double[] g) {
    return IntStream.range(0, f.length).mapToDouble(i -> f[i] * g[i]).average().orElseThrow();
  }

  @Test
  void repeatsAlongPeriodicAxesOnly() {
    for (String length : List.of("0.07", "0.9", "5")) {
      String jet = "[noise(L), d(noise(L), x), d(noise(L), x, y)]".replace("L", length);
      Quantities.assertClose(STRIP.at(jet, -1, 0.3), STRIP.at(jet, 2, 0.3), jet);
    }
    assertTrue(Math.abs(STRIP.at("noise(0.1)", 0, 0)[0] - STRIP.at("noise(0.1)", 0, 1)[0]) > 0.01);
  }

  @Test
  void derivativesAgreeWithDifferences() {
    Random random = new Random(2);
    double h = 1e-4;
    for (String f : List.of("noise(0.3)", "d(noise(0.3), x, y)", "d(noise(0.3), y, y, y)")) {
      for (int trial = 0; trial < 20; trial++) {
        double x = random.nextDouble();
        double y = random.nextDouble();
        double[] slopes = STRIP.at("grad(" + f + ")", x, y);
        double limit = 1e-5 * (1 + Math.hypot(slopes[0], slopes[1]));
        assertEquals(
            (STRIP.at(f, x + h, y)[0] - STRIP.at(f, x - h, y)[0]) / (2 * h), slopes[0], limit);
        assertEquals(
            (STRIP.at(f, x, y + h)[0] - STRIP.at(f, x, y - h)[0]) / (2 * h), slopes[1], limit);
      }
    }
  }

  @Test
  void isTheSameInAParameterAndWithAnySolverSeed() {
    Problem problem =
        parse(
            heat("nu = 0.5", "nu = 0.5\nf = 'noise(nu/5, 0)'", "sin(pi*x)", "f"), "solver.seed=9");
    assertEquals(
        LINE.at("noise(0.1)", 0.3)[0], valueAt(problem.initial().getFirst().value(), 0.3, 0, 0));
  }

  @Test
  void badArgumentsAreRefused() {
    for (String call : List.of("noise(x)", "noise(0)", "noise(-1)", "noise(1/0)")) {
      assertFault("p.toml:15:6", "correlation length", () -> parse(heat("sin(pi*x)", call)));
    }
    assertFault("q", "whole number", () -> LINE.components("noise(1, 0.5)"));
    assertFault("q", "1 or 2 arguments", () -> LINE.components("noise()"));
    Quantities many = Quantities.on("a = [0, 1]\nb = [0, 1]\nc = [0, 1]\nx = [0, 1]\ny = [0, 1]");
    assertFault("q", "at most 4 axes", () -> many.components("noise(1)"));
  }
}
