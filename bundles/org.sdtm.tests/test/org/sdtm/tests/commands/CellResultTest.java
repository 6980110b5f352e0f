package org.sdtm.tests.commands;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.sdtm.core.solver.Extensions;
import org.sdtm.problem.formula.Derivative;
import org.sdtm.results.Result;

/**
 * A result on cells as it was first saved: two materials round a slit, with u = y in the first and
 * y/4 in the second.
 */
class CellResultTest {
  @Test
  void opensWithItsMaterialsAndItsSlit() {
    Path file =
        Path.of(System.getProperty("sdtm.checkout"), "bundles/org.sdtm.tests/fixtures/cells.sdtm");
    try (Result result = Result.open(file, Extensions.installed())) {
      double[][] points = {{0.1, 0.5, 0.8, 0.8, 1}, {-0.3, 0.01, 0.235, 0.245, 1}};
      assertArrayEquals(
          new double[] {-0.3, 0.0025, 0.05875, 0.06125, 0.25},
          result.evaluate(0, points, Derivative.NONE)[0],
          1e-10);
    }
  }
}
