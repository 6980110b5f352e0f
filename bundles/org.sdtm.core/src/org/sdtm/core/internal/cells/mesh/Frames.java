package org.sdtm.core.internal.cells.mesh;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.sdtm.core.cells.Frame;
import org.sdtm.numerics.DenseAlgebra;
import org.sdtm.numerics.Matrix;
import org.sdtm.problem.geometry.Rule;

/** Fits a frame round the points of a cut element. */
final class Frames {
  /**
   * A thin element that lies askew fills less of its box than a triangle or a tetrahedron does, and
   * its modes are nearly dependent there.
   */
  private static final double[] MIN_FILL = {0, 0.3, 0.12};

  private Frames() {}

  /** Along the axes; or along the points' principal axes, where that is far tighter. */
  static Frame around(Rule rule, DenseAlgebra algebra) {
    int dimension = rule.points().length;
    double[][] axes = new double[dimension][dimension];
    IntStream.range(0, dimension).forEach(axis -> axes[axis][axis] = 1);
    Frame aligned = fitted(rule, axes, axes);
    double volume =
        IntStream.range(0, dimension)
            .mapToDouble(axis -> 2 / aligned.matrix()[axis][axis])
            .reduce(1, (a, b) -> a * b);
    if (rule.measure() >= MIN_FILL[dimension - 1] * volume) {
      return aligned;
    }
    Matrix spread = new Matrix(rule.size(), dimension);
    for (int axis = 0; axis < dimension; axis++) {
      double[] places = rule.points()[axis];
      double mean =
          IntStream.range(0, places.length).mapToDouble(i -> rule.weights()[i] * places[i]).sum()
              / rule.measure();
      for (int i = 0; i < places.length; i++) {
        spread.set(
            i,
            axis,
            Math.sqrt(rule.weights()[i]) * (places[i] - mean) * aligned.matrix()[axis][axis]);
      }
    }
    Matrix principal = algebra.svd(algebra.gram(spread)).left();
    double[][] directions = new double[dimension][dimension];
    for (int k = 0; k < dimension; k++) {
      for (int axis = 0; axis < dimension; axis++) {
        axes[k][axis] = principal.get(axis, k) * aligned.matrix()[axis][axis];
        directions[k][axis] = principal.get(axis, k) / aligned.matrix()[axis][axis];
      }
    }
    return fitted(rule, axes, directions);
  }

  /**
   * The rows of {@code axes} give the new coordinates, and those of {@code directions} undo that.
   */
  private static Frame fitted(Rule rule, double[][] axes, double[][] directions) {
    double[][] points = rule.points();
    double[] centre = Arrays.stream(points).mapToDouble(axis -> axis[0]).toArray();
    double[][] matrix = new double[axes.length][];
    for (int k = 0; k < axes.length; k++) {
      double[] row = axes[k];
      double low = 0;
      double high = 0;
      for (int point = 0; point < rule.size(); point++) {
        double place = 0;
        for (int axis = 0; axis < row.length; axis++) {
          place += row[axis] * (points[axis][point] - points[axis][0]);
        }
        low = Math.min(low, place);
        high = Math.max(high, place);
      }
      double half = Math.max(high - low, Math.sqrt(Double.MIN_NORMAL)) / 2;
      matrix[k] = Arrays.stream(row).map(each -> each / half).toArray();
      for (int axis = 0; axis < row.length; axis++) {
        centre[axis] += directions[k][axis] * (low + high) / 2;
      }
    }
    return new Frame(centre, matrix);
  }
}
