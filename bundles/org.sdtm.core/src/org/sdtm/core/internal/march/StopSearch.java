package org.sdtm.core.internal.march;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import org.sdtm.core.internal.context.Run;
import org.sdtm.core.internal.measure.StopTest;

/** Finds the first time within a step at which {@code time.stop} holds. */
final class StopSearch {
  /** An interpolant has about this many degrees of freedom, and so can hide little between them. */
  private static final int SAMPLES = 4;

  /**
   * The time is found to this share of the time so far. Closer saved states would spoil
   * interpolation.
   */
  static final double RESOLUTION = 1e-9;

  private final Run run;
  private final Optional<StopTest> test;
  private final double resolution;

  StopSearch(Run run, PassPlan plan) {
    this.run = run;
    test = run.stop().map(condition -> new StopTest(run, condition, plan.number()));
    // A hundredth of the aim, which no comparison of passes notices.
    resolution = Math.min(RESOLUTION, plan.accuracy() / 100);
  }

  void checkStart(Evolution solution) {
    test.ifPresent(
        each -> each.requireOpen(solution.time(), solution.start().orElseThrow().fields()));
  }

  /**
   * The first such time after {@code from}, at which it does not hold, up to {@code to}.
   *
   * @param states by time, in the present basis
   * @param cheap whether they cost so little that some are looked at in every step
   */
  OptionalDouble within(
      Evolution solution, double from, double to, DoubleFunction<double[]> states, boolean cheap) {
    if (test.isEmpty()) {
      return OptionalDouble.empty();
    }
    DoublePredicate holds =
        time -> test.get().holds(time, solution.space().expansion(states.apply(time)));
    double before = from;
    for (int sample = cheap ? 1 : SAMPLES; sample <= SAMPLES; sample++) {
      double time = sample == SAMPLES ? to : from + (to - from) * sample / SAMPLES;
      if (holds.test(time)) {
        return OptionalDouble.of(bisect(before, time, holds));
      }
      before = time;
    }
    return OptionalDouble.empty();
  }

  private double bisect(double open, double closed, DoublePredicate holds) {
    double low = open;
    double high = closed;
    double width =
        Math.max(4 * Math.ulp(closed), resolution * (closed - run.problem().time().start()));
    while (high - low > width) {
      double middle = (low + high) / 2;
      if (holds.test(middle)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }
}
