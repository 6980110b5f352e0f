package org.sdtm.tests.resume;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sdtm.tests.automatic.Solved;

class ProductResumeTest {
  private static final String BOX =
      """
      fields = ['u']
      equations = ['u_t - 0.1*lap(u) + u^3 = d(U, t) - 0.1*lap(U) + U^3']
      parameters.U = 'sin(2*pi*(x - t))*cos(3*y + t)'
      domain = { x = [0, 1], y = [0, 1], periodic = ['x'] }
      time = { end = 1, outputs = 10 }
      initial.u = 'U'
      exact.u = 'U'
      boundary.all = 'u = U'
      basis.kind = 'product'
      """;

  @TempDir Path folder;

  private Broken run(String name, String... settings) {
    return new Broken(BOX, folder.resolve(name + ".sdtm"), settings);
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
  @ValueSource(strings = {"solver.seed=1", "solver.integrator=etdrk4", "solver.integrator=bdf2"})
  void pinnedRunRepeatsToTheBit(String setting) {
    String[] settings = {setting, "basis.size=[16, 20]", "solver.dt=0.001953125"};
    Broken whole = run("whole", settings).set("time.end=4", "time.outputs=8");
    whole.finish();
    Broken broken = run("broken", settings).set("time.end=3", "time.outputs=6");
    broken.stopAt(1, 0.8);
    broken.finish();
    assertTrue(broken.said("going on from the checkpoint"), broken.notes.toString());
    broken.set("time.end=4", "time.outputs=8").finish();
    assertEquals(whole.numbers(), broken.numbers());
  }
}
