package org.sdtm.workbench.internal.problem;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.sdtm.core.solver.Extensions;
import org.sdtm.core.solver.Solver;
import org.sdtm.figures.Outline;
import org.sdtm.numerics.DenseAlgebra;
import org.sdtm.problem.BadInputException;
import org.sdtm.problem.Cut;
import org.sdtm.problem.Location;
import org.sdtm.problem.Problem;
import org.sdtm.problem.formula.Expr;

/** The edits behind the form's dialogs, judged by what the problem reader makes of them. */
class ShapesTest {
  private static final String HEAD = "fields = ['u']\nequations = ['-lap(u) = f']\n";
  private static final String PLATE =
      HEAD
          + "[parameters]\nf = 1  # heating\nR = 0.1\n[domain]\nx = [0, 2]\ny = [0, 1]\n[boundary]\nall = 'u = 0'\n";

  private static Problem read(String text) {
    return new Draft(Extensions.installed(), text, "plate.toml").read();
  }

  private static Shapes shapes(String text) {
    return new Shapes(Extensions.installed(), text);
  }

  private static double at(Expr formula, double x, double y) {
    return Outline.levels(formula, new double[][] {{x}, {y}})[0];
  }

  @Test
  void eachShapeKeepsItsSideAndReadsBack() {
    Map<Shape.Kind, List<String>> around =
        Map.of(
            Shape.Kind.CIRCLE, List.of("1 - R", "-0.1 + 0.6", "2*R"),
            Shape.Kind.RECTANGLE, List.of("0.8", "1 + R", "-1", "0.6"),
            Shape.Kind.POLYGON, List.of("0.5, 0.2\n1.5, 0.2\n1, 8*R"),
            Shape.Kind.FORMULA, List.of("(abs(x - 1) < R) or (y > 5)"));
    around.forEach(
        (kind, values) -> {
          for (Shape.Use use : Shape.Use.values()) {
            Shape shape = new Shape("part", use, kind, values);
            String text = shapes(PLATE).with(shape);
            Problem problem = read(text);
            Expr level =
                use == Shape.Use.REGION
                    ? Outline.regions(problem).get("part")
                    : Outline.level(problem.domain());
            assertEquals(use != Shape.Use.HOLE, at(level, 1, 0.5) < 0, text);
            assertEquals(use == Shape.Use.HOLE, at(level, 0.1, 0.9) < 0, text);
            assertEquals(List.of(shape), shapes(text).all());
            assertEquals(
                PLATE.strip(), shapes(text).without(shape).replace("[regions]", "").strip());
          }
        });
  }

  @Test
  void aHoleJoinsWhereHoweverThatIsWritten() {
    Shape hole = new Shape("bore", Shape.Use.HOLE, Shape.Kind.CIRCLE, List.of("1", "0.5", "0.1"));
    for (String domain :
        List.of(
            "[domain]\nx = [0, 2]\ny = [0, 1]\nwhere = { rim = 'x + y < 2.5' }\n",
            "[domain]\nx = [0, 2]\nwhere.rim = 'x + y < 2.5'\ny = [0, 1]\n",
            "[domain]\nx = [0, 2]\ny = [0, 1]\n[domain.where]\nrim = 'x + y < 2.5'\n",
            "domain = { x = [0, 2], y = [0, 1], where.rim = 'x + y < 2.5' }\n",
            "domain = { where = { rim = 'x + y < 2.5' }, x = [0, 2], y = [0, 1] }\n",
            "domain.x = [0, 2]\r\ndomain.y = [0, 1]\r\ndomain.where.rim = 'x + y < 2.5'\r\n")) {
      String before = HEAD + "parameters = { f = 1 }\nboundary = { all = 'u = 0' }\n" + domain;
      String text =
          new KeyPaths(new TomlText(shapes(before).with(hole))).with("'u = 1'", "boundary", "bore");
      assertEquals(
          List.of("rim", "bore"),
          read(text).domain().cuts().stream().map(Cut::name).toList(),
          text);
      assertEquals("u = 1", read(text).boundary().getLast().text());
      assertEquals(before, shapes(text).without(hole));
      assertEquals(
          List.of(), read(shapes(before).without(shapes(before).all().getFirst())).domain().cuts());
    }
  }

  @Test
  void whatOnlyLooksLikeACircleStaysAFormula() {
    for (String inequality :
        List.of(
            "(x - 1 + R)^2 + (y - 0.5)^2 >= 0.1^2",
            "(x - 1)^2 + (y - 0.5)^2 >= 2*R^2",
            "(y - 1)^2 + (x - 0.5)^2 >= 0.1^2")) {
      Shape shape =
          shapes(PLATE.replace("[boundary]", "where.a = \"" + inequality + "\"\n[boundary]"))
              .all()
              .getFirst();
      assertEquals(
          new Shape("a", Shape.Use.OUTLINE, Shape.Kind.FORMULA, List.of(inequality)), shape);
    }
  }

  @Test
  void regionsGiveAParameterTheirValuesAndTakeThemBack() {
    Shape left = new Shape("left", Shape.Use.REGION, Shape.Kind.FORMULA, List.of("x < 0.5"));
    Shape right = new Shape("right", Shape.Use.REGION, Shape.Kind.FORMULA, List.of("x > 1.5"));
    String text = shapes(shapes(PLATE).with(left, "f", "3")).with(right, "f", "2*pi");
    Expr f = read(text).formula("f", new Location("f", 0, 0), Map.of());
    assertArrayEquals(
        new double[] {3, 1, 2 * Math.PI},
        new double[] {at(f, 0.2, 0.5), at(f, 1, 0.5), at(f, 1.8, 0.5)});
    assertEquals(PLATE + "\n[regions]\n", shapes(shapes(text).without(left)).without(right));
  }

  @Test
  void conditionsReadBackAsTheirKindsAndKeepTheirMeaning() {
    Map<String, Condition.Kind> kinds =
        Map.of(
            "u = sin(t)", Condition.Kind.VALUE,
            "dn(u) = 0", Condition.Kind.INSULATED,
            "dn(u) = (h/k)*(1 + x - u)", Condition.Kind.EXCHANGE,
            "dn(u) = (a) + (b)*(1 - u)", Condition.Kind.SLOPE,
            "dn(u) = h*(1 - x) + (2 - u)", Condition.Kind.SLOPE,
            "k*u_x = 1", Condition.Kind.FORMULA);
    kinds.forEach(
        (text, kind) -> {
          Condition condition = Condition.read(text, List.of("v", "u"));
          assertEquals(
              List.of("u", kind, text),
              List.of(condition.field(), condition.kind(), condition.text()));
        });
    assertEquals(
        "[]", Condition.notation(List.of(new Condition("u", Condition.Kind.NONE, List.of()))));
  }

  @Test
  void theSketchGivesEachPartItsOwnLine() {
    Sketch sketch =
        Sketch.of(
            read(
                PLATE.replace(
                    "[boundary]",
                    "where.end = 'x <= 1.8'\nwhere.slot = { outside = [[0.5, 0.2], [1, 0.2], [1, 0.6], [0.5, 0.6]], edges = { floor = [1] } }\n[regions]\ntop = 'y > 0.5'\n[boundary]\nfloor = 'u = 1'")));
    Map<String, Double> lengths =
        Map.of("x_min", 1.0, "y_min", 1.8, "y_max", 1.8, "end", 1.0, "floor", 0.5, "slot", 1.3);
    assertEquals(
        lengths.keySet(),
        sketch.parts().stream().map(Sketch.Part::name).collect(Collectors.toSet()));
    for (Sketch.Part part : sketch.parts()) {
      assertEquals(lengths.get(part.name()), length(part.segments()), 0.02, part.name());
      assertEquals("floor".equals(part.name()) ? "u = 1" : "u = 0", part.conditions());
    }
    assertEquals(1.3, length(sketch.borders()), 0.02);
    assertTrue(sketch.regions().getFirst().y() > 0.6);
  }

  private static double length(List<Outline.Segment> segments) {
    return segments.stream()
        .mapToDouble(each -> Math.hypot(each.x2() - each.x1(), each.y2() - each.y1()))
        .sum();
  }

  @Test
  void eachSuggestionMendsItsFault() {
    String sound =
        "title = 'ν, 𝛑'\nmodel = \"heat\"\nparameters = { kappa = \"1 + u^2\" }\n[domain]\nx = [0, 1]\n[time]\nend = 1\noutputs = 5\n[initial]\nu = \"sin(pi*x)\"\n[boundary]\nx_min = \"u_x = 0\"\nx_max = \"u = 0\"\n[solver]\nintegrator = \"bdf2\"\ntolerance = 1e-3\n";
    Map<String, String> slips =
        Map.of(
            "heat",
            "haet",
            "kappa",
            "kapa",
            "outputs",
            "output",
            "sin(",
            "isn(",
            "u_x =",
            "ux =",
            "x_min",
            "xmin",
            "[boundary",
            "[boundry",
            "tolerance",
            "tolerence",
            "bdf2",
            "bfd2");
    slips.forEach(
        (right, wrong) -> {
          String text = sound.replace(right, wrong);
          BadInputException fault =
              assertThrows(
                  BadInputException.class,
                  () ->
                      new Solver(Extensions.installed(), DenseAlgebra.fastest()).check(read(text)));
          assertEquals(
              List.of(sound),
              fault.diagnostics().stream()
                  .flatMap(each -> Fix.of(text, each.location(), each.message()).stream())
                  .map(fix -> fix.applied(text))
                  .toList(),
              fault.getMessage());
        });
    assertEquals(
        Optional.empty(),
        Fix.of("u = nu", new Location("", 1, 5), "unknown name 'nuu'; did you mean 'nu'?"));
  }
}
