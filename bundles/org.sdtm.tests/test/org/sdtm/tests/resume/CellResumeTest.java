package org.sdtm.tests.resume;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sdtm.tests.automatic.Solved;

class CellResumeTest {
  private static final String WALL =
      """
      fields = ['u']
      equations = ['u_t - div(k*grad(u)) + u^3 = d(U, t) - lap(G) + U^3']
      parameters = { k = 'if(x < 0.4, 1, 3)', G = '(x - 0.4)*sin(2*x - y - t)', U = '1 + G/k' }
      domain = { x = [0, 1], y = [0, 1], where.corner = 'x + y <= 1.5' }
      time = { end = 1, outputs = 10 }
      initial.u = 'U'
      exact.u = 'U'
      boundary.all = 'u = U'
      """;

  @TempDir Path folder;

  private Broken run(String name, String... settings) {
    return new Broken(WALL, folder.resolve(name + ".sdtm"), settings);
  }

  private static void assertFinishes(Broken broken) {
    Solved solved = new Solved(broken.problem(), broken.finish(), broken.file());
    solved.assertMeets(solved.trueError());
    assertFalse(broken.said("from t = 0,") || broken.said("repeated"), broken.notes.toString());
  }

  @Test
  void automaticRunGoesOnAndIsExtended() {
    Broken broken = run("a", "solver.tolerance=1e-5");
    broken.stopAt(1, 0.5);
    broken.stopAt(2, 0.5);
    assertFinishes(broken);
    assertFinishes(broken.set("time.end=2"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"solver.seed=1", "solver.integrator=bdf2"})
  void pinnedRunRepeatsToTheBit(String setting) {
    String[] settings = {setting, "basis.cells=3", "solver.dt=0.0078125", "time.outputs=8"};
    Broken whole = run("whole", settings);
    whole.finish();
    Broken broken = run("broken", settings);
    broken.stopAt(1, 0.8);
    broken.finish();
    assertEquals(whole.numbers(), broken.numbers());
  }
}
