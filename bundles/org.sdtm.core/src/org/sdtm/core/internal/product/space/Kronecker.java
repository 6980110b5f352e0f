package org.sdtm.core.internal.product.space;

import java.util.Arrays;
import org.sdtm.numerics.DenseAlgebra;
import org.sdtm.numerics.Matrix;

/** Applies Kronecker products, as one map along each axis in turn. It keeps work space. */
public final class Kronecker {
  private final DenseAlgebra algebra;
  private final double[][] work = {{}, {}};

  public Kronecker(DenseAlgebra algebra) {
    this.algebra = algebra;
  }

  /** The image of a whole array, as a new one. */
  public double[] image(AxisMap[] maps, int[] shape, double[] x) {
    int size = 1;
    for (int axis = 0; axis < maps.length; axis++) {
      size = Math.multiplyExact(size, maps[axis].rows(shape[axis]));
    }
    double[] y = new double[size];
    addTo(maps, shape, 1, x, 0, y, 0);
    return y;
  }

  /** Adds {@code factor} times the image of the tensor x, which has this shape, to y. */
  public void addTo(
      AxisMap[] maps,
      int[] shape,
      double factor,
      double[] x,
      int xOffset,
      double[] y,
      int yOffset) {
    apply(maps, shape, factor, x, xOffset, true, y, yOffset);
  }

  /** The same; or, unless it adds, it overwrites that part of y. */
  public void apply(
      AxisMap[] maps,
      int[] shape,
      double factor,
      double[] x,
      int xOffset,
      boolean adds,
      double[] y,
      int yOffset) {
    int pending = 0;
    for (int axis = 0; axis < maps.length; axis++) {
      pending |= maps[axis] instanceof AxisMap.Identity ? 0 : 1 << axis;
    }
    int done = 0;
    int size = extent(maps, shape, done, 0, maps.length);
    double[] from = x;
    int offset = xOffset;
    while (pending != 0) {
      int axis = cheapest(maps, shape, pending);
      int inner = extent(maps, shape, done, 0, axis);
      int outer = extent(maps, shape, done, axis + 1, maps.length);
      size = inner * maps[axis].rows(shape[axis]) * outer;
      pending &= ~(1 << axis);
      done |= 1 << axis;
      if (pending == 0 && !(maps[axis] instanceof AxisMap.Dense)) {
        Arrays.fill(y, yOffset, yOffset + (adds ? 0 : size), 0);
        addSparse(maps[axis], factor, inner, outer, from, offset, y, yOffset);
        return;
      }
      if (pending == 0 && factor == 1 && maps[axis] instanceof AxisMap.Dense(Matrix matrix)) {
        algebra.multiplyAlong(matrix, inner, outer, from, offset, adds ? 1 : 0, y, yOffset);
        return;
      }
      double[] to = work(Integer.bitCount(done) % 2, size);
      if (maps[axis] instanceof AxisMap.Dense(Matrix matrix)) {
        algebra.multiplyAlong(matrix, inner, outer, from, offset, 0, to, 0);
      } else {
        Arrays.fill(to, 0, size, 0);
        addSparse(maps[axis], 1, inner, outer, from, offset, to, 0);
      }
      from = to;
      offset = 0;
    }
    Arrays.fill(y, yOffset, yOffset + (adds ? 0 : size), 0);
    Arithmetic.add(y, yOffset, factor, from, offset, size);
  }

  /**
   * The axis that shrinks most, or grows least; among equals a dense one, so that a scaling ends.
   */
  private static int cheapest(AxisMap[] maps, int[] shape, int pending) {
    int best = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int axis = 0; axis < maps.length; axis++) {
      double growth = (double) maps[axis].rows(shape[axis]) / shape[axis];
      if ((pending & 1 << axis) != 0
          && (growth < least || growth == least && maps[axis] instanceof AxisMap.Dense)) {
        best = axis;
        least = growth;
      }
    }
    return best;
  }

  private static int extent(AxisMap[] maps, int[] shape, int done, int first, int end) {
    int extent = 1;
    for (int axis = first; axis < end; axis++) {
      extent *= (done & 1 << axis) == 0 ? shape[axis] : maps[axis].rows(shape[axis]);
    }
    return extent;
  }

  private double[] work(int index, int size) {
    if (work[index].length < size) {
      work[index] = new double[size];
    }
    return work[index];
  }

  private static void addSparse(
      AxisMap map,
      double factor,
      int inner,
      int outer,
      double[] x,
      int xOffset,
      double[] y,
      int yOffset) {
    if (!(map instanceof AxisMap.Bordered(AxisMap.Scaling diagonal, Matrix last))) {
      scale((AxisMap.Scaling) map, factor, inner, outer, x, xOffset, y, yOffset);
      return;
    }
    scale(diagonal, factor, inner, outer, x, xOffset, y, yOffset);
    int length = last.rows();
    for (int o = 0; o < outer; o++) {
      for (int c = 0; c < last.columns(); c++) {
        int from = xOffset + ((o + 1) * length - last.columns() + c) * inner;
        int to = yOffset + o * length * inner;
        if (inner == 1) {
          Arithmetic.add(y, to, factor * x[from], last.data(), c * length, length);
          continue;
        }
        for (int j = 0; j < length; j++) {
          Arithmetic.add(y, to + j * inner, factor * last.get(j, c), x, from, inner);
        }
      }
    }
  }

  private static void scale(
      AxisMap.Scaling map,
      double factor,
      int inner,
      int outer,
      double[] x,
      int xOffset,
      double[] y,
      int yOffset) {
    double[] factors = map.factors();
    int length = factors.length;
    for (int o = 0; o < outer; o++) {
      int from = xOffset + o * length * inner;
      int to = yOffset + o * length * inner;
      if (inner == 1) {
        for (int j = 0; j < length; j++) {
          y[to + j] += factor * factors[j] * x[from + map.source(j)];
        }
        continue;
      }
      for (int j = 0; j < length; j++) {
        Arithmetic.add(
            y, to + j * inner, factor * factors[j], x, from + map.source(j) * inner, inner);
      }
    }
  }
}
