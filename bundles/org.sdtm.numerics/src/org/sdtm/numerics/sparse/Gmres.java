package org.sdtm.numerics.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.sdtm.numerics.SingularMatrixException;

/**
 * Flexible GMRES (Saad 1993), which lets the preconditioner round to single precision. A complex
 * system is taken as a real one of twice the size.
 *
 * <p>A small residual may hide a large error. So the iteration ends only when the true residual is
 * small beside the right side and its preconditioned form, which estimates the error, is small
 * beside the solution, in scaled and in unscaled unknowns. Or it ends when the residual is down to
 * what rounding leaves.
 */
final class Gmres implements Inverse {
  /** Steps between restarts. Each keeps two vectors. */
  static final int RESTART = 60;

  /** A preconditioner that needs more steps than this does not suit the matrix. */
  static final int MAX_STEPS = 1500;

  /** The residual of a rounded solution beside its norm, for an equilibrated matrix. */
  private static final double ROUNDING = 4 * Math.ulp(1d);

  /** Up to this many times that, a residual that no longer falls is put down to rounding. */
  private static final double LONG_ROWS = 100;

  /** The huge solution of a singular system has a residual of rounding too, but not this small. */
  private static final double LEAST_FALL = 1e-3;

  /** An inexact preconditioner underestimates the error, which this allows for. */
  private static final double SAFETY = 10;

  private final Pencil pencil;
  private final Inverse preconditioner;
  private final double accuracy;
  private final int maxSteps;
  private final Runnable checkDeadline;
  private final List<double[]> basis = new ArrayList<>();
  private final List<double[]> directions = new ArrayList<>();
  private int steps;

  Gmres(
      Pencil pencil,
      Inverse preconditioner,
      double accuracy,
      int maxSteps,
      Runnable checkDeadline) {
    this.pencil = pencil;
    this.preconditioner = preconditioner;
    this.accuracy = accuracy;
    this.maxSteps = maxSteps;
    this.checkDeadline = checkDeadline;
  }

  /** The steps of the last solve. */
  int steps() {
    return steps;
  }

  @Override
  public void apply(double[] b, double[] x) {
    Arrays.fill(x, 0);
    steps = 0;
    double[] residual = vector(basis, 0);
    double[] correction = vector(directions, 0);
    System.arraycopy(b, 0, residual, 0, b.length);
    double wanted = accuracy * Vectors.norm(b);
    double before = Double.POSITIVE_INFINITY;
    for (int cycle = 0; ; cycle++) {
      double norm = Vectors.norm(residual);
      double size = Vectors.norm(x);
      boolean stalled = steps >= maxSteps || !(norm < before / 2);
      if (norm <= ROUNDING * size * (stalled ? LONG_ROWS : 1)
              && norm <= LEAST_FALL * Vectors.norm(b)
          || norm == 0) {
        return;
      }
      Vectors.scale(1 / norm, residual);
      preconditioner.apply(residual, correction);
      double gain = Vectors.norm(correction);
      double expected = cycle == 0 ? norm * gain : size;
      double unscaled =
          cycle == 0 ? norm : pencil.unscaledNorm(x) / pencil.unscaledNorm(correction);
      double allowed = Math.min(wanted, accuracy / SAFETY * Math.min(expected / gain, unscaled));
      if (cycle > 0 && norm <= allowed) {
        return;
      }
      if (stalled) {
        throw new SingularMatrixException(
            "the iteration for "
                + pencil.pattern().size()
                + " unknowns stalled after "
                + steps
                + " steps");
      }
      cycle(norm, Math.min(norm / 4, Math.max(allowed / 2, ROUNDING * expected / 2)), x);
      pencil.multiply(x, residual);
      Vectors.subtractFrom(b, residual);
      before = norm;
    }
  }

  /** Only that of its preconditioner, which is approximate. */
  @Override
  public Optional<Inverse> transposed() {
    return preconditioner.transposed();
  }

  /** Adds to x, given the first vector of the basis and its direction. */
  private void cycle(double norm, double target, double[] x) {
    KrylovFit fit = new KrylovFit(RESTART, norm);
    while (fit.needsStep(target)) {
      checkDeadline.run();
      if (fit.count() > 0) {
        preconditioner.apply(basis.get(fit.count()), vector(directions, fit.count()));
      }
      extend(fit);
      steps++;
    }
    double[] weights = fit.weights();
    for (int k = weights.length - 1; k >= 0; k--) {
      Vectors.add(weights[k], directions.get(k), x);
    }
  }

  /** One step of Arnoldi's process. */
  private void extend(KrylovFit fit) {
    int k = fit.count();
    double[] next = vector(basis, k + 1);
    double[] column = new double[k + 1];
    pencil.multiply(directions.get(k), next);
    for (int i = 0; i <= k; i++) {
      column[i] = Vectors.dot(basis.get(i), next);
      Vectors.add(-column[i], basis.get(i), next);
    }
    double length = Vectors.norm(next);
    Vectors.scale(length > 0 ? 1 / length : 0, next);
    fit.add(column, length);
  }

  private double[] vector(List<double[]> vectors, int index) {
    if (index == vectors.size()) {
      vectors.add(new double[pencil.length()]);
    }
    return vectors.get(index);
  }
}
