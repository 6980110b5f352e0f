package org.sdtm.numerics.sparse;

import java.util.Arrays;
import java.util.Optional;
import org.sdtm.numerics.ComplexSolver;
import org.sdtm.numerics.LinearSolver;

/** Solves with a matrix by the inverse of its equilibrated form. */
final class ScaledSolver implements LinearSolver, ComplexSolver {
  private final Pencil pencil;
  private final Inverse inverse;
  private final double[] side;
  private final double[] solution;

  ScaledSolver(Pencil pencil, Inverse inverse) {
    this.pencil = pencil;
    this.inverse = inverse;
    side = new double[pencil.length()];
    solution = new double[side.length];
  }

  @Override
  public void solve(double[] b, double[] x) {
    double unit = solve(load(b, 0));
    store(x, 0, unit);
  }

  @Override
  public void solve(double[] bRe, double[] bIm, double[] xRe, double[] xIm) {
    double unit = solve(load(bRe, 0) + load(bIm, 1));
    store(xRe, 0, unit);
    store(xIm, 1, unit);
  }

  /**
   * For the transposed matrix, if its factors serve for that. They are iterated on, as their error
   * is not measured this way round.
   */
  Optional<LinearSolver> transposed(double accuracy, Runnable checkDeadline) {
    return inverse
        .transposed()
        .map(
            factors -> {
              Pencil flipped = pencil.transposed();
              return new ScaledSolver(
                  flipped, new Gmres(flipped, factors, accuracy, Gmres.MAX_STEPS, checkDeadline));
            });
  }

  /** Returns the sum of the magnitudes. */
  private double load(double[] b, int part) {
    double[] scales = pencil.rowScales();
    int parts = pencil.parts();
    double sum = 0;
    for (int i = 0; i < scales.length; i++) {
      double value = scales[i] * b[i];
      side[i * parts + part] = value;
      sum += Math.abs(value);
    }
    return sum;
  }

  /** Solves in a unit that suits the range of single precision, and returns it. */
  private double solve(double size) {
    if (size == 0 || !Double.isFinite(size)) {
      // As with dense factors, a right side that is not finite gives a solution that is not.
      Arrays.fill(solution, size == 0 ? 0 : Double.NaN);
      return 1;
    }
    double unit = Math.scalb(1.0, Math.getExponent(size));
    Vectors.scale(1 / unit, side);
    inverse.apply(side, solution);
    return unit;
  }

  private void store(double[] x, int part, double unit) {
    double[] scales = pencil.columnScales();
    int parts = pencil.parts();
    for (int i = 0; i < scales.length; i++) {
      x[i] = scales[i] * solution[i * parts + part] * unit;
    }
  }
}
