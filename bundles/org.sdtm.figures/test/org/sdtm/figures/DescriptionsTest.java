package org.sdtm.figures;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class DescriptionsTest {
  private static final GridAxis TWO = new GridAxis("x", 0, 1, 2);

  /** CIELAB lightness of an sRGB colour. */
  private static double lightness(int rgb) {
    double[] weights = {0.0722, 0.7152, 0.2126};
    double luminance = 0;
    for (int i = 0; i < 3; i++) {
      double c = (rgb >> 8 * i & 0xFF) / 255.0;
      luminance += weights[i] * (c <= 0.04045 ? c / 12.92 : Math.pow((c + 0.055) / 1.055, 2.4));
    }
    return 116 * Math.cbrt(luminance) - 16;
  }

  @Test
  void lightnessChangesEvenly() {
    for (double share = 0; share <= 1; share += 1.0 / 64) {
      // Viridis is even in another colour space, CAM02-UCS, and nearly so in this one.
      assertEquals(15 + 76 * share, lightness(ColourMap.SEQUENTIAL.rgb(share)), 2.5);
      assertEquals(96 - 132 * Math.abs(share - 0.5), lightness(ColourMap.DIVERGING.rgb(share)), 1);
    }
  }

  @Test
  void divergingColoursCentreOnZeroAndNanIsMasked() {
    double[] values = {0, 4, -1, Double.NaN};
    HeatMap map = new HeatMap("", TWO, TWO, values, Scale.linear(""), ColourMap.DIVERGING, true);
    values[1] = 99;
    assertEquals(new Interval(-4, 4), map.span());
    int[] expected =
        DoubleStream.of(0.375, 0, 0.5, 1)
            .mapToInt(share -> 0xFF000000 | ColourMap.DIVERGING.rgb(share))
            .toArray();
    expected[1] = 0;
    assertArrayEquals(expected, map.pixels());
  }

  @Test
  void zeroOnALogarithmicBarIsItsLowestColour() {
    HeatMap map =
        new HeatMap(
            "",
            TWO,
            TWO,
            new double[] {1e-30, 1e-2, 0, 1e-5},
            Scale.log(""),
            ColourMap.SEQUENTIAL,
            true);
    assertEquals(new Interval(-8, -2), map.span());
    assertEquals(0xFF440154, map.pixels()[0]);
  }

  @Test
  void fineCellsAreFaintAndTheirEdgesAreJoined() {
    List<Outline.Segment> edges = new ArrayList<>();
    for (int i = 0; i <= 64; i++) {
      for (int j = 0; j < 64; j++) {
        edges.add(new Outline.Segment(i / 64.0, j / 64.0, i / 64.0, (j + 1) / 64.0));
        edges.add(new Outline.Segment(j / 64.0, i / 64.0, (j + 1) / 64.0, i / 64.0));
      }
    }
    GridAxis side = new GridAxis("x", 0, 1, 2);
    HeatMap map =
        new HeatMap(
            "",
            side,
            side,
            new double[4],
            Scale.linear(""),
            ColourMap.SEQUENTIAL,
            true,
            Outline.NONE.withCells(edges));
    Strokes.Layer small = Strokes.of(map, 128, 128).getFirst();
    assertEquals(2 * 65, small.lines().size());
    small
        .lines()
        .forEach(
            line ->
                assertEquals(
                    128, Math.hypot(line.x()[1] - line.x()[0], line.y()[1] - line.y()[0])));
    assertTrue(small.argb() >>> 24 < (Strokes.of(map, 1280, 1280).getFirst().argb() >>> 24) / 2);
  }
}
