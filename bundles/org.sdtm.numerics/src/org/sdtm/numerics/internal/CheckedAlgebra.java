package org.sdtm.numerics.internal;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.sdtm.numerics.ColumnBasis;
import org.sdtm.numerics.ComplexSolver;
import org.sdtm.numerics.DenseAlgebra;
import org.sdtm.numerics.Eigenvalues;
import org.sdtm.numerics.FloatMatrix;
import org.sdtm.numerics.LinearSolver;
import org.sdtm.numerics.Matrix;
import org.sdtm.numerics.Op;
import org.sdtm.numerics.SingularMatrixException;
import org.sdtm.numerics.Svd;

/** Checks every argument, since native code would corrupt memory where Java would throw. */
final class CheckedAlgebra implements DenseAlgebra {
  /** Up to this many entries a native call costs more than it saves. */
  private static final int TINY = 36;

  private final BackEnd main;
  private final BackEnd portable = new EjmlBackEnd();
  private final Optional<String> fallbackReason;

  CheckedAlgebra(BackEnd main, Optional<String> fallbackReason) {
    this.main = main;
    this.fallbackReason = fallbackReason;
  }

  @Override
  public String description() {
    return main.description();
  }

  @Override
  public Optional<String> fallbackReason() {
    return fallbackReason;
  }

  @Override
  public boolean isNative() {
    return main instanceof OpenBlasBackEnd;
  }

  @Override
  public void multiply(double alpha, Matrix a, Op opA, Matrix b, Op opB, double beta, Matrix c) {
    if (opA.columns(a) != opB.rows(b) || opA.rows(a) != c.rows() || opB.columns(b) != c.columns()) {
      throw new IllegalArgumentException(
          "a " + opA + " " + a + " times a " + opB + " " + b + " is not a " + c);
    }
    if (isEmpty(a) || isEmpty(b) || alpha == 0) {
      EjmlBackEnd.scale(beta, c.data(), 0, c.data().length);
    } else if (c.data() == a.data() || c.data() == b.data()) {
      throw new IllegalArgumentException("a product cannot overwrite one of its factors");
    } else {
      backEndFor(a.data().length > b.data().length ? a : b)
          .multiply(alpha, a, opA, b, opB, beta, c);
    }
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
    Objects.checkFromIndexSize(xOffset, op.columns(a), x.length);
    Objects.checkFromIndexSize(yOffset, op.rows(a), y.length);
    if (isEmpty(a) || alpha == 0) {
      EjmlBackEnd.scale(beta, y, yOffset, op.rows(a));
    } else if (y == a.data()
        || x == y && xOffset < yOffset + op.rows(a) && yOffset < xOffset + op.columns(a)) {
      throw new IllegalArgumentException("a product cannot overwrite one of its factors");
    } else {
      backEndFor(a).multiply(alpha, a, op, x, xOffset, beta, y, yOffset);
    }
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
    int fibres = Math.multiplyExact(inner, outer);
    int read = Math.multiplyExact(fibres, a.columns());
    int written = Math.multiplyExact(fibres, a.rows());
    Objects.checkFromIndexSize(xOffset, read, x.length);
    Objects.checkFromIndexSize(yOffset, written, y.length);
    if (read == 0 || written == 0) {
      EjmlBackEnd.scale(beta, y, yOffset, written);
    } else if (y == a.data() || x == y && xOffset < yOffset + written && yOffset < xOffset + read) {
      throw new IllegalArgumentException("a product cannot overwrite one of its factors");
    } else if (fibres == 1) {
      multiply(1, a, Op.PLAIN, x, xOffset, beta, y, yOffset);
    } else {
      main.multiplyAlong(a, inner, outer, x, xOffset, beta, y, yOffset);
    }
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
    int fibres = Math.multiplyExact(inner, outer);
    int read = Math.multiplyExact(fibres, a.columns());
    int written = Math.multiplyExact(fibres, a.rows());
    Objects.checkFromIndexSize(xOffset, read, x.length);
    Objects.checkFromIndexSize(yOffset, written, y.length);
    if (read == 0 || written == 0) {
      Arrays.fill(y, yOffset, yOffset + (adds ? 0 : written), 0);
    } else if (y == a.data() || x == y) {
      throw new IllegalArgumentException("a product cannot overwrite one of its factors");
    } else {
      main.multiplyAlong(a, inner, outer, x, xOffset, adds, y, yOffset);
    }
  }

  @Override
  public Matrix productWithUpper(Matrix a, Matrix upper) {
    if (upper.rows() != upper.columns() || a.columns() != upper.rows()) {
      throw new IllegalArgumentException(
          "a " + a + " cannot be multiplied by a triangular " + upper);
    }
    return isEmpty(a)
        ? new Matrix(a.rows(), a.columns())
        : backEndFor(a).productWithUpper(a, upper);
  }

  @Override
  public Matrix gram(Matrix a) {
    return isEmpty(a) ? new Matrix(a.columns(), a.columns()) : backEndFor(a).gram(a);
  }

  @Override
  public ColumnBasis columnBasis(Matrix a, double cut) {
    checkFinite(a);
    return isEmpty(a) ? new ColumnBasis(new int[0], new Matrix(0, 0)) : main.columnBasis(a, cut);
  }

  @Override
  public Svd svd(Matrix a) {
    checkFinite(a);
    if (isEmpty(a)) {
      return new Svd(new Matrix(a.rows(), 0), new double[0], new Matrix(a.columns(), 0));
    }
    return main.svd(a);
  }

  @Override
  public Matrix triangularFactor(Matrix a) {
    checkTall(a);
    return isEmpty(a) ? new Matrix(0, 0) : backEndFor(a).triangularFactor(a);
  }

  @Override
  public LinearSolver lu(Matrix a) {
    checkSquare(a);
    if (isEmpty(a)) {
      return (_, _) -> {};
    }
    double[] scales = equilibrate(a);
    LinearSolver solver = backEndFor(a).lu(a);
    double[] scaled = new double[scales.length];
    return (b, x) -> solver.solve(times(scales, b, scaled), x);
  }

  @Override
  public LinearSolver leastSquares(Matrix a) {
    checkTall(a);
    return isEmpty(a) ? (_, _) -> {} : backEndFor(a).leastSquares(a);
  }

  @Override
  public ComplexSolver complexLu(Matrix re, Matrix im) {
    checkSquare(re);
    checkImaginaryPart(re, im);
    if (isEmpty(re)) {
      return (_, _, _, _) -> {};
    }
    double[] scales = equilibrate(re, im);
    ComplexSolver solver = backEndFor(re).complexLu(re, im);
    double[] scaledRe = new double[scales.length];
    double[] scaledIm = new double[scales.length];
    return (bRe, bIm, xRe, xIm) ->
        solver.solve(times(scales, bRe, scaledRe), times(scales, bIm, scaledIm), xRe, xIm);
  }

  @Override
  public Eigenvalues eigenvalues(Matrix a) {
    checkSquare(a);
    return isEmpty(a) ? new Eigenvalues(new double[0], new double[0]) : main.eigenvalues(a);
  }

  private BackEnd backEndFor(Matrix a) {
    return a.data().length <= TINY ? portable : main;
  }

  /** Brings each row's largest entry near 1 by a power of two, which rounds nothing. */
  private static double[] equilibrate(Matrix... parts) {
    int rows = parts[0].rows();
    double[] scales = new double[rows];
    for (Matrix part : parts) {
      double[] data = part.data();
      for (int start = 0; start < data.length; start += rows) {
        for (int i = 0; i < rows; i++) {
          scales[i] = Math.max(scales[i], Math.abs(data[start + i]));
        }
      }
    }
    for (int i = 0; i < rows; i++) {
      scales[i] = Math.scalb(1.0, -Math.getExponent(scales[i]));
    }
    for (Matrix part : parts) {
      part.scaleRows(scales);
    }
    return scales;
  }

  private static double[] times(double[] scales, double[] values, double[] products) {
    for (int i = 0; i < scales.length; i++) {
      products[i] = scales[i] * values[i];
    }
    return products;
  }

  private static boolean isEmpty(Matrix a) {
    return a.data().length == 0;
  }

  private static void checkSquare(Matrix a) {
    if (a.rows() != a.columns()) {
      throw new IllegalArgumentException("a " + a + " is not square");
    }
    checkFinite(a);
  }

  private static void checkTall(Matrix a) {
    if (a.rows() < a.columns()) {
      throw new IllegalArgumentException("a " + a + " has fewer rows than columns");
    }
    checkFinite(a);
  }

  private static void checkImaginaryPart(Matrix re, Matrix im) {
    if (re.rows() != im.rows() || re.columns() != im.columns()) {
      throw new IllegalArgumentException("a " + im + " is no imaginary part for a " + re);
    }
    if (!isEmpty(re) && re.data() == im.data()) {
      throw new IllegalArgumentException("real and imaginary parts need storage of their own");
    }
    checkFinite(im);
  }

  private static void checkFinite(Matrix a) {
    for (double entry : a.data()) {
      if (!Double.isFinite(entry)) {
        throw new SingularMatrixException("a " + a + " has an entry that is " + entry);
      }
    }
  }
}
