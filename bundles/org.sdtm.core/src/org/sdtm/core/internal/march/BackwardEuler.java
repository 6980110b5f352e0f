package org.sdtm.core.internal.march;

import java.util.Arrays;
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

  private BackwardEuler() {}

  /**
   * The state at the end, to the system's accuracy.
   *
   * @param rate receives the mean rate
   * @throws StepFailedException if Newton's method does not converge
   */
  static double[] step(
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
          return next;
        }
        if (!(size < MAX_CONTRACTION * last)) {
          break;
        }
        last = size;
      }
    }
    throw new StepFailedException("Newton's method does not converge");
  }
}
