package org.sdtm.core.internal.control;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ErrorGrowthTest {
  private static final double[] AGES = IntStream.rangeClosed(1, 200).asDoubleStream().toArray();

  private static Optional<ErrorGrowth> growth(DoubleUnaryOperator gap) {
    double[] gaps = Arrays.stream(AGES).map(gap).toArray();
    double overall = Math.sqrt(Arrays.stream(gaps).map(each -> each * each).average().orElse(0));
    return ErrorGrowth.of(0, AGES, gaps, overall);
  }

  @Test
  void passesThatPartAndKeepMovingDefeatAnyGain() {
    ErrorGrowth chaos =
        growth(t -> Math.min(1e-6 * Math.exp(t / 2), 1.3 + 0.2 * Math.sin(t))).orElseThrow();
    assertEquals(0.5, chaos.rate(), 1e-9);
    assertEquals(26, chaos.until());
    assertTrue(chaos.unrelated() && chaos.defeats(1e12, 1e-3));
  }

  @Test
  void anInstabilityThatSettlesIsNotExtrapolated() {
    ErrorGrowth settled = growth(t -> Math.min(1e-6 * Math.exp(t / 2), 1.3)).orElseThrow();
    assertFalse(settled.defeats(1e4, 1e-3));
  }

  @Test
  void growthThatStaysSmallNeedsOnlyTheGainThatItShows() {
    ErrorGrowth slow = growth(t -> 1e-10 * Math.exp(t / 10)).orElseThrow();
    assertFalse(slow.unrelated() || slow.defeats(20, 1e-3));
    assertTrue(slow.defeats(2, 1e-3));
  }

  @Test
  void driftsAndGapsThatAreAlwaysThereAreNoGrowth() {
    assertTrue(growth(t -> 1e-4 * t).isEmpty());
    assertTrue(growth(t -> 1e-4 * t * t).isEmpty());
    assertTrue(growth(t -> 1 + 0.5 * Math.sin(t)).isEmpty());
    assertTrue(growth(_ -> Double.NaN).isEmpty());
  }
}
