package org.sdtm.core.internal.control;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sdtm.core.internal.march.Breakdown;

class FailureTest {
  private static Failure at(double time, double growth, boolean resolved) {
    return new Failure(
        "at t = " + time,
        time,
        time,
        resolved,
        new Breakdown(growth, Optional.empty()),
        String.valueOf(time));
  }

  @Test
  void twoResolvedPassesThatGrowAtOneTimeShowABlowUp() {
    assertTrue(
        at(2, 1e4, true).explainedWith(at(2.001, 3, true)).contains("blows up near t = 2.001"));
  }

  @ParameterizedTest
  @CsvSource({"2.5, 1e4, true", "1.5, 1e4, true", "2, 1, true", "2, 1e4, false"})
  void anythingLessIsTheSolversFailure(double time, double growth, boolean resolved) {
    String message = at(2, 1e4, true).explainedWith(at(time, growth, resolved));
    assertTrue(message.startsWith("the solver failed"), message);
    assertFalse(message.contains("blow"), message);
  }
}
