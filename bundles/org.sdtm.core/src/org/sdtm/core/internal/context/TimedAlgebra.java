package org.sdtm.core.internal.context;

import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.sdtm.core.internal.context.AlgebraSpeeds.Kind;
import org.sdtm.numerics.ColumnBasis;
import org.sdtm.numerics.ComplexSolver;
import org.sdtm.numerics.DenseAlgebra;
import org.sdtm.numerics.Eigenvalues;
import org.sdtm.numerics.FloatMatrix;
import org.sdtm.numerics.LinearSolver;
import org.sdtm.numerics.Matrix;
import org.sdtm.numerics.Op;
import org.sdtm.numerics.Svd;

/**
 * Tells a guard how long each large operation will take, before it begins: a factorization cannot
 * be interrupted, so one that would overrun the budget must not start. The operation counts are the
 * leading terms in Golub and Van Loan, Matrix Computations.
 */
final class TimedAlgebra implements DenseAlgebra {
  /** Some milliseconds. Smaller operations are mostly overhead, and would distort the speeds. */
  private static final double MIN_FLOPS = 2e8;

  private final DenseAlgebra algebra;
  private final AlgebraSpeeds speeds;
  private final DoubleSupplier clock;
  private final DoubleConsumer guard;

  TimedAlgebra(
      DenseAlgebra algebra, AlgebraSpeeds speeds, DoubleSupplier clock, DoubleConsumer guard) {
    this.algebra = algebra;
    this.speeds = speeds;
    this.clock = clock;
    this.guard = guard;
  }

  @Override
  public String description() {
    return algebra.description();
  }

  @Override
  public Optional<String> fallbackReason() {
    return algebra.fallbackReason();
  }

  @Override
  public boolean isNative() {
    return algebra.isNative();
  }

  @Override
  public void multiply(double alpha, Matrix a, Op opA, Matrix b, Op opB, double beta, Matrix c) {
    timed(
        Kind.PRODUCT,
        2.0 * a.rows() * a.columns() * c.columns(),
        () -> {
          algebra.multiply(alpha, a, opA, b, opB, beta, c);
          return c;
        });
  }

  @Override
  public void multiply(
      double alpha,
      Matrix a,
      Op op,
      double[] x,
      int xOffset,
      double beta,
      double[] y,
      int yOffset) {
    algebra.multiply(alpha, a, op, x, xOffset, beta, y, yOffset);
  }

  @Override
  public void multiplyAlong(
      Matrix a,
      int inner,
      int outer,
      double[] x,
      int xOffset,
      double beta,
      double[] y,
      int yOffset) {
    algebra.multiplyAlong(a, inner, outer, x, xOffset, beta, y, yOffset);
  }

  @Override
  public void multiplyAlong(
      FloatMatrix a,
      int inner,
      int outer,
      float[] x,
      int xOffset,
      boolean adds,
      float[] y,
      int yOffset) {
    algebra.multiplyAlong(a, inner, outer, x, xOffset, adds, y, yOffset);
  }

  @Override
  public Matrix productWithUpper(Matrix a, Matrix upper) {
    return timed(Kind.PRODUCT, cubic(a), () -> algebra.productWithUpper(a, upper));
  }

  @Override
  public Matrix gram(Matrix a) {
    return timed(Kind.PRODUCT, cubic(a), () -> algebra.gram(a));
  }

  @Override
  public ColumnBasis columnBasis(Matrix a, double cut) {
    return timed(Kind.PIVOTED_QR, 2 * cubic(a), () -> algebra.columnBasis(a, cut));
  }

  @Override
  public Svd svd(Matrix a) {
    double order = Math.min(a.rows(), a.columns());
    return timed(Kind.SVD, 6 * cubic(a) + 20 * Math.pow(order, 3), () -> algebra.svd(a));
  }

  @Override
  public Matrix triangularFactor(Matrix a) {
    return timed(Kind.QR, 2 * cubic(a), () -> algebra.triangularFactor(a));
  }

  @Override
  public LinearSolver lu(Matrix a) {
    return timed(Kind.LU, 2 * cubic(a) / 3, () -> algebra.lu(a));
  }

  @Override
  public LinearSolver leastSquares(Matrix a) {
    double flops = 2 * cubic(a);
    LinearSolver solver = timed(Kind.QR, flops, () -> algebra.leastSquares(a));
    return new LinearSolver() {
      @Override
      public void solve(double[] b, double[] x) {
        solver.solve(b, x);
      }

      @Override
      public Matrix solve(Matrix b, int unknowns) {
        return timed(Kind.QR, 2 * flops * b.columns() / unknowns, () -> solver.solve(b, unknowns));
      }
    };
  }

  @Override
  public ComplexSolver complexLu(Matrix re, Matrix im) {
    return timed(Kind.LU, 8 * cubic(re) / 3, () -> algebra.complexLu(re, im));
  }

  @Override
  public Eigenvalues eigenvalues(Matrix a) {
    return timed(Kind.SVD, 10 * cubic(a), () -> algebra.eigenvalues(a));
  }

  /** m n^2, where n is the shorter side. */
  private static double cubic(Matrix a) {
    return (double) a.rows() * a.columns() * Math.min(a.rows(), a.columns());
  }

  private <T> T timed(Kind kind, double flops, Supplier<T> operation) {
    if (flops < MIN_FLOPS) {
      return operation.get();
    }
    guard.accept(speeds.predict(kind, flops));
    double began = clock.getAsDouble();
    T result = operation.get();
    speeds.record(kind, flops, clock.getAsDouble() - began);
    return result;
  }
}
