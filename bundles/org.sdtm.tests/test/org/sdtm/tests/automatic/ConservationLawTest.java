package org.sdtm.tests.automatic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sdtm.problem.formula.Derivative;
import org.sdtm.results.Result;

/** Shocks, and jumps and kinks that waves carry, against exact answers. */
class ConservationLawTest {
  private static final String SCALAR =
      """
      fields = ['u']
      equations = ['%s']
      domain.x = [-1, 2]
      time = { end = 0.5, outputs = 7 }
      initial.u = '%s'
      parameters.U = '%s'
      exact.u = 'U'
      solver.tolerance = 3e-2
      """;

  private static final String DAM =
      """
      fields = ['h', 'm']
      equations = ['h_t + m_x = 0', 'm_t + d(%s + h^2/2, x) = 0']
      parameters.q = 'max(-1, min(2, x/max(t, 1e-12)))'
      domain.x = [-2, 3]
      time = { end = 1, outputs = 7 }
      initial = { h = 'if(x < 0, 1, 0)', m = 0 }
      boundary.all = 'm = 0'
      exact = { h = '(2 - q)^2/9', m = '(2 - q)^2*(1 + q)*2/27' }
      solver.tolerance = 3e-2
      """;

  /** The states between Sod's waves and the waves' speeds are from Toro's book. */
  private static final String TUBE =
      """
      fields = ['rho', 'u', 'p']
      equations = ['rho_t + d(rho*u, x) = 0', 'd(rho*u, t) + d(rho*u^2 + p, x) = 0', 'd(E, t) + d((E + p)*u, x) = 0']
      domain.x = [-0.6, 0.4]
      time = { end = 0.35, outputs = 9 }
      initial = { rho = 'if(x < 0, 1, 0.125)', u = 0, p = 'if(x < 0, 1, 0.1)' }
      boundary = { x_min = ['rho = 1', 'u = 0', 'p = 1'], x_max = ['rho = 0.125', 'u = 0', 'p = 0.1'] }
      solver.tolerance = 5e-2
      [parameters]
      E = 'p/0.4 + rho*u^2/2'
      s = 'x/max(t, 1e-12)'
      U = 'max(0, min(0.92745, (sqrt(1.4) + s)/1.2))'
      c = '1 - 0.2*U/sqrt(1.4)'
      [exact]
      rho = 'if(s < 0.92745, c^5, if(s < 1.75216, 0.26557, 0.125))'
      u = 'if(s < 1.75216, U, 0)'
      p = 'if(s < 1.75216, c^7, 0.1)'
      """;

  private static final String STRING =
      """
      fields = ['u']
      equations = ['u_tt = 4*u_xx']
      domain.x = [0, 1]
      time = { end = 0.9, outputs = 7 }
      initial.u_t = 0
      boundary.x_max = 'u = 0'
      """;

  private static final String TURNING =
      """
      fields = ['u']
      equations = ['u_t - y*u_x + x*u_y = 0']
      domain = { x = [-1, 1], y = [-1, 1] }
      parameters.U = 'if(x*cos(t) + y*sin(t) > 0.2, 2, 1)'
      time = { end = 0.3, outputs = 3 }
      initial.u = 'U'
      exact.u = 'U'
      solver.tolerance = 0.1
      """;

  @TempDir Path folder;

  private Solved solved(String text, String... overrides) {
    Solved solved = Solved.of(text, folder, overrides);
    solved.assertMeets(solved.trueError());
    return solved;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      u_t + d(u^2/2, x) = 0         | if(x > 0 and x < 1, 1, 0) | if(x <= 0, 0, if(x < t, x/t, if(x < 1 + t/2, 1, 0)))
      u_t + d(u^2/2, x) = 0         | sign(x)                   | if(abs(x) < t, x/t, sign(x))
      u_t + d(u^3, x) = 0           | -sign(x)                  | if(x < 0.75*t, 1, if(x < 3*t, -sqrt(x/(3*t)), -1))
      u_t + d(u^2*(3 - 2*u), x) = 0 | if(x < 0, 1, 0)           | if(x < 0, 1, if(x < 9*t/8, (1 + sqrt(1 - 2*x/(3*t)))/2, 0))
      d(u^2, t) + d(2*u^3/3, x) = 0 | if(x < 0, 2, 1)           | if(x < 14*t/9, 2, 1)
      d(u + 2*u/(1 + u), t) + u_x = 0 | if(x < 0, 1, 0)         | if(x < t/2, 1, 0)
      u_t + u_x = -u                | if(x < 0, 1, 0)           | if(x < t, exp(-t), 0)
      """)
  void aScalarLawGetsItsEntropySolution(String equation, String start, String answer) {
    solved(SCALAR.formatted(equation, start, answer), "boundary.all='u = U'");
  }

  @Test
  void aSmoothWaveBreaksWithoutRinging() {
    // Lax and Oleinik's formula: the foot y of the characteristic through x minimizes the action.
    Solved solved =
        Solved.of(
            """
        fields = ['u']
        equations = ['u_t + d(u^2/2, x) = 0']
        domain = { x = [0, 1], periodic = ['x'] }
        time = { end = 0.4, outputs = 1 }
        initial.u = '0.5 + sin(2*pi*x)'
        solver.tolerance = 3e-2
        """,
            folder);
    double[] x = IntStream.range(0, 4000).mapToDouble(i -> (i + 0.5) / 4000).toArray();
    double[] exact = Arrays.stream(x).map(place -> (place - foot(place, 0.4)) / 0.4).toArray();
    double[] got = last(solved, 0, new double[][] {x});
    assertEquals(0, solved.exit());
    assertTrue(
        Math.sqrt(
                IntStream.range(0, x.length)
                    .mapToDouble(i -> Math.pow(got[i] - exact[i], 2))
                    .average()
                    .orElseThrow())
            < 3e-2 * 0.7);
    assertTrue(
        Arrays.stream(got).max().orElseThrow() < Arrays.stream(exact).max().orElseThrow() + 2e-3);
    assertEquals(0.5, solved.valueAtEnd("integral(u)"), 1e-12);
  }

  private static double foot(double x, double t) {
    return IntStream.range(0, 4000)
        .mapToObj(i -> x - 0.7 + i / 4000.0)
        .min(
            Comparator.comparingDouble(
                y ->
                    (x - y) * (x - y) / (2 * t)
                        + y / 2
                        - Math.cos(2 * Math.PI * y) / (2 * Math.PI)))
        .orElseThrow();
  }

  private static double[] last(Solved solved, int field, double[][] points) {
    try (Result result = solved.open()) {
      return result.evaluate(result.times().length - 1, points, Derivative.NONE)[field];
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"m^2/h", "if(h > 0, m^2/h, 0)"})
  void waterRunsOntoADryBed(String flux) {
    Solved solved = solved(DAM.formatted(flux));
    double[] depths =
        last(
            solved,
            0,
            new double[][] {IntStream.range(0, 5000).mapToDouble(i -> i / 1000.0 - 2).toArray()});
    assertTrue(Arrays.stream(depths).allMatch(depth -> depth >= 0));
    assertEquals(2, solved.valueAtEnd("integral(h)"), 1e-9);
  }

  /**
   * Rankine and Hugoniot's states of a bore from depth 0.2 to 1, seen from a frame in which it is
   * slow.
   */
  @ParameterizedTest
  @CsvSource({"-0.15, m, m/h, m", "0, m, m/h, m", "0.1, u, u, h*u"})
  void aSlowBoreHasNoSpikeInItsMomentum(
      double speed, String field, String velocity, String momentum) {
    Solved solved =
        solved(
            """
        fields = ['h', '%2$s']
        equations = ['h_t + d(%4$s, x) = 0', 'd(%4$s, t) + d(%4$s*%3$s + h^2/2, x) = 0']
        domain.x = [-1, 1]
        time = { end = 1, outputs = 3 }
        parameters = { H = 'if(x < %1$s*t, 0.2, 1)', M = 'sqrt(0.12) + %1$s*H', Q = '%5$s' }
        initial = { h = 'H', %2$s = 'Q' }
        boundary.all = ['h = H', '%2$s = Q']
        exact = { h = 'H', %2$s = 'Q' }
        solver.tolerance = 0.1
        """
                .formatted(speed, field, velocity, momentum, field.equals("m") ? "M" : "M/H"));
    double[][] x = {IntStream.range(0, 4000).mapToDouble(i -> (i + 0.5) / 2000 - 1).toArray()};
    double[] values = last(solved, 1, x);
    double ahead = values[0];
    double behind = values[values.length - 1];
    assertEquals(1, Arrays.stream(values).max().orElseThrow() / Math.max(ahead, behind), 0.015);
    assertEquals(1, Arrays.stream(values).min().orElseThrow() / Math.min(ahead, behind), 0.015);
  }

  @Test
  void aContactAtRestStaysSo() {
    Solved solved =
        Solved.of(
            TUBE,
            folder,
            "initial.p=1",
            "boundary.x_max=['rho = 0.125', 'u = 0', 'p = 1']",
            "exact={rho='if(x < 0, 1, 0.125)', u=0, p=1}");
    assertEquals(0, solved.valueAtEnd("integral(abs(u))"), 1e-10);
  }

  @Test
  void waterSloshesInABowlWithARim() {
    // Thacker's answer, whose surface stays flat. The rim is a kink in the bed that the water never
    // reaches.
    solved(
        """
    fields = ['h', 'm']
    equations = ['h_t + m_x = 0', 'm_t + d(m^2/h + h^2/2, x) = -h*d(min(x^2/2, 1.5), x)']
    parameters.H = 'max(0, 1 - (x + cos(t)/2)^2)/2'
    domain.x = [-2, 2]
    time = { end = 3, outputs = 6 }
    initial = { h = 'H', m = 0 }
    boundary.all = 'm = 0'
    exact = { h = 'H', m = 'H*sin(t)/2' }
    solver.tolerance = 1e-2
    """);
  }

  @Test
  void aShockLeavesThroughTheOutsideStateWithNoEcho() {
    assertEquals(0.30313, solved(TUBE).valueAtEnd("at(p, 0.38)"), 3e-4);
  }

  @Test
  void aPluckedStringKeepsItsKinks() {
    solved(
        STRING + "parameters = { a = 'mod(x - 2*t + 1, 2) - 1', b = 'mod(x + 2*t + 1, 2) - 1' }",
        "initial.u='min(x/0.3, (1 - x)/0.7)'",
        "boundary.x_min='u = 0'",
        "exact.u='(sign(a)*min(abs(a)/0.3, (1 - abs(a))/0.7) + sign(b)*min(abs(b)/0.3, (1 - abs(b))/0.7))/2'",
        "solver.tolerance=3e-3");
  }

  @Test
  void anEndThatClashesWithTheStartSendsAStep() {
    solved(
        STRING,
        "initial.u=0",
        "boundary.x_min='u = 1'",
        "exact.u='if(x < 2*t, 1, 0) - if(x > 2 - 2*t, 1, 0)'",
        "solver.tolerance=0.15");
  }

  @Test
  void aPulseIsPartlyReflectedBetweenMaterials() {
    solved(
        """
        fields = ['p', 'u']
        equations = ['p_t + u_x = 0', 'if(x < 0, 1, 4)*u_t + p_x = 0']
        parameters = { ahead = 'max(0, 1 - abs(x - t + 0.5)/0.3)', back = 'max(0, 1 - abs(0.5 - x - t)/0.3)/3', past = 'max(0, 1 - abs(2*x - t + 0.5)/0.3)*4/3' }
        domain.x = [-1, 0.5]
        time = { end = 1, outputs = 5 }
        initial = { p = 'ahead', u = 'ahead' }
        boundary.all = 'u = 0'
        exact = { p = 'if(x < 0, ahead + back, past)', u = 'if(x < 0, ahead - back, past/2)' }
        solver.tolerance = 2e-2
        """);
  }

  @Test
  void aJumpIsCarriedRoundInASquare() {
    solved(TURNING, "boundary.all='u = U'");
  }

  @Test
  @Tag("full")
  void aJumpIsCarriedRoundInADisk() {
    solved(TURNING, "domain.where.rim='x^2 + y^2 <= 0.9'");
  }

  @Test
  @Tag("full")
  void aBoreReflectsFromASlantingWall() {
    // Behind a bore from a wall, a stream of depth 1 and speed sqrt(3)/2 comes to rest at depth 2.
    // The bore moves at that speed too.
    solved(
        """
        fields = ['h', 'u', 'v']
        vectors.U = ['u', 'v']
        equations = ['h_t + div(h*U) = 0', 'd(h*U, t) + div(h*outer(U, U) + h^2/2*I) = 0']
        parameters = { along = '0.8*x + 0.6*y', across = '0.8*y - 0.6*x', c = 'sqrt(3)/2' }
        domain = { x = [-1, 1], y = [-1, 1], where = { wall = 'along <= 0.4', inlet = 'along >= -0.6', sides = 'abs(across) <= 0.3' } }
        time = { end = 0.6, outputs = 4 }
        initial = { h = 1, u = '0.8*c', v = '0.6*c' }
        boundary = { inlet = ['h = 1', 'u = 0.8*c', 'v = 0.6*c'], wall = 'dot(U, n) = 0', sides = 'dot(U, n) = 0' }
        exact = { h = 'if(along > 0.4 - c*t, 2, 1)', u = 'if(along > 0.4 - c*t, 0, 0.8*c)', v = 'if(along > 0.4 - c*t, 0, 0.6*c)' }
        solver.tolerance = 0.15
        """);
  }

  @Test
  void ripplesThatBothPassesWouldDampAreNotLostInSilence() {
    Solved solved =
        Solved.of(
            """
        fields = ['u']
        equations = ['u_t + u_x = 0']
        domain = { x = [0, 1], periodic = ['x'] }
        time = { end = 2, outputs = 1 }
        initial.u = '1 + 0.1*sin(300*pi*x)'
        exact.u = '1 + 0.1*sin(300*pi*x)'
        basis.kind = 'volumes'
        solver = { tolerance = 2e-2, max_width = 1000 }
        """,
            folder);
    solved.assertHonest(solved.trueError());
    assertEquals(3, solved.exit());
  }

  @Test
  void aStartThatIsRoughOnlyFarUnderTheToleranceKeepsASmoothBasis() {
    Solved solved =
        solved(
            SCALAR.formatted("u_t + u_x = 0", "max(1e-9, exp(-12*x^2))", "exp(-12*(x - t)^2)"),
            "boundary.x_min='u = U + 1e-8'",
            "solver.tolerance=1e-4");
    try (Result result = solved.open()) {
      assertEquals("auto", result.settings().tables().get("basis").get("kind"));
    }
  }

  @Test
  void aKinkFromAWallIn2dKeepsTheProductBasis() {
    Solved solved =
        Solved.of(
            """
    fields = ['u']
    equations = ['u_tt = lap(u)']
    domain = { x = [0, 1], y = [0, 1] }
    time = { end = 0.2, outputs = 2 }
    initial = { u = 'exp(-x)*cos(pi*y)', u_t = 0 }
    boundary.all = 'dn(u) = 0'
    solver.tolerance = 1e-2
    """,
            folder);
    try (Result result = solved.open()) {
      assertEquals("product", result.settings().tables().get("basis").get("kind"));
    }
  }

  @Test
  void theWholeStateNeedsTheFluxForm() {
    Solved.assertRefused(
        folder,
        SCALAR.formatted("u_t + u*u_x = 0", "if(x < 0, 2, 1)", "1"),
        "u_t + d(u^2/2, x) = 0",
        "boundary={ x_min = 'u = 2', x_max = 'u = 1' }");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      u_t + u*u_x = 0         | basis.kind='volumes'       | not in flux form
      u_t + d(u^2/2, x) = 0   | basis.kind='volumes'; solver.dt=0.1 | choose their own steps
      u_t + u_x = 0           | basis.kind='volumes'; solver.integrator='rk4' | integrators of their own
      u_t + u_x = 0           | basis.kind='cells'; solver.integrator='volumes-ssprk4' | another basis is set
      """)
  void whatFiniteVolumesCannotTakeIsRefusedByName(String equation, String settings, String cause) {
    Solved.assertRefused(
        folder,
        SCALAR.formatted(equation, "2 + x", "1") + "boundary.x_min = 'u = 1'",
        cause,
        settings.split("; "));
  }

  @Test
  void aRunStopsWhenTheShockComesBy() {
    Solved solved =
        Solved.of(
            SCALAR
                .formatted("u_t + d(u^2/2, x) = 0", "if(x < 0, 3, 1)", "1")
                .replace("exact.u = 'U'", "boundary.x_min = 'u = 3'"),
            folder,
            "time.stop='at(u, 0.7) > 2'");
    assertEquals(0, solved.exit(), solved.outcome().message());
    try (Result result = solved.open()) {
      assertEquals(0.35, result.times()[result.times().length - 1], 1e-3);
    }
  }
}
