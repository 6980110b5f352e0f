package org.sdtm.numerics;

import java.util.Optional;
import org.sdtm.numerics.internal.Algebras;

/**
 * Products and factorizations of dense matrices. Threads may share one instance.
 *
 * <p>Every factorization throws {@link SingularMatrixException} for a matrix that is not finite,
 * and those that return a solver also for one that is exactly singular.
 *
 * @noreference Internal: not part of the plug-in API.
 */
public interface DenseAlgebra {
  /**
   * OpenBLAS on {@link Parallel#threads()} threads, or {@link #portable()} if it cannot be loaded
   * or the environment has {@code SDTM_ALGEBRA=ejml}.
   */
  static DenseAlgebra fastest() {
    return Algebras.fastest();
  }

  /** EJML: pure Java, on one thread. */
  static DenseAlgebra portable() {
    return Algebras.portable();
  }

  /** The library and how it runs, for people. */
  String description();

  /** Why {@link #fastest()} gave the portable back end, if it did. */
  Optional<String> fallbackReason();

  /**
   * Whether OpenBLAS does the work, so that the sparse solver may call it too.
   *
   * @noreference Internal: not part of the plug-in API.
   */
  default boolean isNative() {
    return false;
  }

  /** {@code c = alpha * opA(a) * opB(b) + beta * c}. With beta zero, c is not read. */
  void multiply(double alpha, Matrix a, Op opA, Matrix b, Op opB, double beta, Matrix c);

  /**
   * {@code y = alpha * op(a) * x + beta * y}, on the parts of x and y that begin at the offsets and
   * must not overlap. With beta zero, y is not read. Allocates nothing.
   */
  void multiply(
      double alpha, Matrix a, Op op, double[] x, int xOffset, double beta, double[] y, int yOffset);

  /**
   * The product along one axis of a tensor: {@code y[i, r, o] = sum over c of a[r, c] x[i, c, o] +
   * beta y[i, r, o]}, with i below {@code inner} and running fastest, and o below {@code outer}.
   * The tensors begin at the offsets and must not overlap. With beta zero, y is not read.
   */
  default void multiplyAlong(
      Matrix a,
      int inner,
      int outer,
      double[] x,
      int xOffset,
      double beta,
      double[] y,
      int yOffset) {
    portable().multiplyAlong(a, inner, outer, x, xOffset, beta, y, yOffset);
  }

  /**
   * The same in single precision, at twice the speed, and on the caller's thread. It adds to y, or
   * overwrites it.
   *
   * @noreference Internal: not part of the plug-in API.
   */
  default void multiplyAlong(
      FloatMatrix a,
      int inner,
      int outer,
      float[] x,
      int xOffset,
      boolean adds,
      float[] y,
      int yOffset) {
    portable().multiplyAlong(a, inner, outer, x, xOffset, adds, y, yOffset);
  }

  /** The new matrix {@code opA(a) * opB(b)}. */
  default Matrix product(Matrix a, Op opA, Matrix b, Op opB) {
    Matrix c = new Matrix(opA.rows(a), opB.columns(b));
    multiply(1, a, opA, b, opB, 0, c);
    return c;
  }

  /** The product with a square upper triangular matrix, at about half the cost. */
  Matrix productWithUpper(Matrix a, Matrix upper);

  /** The transpose of a times a, at about half the cost. */
  Matrix gram(Matrix a);

  /**
   * Picks columns by pivoted QR until no other adds a part whose norm is over the cut, which costs
   * a third of {@link #svd}. The matrix may have any shape, and is left intact.
   */
  ColumnBasis columnBasis(Matrix a, double cut);

  /** The thin decomposition of a matrix of any shape, which is left intact. */
  Svd svd(Matrix a);

  /** The square R of {@code a = QR} for a tall matrix of any rank. May overwrite a. */
  Matrix triangularFactor(Matrix a);

  /** Factors a square matrix after scaling its rows alike. The solver takes a's storage over. */
  LinearSolver lu(Matrix a);

  /** Factors a tall matrix of full rank by Householder QR. The solver takes a's storage over. */
  LinearSolver leastSquares(Matrix a);

  /** As {@link #lu}, for {@code re + i * im}. May overwrite both. */
  ComplexSolver complexLu(Matrix re, Matrix im);

  /** The eigenvalues of any square matrix, which is left intact. */
  Eigenvalues eigenvalues(Matrix a);
}
