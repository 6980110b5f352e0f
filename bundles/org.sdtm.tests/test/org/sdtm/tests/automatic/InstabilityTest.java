package org.sdtm.tests.automatic;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Errors that the equations amplify, on the cell basis. */
class InstabilityTest {
  /** Around the made-up answer U, a constant error grows at the rate r. */
  private static final String PLATE =
      """
      fields = ['u']
      equations = ['u_t - lap(u) - r*u + u^3 = d(U, t) - lap(U) - r*U + U^3']
      parameters = { r = 2.5, U = 'sin(%s*x + t)*cos(%s*y)/5' }
      domain = { x = [0, 1], y = [0, 1] }
      time = { end = 2, outputs = 10 }
      initial.u = 'U'
      boundary.all = 'dn(u) = dn(U)'
      exact.u = 'U'
      basis.kind = 'cells'
      solver.tolerance = 1e-3
      """;

  @TempDir Path folder;

  @Test
  @Tag("full")
  void aCostlyRunStartsAgainOnceItsErrorsHaveGrownTenfold() {
    assertTrue(startsAgain(36));
  }

  @Test
  void aCheapOneIsOnlyCompared() {
    assertFalse(startsAgain(3));
  }

  private boolean startsAgain(int waves) {
    List<String> notes = new ArrayList<>();
    Solved solved = Solved.observed(PLATE.formatted(waves, waves), folder, notes::add);
    solved.assertMeets(solved.trueError());
    return notes.stream().anyMatch(note -> note.contains("instability"));
  }
}
