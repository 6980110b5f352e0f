package org.sdtm.core.internal.features;

import java.util.Arrays;
import java.util.List;
import org.sdtm.problem.formula.Coordinate;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.Formulas;
import org.sdtm.problem.formula.Kernel;
import org.sdtm.problem.formula.Time;
import org.sdtm.problem.interval.Interval;

/** A call of a table, a polygon or a function in Java, of which only values can be had. */
final class SampledCall {
  /** Uneven, so that a function that is symmetric in the box does not look constant. */
  private static final double INNER_SHARE = 0.44;

  private final Kernel kernel;

  SampledCall(Expr call, int timeVariable) {
    Expr inSpace =
        Formulas.substitute(
            call, leaf -> leaf instanceof Time ? new Coordinate(timeVariable) : leaf);
    kernel = Kernel.compile(List.of(inSpace), List.of());
  }

  double value(double[] point) {
    double[][] coordinates = new double[point.length][];
    Arrays.setAll(coordinates, variable -> new double[] {point[variable]});
    return values(coordinates)[0];
  }

  /**
   * An estimate: the value at an inner point, give or take twice the sum of the changes from there
   * to the box's sides. Once that sum would enclose a linear function.
   */
  Interval range(Interval[] box) {
    double[][] coordinates = new double[box.length][2 * box.length + 1];
    for (int variable = 0; variable < box.length; variable++) {
      Arrays.fill(coordinates[variable], box[variable].at(INNER_SHARE));
      coordinates[variable][2 * variable + 1] = box[variable].low();
      coordinates[variable][2 * variable + 2] = box[variable].high();
    }
    double[] values = values(coordinates);
    double change = 0;
    for (int i = 1; i < values.length; i += 2) {
      change += Math.max(Math.abs(values[i] - values[0]), Math.abs(values[i + 1] - values[0]));
    }
    return new Interval(values[0] - 2 * change, values[0] + 2 * change);
  }

  private double[] values(double[][] coordinates) {
    double[][] values = new double[1][coordinates[0].length];
    kernel.bind(coordinates, new double[0][]).evaluate(0, new double[0][], values);
    return values[0];
  }
}
