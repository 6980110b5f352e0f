package org.sdtm.tests.automatic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sdtm.results.Result;

/** Problems with no [time], against closed forms and published figures. */
class SteadyTest {
  private static final String BRATU = line("u_xx + k*exp(u) = 0", "u = 0") + "parameters.k = 3\n";

  private static final String FLOW =
      """
    fields = ['u', 'v', 'p']
    equations = ['u*u_x + v*u_y + p_x = lap(u)/Re', 'u*v_x + v*v_y + p_y = lap(v)/Re', 'u_x + v_y = 0']
    """;

  @TempDir Path folder = Path.of("");

  private static String line(String equation, String condition) {
    return """
    fields = ['u']
    equations = ['%s']
    domain.x = [0, 1]
    boundary.all = '%s'
    solver.tolerance = 1e-6
    """
        .formatted(equation, condition);
  }

  /** u(1/2) = 2 log cosh(w), where 4 w = sqrt(2 k) cosh(w). */
  @ParameterizedTest
  @CsvSource({"0, 0.8", "2*sin(pi*x), 1.7"})
  void theGuessChoosesTheBranch(String guess, double near) {
    double w = near;
    for (int i = 0; i < 20; i++) {
      w -= (4 * w - Math.sqrt(6) * Math.cosh(w)) / (4 - Math.sqrt(6) * Math.sinh(w));
    }
    Solved solved = Solved.of(BRATU + "initial.u = '" + guess + "'", folder);
    assertEquals(0, solved.exit(), solved.outcome().message());
    assertEquals(2 * Math.log(Math.cosh(w)), solved.valueAtEnd("at(u, 0.5)"), 1e-6);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
    u_xx/200 = u_x                  | exp(200*(x - 1))
    d(u^2*u_x, x) = 0               | (1 + 7*x)^(1/3)
    u_xx/2000 + u - u^3 = 0         | tanh(x*sqrt(1000))
    """)
  void oneAxis(String equation, String answer) {
    Solved solved =
        Solved.of(line(equation, "u = " + answer) + "exact.u = '" + answer + "'", folder);
    solved.assertMeets(solved.trueError());
  }

  @Test
  void conditionsMayGatherOnOneField() {
    Solved solved =
        Solved.of(
            """
    fields = ['u', 'w']
    equations = ['w = u_xx', 'w_xx = 24']
    domain.x = [0, 1]
    boundary.all = ['u = 0', 'u_x = 0']
    exact = { u = 'x^2*(1 - x)^2', w = '2 - 12*x + 12*x^2' }
    solver.tolerance = 1e-7
    """,
            folder);
    solved.assertMeets(solved.trueError());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "domain.where.rim = 'x^2 + y^2 <= 1'",
        "basis = { kind = 'product', size = 20 }"
      })
  void scherksMinimalSurfaceOnEachBasis(String more) {
    Solved solved =
        Solved.of(
            """
    fields = ['u']
    equations = ['div(grad(u)/sqrt(1 + u_x^2 + u_y^2)) = 0']
    domain.x = [-1, 1]
    domain.y = [-1, 1]
    boundary.all = 'u = log(cos(y)/cos(x))'
    exact.u = 'log(cos(y)/cos(x))'
    solver.tolerance = 1e-3
    """
                + more,
            folder);
    solved.assertMeets(solved.trueError());
  }

  /** The figure is de Vahl Davis's problem, as solved by Le Quere (1991). */
  @Test
  @Tag("full")
  void convectionStartsFromRest() throws IOException {
    Path example = Path.of(System.getProperty("sdtm.checkout"), "examples/heated-cavity.toml");
    Solved solved = Solved.of(Files.readString(example), folder, "parameters.Ra=1e6");
    assertEquals(0, solved.exit(), solved.outcome().message());
    assertEquals(8.8252, solved.valueAtEnd("mean(u*T - T_x)"), 1e-3);
  }

  @Test
  void kovasznaysFlowWithItsPressureUnchecked() {
    Solved solved =
        Solved.of(
            FLOW
                + """
    parameters = { Re = 40, s = 'Re/2 - sqrt(Re^2/4 + 4*pi^2)', a = '1 - exp(s*x)*cos(2*pi*y)', b = 's/(2*pi)*exp(s*x)*sin(2*pi*y)' }
    domain = { x = [-0.5, 1], y = [-0.5, 0.5] }
    boundary.all = ['u = a', 'v = b']
    exact = { u = 'a', v = 'b' }
    solver.tolerance = { u = 1e-5, v = 1e-4 }
    """,
            folder);
    assertEquals(0, solved.exit(), solved.outcome().message());
    assertTrue(solved.outcome().errors().values().stream().allMatch(error -> error < 1e-5));
    try (Result result = solved.open()) {
      assertTrue(result.notes().stream().anyMatch(note -> note.contains("'p' is not checked")));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
    u_xx + 3.52*exp(u) = 0          | u = 0   | seems to have no solution
    u_xx + pi^2*u = 1               | u = 0   | has no solution
    u_xx + pi^2*u = sin(2*pi*x)     | u = 0   | has no unique solution
    u_xx + pi^2*u = 0               | u = 0   | has no unique solution
    d((1 + u^2)*u_x, x) + 1 = 0     | u_x = 0 | seems to have no solution
    """)
  void theRunSaysWhichAlternativeHolds(String equation, String condition, String words) {
    Solved solved = Solved.of(line(equation, condition), folder);
    assertEquals(1, solved.exit());
    assertTrue(solved.outcome().message().contains(words), solved.outcome().message());
  }

  @Test
  void aSlowModeIsNoFreeOne() {
    Solved solved =
        Solved.of(
            line("u_xx + 1 = 0", "dn(u) + u/1e4 = 0") + "exact.u = '5e3 + x*(1 - x)/2'", folder);
    solved.assertMeets(solved.trueError());
  }

  @Test
  void fluxConditionsAloneNeedABalanceAndAMean() {
    Solved.assertRefused(folder, line("u_xx + 1 = 0", "u_x = 0"), "has no solution");
    String balanced = line("u_xx + cos(pi*x) = 0", "u_x = 0") + "exact.u = 'cos(pi*x)/pi^2'";
    Solved.assertRefused(folder, balanced, "has no unique solution");
    Solved solved = Solved.of(balanced, folder, "solver.zero_mean=true");
    solved.assertMeets(solved.trueError());
  }

  @Test
  void aBasisThatIsTooSmallMissesTheTolerance() {
    Solved solved =
        Solved.of(
            line("lap(u) + 1 = 0", "u = 0") + "domain.y = [0, 1]",
            folder,
            "solver.max_width=300",
            "solver.tolerance=1e-8");
    assertEquals(3, solved.exit());
    assertEquals(0.0736713533, solved.valueAtEnd("at(u, 0.5, 0.5)"), 1e-4);
    assertFalse(solved.outcome().errorEstimate().orElseThrow() < 1e-8);
  }

  @Test
  void timeIsRefusedAndItsTableIsSuggested() {
    Solved.assertRefused(
        folder, line("u_t = u_xx", "u = 0"), "depends on u_t, but a file without [time] is steady");
    Solved.assertRefused(folder, line("u_xx = 0", "u = t"), "needs [time] with 'end'");
    Solved.assertRefused(folder, BRATU, "belongs to time stepping", "solver.dt=0.1");
    Solved.assertRefused(
        folder, line("u_xx = 1", "u = 0").replace("all", "x_min"), "missing boundary condition");
  }

  @Test
  void aTableOfTolerancesNamesFields() {
    Solved.assertRefused(
        folder, BRATU, "unknown key 'w' in solver.tolerance", "solver.tolerance={ w = 1e-3 }");
    Solved.assertRefused(folder, BRATU, "must be between 0 and 1", "solver.tolerance={ u = 2 }");
  }
}
