package org.sdtm.core.internal.coupled;

import java.util.Optional;
import org.sdtm.core.integrator.SemiDiscreteSystem;
import org.sdtm.core.integrator.StepFailedException;
import org.sdtm.numerics.LinearSolver;

/**
 * Implicit Euler steps of one size, solved to rounding, which share their factors while they can.
 */
final class EulerSteps {
  /** From a poor guess a power such as u^4 gains only a quarter each time. */
  private static final int MAX_ITERATIONS = 40;

  /** Slower convergence renews the Jacobian, or means that rounding is reached. */
  private static final double MAX_CONTRACTION = 0.3;

  /** Corrections under this that no longer contract are rounding, magnified by the solve. */
  private static final double NOISE = 1e-7;

  private static final double ROUNDING = 1e-14;

  private final SemiDiscreteSystem system;
  private final double step;
  private Optional<LinearSolver> factors = Optional.empty();

  EulerSteps(SemiDiscreteSystem system, double step) {
    this.system = system;
    this.step = step;
  }

  /**
   * The state one step after another, at the given time.
   *
   * @throws StepFailedException if Newton's method does not converge
   */
  double[] after(double[] from, double time) {
    double[] state = from.clone();
    double[] rate = new double[state.length];
    double[] residual = new double[system.residualSize()];
    double[] change = new double[state.length];
    double last = Double.POSITIVE_INFINITY;
    for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      if (factors.isEmpty()) {
        factors = Optional.of(system.jacobian(time, state, rate).rough().factor(1 / step));
      }
      system.residual(time, state, rate, residual);
      factors.get().solve(residual, change);
      for (int i = 0; i < state.length; i++) {
        state[i] -= change[i];
        rate[i] -= change[i] / step;
      }
      double size = system.relativeSize(change, state);
      boolean slow = size > MAX_CONTRACTION * last;
      if (iteration > 0 && size < ROUNDING || slow && size < NOISE) {
        return state;
      }
      if (!Double.isFinite(size)) {
        break;
      }
      factors = slow ? Optional.empty() : factors;
      last = size;
    }
    throw new StepFailedException("the equations without a time derivative could not be solved");
  }
}
