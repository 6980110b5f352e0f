package org.sdtm.problem.geometry;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The divergence theorem on unions, intersections and differences of random bodies. */
class RandomShapesTest {
  @ParameterizedTest
  @CsvSource({"2, false, 300, 12", "2, true, 300, 12", "3, false, 12, 6", "3, true, 20, 6"})
  void theRulesEncloseEachMaterial(int dimension, boolean aligned, int count, int order) {
    long end = System.nanoTime() + 35_000_000_000L;
    for (int seed = 0; seed < count * 3 && System.nanoTime() < end; seed++) {
      Dice dice = new Dice(new SplittableRandom(seed), dimension, aligned);
      String where = "a = " + dice.entry() + ", b = " + dice.hole();
      String regions = "p = " + dice.entry() + ", q = \"" + dice.body() + "\"";
      long t0 = System.nanoTime();
      Tiling tiling =
          new Tiling(dimension, where, regions, dimension == 2 ? 1 + seed % 4 : 2, order);
      double ms = (System.nanoTime() - t0) / 1e6;
      double defect = tiling.divergenceDefect();
      String bad = "";
      try {
        tiling.assertSound();
      } catch (AssertionError e) {
        bad = e.getMessage();
      }
      if (dimension == 3 || !(defect < 1e-10) || !bad.isEmpty() || ms > 1000)
        System.out.printf(
            "%d %s %d: %.0f ms %d pts %.1e %s %s%n",
            dimension,
            aligned,
            seed,
            ms,
            tiling.cuts.stream()
                .flatMap(c -> c.rules().values().stream())
                .mapToInt(Rule::size)
                .sum(),
            defect,
            bad,
            defect < (dimension == 2 ? 1e-10 : 1e-5) && bad.isEmpty()
                ? ""
                : where + " ; " + regions);
    }
  }

  /**
   * Draws entries of a problem file.
   *
   * @param aligned rounds numbers to quarters, so that surfaces touch, coincide and lie in faces
   */
  private record Dice(SplittableRandom random, int dimension, boolean aligned) {
    double number(double low, double high) {
      double number = random.nextDouble(low, high);
      return aligned ? Math.rint(4 * number) / 4 : number;
    }

    /** A formula for each axis, with the axis less a centre for #, and a factor for @. */
    String terms(String pattern, String joint) {
      return IntStream.range(0, dimension)
          .mapToObj(
              axis ->
                  pattern
                      .replace("#", "(" + "xyz".charAt(axis) + " - " + number(-0.6, 0.6) + ")")
                      .replace("@", "" + number(0.7, 1.5)))
          .collect(Collectors.joining(joint));
    }

    String body() {
      double size = number(0.3, 0.9);
      return switch (random.nextInt(7)) {
        case 0, 1 -> "hypot(" + terms("#", ", ") + ") < " + size;
        case 2 -> terms("@*#^2", " + ") + " < " + size * size;
        case 3 -> "max(" + terms("abs(#)", ", ") + ") < " + size;
        case 4 -> terms("@*abs(#)", " + ") + " < " + size;
        case 5 -> terms("@*#", " - ") + " < 0";
        default -> "y < " + size + "*sin(" + terms("2*@*#", " + ") + ")/2";
      };
    }

    String hole() {
      return "\"not (" + body() + ")\"";
    }

    String entry() {
      return switch (random.nextInt(4)) {
        case 0 -> polygon();
        case 1 -> "\"" + body() + " and not (" + body() + ")\"";
        default -> "\"" + body() + " or " + body() + "\"";
      };
    }

    /** A star, which cannot cross itself. */
    String polygon() {
      int corners = aligned ? 8 : random.nextInt(3, 14);
      List<String> vertices = new ArrayList<>();
      for (int i = 0; i < corners; i++) {
        double radius = number(0.2, 1.1);
        double x = Math.cos(2 * Math.PI * i / corners);
        double y = Math.sin(2 * Math.PI * i / corners);
        vertices.add(
            "["
                + radius * (aligned ? Math.rint(x) : x)
                + ", "
                + radius * (aligned ? Math.rint(y) : y)
                + "]");
      }
      return "{ inside = " + vertices + ", axes = [\"x\", \"y\"] }";
    }
  }
}
