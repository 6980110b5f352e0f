package org.sdtm.tests.automatic;

import java.util.List;
import java.util.Random;
import org.sdtm.problem.Axis;
import org.sdtm.problem.Problem;
import org.sdtm.problem.formula.Derivative;
import org.sdtm.problem.formula.Kernel;
import org.sdtm.problem.inspect.Inspection;
import org.sdtm.results.Result;

/** Measures a saved result on a fine grid, sharing no points or sums with the solver. */
public final class TrueError {
  private static final int POINTS_ON_A_LINE = 4001;
  private static final int POINTS_IN_A_BOX = 10_000;
  private static final int MOST_GRID_AXES = 3;

  /** A known solution. */
  public interface Answer {
    /** The values of a field at points given as {@code [axis][point]}. */
    double[] at(int field, double t, double[][] points);
  }

  private TrueError() {}

  /** The {@code [exact]} table, which must give every field. */
  public static Answer exact(Problem problem) {
    return (field, t, points) -> {
      double[][] values = new double[1][points[0].length];
      Kernel.compile(List.of(problem.exact().get(field)), List.of())
          .bind(points, new double[0][])
          .evaluate(t, new double[0][], values);
      return values[0];
    };
  }

  /**
   * The largest relative L2 error of a field over the domain and the saved times from {@code
   * firstState} on. It is absolute for a field that should be zero.
   */
  public static double of(Result result, Answer answer, int firstState) {
    double[][] points = midpoints(result.problem().domain().axes());
    double[] times = result.times();
    int fields = result.problem().fields().size();
    double[] errors = new double[fields];
    double[] norms = new double[fields];
    long inside = 0;
    boolean fillsItsBox =
        result.problem().domain().cuts().isEmpty()
            && Inspection.of(result.problem()).moving().isEmpty();
    for (int state = firstState; state < times.length; state++) {
      double[][] values = result.evaluate(state, points, Derivative.NONE);
      for (int field = 0; field < fields; field++) {
        double[] wanted = answer.at(field, times[state], points);
        for (int point = 0; point < wanted.length; point++) {
          // A result is NaN outside a shape, and beyond an end that moves.

          if (!Double.isNaN(values[field][point]) || fillsItsBox) {
            errors[field] += Math.pow(values[field][point] - wanted[point], 2);
            norms[field] += wanted[point] * wanted[point];
            inside += field == 0 ? 1 : 0;
          }
        }
      }
    }
    double largest = 0;
    for (int field = 0; field < fields; field++) {
      double norm = norms[field] == 0 ? inside : norms[field];
      largest = Math.max(largest, Math.sqrt(errors[field] / norm));
    }
    return largest;
  }

  private static double[][] midpoints(List<Axis> axes) {
    int dimension = axes.size();
    if (dimension > MOST_GRID_AXES) {
      Random random = new Random(1);
      return axes.stream()
          .map(axis -> random.doubles(POINTS_IN_A_BOX / 5, axis.low(), axis.high()).toArray())
          .toArray(double[][]::new);
    }
    int side =
        dimension == 1
            ? POINTS_ON_A_LINE
            : (int) Math.round(Math.pow(POINTS_IN_A_BOX, 1.0 / dimension));
    double[][] points = new double[dimension][(int) Math.pow(side, dimension)];
    for (int point = 0; point < points[0].length; point++) {
      int rest = point;
      for (int axis = 0; axis < dimension; axis++, rest /= side) {
        Axis range = axes.get(axis);
        points[axis][point] =
            range.low() + (rest % side + 0.5) / side * (range.high() - range.low());
      }
    }
    return points;
  }
}
