package org.sdtm.tests.automatic;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Errors that the equations amplify, on the cell basis. */
class InstabilityTest {
  /** Around the made-up answer U, a constant error grows at the rate r. */
  private static final String PLATE =
      """
      fields = ['u']
      equations = ['u_t - lap(u) - r*u + u^3 = d(U, t) - lap(U) - r*U + U^3']
      parameters = { r = %s, U = 'sin(3*x + t)*cos(2*y)/5' }
      domain = { x = [0, 1], y = [0, 1] }
      time = { end = 2, outputs = 10 }
      initial.u = 'U'
      boundary.all = 'dn(u) = dn(U)'
      exact.u = 'U'
      basis.kind = 'cells'
      solver.tolerance = 1e-3
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"2.5, true", "0.5, false"})
  void aRunStartsAgainOnlyIfItsErrorsGrowTenfold(double rate, boolean again) {
    List<String> notes = new ArrayList<>();
    Solved solved = Solved.observed(PLATE.formatted(rate), folder, notes::add);
    solved.assertMeets(solved.trueError());
    assertEquals(
        again, notes.stream().anyMatch(note -> note.contains("instability")), notes::toString);
  }
}
