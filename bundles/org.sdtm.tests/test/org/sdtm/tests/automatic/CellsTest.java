package org.sdtm.tests.automatic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sdtm.results.Result;

/** Shapes and materials on the cell basis, against closed forms. */
class CellsTest {
  private static final String DISK =
      "domain = { x = [-1, 1], y = [-1, 1], where.rim = 'x^2 + y^2 <= 1' }\n";

  private static final String WALL =
      """
      fields = ['T']
      equations = ['d(k*T_x, x) = 0']
      parameters.k = 'if(x < 0.3, 1, 9)'
      domain.x = [0, 1]
      boundary = { x_min = 'T = 0', x_max = 'T = 1' }
      solver.tolerance = 1e-8
      """;

  @TempDir Path folder;

  private Solved solve(String text, String... overrides) {
    Solved solved = Solved.of(text, folder, overrides);
    try (Result result = solved.open()) {
      assertEquals("cells", result.settings().tables().get("basis").get("kind"));
    }
    assertEquals(0, solved.exit(), solved.outcome().message());
    if (!solved.problem().exact().isEmpty()) {
      solved.assertMeets(solved.trueError());
    }
    return solved;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      d(k*T_x, x) = 0                  | if(x < 0.3, 9*x, 2.4 + x)/3.4
      k*T_xx = 0                       | x
      d(k*(1 + T)*T_x, x) = 0          | sqrt(1 + 3*if(x < 0.3, 9*x, 2.4 + x)/3.4) - 1
      d(T_x/(1 + floor(2*x)), x) = 0   | if(x < 0.5, x, 2*x - 0.5)/1.5
      """)
  void whatIsContinuousFollowsTheFormAsTyped(String equation, String answer) {
    solve(WALL.replace("d(k*T_x, x) = 0", equation), "exact.T='" + answer + "'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      basis.kind='auto'    | another basis is set
      basis.kind='product' | another basis is set
      points.count=100     | sets points
      """)
  void noOtherBasisIsGivenMaterials(String override, String cause) {
    Solved.assertRefused(folder, WALL, cause, override);
  }

  @Test
  void aLayeredBallKeepsTheHeatItIsGiven() {
    Solved solved =
        solve(
            """
        fields = ['T']
        equations = ['c*T_t = div(k*grad(T))']
        regions.core = 'r < 0.4'
        parameters = { k = 'if(core, 20, 1)', c = 'if(core, 3, 1)' }
        domain = { r = [0, 1], symmetry.spherical = 'r' }
        time.end = 2
        initial.T = 'if(r < 0.7, 1, 0)'
        boundary.r_max = 'dn(T) = 1'
        solver.tolerance = 1e-4
        """);
    assertEquals(
        4 * Math.PI * ((2 * Math.pow(0.4, 3) + Math.pow(0.7, 3)) / 3 + 2),
        solved.valueAtEnd("integral(c*T)"),
        1e-9);
  }

  @Test
  void materialsMeetAtAPeriodicSeam() {
    solve(
        """
        fields = ['u']
        equations = ['u - d(k*u_x, x) = U + 4*pi^2*sin(2*pi*x)']
        parameters = { k = 'if(x < 0.5, 1, 7)', U = 'sin(2*pi*x)/k' }
        domain = { x = [0, 1], periodic = ['x'] }
        exact.u = 'U'
        solver.tolerance = 1e-7
        """);
  }

  /** Taken into the flux, the factor would make u_x jump at the seam. */
  @Test
  void aFactorThatDoesNotRepeatIsLeftToAnotherBasis() {
    Solved.assertRefused(
        folder,
        "fields = ['u']\nequations = ['u - (1 + x)*u_xx = x']\ndomain = { x = [0, 1], periodic = ['x'] }\nbasis.kind = 'cells'",
        "two ends of a periodic axis");
  }

  @Test
  void anInclusionBendsAnEvenGradient() {
    solve(
        """
        fields = ['T']
        equations = ['div(k*grad(T)) = 0']
        parameters = { k = 'if(x^2 + y^2 < 0.16, 1e6, 1)', U = 'x*(1 - 999999/1000001*0.16/max(x^2 + y^2, 0.16))' }
        domain = { x = [-1, 1], y = [-1, 1] }
        boundary.all = 'T = U'
        exact.T = 'U'
        solver.tolerance = 1e-4
        """);
  }

  /** The heat that passes the notch is that of the other sides, by Gauss's theorem. */
  @ParameterizedTest
  @CsvSource({"0.785, cos, u = 0", "0.001, sin, dn(u) = 0"})
  void aNotchOrASlitHasItsSingularity(double half, String wave, String condition) {
    Solved solved =
        solve(
            """
        fields = ['u']
        equations = ['lap(u) = 0']
        parameters.a = 'x*cos(0.4) + y*sin(0.4)'
        parameters.b = 'y*cos(0.4) - x*sin(0.4)'
        parameters.m = 'pi/(2*pi - 2*%1$s)'
        parameters.U = 'hypot(x, y)^m*%2$s(m*atan2(b, a))'
        domain = { x = [-1, 1.1], y = [-1.2, 1], where.notch = 'a*tan(%1$s) + b >= 0 or a*tan(%1$s) - b >= 0' }
        boundary = { notch = '%3$s', all = 'u = U' }
        exact.u = 'U'
        solver.tolerance = 1e-3
        """
                .formatted(half, wave, condition));
    assertEquals(0, solved.valueAtEnd("integral(dn(u), notch) + integral(dn(U), all)"), 2e-3);
  }

  /** A thin insulating layer that lies askew resists as its thickness over its conductivity. */
  @Test
  void aThinLayerPartsAMaterial() {
    solve(
        """
        fields = ['T']
        equations = ['div(k*grad(T)) = 0']
        parameters = { s = '0.8*x + 0.6*y - 0.7', k = 'if(0 < s < 1e-4, 1e-4, 1)', U = 's + (1e4 - 1)*min(max(s, 0), 1e-4)' }
        domain = { x = [0, 1], y = [0, 1] }
        boundary.all = 'T = U'
        exact.T = 'U'
        solver.tolerance = 1e-6
        """);
  }

  @Test
  void aThickTubeUnderPressureHasLamesDisplacement() {
    solve(
        """
        fields = ['u', 'v']
        vectors.U = ['u', 'v']
        equations = ['div(S) = 0']
        parameters.S = 'grad(U) + transpose(grad(U)) + 2*div(U)*I'
        domain = { x = [0, 2], y = [0, 2], where = { bore = 'x^2 + y^2 >= 1', rim = 'x^2 + y^2 <= 4' } }
        boundary = { x_min = ['u = 0', 'v_x = 0'], y_min = ['v = 0', 'u_y = 0'], bore = 'dot(S, n) = -n', rim = 'dot(S, n) = 0' }
        exact.U = '(1/18 + 2/3/(x^2 + y^2))*[x, y]'
        solver.tolerance = 1e-5
        """);
  }

  /** The inner cylinder turns, and the outer one lets the fluid slip, so all turns as one body. */
  @Test
  void aFluidTurnsBetweenCylindersWithSlip() {
    solve(
        """
        fields = ['u', 'v', 'p']
        vectors.U = ['u', 'v']
        equations = ['dot(grad(U), U) + grad(p) = div(S)', 'div(U) = 0']
        parameters.S = '0.1*(grad(U) + transpose(grad(U)))'
        domain = { x = [-1, 1], y = [-1, 1], where = { rod = 'x^2 + y^2 >= 0.25', rim = 'x^2 + y^2 <= 1' } }
        boundary = { rod = 'U = [-y, x]', rim = ['dot(U, n) = 0', 'dot([-y, x], dot(S, n)) = 0'] }
        exact = { u = '-y', v = 'x', p = '(x^2 + y^2 - 0.625)/2' }
        solver.tolerance = 1e-4
        """);
  }

  @Test
  void vorticesDecayInADiskWithTheirPressure() {
    solve(
        """
        model = 'navier-stokes'
        parameters = { nu = 0.5, a = '-cos(x)*sin(y)*exp(-t)', b = 'sin(x)*cos(y)*exp(-t)' }
        time = { end = 0.5, outputs = 5 }
        initial = { u = 'a', v = 'b' }
        boundary.rim = ['u = a', 'v = b']
        exact = { u = 'a', v = 'b', p = '(2*besselj(1, 2) - cos(2*x) - cos(2*y))*exp(-2*t)/4' }
        solver.tolerance = 1e-3
        """
            + DISK);
  }

  @Test
  void aDrumRings() {
    solve(
        """
        fields = ['u']
        equations = ['u_tt = lap(u)']
        parameters.U = 'besselj(0, 2.404825557695773*hypot(x, y))*cos(2.404825557695773*t)'
        time = { end = 2, outputs = 10 }
        initial = { u = 'U', u_t = 0 }
        boundary.rim = 'u = 0'
        exact.u = 'U'
        solver.tolerance = 1e-4
        """
            + DISK);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      lap(lap(u)) = 64                 | dn(u) = 0  | (1 - x^2 - y^2)^2
      u_xxxx + 2*u_xxyy + u_yyyy = 64  | lap(u) = 0 | (1 - x^2 - y^2)*(3 - x^2 - y^2)
      """)
  void aRoundPlateBends(String equation, String condition, String answer) {
    solve(
        "fields = ['u']\nequations = ['%s']\nboundary.rim = ['u = 0', '%s']\nexact.u = '%s'\nsolver.tolerance = 1e-5\n"
                .formatted(equation, condition, answer)
            + DISK);
  }

  @Test
  void aGridThatTheFileSetsIsKeptAndChecked() {
    String text =
        "fields = ['u']\nequations = ['lap(u) = 0']\nboundary.rim = 'u = exp(3*x)*cos(3*y)'\nexact.u = 'exp(3*x)*cos(3*y)'\nsolver.tolerance = 1e-4\n"
            + DISK;
    solve(text, "basis={ cells = 4, degree = 7 }");
    Solved coarse = Solved.of(text, folder, "basis={ cells = 4, degree = 2 }");

    assertEquals(3, coarse.exit());
    coarse.assertHonest(coarse.trueError());
    Solved.assertRefused(folder, text, "memory holds", "basis.cells=100000");
    Solved.assertRefused(folder, text, "needs 'cells' too", "basis.degree=3");
  }

  @Test
  void fluxesMustBalanceTheSources() {
    Solved solved =
        Solved.of(
            WALL.replace("= 0']", "= 1']")
                    .replace("'T = 0'", "'T_x = 0'")
                    .replace("'T = 1'", "'T_x = 1/9'")
                + "solver.zero_mean = true",
            folder,
            "exact.T='if(x < 0.3, x^2/2, 0.04 + x^2/18) - (0.0045 + 0.028 + 0.973/54)'");
    solved.assertMeets(solved.trueError());
    Solved fed =
        Solved.of(
            WALL.replace("= 0']", "= 1']")
                    .replace("'T = 0'", "'T_x = 0'")
                    .replace("'T = 1'", "'T_x = 1'")
                + "solver.zero_mean = true",
            folder);
    assertEquals(3, fed.exit());
    assertTrue(fed.outcome().message().contains("no solution"), fed.outcome().message());
  }

  @Test
  void weakDiffusionIsNotRefinedForLayersThatOnlyATrialStepHas() {
    Solved solved =
        Solved.of(
            """
        fields = ['u']
        equations = ['u_t = 1e-5*lap(u) - 2*sin(2*t)']
        domain = { x = [0, 1], y = [0, 1] }
        time = { end = 1, outputs = 5 }
        parameters.U = 'cos(2*t) + x*y'
        initial.u = 'U'
        boundary.all = 'u = U'
        exact.u = 'U'
        basis.kind = 'cells'
        solver = { tolerance = 1e-3, max_width = 1500 }
        """,
            folder);
    solved.assertMeets(solved.trueError());
    try (Result result = solved.open()) {
      assertTrue(
          result.notes().stream().anyMatch(note -> note.matches(".*up to \\d{2,3} functions.*")),
          result.notes()::toString);
    }
  }
}
