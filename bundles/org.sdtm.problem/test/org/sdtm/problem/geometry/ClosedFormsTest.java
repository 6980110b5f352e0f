package org.sdtm.problem.geometry;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sdtm.problem.geometry.CutBox.Cover;

/** Volumes and areas of shapes in the cube from -1 to 1. */
class ClosedFormsTest {
  /** One box has all of the shape; 4 a side have faces through its special points, and 3 do not. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      1 | "x^2 > 0.25" | 1 | 2
      2 | "x^2 + y^2 <= 1" | pi | 2*pi
      2 | "hypot(x - 0.3, y + 0.1) > 1e-6" | 4 - 1e-12*pi | 2e-6*pi
      2 | "x <= 0 or y >= 0" | 3 | 2
      2 | "abs(x) + abs(y) < 1" | 2 | 4*sqrt(2)
      2 | "max(abs(x + 1e-9*y), abs(y - 1e-9*x)) < 0.4" | 0.64 | 3.2
      2 | "hypot(x - 0.3, y) < 0.5 or hypot(x + 0.2, y) < 0.5" | pi/3 + sqrt(3)/8 | 4*pi/3
      2 | "hypot(x - 0.24, y - 0.32) > 0.4 and hypot(x + 0.24, y + 0.32) > 0.4" | 4 - 0.32*pi | 1.6*pi
      2 | "hypot(x, y) < 1 and hypot(x - 0.3, y - 0.4) > 0.5" | 0.75*pi | 3*pi
      2 | "(hypot(x, y) - 0.7)^2 < 1e-12" | 2.8e-6*pi | 2.8*pi
      2 | "abs(y - 0.3*x) > 1e-8 or x < 0" | 4 - 2e-8 | 2*sqrt(1.09) + 2e-8
      2 | "y < if(x < 0.2, -0.5, 0.25)" | 1.6 | 2.75
      2 | "y < floor(2*x)/4" | 1.75 | 2.75
      2 | "hypot(mod(x, 0.5) - 0.25, mod(y, 0.5) - 0.25) > 0.1" | 4 - 0.16*pi | 3.2*pi
      2 | "abs(y) < sqrt(0.64 - x^2)" | 0.64*pi | 1.6*pi
      2 | "hypot(x, y) < 0.9 and abs(atan2(y, x)) > 0.5" | 0.81*(pi - 0.5) | 1.8*(pi + 0.5)
      2 | "hypot(max(abs(x) - 0.5, 0), max(abs(y) - 0.3, 0)) < 0.2" | 1.24 + 0.04*pi | 3.2 + 0.4*pi
      2 | "(x^2 + y^2)^2 < x^2 - y^2" | 1 | 5.2441151085842396
      2 | "x*y > 0" | 2 | 4
      2 | "y < cosh(x) - 1.5" | 2*sinh(1) - 1 | 2*sinh(1)
      2 | { inside = [[-1, -1], [1, -1], [1, 0], [0, 0], [0, 1], [-1, 1]] } | 3 | 2
      2 | { outside = [[-0.6, -0.5], [-0.6, 0.3], [0, 0.3], [-0.3, -0.1], [0, -0.5]] } | 3.64 | 3
      3 | "hypot(x, y, z) <= 1" | 4*pi/3 | 4*pi
      3 | "hypot(x, z) < 1" | 2*pi | 4*pi
      3 | "abs(x) + abs(y) + abs(z) < 1" | 4/3 | 4*sqrt(3)
      3 | "hypot(x, y, z) < 0.8 and x + 2*y + 2*z < 0.9" | pi*1.21*1.3/3 | pi*(1.76 + 0.55)
      3 | "0.8 < hypot(x, y, z) < 0.80001" | 4*pi*(0.80001^3 - 0.512)/3 | 4*pi*(0.64 + 0.80001^2)
      3 | { inside = [[-0.6, -0.4], [0, -0.4], [0, 0.4]], axes = ["z", "x"] } | 0.48 | 4.8
      """)
  void measuresAShapeAndItsBoundary(int dimension, String shape, String volume, String area) {
    for (int side : dimension == 3 ? new int[] {4} : new int[] {1, 3, 4}) {
      check(
          new Tiling(dimension, "a = " + shape, "", side, dimension == 3 ? 11 : 12),
          volume,
          area,
          3e-11);
    }
  }

  @Tag("full")
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      3 | "hypot(x, y) < 0.7 and hypot(y, z) < 0.7" | 16*0.343/3 | 16*0.49
      3 | "(hypot(x, y) - 0.7)^2 + z^2 < 0.09" | 0.126*pi^2 | 0.84*pi^2
      3 | "hypot(x, y) < 0.75*z and z < 0.8" | 0.096*pi | 0.96*pi
      """)
  void followsSingularPointsAndSaddles(int dimension, String shape, String volume, String area) {
    check(new Tiling(dimension, "a = " + shape, "", 3, 8), volume, area, 2e-8);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      2 | "y^2 < x^3" | 0.8 | 2*(13*sqrt(13) - 8)/27
      2 | "abs(x)^(2/3) + abs(y)^(2/3) < 1" | 3*pi/8 | 6
      """)
  void followsCusps(int dimension, String shape, String volume, String area) {
    check(new Tiling(dimension, "a = " + shape, "", 3, 10), volume, area, 3e-9);
  }

  private static void check(Tiling tiling, String volume, String area, double error) {
    assertEquals(Tiling.number(volume), tiling.measure(Locus.Volume.class::isInstance), error);
    assertEquals(Tiling.number(area), tiling.part("a"), error);
    assertEquals(0, tiling.divergenceDefect(), error);
    tiling.assertSound();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      y < 0.001*sin(100*pi*x + 1)^2 | 2.001
      y < 0.001*exp(-(x - 0.3)^2/1e-6) | 2 + 1e-6*sqrt(pi)
      exp(-((x - 0.3)^2 + y^2)/1e-6) > 1/e | 1e-6*pi
      hypot(x, y) < 0.6 + 0.2*cos(5*atan2(y, x)) | 0.38*pi
      y < 0.25/(x - 0.5) | 1.25 - 0.25*log(3) + 0.75
      y < log(x) | 1/e
      y < sqrt(x) or x < -0.5 | 5/3
      y < if(x > 0, x^1.5, 0) | 2.4
      y < sign(x - 0.2)*min(x^2, 0.25)/2 | 2 - 0.008/3
      """)
  void takesFineDetailPolesAndUndefinedValues(String shape, String volume) {
    Tiling tiling = new Tiling(2, "a = '" + shape + "'", "", 1, 12);

    assertEquals(Tiling.number(volume), tiling.measure(Locus.Volume.class::isInstance), 1e-13);
    assertEquals(0, tiling.divergenceDefect(), 1e-9);
    tiling.assertSound();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void regionsMayShareSurfacesWithEachOtherAndTheBoundary(int side) {
    Tiling tiling =
        new Tiling(
            2,
            "rim = 'x^2 + y^2 < 0.81'",
            "core = 'hypot(x, y) < 0.5', coat = '0.25 < y*y + x*x < 0.81', left = 'x < 0'",
            side,
            12);
    Material leftCoat = new Material(List.of(1, 2));

    assertEquals(0.28 * Math.PI, tiling.measure(new Locus.Volume(leftCoat)::equals), 1e-12);
    assertEquals(
        0.9 * Math.PI, tiling.measure(new Locus.Boundary(leftCoat, List.of("rim"))::equals), 1e-11);
    assertEquals(Math.PI + 1.8, tiling.interfaces(), 1e-11);
    assertEquals(0, tiling.measure(locus -> locus.material().isIn(0) == locus.material().isIn(1)));
    assertEquals(0, tiling.divergenceDefect(), 1e-11);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4})
  void edgesInOneLineKeepTheirNames(int side) {
    Tiling tiling =
        new Tiling(
            2,
            "a = { inside = [[-1, -0.5], [-0.3, -0.5], [0.1, -0.5], [0.8, -0.5], [-1, 0.85]], edges = { inlet = 2 } }",
            "",
            side,
            3);

    assertEquals(0.4, tiling.part("inlet"), 1e-14);
    assertEquals(1.4 + 2.25, tiling.part("a"), 1e-14);
    assertEquals(1.35, tiling.part("x_min"), 1e-14);
  }

  @Test
  void tellsHowABoxIsCovered() {
    Tiling tiling =
        new Tiling(
            2,
            "a = '(x < 0 or y > 0) and hypot(x - 1, y - 1) > 0.3 and hypot(x + 2, y - 0.5) > 1'",
            "",
            2,
            3);
    List<Cover> covers = List.of(Cover.INSIDE, Cover.OUTSIDE, Cover.INSIDE, Cover.CUT);

    assertEquals(covers, tiling.cuts.stream().map(CutBox::cover).toList());
    assertEquals(covers, tiling.boxes.stream().map(tiling.geometry::cover).toList());
    assertEquals(
        9, tiling.cuts.get(2).rules().get(new Locus.Volume(new Material(List.of()))).size());
  }

  @Test
  void flatCutsGiveRulesThatAreExactForPolynomials() {
    Tiling tiling = new Tiling(3, "a = 'x + y + z < -2'", "", 1, 4);
    Rule rule = tiling.cuts.getFirst().rules().get(new Locus.Volume(new Material(List.of())));
    double sum = 0;
    for (int i = 0; i < rule.size(); i++) {
      sum +=
          rule.weights()[i]
              * Math.pow(rule.points()[0][i] + 1, 3)
              * Math.pow(rule.points()[2][i] + 1, 2);
    }

    // Over the unit simplex, x^a z^c gives a! c!/(a + c + 3)!.
    assertEquals(12.0 / 40320, sum, 1e-17);
  }

  @Test
  void saysWhenItGivesUp() {
    Tiling tiling = new Tiling(2, "a = 'x^2 - 2*x*y + y^2 > 1e-12'", "", 1, 1);

    assertFalse(tiling.cuts.getFirst().isResolved());
  }
}
