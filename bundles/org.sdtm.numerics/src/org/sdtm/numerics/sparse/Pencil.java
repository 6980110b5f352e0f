package org.sdtm.numerics.sparse;

import java.util.Arrays;
import org.sdtm.numerics.DenseAlgebra;
import org.sdtm.numerics.Matrix;
import org.sdtm.numerics.internal.Panel;

/**
 * The matrix {@code R ((re + i im) m + j) C}, where R and C are diagonal scales. It is never
 * stored. A complex vector has each real part followed by its imaginary part.
 */
final class Pencil {
  private final BlockMatrix m;
  private final double re;
  private final double im;
  private final BlockMatrix j;
  private final int parts;
  private final DenseAlgebra algebra;
  private final double[] rowScales;
  private final double[] columnScales;
  private final double[] in;
  private final double[] out;

  /**
   * With scales of one.
   *
   * @param parts 1 for a real matrix, 2 for a complex one
   */
  Pencil(BlockMatrix m, double re, double im, BlockMatrix j, int parts, DenseAlgebra algebra) {
    this.m = m;
    this.re = re;
    this.im = im;
    this.j = j;
    this.parts = parts;
    this.algebra = algebra;
    in = new double[j.pattern().size()];
    out = new double[in.length];
    rowScales = new double[in.length];
    Arrays.fill(rowScales, 1);
    columnScales = rowScales.clone();
  }

  /** With the scales exchanged. */
  Pencil transposed() {
    Pencil flipped =
        new Pencil(re == 0 && im == 0 ? m : m.transposed(), re, im, j.transposed(), parts, algebra);
    System.arraycopy(rowScales, 0, flipped.columnScales, 0, rowScales.length);
    System.arraycopy(columnScales, 0, flipped.rowScales, 0, rowScales.length);
    return flipped;
  }

  BlockPattern pattern() {
    return j.pattern();
  }

  int parts() {
    return parts;
  }

  /** The doubles in a vector. */
  int length() {
    return in.length * parts;
  }

  /** R itself, to be changed. */
  double[] rowScales() {
    return rowScales;
  }

  /** C itself, to be changed. */
  double[] columnScales() {
    return columnScales;
  }

  boolean isZero(int row, int slot) {
    return j.stored(row, slot) == null && (m.stored(row, slot) == null || re == 0 && im == 0);
  }

  /** Writes one column of a block to the start of an array. Threads may call it at once. */
  void column(int row, int slot, int column, double[] values) {
    BlockPattern pattern = pattern();
    int size = pattern.size(row);
    int first = pattern.offset(row);
    int from = column * size;
    double scale = columnScales[pattern.offset(pattern.neighbours(row)[slot]) + column];
    Matrix stiffness = j.stored(row, slot);
    if (stiffness == null || parts == 2) {
      Arrays.fill(values, 0, size * parts, 0);
    }
    if (stiffness != null) {
      double[] data = stiffness.data();
      for (int i = 0; i < size; i++) {
        values[i * parts] = data[from + i] * rowScales[first + i] * scale;
      }
    }
    Matrix mass = m.stored(row, slot);
    if (mass != null && (re != 0 || im != 0)) {
      double[] data = mass.data();
      for (int i = 0; i < size; i++) {
        double entry = data[from + i] * rowScales[first + i] * scale;
        values[i * parts] += re * entry;
        if (parts == 2) {
          values[2 * i + 1] = im * entry;
        }
      }
    }
  }

  /** Writes a block into a panel of zeros, from an entry on. Threads may call it at once. */
  void copy(int row, int slot, Panel target, int top, int left) {
    if (isZero(row, slot)) {
      return;
    }
    int size = pattern().size(row);
    int columns = pattern().size(pattern().neighbours(row)[slot]);
    double[] values = new double[size * parts];
    for (int column = 0; column < columns; column++) {
      column(row, slot, column, values);
      target.load(top, left + column, values, 0, size);
    }
  }

  /** {@code y = A x}. */
  void multiply(double[] x, double[] y) {
    for (int part = 0; part < parts; part++) {
      Arrays.fill(out, 0);
      if (im != 0) {
        m.multiplyAdd(part == 0 ? -im : im, scaled(x, 1 - part), out, algebra);
      }
      j.multiplyAdd(1, scaled(x, part), out, algebra);
      if (re != 0) {
        m.multiplyAdd(re, in, out, algebra);
      }
      for (int i = 0; i < out.length; i++) {
        y[i * parts + part] = rowScales[i] * out[i];
      }
    }
  }

  /** The norm of C x. */
  double unscaledNorm(double[] x) {
    double sum = 0;
    for (int part = 0; part < parts; part++) {
      sum = Math.hypot(sum, Vectors.norm(scaled(x, part)));
    }
    return sum;
  }

  private double[] scaled(double[] x, int part) {
    for (int i = 0; i < in.length; i++) {
      in[i] = columnScales[i] * x[i * parts + part];
    }
    return in;
  }
}
