package org.sdtm.tests.automatic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sdtm.core.run.RunObserver;
import org.sdtm.core.solver.Extensions;
import org.sdtm.core.solver.Solver;
import org.sdtm.numerics.DenseAlgebra;
import org.sdtm.problem.Problem;
import org.sdtm.problem.ProblemReader;
import org.sdtm.results.Result;
import org.sdtm.results.ResultWriter;

/** Runs that go backward, that stop on a condition, or that check only some fields. */
class TimeSpanTest {
  private static final String ROD =
      """
    fields = ['u']
    equations = ['u_t = u_xx']
    domain.x = [0, 1]
    time.end = 1
    initial.u = 'sin(pi*x)'
    boundary.all = 'u = 0'
    solver.tolerance = 1e-6
    """;

  private static final String WAVE =
      """
    fields = ['u']
    equations = ['u_tt + u_t = u_xx - cos(x - t)']
    domain.x = [0, 1]
    time = { start = 2, end = 1, outputs = 20 }
    initial = { u = 'sin(x - t)', u_t = '-cos(x - t)' }
    boundary.all = 'u = sin(x - t)'
    exact.u = 'sin(x - t)'
    solver.tolerance = 1e-6
    """;

  private static final double HALF_LIFE = Math.log(2) / (Math.PI * Math.PI);

  @TempDir Path folder = Path.of("");

  @Test
  void aBackwardRunKeepsTheTimeOfItsFile() {
    Solved solved = Solved.of(WAVE, folder);
    solved.assertMeets(solved.trueError());
    assertTrue(solved.outcome().errors().getOrDefault("u", 1.0) < 1e-6);
    assertEquals(1, solved.outcome().confirmedUntil().orElseThrow());
    assertEquals(-Math.cos(0.5 - 1), solved.valueAtEnd("at(u_t, 0.5)"), 1e-5);
  }

  @Test
  void aBackwardRunGoesOnToAnEarlierEnd() {
    Path file = Solved.of(WAVE, folder).file();
    Extensions installed = Extensions.installed();
    Problem longer =
        new ProblemReader(installed).parse(WAVE, "problem.toml", List.of("time.end=0"));
    try (ResultWriter writer = ResultWriter.resume(file, longer, installed)) {
      Solved solved =
          new Solved(
              longer,
              new Solver(installed, DenseAlgebra.fastest())
                  .solve(longer, writer, RunObserver.SILENT),
              file);
      solved.assertMeets(solved.trueError());
      assertEquals(Math.sin(0.5), solved.valueAtEnd("at(u, 0.5)"), 1e-6);
    }
  }

  @Test
  void diffusionCannotBeUndone() {
    Solved.assertRefused(folder, ROD, "time.end is before time.start", "time.end=-1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
    at(u, 0.5) < 0.5            | time.outputs=100
    integral(u) < 1/pi          | time.end=1000
    at(u_x, 0) < pi/2 or t > 1  | solver.integrator=bdf4
    """)
  void theRunStopsAtTheFirstTimeThatItsConditionHolds(String condition, String setting) {
    Solved solved = Solved.of(ROD + "time.stop = '" + condition + "'", folder, setting);
    assertEquals(0, solved.exit(), solved.outcome().message());
    assertEquals(0.5, solved.valueAtEnd("at(u, 0.5)"), 1e-6);
    try (Result result = solved.open()) {
      assertEquals(HALF_LIFE, result.stoppedAt().orElseThrow(), 1e-6 * HALF_LIFE);
    }
  }

  @Test
  void aBackwardRunStopsToo() {
    try (Result result =
        Solved.of(WAVE, folder, "time.stop='at(u, 1) > -0.5 and t < 1.9'").open()) {
      assertEquals(1 + Math.PI / 6, result.stoppedAt().orElseThrow(), 1e-6);
    }
  }

  @Test
  void aConditionThatNeverHoldsLeavesTheEnd() {
    try (Result result = Solved.of(ROD + "time.stop = 'mean(u) > 1'", folder).open()) {
      assertEquals(1, result.reached());
      assertTrue(result.stoppedAt().isEmpty());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
    u > 1            | varies over the domain
    at(u, 0.5)       | must be a comparison
    at(u, 2) > 1     | outside the domain
    mean(u_t) > 1    | cannot take a time derivative
    mean(u) > 0.1    | holds at the start already
    """)
  void badConditionsAreRefused(String condition, String words) {
    Solved.assertRefused(folder, ROD + "time.stop = '" + condition + "'", words);
  }

  @Test
  void aFieldThatIsNotNamedDoesNotDecideTheExit() {
    String twoSpeeds =
        """
    fields = ['u', 'v']
    equations = ['u_t = -u', 'v_t = 20*cos(40*t)*v']
    domain = { x = [0, 1], periodic = ['x'] }
    time = { end = 1, outputs = 10 }
    initial = { u = 1, v = 1 }
    solver = { integrator = 'rk4', dt = 0.02 }
    """;
    assertEquals(0, Solved.of(twoSpeeds, folder, "solver.tolerance={ u = 1e-6 }").exit());
    assertEquals(0, Solved.of(twoSpeeds, folder, "solver.tolerance={ u = 1e-6, v = 0.1 }").exit());
    assertEquals(3, Solved.of(twoSpeeds, folder, "solver.tolerance={ u = 0.1, v = 1e-6 }").exit());
  }
}
