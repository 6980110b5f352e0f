package org.sdtm.problem;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.sdtm.problem.Fixtures.assertFault;
import static org.sdtm.problem.Fixtures.heat;
import static org.sdtm.problem.Fixtures.parse;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SymmetryTest {
  private static final Quantities SPACE = Quantities.on("x = [0, 1]\ny = [0, 1]\nz = [0, 1]");
  private static final Quantities BALL = Quantities.on("r = [0, 1]\nsymmetry.spherical = 'r'");
  private static final Quantities CAN =
      Quantities.on("r = [0, 1]\nz = [0, 1]\nsymmetry.cylindrical = 'r'");
  private static final Quantities CAN_BY_HEIGHT =
      Quantities.on("z = [0, 1]\nr = [0, 1]\nsymmetry.cylindrical = 'r'");

  private static final String ROD =
      heat("x = [-1, 1]", "x = [0, 1]\nsymmetry = { cylindrical = 'x' }");

  /** Of a scalar F and a vector A. */
  private static final List<String> SCALARS =
      List.of(
          "lap(F)",
          "lap(lap(F))",
          "div(F*A)",
          "trace(grad(A) + F*I)",
          "norm(grad(A))^2",
          "trace(dot(grad(A), grad(A)))");

  private static final List<String> VECTORS =
      List.of(
          "grad(lap(F))",
          "lap(A)",
          "dot(grad(A), A)",
          "div(F*(grad(A) + transpose(grad(A))) + div(A)*I)",
          "div(outer(A, grad(F)))");

  /** On the half plane y = 0 the radius is x. Half of the points lie on the axis. */
  @Test
  void operatorsAgreeWithCartesianOnesInThreeDimensions() {
    Random random = new Random(1);
    for (int trial = 0; trial < 10; trial++) {
      String[] f = {even(random), even(random), even(random)};
      double r = trial % 2 == 0 ? 0 : random.nextDouble(0.2, 1);
      double z = random.nextDouble();
      for (String form : SCALARS) {
        Quantities.assertClose(inSpace(form, f, r, z), inCan(form, f, r, z), form);
        Quantities.assertClose(inSpaceOfBall(form, f, r), inBall(form, f, r), form);
      }
      for (String form : VECTORS) {
        double[] can = inCan(form, f, r, z);
        Quantities.assertClose(inSpace(form, f, r, z), new double[] {can[0], 0, can[1]}, form);
        Quantities.assertClose(
            inSpaceOfBall(form, f, r), new double[] {inBall(form, f, r)[0], 0, 0}, form);
      }
      for (String form : List.of("curl(curl(A))", "cross(A, curl(A))")) {
        double[] expected = inSpace(form, f, r, z);
        Quantities.assertClose(new double[] {expected[0], expected[2]}, inCan(form, f, r, z), form);
        Quantities.assertClose(
            new double[] {expected[2], expected[0]},
            CAN_BY_HEIGHT.at(filled(form, f, "[H, r*G]", "r^2", "z"), z, r),
            form);
      }
      assertEquals(inSpace("curl(A)", f, r, z)[1], inCan("curl(A)", f, r, z)[0], 1e-10);
    }
  }

  /** A formula in S, the squared radius, and the height Z. */
  private static String even(Random random) {
    return "(S*Z + exp(-S)*"
        + RandomFormula.draw(random, 2)
            .text()
            .replaceAll("\\bx\\b", "(1 + S)")
            .replaceAll("\\by\\b", "Z")
        + ")";
  }

  private static String filled(
      String form, String[] f, String vector, String square, String height) {
    return form.replace("A", vector)
        .replace("F", f[0])
        .replace("G", f[1])
        .replace("H", f[2])
        .replace("S", "(" + square + ")")
        .replace("Z", height);
  }

  private static double[] inSpace(String form, String[] f, double r, double z) {
    return SPACE.at(filled(form, f, "[x*G, y*G, H]", "x^2 + y^2", "z"), r, 0, z);
  }

  private static double[] inCan(String form, String[] f, double r, double z) {
    return CAN.at(filled(form, f, "[r*G, H]", "r^2", "z"), r, z);
  }

  private static double[] inSpaceOfBall(String form, String[] f, double r) {
    return SPACE.at(filled(form, f, "([x, y, z]*G)", "x^2 + y^2 + z^2", "1"), r, 0, 0);
  }

  private static double[] inBall(String form, String[] f, double r) {
    return BALL.at(filled(form, f, "[r*G]", "r^2", "1"), r);
  }

  @Test
  void aQuotientWithoutALimitGetsNone() {
    assertArrayEquals(new double[] {1}, BALL.at("sin(r)/r", 0));
    assertFalse(Double.isFinite(BALL.at("lap(exp(-r))", 0)[0]));
    assertFalse(Double.isFinite(BALL.at("1e-30*cos(r)/r", 0)[0]));
  }

  @Test
  void theAxisIsNoBoundary() {
    assertEquals(List.of("x_max: u = 0"), conditions(parse(ROD)));
    assertEquals(2, conditions(parse(ROD, "domain.x=[0.5, 1]")).size());
    assertEquals(
        List.of("x_min: dn(u) = 0", "x_max: u = 0"),
        conditions(parse(ROD, "boundary.x_min=dn(u) = 0")));
    for (String condition : List.of("u = 0", "u_x = 1", "u_x = u", "u_x = (t > 1.5)")) {
      assertFault(
          "p.toml:19",
          "x_min is no boundary",
          () -> parse(ROD.replace("all = \"u = 0", "x_min = \"" + condition)));
    }
    assertEquals(2, conditions(parse(ROD, "vectors.U=['u']", "boundary.x_min=U = 0")).size());
  }

  private static List<String> conditions(Problem problem) {
    return problem.boundary().stream()
        .map(each -> each.part().name() + ": " + each.text())
        .toList();
  }

  @Test
  void whatIsNoSymmetryIsRefused() {
    refuses("did you mean 'cylindrical'?", "cylindrical", "cylindric");
    refuses("did you mean 'symmetry'?", "symmetry", "symetry");
    refuses("'r', which is not an axis", "'x'", "'r'");
    refuses("names one kind and its radius", "{ cylindrical = 'x' }", "'spherical'");
    refuses("names one kind and its radius", "'x'", "'x', spherical = 'x'");
    refuses("cannot be negative", "[0, 1]", "[-1, 1]");
    refuses("cannot be periodic", "[0, 1]", "[0, 1]\nperiodic = 'x'");
    refuses("only the radius and perhaps a height", "[0, 1]", "[0, 1]\n\"θ\" = [0, 6]");
    refuses("only the radius and perhaps a height", "[0, 1]", "[0, 1]\ny = [0, 1]\nz = [0, 1]");
    refuses("only the radius;", "symmetry = { cylindrical", "z = [0, 1]\nsymmetry = { spherical");
    assertFault("q", "entry for the angle", () -> CAN.components("div([[r, 0], [0, 1]])"));
    assertFault("q", "not a vector of 3 components", () -> CAN.components("lap([r, z, 1])"));
  }

  private static void refuses(String cause, String old, String replacement) {
    assertFault("p.toml", cause, () -> parse(ROD.replace(old, replacement)));
  }

  @Test
  void anAxisMayStillBeNamedSymmetry() {
    assertEquals(
        List.of("symmetry"),
        Quantities.on("symmetry = ['0', 'pi']").problem().domain().axisNames());
  }
}
