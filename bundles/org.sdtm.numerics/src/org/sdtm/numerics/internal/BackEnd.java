package org.sdtm.numerics.internal;

import java.util.Arrays;
import org.sdtm.numerics.ColumnBasis;
import org.sdtm.numerics.ComplexSolver;
import org.sdtm.numerics.Eigenvalues;
import org.sdtm.numerics.FloatMatrix;
import org.sdtm.numerics.LinearSolver;
import org.sdtm.numerics.Matrix;
import org.sdtm.numerics.Op;
import org.sdtm.numerics.SingularMatrixException;
import org.sdtm.numerics.Svd;

/**
 * What a library does for {@link CheckedAlgebra}, which has checked the shapes and dealt with empty
 * and non-finite matrices.
 */
interface BackEnd {
  String description();

  void multiply(double alpha, Matrix a, Op opA, Matrix b, Op opB, double beta, Matrix c);

  void multiply(
      double alpha, Matrix a, Op op, double[] x, int xOffset, double beta, double[] y, int yOffset);

  default void multiplyAlong(
      Matrix a,
      int inner,
      int outer,
      double[] x,
      int xOffset,
      double beta,
      double[] y,
      int yOffset) {
    int rows = a.rows();
    double[] entries = a.data();
    EjmlBackEnd.scale(beta, y, yOffset, inner * rows * outer);
    for (int o = 0; o < outer; o++) {
      for (int c = 0; c < a.columns(); c++) {
        int from = xOffset + (o * a.columns() + c) * inner;
        for (int r = 0; r < rows; r++) {
          double entry = entries[r + c * rows];
          int to = yOffset + (o * rows + r) * inner;
          for (int i = 0; i < inner; i++) {
            y[to + i] += entry * x[from + i];
          }
        }
      }
    }
  }

  default Matrix productWithUpper(Matrix a, Matrix upper) {
    Matrix product = new Matrix(a.rows(), upper.columns());
    multiply(1, a, Op.PLAIN, upper, Op.PLAIN, 0, product);
    return product;
  }

  default Matrix gram(Matrix a) {
    Matrix gram = new Matrix(a.columns(), a.columns());
    multiply(1, a, Op.TRANSPOSED, a, Op.PLAIN, 0, gram);
    return gram;
  }

  ColumnBasis columnBasis(Matrix a, double cut);

  /** How many leading entries of the diagonal are over the cut. */
  static int rank(Matrix triangle, double cut) {
    int rank = 0;
    while (rank < Math.min(triangle.rows(), triangle.columns())
        && Math.abs(triangle.get(rank, rank)) > cut) {
      rank++;
    }
    return rank;
  }

  Svd svd(Matrix a);

  Matrix triangularFactor(Matrix a);

  LinearSolver lu(Matrix a);

  LinearSolver leastSquares(Matrix a);

  ComplexSolver complexLu(Matrix re, Matrix im);

  Eigenvalues eigenvalues(Matrix a);

  /** Refuses a diagonal entry of a triangular factor that cannot be divided by. */
  static void checkPivot(double pivot, int column) {
    if (pivot == 0 || !Double.isFinite(pivot)) {
      throw new SingularMatrixException("the matrix is singular at column " + (column + 1));
    }
  }

  default void multiplyAlong(
      FloatMatrix a,
      int inner,
      int outer,
      float[] x,
      int xOffset,
      boolean adds,
      float[] y,
      int yOffset) {
    int rows = a.rows();
    Arrays.fill(y, yOffset, yOffset + (adds ? 0 : inner * rows * outer), 0);
    for (int o = 0; o < outer; o++) {
      for (int c = 0; c < a.columns(); c++) {
        int from = xOffset + (o * a.columns() + c) * inner;
        for (int r = 0; r < rows; r++) {
          float entry = a.data()[r + c * rows];
          int to = yOffset + (o * rows + r) * inner;
          for (int i = 0; i < inner; i++) {
            y[to + i] += entry * x[from + i];
          }
        }
      }
    }
  }
}
