package org.sdtm.core.internal.cells.discrete;

import java.util.Arrays;
import org.sdtm.core.integrator.Linearization;
import org.sdtm.core.integrator.SemiDiscreteSystem;
import org.sdtm.core.integrator.StepFailedException;
import org.sdtm.numerics.ComplexSolver;
import org.sdtm.numerics.LinearSolver;

/**
 * A split system without its Laplacians. Their equations give them explicitly, so a state need not
 * hold them.
 */
public final class CondensedSystem implements SemiDiscreteSystem {
  private final CellSystem whole;
  private final int size;

  public CondensedSystem(CellSystem whole, int size) {
    this.whole = whole;
    this.size = size;
  }

  /** A state with its Laplacians, whose own block of the Jacobian is the identity. */
  public double[] completed(double time, double[] state) {
    double[] full = padded(state);
    double[] residual = new double[full.length];
    whole.residual(time, full, new double[full.length], residual);
    Arrays.setAll(full, i -> i < size ? state[i] : -residual[i]);
    return full;
  }

  /** With zeros for the Laplacians. */
  public double[] padded(double[] vector) {
    return Arrays.copyOf(vector, whole.size());
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public int residualSize() {
    return size;
  }

  @Override
  public void rate(double time, double[] state, double[] rate) {
    throw new StepFailedException("a fourth-order equation on cells needs an implicit integrator");
  }

  @Override
  public void enforce(double time, double[] state) {
    whole.enforce(time, state);
  }

  @Override
  public void residual(double time, double[] state, double[] rate, double[] residual) {
    double[] full = new double[whole.size()];
    whole.residual(time, completed(time, state), padded(rate), full);
    System.arraycopy(full, 0, residual, 0, size);
  }

  @Override
  public Linearization jacobian(double time, double[] state, double[] rate) {
    return condensed(whole.jacobian(time, completed(time, state), padded(rate)));
  }

  @Override
  public Linearization linearPart(double time, double[] state, double[] rate) {
    return jacobian(time, state, rate);
  }

  @Override
  public double relativeSize(double[] change, double[] state) {
    return whole.relativeSize(change, state);
  }

  @Override
  public double accuracy() {
    return whole.accuracy();
  }

  /**
   * The Schur complement's solvers, which solve the whole with no residual in the Laplacians' rows.
   */
  private Linearization condensed(Linearization matrices) {
    return new Linearization() {
      @Override
      public Linearization rough() {
        return condensed(matrices.rough());
      }

      @Override
      public boolean constant() {
        return matrices.constant();
      }

      @Override
      public LinearSolver factor(double shift) {
        LinearSolver solver = matrices.factor(shift);
        return (rightSide, solution) -> {
          double[] full = new double[whole.size()];
          solver.solve(padded(rightSide), full);
          System.arraycopy(full, 0, solution, 0, size);
        };
      }

      @Override
      public ComplexSolver factor(double realShift, double imaginaryShift) {
        ComplexSolver solver = matrices.factor(realShift, imaginaryShift);
        return (bRe, bIm, xRe, xIm) -> {
          double[] re = new double[whole.size()];
          double[] im = new double[re.length];
          solver.solve(padded(bRe), padded(bIm), re, im);
          System.arraycopy(re, 0, xRe, 0, size);
          System.arraycopy(im, 0, xIm, 0, size);
        };
      }
    };
  }
}
