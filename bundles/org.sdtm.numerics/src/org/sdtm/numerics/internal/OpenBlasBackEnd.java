package org.sdtm.numerics.internal;

import java.util.Arrays;
import org.sdtm.numerics.ColumnBasis;
import org.sdtm.numerics.ComplexSolver;
import org.sdtm.numerics.Eigenvalues;
import org.sdtm.numerics.FloatMatrix;
import org.sdtm.numerics.LinearSolver;
import org.sdtm.numerics.Matrix;
import org.sdtm.numerics.Op;
import org.sdtm.numerics.Parallel;
import org.sdtm.numerics.RangeTask;
import org.sdtm.numerics.SingularMatrixException;
import org.sdtm.numerics.Svd;
import org.sdtm.numerics.internal.Blas.Block;
import org.sdtm.numerics.internal.Blas.FloatBlock;
import org.sdtm.numerics.internal.Blas.Scalar;
import org.sdtm.numerics.internal.Blas.Sizes;
import org.sdtm.numerics.internal.Lapack.Input;

/** The native back end. */
final class OpenBlasBackEnd implements BackEnd {
  /** Multiplications in one call on the heap: about a quarter of a second of one core. */
  private static final double LONGEST_PRODUCT = 4e9;

  /** Multiplications under which a share of a product is not worth waking a thread. */
  private static final double LEAST_TASK = 8e6;

  /** The same, as entries, for a product with a vector. */
  private static final int STRIP_ENTRIES = 400_000;

  /** Columns of a triangular result or factor that are taken together. */
  private static final int PANEL = 128;

  /** With fewer fibres of a tensor, a product spends much of its time in packing the matrix. */
  private static final int MIN_FIBRES = 64;

  private final String description;
  private final double longestProduct;
  private final Lapack lapack = new Lapack();

  OpenBlasBackEnd(String description) {
    this(description, LONGEST_PRODUCT);
  }

  OpenBlasBackEnd(String description, double longestProduct) {
    this.description = description;
    this.longestProduct = longestProduct;
  }

  @Override
  public String description() {
    return description;
  }

  @Override
  public void multiply(double alpha, Matrix a, Op opA, Matrix b, Op opB, double beta, Matrix c) {
    int m = c.rows();
    int n = c.columns();
    int k = opA.columns(a);
    double shared = Math.max(LEAST_TASK, (double) m * n * k / (2 * Parallel.threads()));
    Sizes tile = tile(m, n, k, Math.min(shared, longestProduct));
    int down = Math.ceilDiv(m, tile.m());
    Parallel.forRanges(
        down * Math.ceilDiv(n, tile.n()),
        1,
        (first, end) -> {
          for (int index = first; index < end; index++) {
            int i = index % down * tile.m();
            int j = index / down * tile.n();
            Sizes sizes = new Sizes(Math.min(tile.m(), m - i), Math.min(tile.n(), n - j), k);
            Blas.gemm(
                sizes,
                alpha,
                block(a, opA, i, 0),
                opA,
                block(b, opB, 0, j),
                opB,
                beta,
                block(c, Op.PLAIN, i, j));
          }
        });
  }

  /** Halves the longer side of the product until one call is short. */
  private static Sizes tile(int m, int n, int k, double most) {
    if ((double) m * n * k <= most || m == 1 && n == 1) {
      return new Sizes(m, n, k);
    }
    return m >= n ? tile(Math.ceilDiv(m, 2), n, k, most) : tile(m, Math.ceilDiv(n, 2), k, most);
  }

  /** The part of op(a) that starts at (row, column). */
  private static Block block(Matrix a, Op op, int row, int column) {
    int offset = op == Op.PLAIN ? row + column * a.rows() : column + row * a.rows();
    return new Block(a.data(), offset, a.rows());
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
    int length = op.rows(a);
    int inner = op.columns(a);
    int strip = Math.max(8, STRIP_ENTRIES / inner / 8 * 8);
    if (length <= strip) {
      // The usual case in a step, which then allocates nothing.
      Blas.gemv(
          Scalar.REAL,
          a.rows(),
          a.columns(),
          alpha,
          block(a, op, 0, 0),
          op,
          Blas.at(x, xOffset),
          beta,
          Blas.at(y, yOffset));
      return;
    }
    Parallel.forRanges(
        Math.ceilDiv(length, strip),
        1,
        (first, end) -> {
          for (int from = first * strip; from < Math.min(length, end * strip); from += strip) {
            int count = Math.min(strip, length - from);
            Blas.gemv(
                Scalar.REAL,
                op == Op.PLAIN ? count : inner,
                op == Op.PLAIN ? inner : count,
                alpha,
                block(a, op, from, 0),
                op,
                Blas.at(x, xOffset),
                beta,
                Blas.at(y, yOffset + from));
          }
        });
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
    int rows = a.rows();
    int columns = a.columns();
    Block matrix = new Block(a.data(), 0, rows);
    // A task is a range of fibres, numbered i + inner o.
    Parallel.forRanges(
        inner * outer,
        (int) Math.max(MIN_FIBRES, LEAST_TASK / rows / columns),
        (first, end) -> {
          int most = (int) Math.clamp(longestProduct / rows / columns, 1, end - first);
          for (int at = first; at < end; ) {
            int i = at % inner;
            int count = Math.min(Math.min(most, end - at), inner == 1 ? most : inner - i);
            int from = xOffset + (at - i) * columns + i;
            int to = yOffset + (at - i) * rows + i;
            if (inner == 1) {
              Blas.gemm(
                  new Sizes(rows, count, columns),
                  1,
                  matrix,
                  Op.PLAIN,
                  new Block(x, from, columns),
                  Op.PLAIN,
                  beta,
                  new Block(y, to, rows));
            } else {
              Blas.gemm(
                  new Sizes(count, rows, columns),
                  1,
                  new Block(x, from, inner),
                  Op.PLAIN,
                  matrix,
                  Op.TRANSPOSED,
                  beta,
                  new Block(y, to, inner));
            }
            at += count;
          }
        });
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
    int rows = a.rows();
    int columns = a.columns();
    FloatBlock matrix = new FloatBlock(a.data(), 0, rows);
    int most = (int) Math.clamp(longestProduct / rows / columns, 1, inner * outer);
    for (int at = 0; at < inner * outer; ) {
      int i = at % inner;
      int count = Math.min(most, inner == 1 ? outer - at : inner - i);
      FloatBlock from =
          new FloatBlock(x, xOffset + (at - i) * columns + i, inner == 1 ? columns : inner);
      FloatBlock to = new FloatBlock(y, yOffset + (at - i) * rows + i, inner == 1 ? rows : inner);
      if (inner == 1) {
        Blas.gemm(new Sizes(rows, count, columns), matrix, from, Op.PLAIN, adds, to);
      } else {
        Blas.gemm(new Sizes(count, rows, columns), from, matrix, Op.TRANSPOSED, adds, to);
      }
      at += count;
    }
  }

  @Override
  public Matrix productWithUpper(Matrix a, Matrix upper) {
    Matrix c = new Matrix(a.rows(), a.columns());
    byPanels(
        c,
        (first, end) ->
            multiplyPanel(new Sizes(a.rows(), end - first, end), a, Op.PLAIN, upper, c, first));
    return c;
  }

  @Override
  public Matrix gram(Matrix a) {
    Matrix c = new Matrix(a.columns(), a.columns());
    byPanels(
        c,
        (first, end) ->
            multiplyPanel(new Sizes(end, end - first, a.rows()), a, Op.TRANSPOSED, a, c, first));
    Matrix lower = c.transposed();
    for (int j = 0; j < c.columns(); j++) {
      System.arraycopy(
          lower.data(), j * (c.rows() + 1), c.data(), j * (c.rows() + 1), c.rows() - j);
    }
    return c;
  }

  /** The last panels cost most, and go first. */
  private static void byPanels(Matrix c, RangeTask task) {
    int panels = Math.ceilDiv(c.columns(), PANEL);
    Parallel.forRanges(
        panels,
        1,
        (first, end) -> {
          for (int panel = panels - 1 - first; panel >= panels - end; panel--) {
            task.run(panel * PANEL, Math.min(c.columns(), (panel + 1) * PANEL));
          }
        });
  }

  /**
   * The leading part of op(a) times the columns of b from this one on, into the same columns of c.
   */
  private void multiplyPanel(Sizes sizes, Matrix a, Op op, Matrix b, Matrix c, int column) {
    int most = (int) Math.clamp(longestProduct / sizes.n() / sizes.k(), 1, sizes.m());
    for (int i = 0; i < sizes.m(); i += most) {
      Sizes part = new Sizes(Math.min(most, sizes.m() - i), sizes.n(), sizes.k());
      Blas.gemm(
          part,
          1,
          block(a, op, i, 0),
          op,
          block(b, Op.PLAIN, 0, column),
          Op.PLAIN,
          0,
          block(c, Op.PLAIN, i, column));
    }
  }

  @Override
  public ColumnBasis columnBasis(Matrix a, double cut) {
    // Pivoting is bound by memory traffic, so it works on the small triangle of a plain QR.
    Matrix r = a.rows() > a.columns() ? triangularFactor(a.copy()) : a.copy();
    int[] order = new int[r.columns()];
    lapack.call("dgeqp3", r.rows(), r.columns(), r.data(), r.rows(), order, new double[r.rows()]);
    int rank = BackEnd.rank(r, cut);
    Matrix inverse = r.block(0, 0, rank, rank);
    for (int j = 0; j < rank; j++) {
      Arrays.fill(inverse.data(), j * rank + j + 1, (j + 1) * rank, 0);
    }
    if (rank > 0) {
      lapack.call("dtrtri_work", 'U', 'N', rank, inverse.data(), rank);
    }
    // LAPACK counts columns from 1.
    return new ColumnBasis(Arrays.stream(order, 0, rank).map(each -> each - 1).toArray(), inverse);
  }

  @Override
  public Svd svd(Matrix a) {
    int m = a.rows();
    int n = a.columns();
    int k = Math.min(m, n);
    Input input = new Input(a.data());
    double[] s = new double[k];
    double[] u = new double[m * k];
    double[] vt = new double[k * n];
    // Divide and conquer is quicker, but now and then fails where QR iteration converges.
    if (lapack.call("dgesdd", 'S', m, n, input, m, s, u, m, vt, k) != 0
        && lapack.call("dgesvd", 'S', 'S', m, n, input, m, s, u, m, vt, k, new double[k]) != 0) {
      throw new SingularMatrixException("the singular values of a " + a + " did not converge");
    }
    return new Svd(Matrix.wrap(m, k, u), s, Matrix.wrap(k, n, vt).transposed());
  }

  @Override
  public Matrix triangularFactor(Matrix a) {
    NativeQr qr = new NativeQr(lapack, a);
    return Matrix.wrap(a.columns(), a.columns(), qr.triangle());
  }

  @Override
  public LinearSolver lu(Matrix a) {
    return new NativeLu(lapack, Scalar.REAL, a.rows(), a.data());
  }

  @Override
  public LinearSolver leastSquares(Matrix a) {
    NativeQr qr = new NativeQr(lapack, a);
    Scalar.REAL.checkDiagonal(qr.triangle(), a.columns());
    return qr;
  }

  @Override
  public ComplexSolver complexLu(Matrix re, Matrix im) {
    return complex(new NativeLu(lapack, Scalar.COMPLEX, re.rows(), interleaved(re, im)), re);
  }

  private static ComplexSolver complex(LinearSolver interleaved, Matrix shape) {
    double[] side = new double[2 * shape.rows()];
    int columns = shape.columns();
    return (bRe, bIm, xRe, xIm) -> {
      interleaved.solve(interleave(bRe, bIm, side), side);
      for (int j = 0; j < columns; j++) {
        xRe[j] = side[2 * j];
        xIm[j] = side[2 * j + 1];
      }
    };
  }

  private static double[] interleaved(Matrix re, Matrix im) {
    return interleave(re.data(), im.data(), new Matrix(2 * re.rows(), re.columns()).data());
  }

  private static double[] interleave(double[] re, double[] im, double[] both) {
    for (int i = 0; i < both.length / 2; i++) {
      both[2 * i] = re[i];
      both[2 * i + 1] = im[i];
    }
    return both;
  }

  @Override
  public Eigenvalues eigenvalues(Matrix a) {
    int n = a.rows();
    double[] real = new double[n];
    double[] imaginary = new double[n];
    double[] unused = new double[1];
    if (lapack.call(
            "dgeev", 'N', 'N', n, new Input(a.data()), n, real, imaginary, unused, 1, unused, 1)
        != 0) {
      throw new SingularMatrixException("the eigenvalues of a " + a + " did not converge");
    }
    return new Eigenvalues(real, imaginary);
  }
}
