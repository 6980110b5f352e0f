package org.sdtm.numerics;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

/** What every back end must do. Answers come from plain loops or from closed forms. */
public abstract class DenseAlgebraContract {
  /** Tiny ones, one column, and sizes on both sides of a QR panel. */
  private static final int[][] TALL = {{1, 1}, {5, 3}, {70, 1}, {40, 40}, {90, 64}, {210, 131}};

  private final Random random = new Random(7);
  private final DenseAlgebra algebra = algebra();

  protected abstract DenseAlgebra algebra();

  private Matrix random(int rows, int columns) {
    return Matrix.wrap(rows, columns, random.doubles(rows * columns, -1, 1).toArray());
  }

  private static Matrix times(Matrix a, Matrix b) {
    Matrix c = new Matrix(a.rows(), b.columns());
    for (int i = 0; i < a.rows(); i++) {
      for (int j = 0; j < b.columns(); j++) {
        for (int k = 0; k < a.columns(); k++) {
          c.add(i, j, a.get(i, k) * b.get(k, j));
        }
      }
    }
    return c;
  }

  private static Matrix plus(Matrix a, double factor, Matrix b) {
    Matrix sum = a.copy();
    sum.addBlock(0, 0, factor, b);
    return sum;
  }

  private static Matrix stored(Matrix a, Op op) {
    return op == Op.PLAIN ? a : a.transposed();
  }

  private static void assertClose(Matrix expected, Matrix actual, double tolerance) {
    assertEquals(expected.rows(), actual.rows());
    assertArrayEquals(expected.data(), actual.data(), tolerance);
  }

  /** The last shape is shared out among threads in the middle of a slice. */
  @Test
  void multipliesAlongAnAxis() {
    int[][] shapes = {
      {1, 4, 3, 1}, {1, 5, 7, 6}, {6, 5, 7, 1}, {3, 1, 9, 4}, {2, 3, 0, 2}, {333, 160, 150, 3}
    };
    for (int[] shape : shapes) {
      int inner = shape[0];
      Matrix a = random(shape[1], shape[2]);
      Matrix x = random(inner, a.columns() * shape[3]);
      Matrix y = random(inner, a.rows() * shape[3]);
      double[] from = DoubleStream.concat(DoubleStream.of(9, 9), Arrays.stream(x.data())).toArray();
      double[] to = DoubleStream.concat(DoubleStream.of(7), Arrays.stream(y.data())).toArray();
      float[] rounded = FloatMatrix.of(Matrix.wrap(to.length, 1, to)).data();
      algebra.multiplyAlong(
          FloatMatrix.of(a),
          inner,
          shape[3],
          FloatMatrix.of(Matrix.wrap(from.length, 1, from)).data(),
          2,
          true,
          rounded,
          1);
      algebra.multiplyAlong(a, inner, shape[3], from, 2, 1, to, 1);
      assertArrayEquals(FloatMatrix.of(Matrix.wrap(to.length, 1, to)).data(), rounded, 1e-4f);
      for (int slice = 0; slice < shape[3]; slice++) {
        y.addBlock(
            0,
            slice * a.rows(),
            1,
            times(x.block(0, slice * a.columns(), inner, a.columns()), a.transposed()));
      }
      assertEquals(7, to[0]);
      assertArrayEquals(y.data(), Arrays.copyOfRange(to, 1, to.length), 1e-12);
    }
  }

  @Test
  void multipliesMatrices() {
    int[][] sizes = {{2, 3, 2}, {33, 17, 45}, {1, 50, 50}, {50, 1, 50}, {4, 5, 0}, {0, 3, 4}};
    for (int[] size : sizes) {
      for (Op opA : Op.values()) {
        for (Op opB : Op.values()) {
          Matrix a = random(size[0], size[2]);
          Matrix b = random(size[2], size[1]);
          Matrix c = random(size[0], size[1]);
          Matrix expected = plus(plus(c, 2, c), -0.5, times(a, b));
          algebra.multiply(-0.5, stored(a, opA), opA, stored(b, opB), opB, 3, c);
          assertClose(expected, c, 1e-13);
          Arrays.fill(c.data(), Double.NaN);
          algebra.multiply(1, stored(a, opA), opA, stored(b, opB), opB, 0, c);
          assertClose(times(a, b), c, 1e-13);
        }
      }
    }
  }

  @Test
  void multipliesByTrianglesAndByItself() {
    for (int[] size : TALL) {
      Matrix a = random(size[0], size[1]);
      Matrix upper = random(size[1], size[1]);
      for (int j = 0; j < size[1]; j++) {
        Arrays.fill(upper.data(), j * size[1] + j + 1, (j + 1) * size[1], 0);
      }
      assertClose(times(a, upper), algebra.productWithUpper(a, upper), 1e-12);
      assertClose(times(a.transposed(), a), algebra.gram(a), 1e-12);
    }
  }

  @Test
  void picksColumnsThatSpanTheRest() {
    for (int[] size : new int[][] {{60, 7, 20}, {12, 12, 30}, {200, 140, 150}, {5, 1, 1}}) {
      Matrix a = times(random(size[0], size[1]), random(size[1], size[2]));
      Matrix intact = a.copy();
      ColumnBasis basis = algebra.columnBasis(a, 1e-9);
      assertClose(intact, a, 0);
      Matrix q = times(a.select(basis.columns()), basis.inverse());
      assertClose(Matrix.identity(size[1]), times(q.transposed(), q), 1e-10);
      assertClose(a, times(q, times(q.transposed(), a)), 1e-9);
    }
  }

  @Test
  void multipliesPartsOfOneArray() {
    for (int[] size : new int[][] {{3, 2}, {700, 800}, {4, 0}}) {
      for (Op op : Op.values()) {
        int rows = size[0];
        int columns = size[1];
        Matrix a = random(rows, columns);
        Matrix both = random(rows + columns + 3, 1);
        Matrix product = times(a, both.block(1, 0, columns, 1));
        Matrix expected = both.copy();
        expected.addBlock(columns + 2, 0, 2, product);
        algebra.multiply(2, stored(a, op), op, both.data(), 1, 1, both.data(), columns + 2);
        assertClose(expected, both, 1e-12);
        double[] y = new double[rows];
        Arrays.fill(y, Double.NaN);
        algebra.multiply(1, stored(a, op), op, both.data(), 1, 0, y, 0);
        assertArrayEquals(product.data(), y, 1e-12);
      }
    }
  }

  @Test
  void productsCarryNotANumber() {
    Matrix a = random(20, 20);
    double[] x = new double[20];
    double[] y = new double[20];
    x[7] = Double.NaN;
    algebra.multiply(1, a, Op.PLAIN, x, 0, 0, y, 0);
    assertTrue(Arrays.stream(y).allMatch(Double::isNaN));
  }

  @Test
  void decomposesAnyShapeIntoSingularValues() {
    for (int[] size : TALL) {
      for (Op op : Op.values()) {
        Matrix a = stored(random(size[0], size[1]), op);
        Svd svd = algebra.svd(a);
        Matrix identity = Matrix.identity(size[1]);
        assertClose(identity, times(svd.left().transposed(), svd.left()), 1e-13);
        assertClose(identity, times(svd.right().transposed(), svd.right()), 1e-13);
        svd.left().scaleColumns(svd.values());
        assertClose(a, times(svd.left(), svd.right().transposed()), 1e-12);
        for (int k = 1; k < size[1]; k++) {
          assertTrue(svd.values()[k - 1] >= svd.values()[k] && svd.values()[k] >= 0);
        }
      }
    }
    assertEquals(0, algebra.svd(new Matrix(4, 0)).values().length);
    assertArrayEquals(new double[8], algebra.svd(new Matrix(9, 8)).values());
  }

  @Test
  void resolvesSingularValuesDownToRounding() {
    int n = 60;
    Matrix sines = new Matrix(n, n);
    double[] values = new double[n];
    for (int j = 0; j < n; j++) {
      values[j] = Math.pow(0.5, j);
      for (int i = 0; i < n; i++) {
        sines.set(i, j, Math.sqrt(2.0 / (n + 1)) * Math.sin(Math.PI * (i + 1) * (j + 1) / (n + 1)));
      }
    }
    Matrix scaled = sines.copy();
    scaled.scaleColumns(values);
    assertArrayEquals(values, algebra.svd(times(scaled, sines)).values(), 1e-14);
  }

  @Test
  void triangularFactorKeepsInnerProductsAtAnyRank() {
    for (int[] size : TALL) {
      Matrix a = random(size[0], size[1]);
      int zeroed = size[1] / 2;
      Arrays.fill(a.data(), zeroed * size[0], (zeroed + 1) * size[0], 0);
      Matrix r = algebra.triangularFactor(a.copy());
      assertClose(times(a.transposed(), a), times(r.transposed(), r), 1e-12);
      for (int i = 0; i < size[1]; i++) {
        assertArrayEquals(new double[i], r.block(i, 0, 1, i).data());
      }
    }
  }

  @Test
  void solvesSquareSystemsWhoseRowsDifferInScale() {
    for (int n : new int[] {0, 1, 4, 37, 600}) {
      Matrix a = random(n, n);
      a.scaleRows(random.doubles(n, -100, 100).map(power -> Math.pow(10, power)).toArray());
      LinearSolver solver = algebra.lu(a.copy());
      for (int repeat = 0; repeat < 2; repeat++) {
        Matrix expected = random(n, 1);
        double[] b = times(a, expected).data();
        double[] x = new double[n];
        solver.solve(b, x);
        assertArrayEquals(expected.data(), x, 1e-9);
        assertArrayEquals(times(a, expected).data(), b);
      }
    }
  }

  @Test
  void leastSquaresLeavesAResidualOrthogonalToTheColumns() {
    for (int[] size : TALL) {
      Matrix a = random(size[0], size[1]);
      LinearSolver solver = algebra.leastSquares(a.copy());
      for (int repeat = 0; repeat < 2; repeat++) {
        Matrix b = random(size[0], 1);
        Matrix x = new Matrix(size[1], 1);
        solver.solve(b.data(), x.data());
        assertClose(times(a.transposed(), b), times(a.transposed(), times(a, x)), 1e-11);
      }
    }
  }

  @Test
  void solvesComplexSystems() {
    for (int n : new int[] {1, 4, 37, 200}) {
      Matrix re = random(n, n);
      Matrix im = random(n, n);
      checkComplex(re, im, algebra.complexLu(re.copy(), im.copy()));
    }
    Matrix im = Matrix.identity(9);
    checkComplex(new Matrix(9, 9), im, algebra.complexLu(new Matrix(9, 9), im.copy()));
  }

  @Test
  void solvesManySidesByLeastSquares() {
    for (int[] size : TALL) {
      Matrix a = random(size[0], size[1]);
      Matrix b = random(size[0], 7);
      Matrix x = algebra.leastSquares(a.copy()).solve(b.copy(), size[1]);
      assertClose(new Matrix(size[1], 7), times(a.transposed(), plus(b, -1, times(a, x))), 1e-10);
    }
  }

  private void checkComplex(Matrix re, Matrix im, ComplexSolver solver) {
    Matrix bRe = random(re.rows(), 1);
    Matrix bIm = random(re.rows(), 1);
    Matrix xRe = new Matrix(re.columns(), 1);
    Matrix xIm = new Matrix(re.columns(), 1);
    solver.solve(bRe.data(), bIm.data(), xRe.data(), xIm.data());
    Matrix restRe = plus(plus(bRe, -1, times(re, xRe)), 1, times(im, xIm));
    Matrix restIm = plus(plus(bIm, -1, times(re, xIm)), -1, times(im, xRe));
    Matrix zero = new Matrix(re.columns(), 1);
    assertClose(
        zero, plus(times(re.transposed(), restRe), 1, times(im.transposed(), restIm)), 1e-10);
    assertClose(
        zero, plus(times(re.transposed(), restIm), -1, times(im.transposed(), restRe)), 1e-10);
  }

  /** The tridiagonal Toeplitz matrix (-1, -2, 1) has eigenvalues -2 + 2i cos(k pi / (n + 1)). */
  @Test
  void findsComplexEigenvalues() {
    for (int n : new int[] {1, 2, 5, 80}) {
      Matrix a = new Matrix(n, n);
      double[] expected = new double[n];
      for (int i = 0; i < n; i++) {
        a.set(i, i, -2);
        if (i > 0) {
          a.set(i, i - 1, -1);
          a.set(i - 1, i, 1);
        }
        expected[i] = -2 * Math.cos(Math.PI * (i + 1) / (n + 1));
      }
      Matrix before = a.copy();
      Eigenvalues found = algebra.eigenvalues(a);
      assertClose(before, a, 0);
      assertArrayEquals(expected, Arrays.stream(found.imaginary()).sorted().toArray(), 1e-12);
      assertTrue(Arrays.stream(found.real()).allMatch(real -> Math.abs(real + 2) < 1e-12));
    }
    assertArrayEquals(new double[7], algebra.eigenvalues(new Matrix(7, 7)).real(), 1e-300);
  }

  @Test
  void refusesSingularAndNonFiniteMatrices() {
    for (int n : new int[] {3, 30}) {
      Matrix singular = random(n, n);
      Arrays.fill(singular.data(), n, 2 * n, 0);
      Matrix infinite = random(n, n);
      infinite.set(1, 2, Double.POSITIVE_INFINITY);
      Class<SingularMatrixException> refusal = SingularMatrixException.class;
      for (Matrix a : new Matrix[] {singular, infinite}) {
        assertThrows(refusal, () -> algebra.lu(a.copy()));
        assertThrows(refusal, () -> algebra.leastSquares(a.copy()));
        assertThrows(refusal, () -> algebra.complexLu(singular.copy(), a.copy()));
      }
      assertThrows(refusal, () -> algebra.svd(infinite));
      assertThrows(refusal, () -> algebra.triangularFactor(infinite));
      assertThrows(refusal, () -> algebra.eigenvalues(infinite));
    }
  }

  @Test
  void refusesShapesThatDoNotFit() {
    Matrix a = random(20, 10);
    Matrix square = random(10, 10);
    double[] v = new double[25];
    Class<IllegalArgumentException> refusal = IllegalArgumentException.class;
    assertThrows(refusal, () -> algebra.product(a, Op.PLAIN, a, Op.PLAIN));
    assertThrows(refusal, () -> algebra.multiply(1, a, Op.PLAIN, square, Op.PLAIN, 0, a));
    assertThrows(refusal, () -> algebra.multiply(1, a, Op.PLAIN, v, 0, 0, v, 5));
    assertThrows(refusal, () -> algebra.lu(a));
    assertThrows(refusal, () -> algebra.leastSquares(a.transposed()));
    assertThrows(
        IndexOutOfBoundsException.class,
        () -> algebra.multiply(1, a, Op.PLAIN, v, 16, 0, new double[20], 0));
  }
}
