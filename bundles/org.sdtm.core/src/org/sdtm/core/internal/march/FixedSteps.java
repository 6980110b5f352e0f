package org.sdtm.core.internal.march;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import org.sdtm.core.integrator.StepFailedException;
import org.sdtm.core.internal.context.Run;
import org.sdtm.core.internal.discretization.Transfer;
import org.sdtm.core.internal.support.CheckpointData;
import org.sdtm.problem.TimeSpan;

/**
 * Steps of one size. A saved time between steps is interpolated at the scheme's order, so the step
 * is the one that the file sets, whatever the outputs.
 */
public final class FixedSteps implements Marcher {
  /** The fit costs about three steps to measure. */
  private static final int STEPS_PER_REVIEW = 50;

  /** Interpolation of higher degree through even points would amplify the steps' errors. */
  private static final int MAX_DEGREE = 7;

  /** A decimal step divides its span to about 1e-16; a file's digits are far coarser than this. */
  private static final double ROUNDING = 1e-9;

  private final Run run;
  private final Marcher.Host pass;
  private final Evolution solution;
  private final Adaptation adaptation;
  private final double step;
  private final long count;
  private final int windowSize;
  private final BlowUpWatch watch;

  /** The latest states, oldest first. */
  private final List<double[]> window = new ArrayList<>();

  FixedSteps(Run run, Marcher.Host pass, Evolution solution, Adaptation adaptation, double step) {
    this.adaptation = adaptation;
    this.run = run;
    this.pass = pass;
    this.solution = solution;
    this.step = step;
    count = Math.round(run.configuration().span() / step);
    windowSize =
        (int) Math.min(count, Math.min(run.configuration().scheme().order(), MAX_DEGREE)) + 1;
    watch = new BlowUpWatch(run, solution, step);
  }

  /** The largest step that is at most the given one, but for rounding, and divides the span. */
  public static double dividing(double span, double step) {
    double steps = Math.max(1, Math.ceil(span / step * (1 - ROUNDING)));
    return Math.abs(span / steps - step) <= 1e-14 * step ? step : span / steps;
  }

  /** Whether a count of steps is whole, but for rounding. */
  static boolean isWhole(double steps) {
    return Math.abs(steps - Math.rint(steps)) <= ROUNDING * Math.max(1, steps);
  }

  @Override
  public void march(CheckpointData checkpoint) {
    TimeSpan span = run.problem().time();
    if (checkpoint.isEmpty()) {
      watch.checkStability();
      window.add(solution.state().clone());
    } else {
      watch.recall(checkpoint);
      window.addAll(solution.space().restoreVectors(checkpoint.part("window")));
      window.set(window.size() - 1, solution.state().clone());
    }
    for (long index = solution.steps() + 1; index <= count; index++) {
      advance(index == count ? span.end() : span.start() + index * step);
      if (window.size() == windowSize) {
        window.removeFirst();
      }
      window.add(solution.state().clone());
      boolean due = (pass.due() - span.start()) / step <= index * (1 + ROUNDING);
      if (due || reviews(index)) {
        adaptation.review().ifPresent(this::follow);
      }
      if (stops(span, index)) {
        return;
      }
      saveDue(span, index, Double.POSITIVE_INFINITY);
      adaptation.coarsen().ifPresent(this::follow);
      pass.betweenSteps();
    }
  }

  @Override
  public void save(CheckpointData checkpoint) {
    watch.save(checkpoint);
    solution.space().saveVectors(checkpoint.part("window"), window);
  }

  private boolean reviews(long index) {
    return switch (solution.space().adaptivity()) {
      case REDRAW_EACH_STEP -> true;
      case REDRAW_WHEN_NEEDED -> index == 1 || index % STEPS_PER_REVIEW == 0;
      case SELF_SIZING, FROZEN -> false;
    };
  }

  private void advance(double reached) {
    attempt();
    for (var moved = adaptation.refineAfter(step);
        moved.isPresent();
        moved = adaptation.refineAfter(step)) {
      follow(moved.get());
      attempt();
    }
    solution.accept(step, reached);
    pass.stepped();
    watch.checkGrowth();
  }

  private void attempt() {
    try {
      solution.attempt(step);
    } catch (StepFailedException failure) {
      throw new StepFailedException(
          failure.getMessage() + "; a smaller solver.dt may help, unless the solution ends there");
    }
  }

  private void follow(Transfer transfer) {
    window.replaceAll(transfer.map());
    window.set(window.size() - 1, solution.state().clone());
    watch.checkStability();
  }

  private void saveDue(TimeSpan span, long index, double stop) {
    while (pass.due() < stop) {
      double back = index - (pass.due() - span.start()) / step;
      boolean onStep = Math.abs(back) <= ROUNDING * index;
      if (!onStep && (back < 0 || window.size() < windowSize && Double.isInfinite(stop))) {
        return;
      }
      double[] state = onStep ? window.getLast().clone() : interpolate(window.size() - 1 - back);
      solution.space().system().enforce(pass.due(), state);
      if (run.configuration().scheme().explicit()) {
        solution.space().solveConstraints(pass.due(), state);
      }
      pass.save(state);
    }
  }

  /** Lagrange's polynomial through the window, whose states stand at 0, 1, 2 and so on. */
  private double[] interpolate(double at) {
    double[] state = new double[window.getLast().length];
    for (int j = 0; j < window.size(); j++) {
      double weight = 1;
      for (int m = 0; m < window.size(); m++) {
        weight *= m == j ? 1 : (at - m) / (j - m);
      }
      for (int i = 0; i < state.length; i++) {
        state[i] += weight * window.get(j)[i];
      }
    }
    return state;
  }

  /** Ends the pass if {@code time.stop} came to hold in the last step. */
  private boolean stops(TimeSpan span, long index) {
    double now = solution.time();
    DoubleFunction<double[]> states = time -> interpolate(window.size() - 1 - (now - time) / step);
    OptionalDouble stop = pass.stopWithin(now - step, now, states, true);
    if (stop.isPresent()) {
      double time = stop.getAsDouble();
      saveDue(span, index, time);
      double[] state = states.apply(time);
      solution.space().system().enforce(time, state);
      if (run.configuration().scheme().explicit()) {
        solution.space().solveConstraints(time, state);
      }
      pass.stop(time, state);
    }
    return stop.isPresent();
  }
}
