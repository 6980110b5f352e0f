package org.sdtm.core.internal.steady;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sdtm.core.integrator.StepFailedException;
import org.sdtm.core.internal.discretization.Discretization;
import org.sdtm.core.internal.discretization.Indicators;

/**
 * Pseudo-transient continuation (Kelley and Keyes 1998): linearly implicit Euler steps of M u_t +
 * F(u) = 0. Their size keeps each step about linear, and not accurate, so it grows without bound as
 * the state comes to rest. The basis follows, as a coarse one may have no steady state at all.
 */
final class PseudoTransient {
  /** How it ended. */
  enum End {
    AT_REST,
    RUNS_AWAY,
    RESTLESS
  }

  /** A tenth of the time that diffusion takes across the domain. */
  private static final double FIRST_STEP = 0.1;

  /**
   * The second Newton correction of a step over its first: what is aimed at, and what is let pass.
   */
  private static final double CONTRACTION = 0.25;

  private static final double MAX_CONTRACTION = 0.6;

  /** On the step size, either way: the contraction follows it only roughly. */
  private static final double MAX_FACTOR = 4;

  /** A step this long is nearly one of Newton's method. */
  private static final double LONG_STEP = 10;

  /**
   * Newton's method takes over once neither a step nor a unit of time changes the state by more.
   */
  private static final double SMALL_CHANGE = 0.1;

  /** A flow at a Reynolds number of some thousands takes about a hundred. */
  private static final int MAX_STEPS = 400;

  /**
   * Steps that shrink by this much, or a state that grows by it in long steps, will not recover.
   */
  private static final double RUNAWAY = 1e6;

  /** A logarithmic blow-up grows about threefold as the steps collapse, and a bounded state not. */
  private static final double UNBOUNDED_GROWTH = 1.5;

  /** The path need only keep its shape, so the basis is refined only past this misfit. */
  private static final double MAX_MISFIT = 0.03;

  private final Iterate iterate;
  private final boolean dense;
  private double contraction;

  PseudoTransient(Iterate iterate, boolean dense) {
    this.iterate = iterate;
    this.dense = dense;
  }

  End follow() {
    double step = FIRST_STEP;
    double longest = 0;
    double[] peaksAtLongest = {};
    double[] peaksOnceLong = {};
    for (int count = 0; count < MAX_STEPS; count++) {
      Optional<double[]> change = attempt(step);
      if (change.isPresent()) {
        if (iterate.norm(change.get()) < SMALL_CHANGE * Math.min(1, step)) {
          return End.AT_REST;
        }
        if (step >= longest) {
          longest = step;
          peaksAtLongest = iterate.peaks();
          peaksOnceLong =
              peaksOnceLong.length == 0 && step >= LONG_STEP ? peaksAtLongest : peaksOnceLong;
          if (growth(peaksOnceLong) > RUNAWAY) {
            return End.RUNS_AWAY;
          }
        }
        adapt(change.get(), step);
      }
      step *= Math.clamp(CONTRACTION / contraction, 1 / MAX_FACTOR, MAX_FACTOR);
      if (step < longest / RUNAWAY || step < FIRST_STEP / (RUNAWAY * RUNAWAY)) {
        return growth(peaksAtLongest) > UNBOUNDED_GROWTH ? End.RUNS_AWAY : End.RESTLESS;
      }
    }
    return End.RESTLESS;
  }

  /** Takes the step and returns its change, unless it is too far from linear. */
  private Optional<double[]> attempt(double step) {
    double[] from = iterate.state();
    try {
      Iterate.Factors factors = iterate.factor(1 / step, dense);
      double[] first = iterate.correction(factors, from);
      double[] trial = Iterate.plus(from, 1, first);
      iterate.measure(trial);
      double[] second = iterate.correction(factors, trial);
      // Changes too small to matter may be all rounding.
      contraction = iterate.norm(second) / Math.max(iterate.norm(first), SMALL_CHANGE / RUNAWAY);
      if (contraction <= MAX_CONTRACTION) {
        iterate.moveTo(Iterate.plus(trial, 1, second));
        return Optional.of(Iterate.plus(first, 1, second));
      }
    } catch (StepFailedException tooLong) {
      contraction = Double.POSITIVE_INFINITY;
    }
    iterate.moveTo(from);
    return Optional.empty();
  }

  private void adapt(double[] change, double step) {
    if (iterate.space().adaptivity() == Discretization.Adaptivity.SELF_SIZING) {
      Indicators indicators =
          iterate.estimate(
              Arrays.stream(change).map(each -> each / step).toArray(), Iterate.FOREVER);
      if (indicators.error() > MAX_MISFIT) {
        iterate.refine(indicators);
      }
    }
  }

  /** The greatest factor by which a field's largest value has grown. */
  private double growth(double[] before) {
    double[] now = iterate.peaks();
    return IntStream.range(0, before.length)
        .mapToDouble(i -> now[i] / before[i])
        .filter(Double::isFinite)
        .max()
        .orElse(1);
  }
}
