package org.sdtm.core.internal.steady;

import java.util.Optional;
import org.sdtm.core.integrator.StepFailedException;

/**
 * Newton's method with the natural monotonicity test (Deuflhard, Newton Methods for Nonlinear
 * Problems, section 3.3): a step stands if the next correction, by the same Jacobian, is shorter.
 * That needs no norm of the residual, and so no weights for the equations.
 */
final class DampedNewton {
  /** Steps this short follow a path that pseudo-time covers more safely. */
  static final double USUAL_DAMPING = 0.05;

  /**
   * Deuflhard's bound for extremely nonlinear problems. So damped, the method is a continuation.
   */
  static final double LEAST_DAMPING = 1e-4;

  /** From a poor guess a power such as u^4 gains only a quarter each time. */
  private static final int MAX_ITERATIONS = 60;

  /** Factors are kept while they gain a digit for each solve. */
  private static final double KEPT_CONTRACTION = 0.1;

  /** The iteration may leave this share of the pass's aim. */
  private static final double AIM_SHARE = 0.01;

  /**
   * Corrections under this that no longer shrink are rounding, magnified by the condition number.
   */
  private static final double NOISE = 1e-6;

  private final Iterate iterate;
  private final double aim;
  private final boolean dense;

  /** Dense factors are costly, and so are rough and kept. */
  DampedNewton(Iterate iterate, double aim, boolean dense) {
    this.iterate = iterate;
    this.aim = aim;
    this.dense = dense;
  }

  /**
   * Solves on the present basis, and returns the relative error that is left.
   *
   * @throws StepFailedException if it does not converge
   */
  double solve(double leastDamping) {
    double damping = 1;
    for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      Iterate.Factors factors = iterate.factor(0, dense);
      double[] step = iterate.correction(factors, iterate.state());
      while (true) {
        double[] trial = Iterate.plus(iterate.state(), damping, step);
        Optional<double[]> next = correction(factors, trial);
        double length = iterate.norm(step);
        double contraction =
            next.map(each -> iterate.norm(each) / length).orElse(Double.POSITIVE_INFINITY);
        boolean shrinks = contraction < 1 - damping / 4;
        if (next.isPresent()
            && (length == 0 || !shrinks && length < Math.max(NOISE, AIM_SHARE * aim))) {
          iterate.moveTo(trial);
          return iterate.error(next.get());
        }
        double predicted =
            next.isEmpty()
                ? 0
                : damping
                    * damping
                    * length
                    / (2 * iterate.norm(Iterate.plus(next.get(), damping - 1, step)));
        if (shrinks) {
          iterate.moveTo(trial);
          double left = damping == 1 ? polish(factors, next.orElseThrow(), contraction) : 1;
          if (left <= AIM_SHARE * aim) {
            return left;
          }
          damping = Math.min(1, Math.max(2 * damping, Math.min(predicted, 10 * damping)));
          break;
        }
        damping = Math.clamp(predicted, damping / 10, damping / 2);
        if (damping < leastDamping) {
          throw new StepFailedException(
              "Newton's method stalls, as where the Jacobian is nearly singular");
        }
      }
    }
    throw new StepFailedException("Newton's method does not converge");
  }

  /** Goes on with the same factors while that pays. Returns the size of the last correction. */
  private double polish(Iterate.Factors factors, double[] first, double firstContraction) {
    double[] step = first;
    double contraction = firstContraction;
    while (contraction < KEPT_CONTRACTION) {
      double error = iterate.error(step);
      iterate.moveTo(Iterate.plus(iterate.state(), 1, step));
      if (error <= AIM_SHARE * aim || !dense) {
        return error;
      }
      double[] next = iterate.correction(factors, iterate.state());
      contraction = iterate.error(next) / error;
      step = next;
    }
    return iterate.error(step);
  }

  /** Empty where the trial leaves the domain of a formula. */
  private Optional<double[]> correction(Iterate.Factors factors, double[] trial) {
    try {
      iterate.measure(trial);
      return Optional.of(iterate.correction(factors, trial));
    } catch (StepFailedException undefined) {
      return Optional.empty();
    }
  }
}
