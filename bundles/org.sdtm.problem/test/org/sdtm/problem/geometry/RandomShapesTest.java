package org.sdtm.problem.geometry;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The divergence theorem on unions, intersections and differences of random bodies. */
class RandomShapesTest {
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theRulesEncloseEachMaterialInAPlane(boolean aligned) {
    for (int seed = 0; seed < 120; seed++) {
      check(new Dice(new SplittableRandom(seed), 2, aligned), 1 + seed % 4, 12, 1e-10);
    }
  }

  @ParameterizedTest
  @CsvSource({"false, 5", "false, 17", "true, 0", "true, 5"})
  void theRulesEncloseEachMaterialInSpace(boolean aligned, int seed) {
    check(new Dice(new SplittableRandom(seed), 3, aligned), 2, 9, 1e-10);
  }

  @Tag("full")
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theyDoSoForManyMoreSolids(boolean aligned) {
    for (int seed = 0; seed < 12; seed++) {
      check(new Dice(new SplittableRandom(seed), 3, aligned), 2, 6, 1e-6);
    }
  }

  private static void check(Dice dice, int side, int order, double error) {
    String where = "a = " + dice.entry() + ", b = " + dice.hole();
    String regions = "p = " + dice.entry() + ", q = \"" + dice.body() + "\"";
    Tiling tiling = new Tiling(dice.dimension, where, regions, side, order);

    assertEquals(0, tiling.divergenceDefect(), error, where + "; " + regions);
    tiling.assertSound();
  }

  /**
   * Draws entries of a problem file.
   *
   * @param aligned rounds numbers to quarters, so that surfaces touch, coincide and lie in faces
   */
  record Dice(SplittableRandom random, int dimension, boolean aligned) {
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
