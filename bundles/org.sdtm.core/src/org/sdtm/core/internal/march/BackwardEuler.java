package org.sdtm.core.internal.march;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import org.sdtm.core.integrator.SemiDiscreteSystem;
import org.sdtm.core.integrator.StepFailedException;
import org.sdtm.numerics.LinearSolver;

/**
 * One step of the backward Euler method, which takes a single real factorization if it is nearly
 * linear.
 */
final class BackwardEuler {
  private static final int MAX_ITERATIONS = 20;

  /** A slower iteration gets a new Jacobian. */
  private static final double MAX_CONTRACTION = 0.5;

  private static final int MAX_JACOBIANS = 3;

  /** A mode that the step damps less has a rate under 3 over the step. */
  private static final double MAX_MEMORY = 0.25;

  /** Each gains a factor of 4 or more on the modes that are damped enough. */
  private static final int POWER_STEPS = 4;

  private BackwardEuler() {}

  /**
   * The state at the end, to the system's accuracy. Empty unless the step damps every mode: its
   * error in a slow one would meet the boundary values in a layer that the solution does not have.
   *
   * @param rate receives the mean rate
   * @throws StepFailedException if Newton's method does not converge
   */
  static Optional<double[]> step(
      SemiDiscreteSystem system, double end, double step, double[] from, double[] rate) {
    double[] next = from.clone();
    double[] residual = new double[system.residualSize()];
    double[] change = new double[next.length];
    Arrays.fill(rate, 0);
    for (int jacobians = 0; jacobians < MAX_JACOBIANS; jacobians++) {
      LinearSolver solver = system.jacobian(end, next, rate).rough().factor(1 / step);
      double last = Double.POSITIVE_INFINITY;
      for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
        system.residual(end, next, rate, residual);
        solver.solve(residual, change);
        Arrays.setAll(next, i -> next[i] - change[i]);
        Arrays.setAll(rate, i -> (next[i] - from[i]) / step);
        double size = system.relativeSize(change, next);
        if (size < system.accuracy()) {
          return slowestDecay(system, solver, end, step, next, rate) < MAX_MEMORY
              ? Optional.of(next)
              : Optional.empty();
        }
        if (!(size < MAX_CONTRACTION * last)) {
          break;
        }
        last = size;
      }
    }
    throw new StepFailedException("Newton's method does not converge");
  }

  /** The spectral radius of {@code (M/step + J)^-1 M/step}, by the power method. */
  private static double slowestDecay(
      SemiDiscreteSystem system,
      LinearSolver solver,
      double end,
      double step,
      double[] state,
      double[] rate) {
    double[] base = new double[system.residualSize()];
    double[] product = new double[base.length];
    double[] probe = new double[state.length];
    system.residual(end, state, rate, base);
    double[] mode = new SplittableRandom(0).doubles(state.length, -1, 1).toArray();
    double size = system.relativeSize(mode, state);
    for (int power = 0; power < POWER_STEPS; power++) {
      double scale = 1 / (size * step);
      Arrays.setAll(probe, i -> rate[i] + scale * mode[i]);
      system.residual(end, state, probe, product);
      Arrays.setAll(product, i -> product[i] - base[i]);
      solver.solve(product, mode);
      size = system.relativeSize(mode, state);
    }
    return size;
  }
}
