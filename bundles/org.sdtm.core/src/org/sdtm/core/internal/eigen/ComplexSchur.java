package org.sdtm.core.internal.eigen;

import org.hipparchus.complex.Complex;
import org.sdtm.core.integrator.StepFailedException;

/**
 * The eigenpairs of a small complex matrix, by its Schur form Z T Z' (Golub and Van Loan, Matrix
 * Computations, chapter 7). The dense algebra has none for complex matrices. Arrays go by columns.
 */
final class ComplexSchur {
  /** Wilkinson's shift takes two or three steps for each eigenvalue. */
  private static final int MAX_STEPS = 100;

  /** After so many, another shift breaks a cycle, as in EISPACK. */
  private static final int EXCEPTIONAL = 10;

  /** The unitary matrix [c s; -conj(s) c]. */
  private record Rotation(double c, double re, double im) {
    /** The one that takes (a, b) to (r, 0). */
    static Rotation of(Complex a, Complex b) {
      double length = Math.hypot(a.norm(), b.norm());
      if (length == 0) {
        return new Rotation(1, 0, 0);
      }
      Complex s =
          (a.norm() == 0 ? Complex.ONE : a.divide(a.norm())).multiply(b.conjugate()).divide(length);
      return new Rotation(a.norm() / length, s.getReal(), s.getImaginary());
    }
  }

  private final int size;
  private final Parts t;
  private final Parts z;

  /** Takes the matrix over. */
  ComplexSchur(Parts matrix) {
    t = matrix;
    size = matrix.re().length;
    z = Parts.zero(size, size);
    for (int column = 0; column < size; column++) {
      z.re()[column][column] = 1;
    }
    reduce();
    triangulate();
  }

  Complex value(int index) {
    return entry(index, index);
  }

  /**
   * A unit eigenvector, as the one column of its parts.
   *
   * @param noise the relative size under which a gap and a coupling are both taken for zero, so
   *     that a repeated eigenvalue keeps independent vectors
   */
  Parts vector(int index, double noise) {
    Complex value = value(index);
    double small = noise * value.norm();
    Parts sums = Parts.zero(1, size);
    Parts vector = Parts.zero(1, size);
    Complex weight = Complex.ONE;
    for (int row = index; row >= 0; row--) {
      if (row < index) {
        Complex gap = value.subtract(value(row));
        Complex sum = new Complex(sums.re()[0][row], sums.im()[0][row]);
        weight =
            gap.norm() <= small && sum.norm() <= small
                ? Complex.ZERO
                : sum.divide(gap.norm() == 0 ? new Complex(Math.ulp(value.norm())) : gap);
      }
      sums.add(0, weight, t, row);
      vector.add(0, weight, z, row);
    }
    return vector.times(new Complex(1 / vector.norm(0)));
  }

  /** To Hessenberg form. */
  private void reduce() {
    for (int column = 0; column < size; column++) {
      for (int row = size - 1; row > column + 1; row--) {
        if (t.re()[column][row] != 0 || t.im()[column][row] != 0) {
          rotate(Rotation.of(entry(row - 1, column), entry(row, column)), row - 1, column, size);
          clear(row, column);
        }
      }
    }
  }

  private void triangulate() {
    int steps = 0;
    for (int last = size - 1; last > 0; ) {
      int first = last;
      while (first > 0
          && entry(first, first - 1).norm()
              > Math.ulp(value(first).norm() + value(first - 1).norm())) {
        first--;
      }
      if (first > 0) {
        clear(first, first - 1);
      }
      if (first == last) {
        last--;
        steps = 0;
      } else if (++steps > MAX_STEPS) {
        throw new StepFailedException("the QR algorithm does not converge");
      } else {
        step(
            first,
            last,
            steps % EXCEPTIONAL == 0
                ? value(last).add(entry(last, last - 1).norm())
                : wilkinson(last));
      }
    }
  }

  /** An implicit QR step on a block. */
  private void step(int first, int last, Complex shift) {
    rotate(
        Rotation.of(value(first).subtract(shift), entry(first + 1, first)),
        first,
        first,
        Math.min(first + 3, last + 1));
    for (int row = first + 1; row < last; row++) {
      rotate(
          Rotation.of(entry(row, row - 1), entry(row + 1, row - 1)),
          row,
          row - 1,
          Math.min(row + 3, last + 1));
      clear(row + 1, row - 1);
    }
  }

  /** The eigenvalue of the last 2 x 2 block that is nearer to its last entry. */
  private Complex wilkinson(int last) {
    Complex half = value(last - 1).subtract(value(last)).divide(2);
    Complex coupling = entry(last, last - 1).multiply(entry(last - 1, last));
    Complex root = half.multiply(half).add(coupling).sqrt();
    Complex larger =
        half.add(root).norm() > half.subtract(root).norm() ? half.add(root) : half.subtract(root);
    return larger.norm() == 0 ? value(last) : value(last).subtract(coupling.divide(larger));
  }

  /** T becomes G T G', for a rotation of this row and the next. The bounds skip zeros. */
  private void rotate(Rotation g, int row, int firstColumn, int rows) {
    for (int column = firstColumn; column < size; column++) {
      double[] re = t.re()[column];
      double[] im = t.im()[column];
      double aRe = re[row];
      double aIm = im[row];
      double bRe = re[row + 1];
      double bIm = im[row + 1];
      re[row] = g.c * aRe + g.re * bRe - g.im * bIm;
      im[row] = g.c * aIm + g.re * bIm + g.im * bRe;
      re[row + 1] = g.c * bRe - g.re * aRe - g.im * aIm;
      im[row + 1] = g.c * bIm - g.re * aIm + g.im * aRe;
    }
    rotateColumns(t, g, row, rows);
    rotateColumns(z, g, row, size);
  }

  private static void rotateColumns(Parts matrix, Rotation g, int column, int rows) {
    double[] leftRe = matrix.re()[column];
    double[] leftIm = matrix.im()[column];
    double[] rightRe = matrix.re()[column + 1];
    double[] rightIm = matrix.im()[column + 1];
    for (int i = 0; i < rows; i++) {
      double aRe = leftRe[i];
      double aIm = leftIm[i];
      double bRe = rightRe[i];
      double bIm = rightIm[i];
      leftRe[i] = g.c * aRe + g.re * bRe + g.im * bIm;
      leftIm[i] = g.c * aIm + g.re * bIm - g.im * bRe;
      rightRe[i] = g.c * bRe - g.re * aRe + g.im * aIm;
      rightIm[i] = g.c * bIm - g.re * aIm - g.im * aRe;
    }
  }

  private Complex entry(int row, int column) {
    return new Complex(t.re()[column][row], t.im()[column][row]);
  }

  private void clear(int row, int column) {
    t.re()[column][row] = 0;
    t.im()[column][row] = 0;
  }
}
