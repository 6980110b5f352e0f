package org.sdtm.core.internal.posed;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sdtm.problem.Location;
import org.sdtm.problem.inspect.Findings;
import org.sdtm.problem.inspect.Inspection;

/** A derivative that crosses a jump is refused, and one that crosses none is not. */
class JumpTest {
  private static final String DELTA = "delta function";
  private static final String DISK = "x = [-1, 1]; y = [-1, 1]; where.rim = 'x^2 + y^2 < 1'";

  private static Draft source(String formula) {
    return Draft.of("u_t = lap(u) + " + formula).all("u = 0");
  }

  private static Draft table(int degree, String by, String formula) {
    String rows = "%s,k\\n0,1\\n0.2,2\\n0.4,1\\n0.5,4\\n0.6,2\\n0.8,3\\n1,1".formatted(by);
    return source(formula)
        .with("[data]; k = { by = '%s', degree = %d, csv = \"%s\" }".formatted(by, degree, rows));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          d(sign(t - 0.25), t)                      | by t across a jump at t = 0.25,
          d(mod(t, 0.6), t)                         | t = 0.6,
          d(heaviside(x - t), x)                    | , t =
          d(heaviside(t), t)                        | t = 0,
          d(heaviside(x), x)                        | x = 0,
          d(d(max(t, 0.3), t), t)                   | kink or jump at t = 0.3,
          d(abs(x - t), x, t)                       | kink
          lap(sqrt((x - 0.3)^2))                    | x = 0.3,
          lap(acos(cos(4*x)))                       | x = 0.785
          d(atan(1/(x - 0.3)), x)                   | x = 0.3,
          d(atan(tan(2*x)), x)                      | x = 0.785
          d(heaviside(x - 0.3), x)^2                | x = 0.3,
          d(x > 0.3, x)*d(x > 0.3, x)               | x = 0.3,
          d(heaviside(u), t)                        | wherever u = 0,
          d(u + 3e5*(u > 1811), t)                  | wherever u = 1811,
          d(u*(1e-9 < u < 2e-9), x)                 | wherever u =
          d(if(u < 0, 1, 2)*u_x, x)                 | wherever u = 0,
          d(heaviside(u - 1e20), x)                 | wherever u = 1
          d(u*floor(u/1000), x)                     | wherever u =
          d(sign(u_x), x)                           | wherever u_x = 0,
          d(heaviside(u - x), x)                    | wherever x =
          lap(max(u - 1, 0))                        | wherever u = 1,
          """)
  void jumpIsRefusedWithItsPlace(String formula, String place) {
    source(formula).isRefused(DELTA, place);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          d(heaviside(x - 0.3), x)                  | x = 0.3
          d(floor(1.5*x + 0.25), x)                 | x = 0.5
          d(ceil(1.5*x + 0.25), x)                  | x = 0.5
          d(x > 0.999999, x)                        | x = 0.999999
          d(if(x < 0.5, x, 2*x), x)                 | x = 0.5
          d(300 + 1e-5*heaviside(x - 0.3), x)       | x = 0.3
          d(sin(9*x) + 1e-4*(x > 0.3), x)           | x = 0.3
          d(abs(x - 0.3) < 1e-8, x)                 | x = 0.3
          d(heaviside(x - 0.3)*max(t - 0.9, 0), x)  | x = 0.3
          lap(abs(x - 0.3))                         | x = 0.3
          d(min(x, 0.3), x, x)                      | x = 0.3
          d(abs(x - 0.3)^3, x, x, x, x)             | x = 0.3
          d((x - 0.3)/abs(x - 0.3), x)              | x = 0.3
          if(x < 0.5, d(x > 0.3, x), 0)             | x = 0.3
          """)
  void fixedJumpUnderTheOutermostDerivativeIsASource(String formula, String place) {
    Findings findings = Inspection.of(source(formula).problem()).findings();
    assertEquals(List.of(), findings.faults());
    assertTrue(findings.contacts().getFirst().message().endsWith(place), findings.toString());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "heaviside(x - 0.3)*d(sin(x), x)",
        "d(abs(x - 0.3), x)",
        "lap(abs(x - 0.3)^3)",
        "lap(abs(x - 0.3)^1.1)",
        "lap(abs(x))",
        "d(max(t, 0), t, t)",
        "d((x - 0.3)*heaviside(x - 0.3), x)",
        "d(if(x < 0.5, 1 + cos(2*pi*x), 0), x, x)",
        "d(if(x < 0.5, 0.1 + 0.2, 0.3) + x^9, x)",
        "d(if(x < 0.5, sin(x), 0.4794255), x)",
        "d(if(x == 0.5, 1, sin(x - 0.5)/(x - 0.5)), x, x)",
        "d(sqrt(max(x - 0.3, 0)), x)",
        "d(abs(mod(5*x, 1) - 0.5), x)",
        "d(sin(2*pi*mod(3*t, 1)), t, t)",
        "d(mod(x, 1), x)",
        "d(heaviside(x - 1.001), x)",
        "d(heaviside(t - 1), t)",
        "d(heaviside(t + 0.001), t)",
        "d(x*heaviside(t - 0.5), x)",
        "d(abs(x - 0.3)*abs(t - 0.3), x, t)",
        "d(if(x < 0.3, x*(x < 0.6), x), x)",
        "if(x > 0.5, d(x > 0.3, x), 0)",
        "(x > 0.5)*d(x > 0.3, x)",
        "0*d(x > 0.3, x)",
        "d(max(u, 0)*u + min(u, 0)^2, x)",
        "d(if(u > 0, 2*u, u), x)",
        "d(max(u + 273.15, 273.15) - 273.15, x)",
        "d(sign(u_x)*abs(u_x)^1.5, x)",
        "lap(max(u, 0)^2)",
        "d(abs(mod(u, 1) - 0.5), x)",
        "d(if(sin(u/1000 + 1) > 0, sin(u/1000 + 1), 0), x)",
        "d(if(u*u_x > 0, sign(u)*min(abs(u), abs(u_x)), 0), x)",
        "d(u/abs(1 + u), x)",
        "-d(if(u < 0, (1 + (0.036*abs(u))^1.56)^-0.359, 1), t)"
      })
  void whatIsContinuousOrNeverSwitchesIsAccepted(String formula) {
    source(formula).passes();
  }

  @Test
  void faultPointsAtTheDerivativeInAParameterThatIsUsed() {
    String parameters = "[parameters]; q = '2*d(heaviside(x - 0.3*t), x)'; r = 'q + 1'";
    Location place = source("r").with(parameters).isRefused(DELTA).location();
    assertEquals(new Location("draft.toml", 15, 8), place);
    source("1").with(parameters).passesWithNote("no formula uses");
    source("lap(s)").with("[parameters]; s = 'abs(x - 0.3*t)'").isRefused(DELTA);
  }

  @Test
  void initialStateCountsAtTheStartOnly() {
    source("0").from("u", "d(heaviside(x - 0.3), x)").isRefused(DELTA, "x = 0.3,");
    source("0").from("u", "d(heaviside(x - 1.5 + t), x)").passes();
    Draft wave = Draft.of("u_tt = u_xx").all("u = 0");
    wave.from("u_t", "d(heaviside(x - 0.3 - t), t)").isRefused(DELTA, "x = 0.3, t = 0,");
    wave.from("u_t", "d(abs(x - 0.3 - t), t)").passes();
  }

  @Test
  void conditionCountsOnItsPartOnly() {
    Draft heat = Draft.of("u_t = lap(u)");
    heat.all("u = d(heaviside(t - 0.5), t)").isRefused(DELTA, "t = 0.5,");
    Draft.of("u_t = lap(u)").all("dn(u) = dn(heaviside(x - 0.3))").passes();
    Draft.of("u_t = lap(u)").plane().all("dn(u) = dn(heaviside(x - 0.3))").passes();
    Draft.of("u_t = lap(u)").plane().all("u = d(heaviside(x - 0.3), x)").isRefused(DELTA);
    Draft.of("u_t = lap(u)").plane().all("dn(u) = dn(x + y > 0.3)").isRefused(DELTA);
    Draft.of("u_t = lap(u)").in(DISK).all("dn(u) = dn(x > 0.3)").isRefused(DELTA, "x = 0.3,");
    Draft.of("u_t = lap(u)").in(DISK).all("dn(u) = dn(hypot(x, y) > 0.99)").passes();
    Draft.of("u_t = lap(u)")
        .in("x = [-1, 1]; y = [-1, 1]; where.hole = 'x^2 + y^2 > 0.01'")
        .on("hole", "u = d(y > 0.05, y)")
        .all("u = 0")
        .isRefused(DELTA, "y = 0.05,");
  }

  @Test
  void smallPatchesAreFoundInAnyDimension() {
    String cube = "x = [0, 1]; y = [0, 1]; z = [0, 1]";
    String five = cube + "; v = [0, 1]; w = [0, 1]";
    source("d((x - 0.3)^2 + (y - 0.6)^2 < 1e-8, x)").plane().hasContact();
    source("d(0.3 < x < 0.301 and 0.6 < y < 0.601 and 0.1 < z < 0.101, x)").in(cube).hasContact();
    source("d((0.3 < x < 0.301)*heaviside(y - 0.6)*heaviside(0.601 - y), x)").plane().hasContact();
    source("d(hypot(x - 0.3, y - 0.3, z - 0.3, v - 0.3, w - 0.3) < 0.01, w)").in(five).hasContact();
    source("d(heaviside(y - 0.5)*x, x)").in(five).passes();
    source("d(heaviside(y*(1 + x) - 0.3*(1 + x)), x)").plane().passes();
    source("lap(hypot(x - 0.5, y))").plane().passes();
  }

  @Test
  void switchesOutsideAShapeDoNotCount() {
    source("d(heaviside(x + y - 1.5), x)").in(DISK).passes();
    source("d(heaviside(x + y - 1.4), x)").in(DISK).hasContact();
  }

  @Test
  void branchCutCountsInsideTheDomainOnly() {
    source("d(atan2(y, x), y)").in(DISK).isRefused(DELTA, "y = 0,");
    source("d(sin(atan2(y, x)), y)").in(DISK).passes();
    source("lap(atan2(y, x))").in("x = [-1, 1]; y = [-1, 0]").passes();
    String corner = "x = [-1, 1]; y = [-1, 1]; where.notch = 'x < 0 or y > 0'";
    for (String angle : new String[] {"mod(a, 2*pi)", "if(a < 0, a + 2*pi, a)"}) {
      Draft.of("u_t = lap(u) - lap(U)")
          .in(corner)
          .all("dn(u) = dn(U)")
          .with(
              "[parameters]; a = 'atan2(y, x)'; U = 'hypot(x, y)^(2/3)*sin(2/3*%s)'"
                  .formatted(angle))
          .passes();
    }
  }

  @Test
  void endsOfAPeriodicAxisAreInside() {
    Draft.of("u_t = u_xx + lap(abs(sin(pi*x)))").periodic().isRefused(DELTA);
    Draft.of("u_t = u_xx + d(abs(sin(pi*x))^2, x)").periodic().passes();
  }

  @Test
  void fluxMustRepeatOnAPeriodicAxis() {
    String wave = "2 + sin(2*pi*x)";
    Draft.of("u_t = d((1 + x)*u_x, x)").periodic().from("u", "sin(2*pi*x)").isRefused("two ends");
    Draft.of("u_t = d((1 + x)*u_x, x)").periodic().from("u", wave).isRefused("two ends", DELTA);
    Draft.of("u_t + d(x*u, x) = u_xx").periodic().isRefused("two ends");
    Draft.of("u_t + d(x*u, x) = u_xx")
        .periodic()
        .from("u", "exp(-100*(x - 0.5)^2)")
        .passesWithNote("not conserved");
    Draft.of("u_t = d((2 + sin(6.28*x))*u_x, x)").periodic().passesWithNote("not conserved");
    Draft.of("u_t = d((%s)*u_x + x, x) + x*u".formatted(wave)).periodic().passes();
    Draft.of("u_t + d(y*u, x) - d(x*u, y) = 0").plane().periodic().passes();
  }

  @Test
  void derivativeThatIsUsedOnlyOnAKinkIsRefused() {
    Draft.of("u_t = u_xx").all("u_x = d(abs(x), x)").isRefused("exactly on a kink, at x = 0,");
    Draft.of("u_t = lap(u)").plane().all("dn(u) = dn(max(1 - y, 0))").isRefused("at y = 1,");
    Draft.of("u_t = lap(u)").plane().all("dn(u) = dn(abs(x)^2 + abs(x - 0.3))").passes();
    Draft.of("u_t = u_xx").all("u_x = d(if(x >= 0, x, -x), x)").passes();
    Draft.of("u_tt = u_xx").all("u = 0").from("u_t", "d(x*max(t, 0), t)").isRefused("at t = 0,");
  }

  @Test
  void placesFarFromTheOriginAreResolved() {
    source("d(heaviside(x - 1000000.5), x)").in("x = [1e6, 1000001]").hasContact();
    source("d(abs(x - 1000000.5), x)").in("x = [1e6, 1000001]").passes();
  }

  @Test
  void tableHasAsManyDerivativesAsItsDegree() {
    table(1, "x", "d(k*u_x, x)").passes();
    table(1, "x", "lap(k)").isRefused(DELTA, "kink");
    table(1, "x", "lap(k*u)").isRefused(DELTA);
    table(1, "u", "d(k*u_x, x)").passes();
    table(1, "u", "lap(k)").isRefused(DELTA, "wherever u = 0.");
    table(3, "x", "d(k, x, x, x)").passes();
    table(3, "x", "lap(lap(k))").isRefused(DELTA);
  }
}
