package org.sdtm.core.cells;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sdtm.numerics.Matrix;
import org.sdtm.problem.formula.Derivative;
import org.sdtm.problem.geometry.Box;

/**
 * The map {@code s = matrix (x - centre)} that takes an element into [-1, 1] on each axis. The
 * arrays are not to be changed.
 */
public record Frame(double[] centre, double[][] matrix) {
  /** A derivative in s, by its order along each axis, and its factor. */
  record Term(double factor, int[] orders) {}

  public static Frame of(Box box) {
    double[][] matrix = new double[box.dimension()][box.dimension()];
    for (int axis = 0; axis < matrix.length; axis++) {
      matrix[axis][axis] = 2 / box.width(axis);
    }
    return new Frame(box.centre(), matrix);
  }

  /** The element's thickness along the direction at one of some points. */
  public double thickness(double[][] directions, int point) {
    double sum = 0;
    for (double[] row : matrix) {
      double rate = 0;
      for (int axis = 0; axis < row.length; axis++) {
        rate += row[axis] * directions[axis][point];
      }
      sum += rate * rate;
    }
    return 2 / Math.sqrt(sum);
  }

  /**
   * The values of the modes at some points, with below them their derivatives along each axis in
   * turn.
   */
  public Matrix tabulate(CellLayer layer, int degree, double[][] points) {
    int dimension = centre.length;
    int count = points[0].length;
    Matrix table = new Matrix((1 + dimension) * count, Modes.count(dimension, degree));
    // By order of derivative, axis and degree, so that every loop runs over the points.
    double[][][][] factors = new double[2][dimension][][];
    for (int each = 0; each < dimension; each++) {
      int axis = each;
      double[] places = new double[count];
      Arrays.setAll(places, point -> place(axis, points, point));
      factors[0][axis] = layer.evaluate(places, 0, degree);
      factors[1][axis] = layer.evaluate(places, 1, degree);
    }
    double[] entries = table.data();
    double[] product = new double[count];
    for (int mode = 0; mode < table.columns(); mode++) {
      for (int along = -1; along < dimension; along++) {
        Arrays.fill(product, 1);
        for (int axis = 0; axis < dimension; axis++) {
          double[] factor =
              factors[axis == along ? 1 : 0][axis][Modes.degrees(dimension, axis)[mode]];
          for (int point = 0; point < count; point++) {
            product[point] *= factor[point];
          }
        }
        for (int kind = 1; kind <= dimension && along >= 0; kind++) {
          if (matrix[along][kind - 1] != 0) {
            add(matrix[along][kind - 1], product, entries, kind * count + mode * table.rows());
          }
        }
        if (along < 0) {
          System.arraycopy(product, 0, entries, mode * table.rows(), count);
        }
      }
    }
    return table;
  }

  private double place(int axis, double[][] points, int point) {
    double place = 0;
    for (int k = 0; k < centre.length; k++) {
      place += matrix[axis][k] * (points[k][point] - centre[k]);
    }
    return place;
  }

  private static void add(double weight, double[] terms, double[] sums, int first) {
    for (int i = 0; i < terms.length; i++) {
      sums[first + i] += weight * terms[i];
    }
  }

  int factorCount(int degree, int order) {
    return (order + 1) * centre.length * (degree + 1);
  }

  /** Writes the layer's functions at a point, by order of derivative, then axis, then degree. */
  void factors(
      CellLayer layer, int degree, int order, double[][] points, int point, double[] factors) {
    for (int axis = 0; axis < centre.length; axis++) {
      double place = place(axis, points, point);
      for (int own = 0; own <= order; own++) {
        layer.evaluate(place, own, degree, factors, (own * centre.length + axis) * (degree + 1));
      }
    }
  }

  /** Writes a derivative of each mode, from the {@link #factors} of a point. */
  void modes(List<Term> terms, int degree, double[] factors, double[] row) {
    int dimension = centre.length;
    int count = Modes.count(dimension, degree);
    Arrays.fill(row, 0, count, 0);
    int[] first = Modes.degrees(dimension, 0);
    int[] second = Modes.degrees(dimension, Math.min(1, dimension - 1));
    int[] third = Modes.degrees(dimension, dimension - 1);
    for (Term term : terms) {
      int x = term.orders[0] * dimension * (degree + 1);
      int y = dimension < 2 ? 0 : (term.orders[1] * dimension + 1) * (degree + 1);
      int z = dimension < 3 ? 0 : (term.orders[2] * dimension + 2) * (degree + 1);
      for (int mode = 0; mode < count; mode++) {
        row[mode] +=
            term.factor
                * factors[x + first[mode]]
                * (dimension < 2 ? 1 : factors[y + second[mode]])
                * (dimension < 3 ? 1 : factors[z + third[mode]]);
      }
    }
  }

  /** A derivative in x as a sum of derivatives in s, by the chain rule. */
  List<Term> terms(Derivative derivative) {
    List<Term> terms = List.of(new Term(1, new int[centre.length]));
    for (int along : derivative.axes()) {
      List<Term> next = new ArrayList<>();
      for (Term term : terms) {
        for (int axis = 0; axis < centre.length; axis++) {
          if (matrix[axis][along] != 0) {
            int[] orders = term.orders.clone();
            orders[axis]++;
            next.add(new Term(term.factor * matrix[axis][along], orders));
          }
        }
      }
      terms = next;
    }
    return terms;
  }
}
