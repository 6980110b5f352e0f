package org.sdtm.problem.geometry;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Volumes and areas of shapes in the cube from -1 to 1. */
class ClosedFormsTest {
  private static final double ROUNDING = 2e-11;

  /** One box has all of the shape, 4 have faces through its special points, and 3 are neither. */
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
      2 | "x*y > 0" | 2 | 4
      2 | "y < cosh(x) - 1.5" | 2*sinh(1) - 1 | 2*sinh(1)
      2 | "y^2 < x^3" | 0.8 | 2*(13*sqrt(13) - 8)/27
      2 | "abs(x)^(2/3) + abs(y)^(2/3) < 1" | 3*pi/8 | 6
      2 | { inside = [[-1, -1], [1, -1], [1, 0], [0, 0], [0, 1], [-1, 1]] } | 3 | 2
      2 | { outside = [[-0.6, -0.5], [-0.6, 0.3], [0, 0.3], [-0.3, -0.1], [0, -0.5]] } | 3.64 | 3
      3 | "hypot(x, y, z) <= 1" | 4*pi/3 | 4*pi
      3 | "hypot(x, z) < 1" | 2*pi | 4*pi
      3 | "abs(x) + abs(y) + abs(z) < 1" | 4/3 | 4*sqrt(3)
      3 | "hypot(x, y, z) < 0.8 and x + 2*y + 2*z < 0.9" | pi*1.21*1.3/3 | pi*(1.76 + 0.55)
      3 | "hypot(x, y) < 0.7 and hypot(y, z) < 0.7" | 16*0.343/3 | 16*0.49
      3 | "(hypot(x, y) - 0.7)^2 + z^2 < 0.09" | 0.126*pi^2 | 0.84*pi^2
      3 | "0.8 < hypot(x, y, z) < 0.80001" | 4*pi*(0.80001^3 - 0.512)/3 | 4*pi*(0.64 + 0.80001^2)
      3 | "hypot(x, y) < 0.75*z and z < 0.8" | 0.096*pi | 0.96*pi
      3 | { inside = [[-0.6, -0.4], [0, -0.4], [0, 0.4]], axes = ["z", "x"] } | 0.48 | 4.8
      """)
  void measuresAShapeAndItsBoundary(int dimension, String shape, String volume, String area) {
    for (int side : new int[] {1, 3, 4}) {
      long t0 = System.nanoTime();
      Tiling tiling = new Tiling(dimension, "a = " + shape, "", side, dimension == 3 ? 8 : 12);
      System.out.printf(
          "%s /%d: %.0f ms %d pts vol %.1e area %.1e div %.1e %s%n",
          shape,
          side,
          (System.nanoTime() - t0) / 1e6,
          tiling.cuts.stream().flatMap(c -> c.rules().values().stream()).mapToInt(Rule::size).sum(),
          tiling.measure(Locus.Volume.class::isInstance) - Tiling.number(volume),
          tiling.part("a") - Tiling.number(area),
          tiling.divergenceDefect(),
          tiling.cuts.stream().allMatch(CutBox::isResolved));
    }
  }
}
