package org.sdtm.problem.geometry;

import java.util.Arrays;
import java.util.List;
import org.sdtm.problem.formula.Coordinate;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.Formulas;
import org.sdtm.problem.formula.Kernel;
import org.sdtm.problem.interval.Interval;

/**
 * A call of a table, noise or a function in Java, whose range can only be estimated from values.
 */
final class SampledRange {
  /** Samples across the domain, by the number of axes less one: some thousands in all. */
  private static final int[] SAMPLES = {512, 96, 24};

  private final Kernel kernel;
  private final int[] axes;
  private final Box domain;

  SampledRange(Expr call, Box domain) {
    this.domain = domain;
    kernel = Kernel.compile(List.of(call), List.of());
    axes =
        Formulas.parts(call).stream()
            .filter(Coordinate.class::isInstance)
            .mapToInt(part -> ((Coordinate) part).axis())
            .toArray();
  }

  double value(double[] point) {
    double[][] points = new double[point.length][];
    Arrays.setAll(points, axis -> new double[] {point[axis]});
    return values(points)[0];
  }

  /** The range on a grid, widened by its second differences: eight times what a parabola needs. */
  Interval over(Box box) {
    int[] counts = new int[axes.length];
    int total = 1;
    for (int i = 0; i < axes.length; i++) {
      double share = box.width(axes[i]) / domain.width(axes[i]);
      counts[i] = share == 0 ? 1 : 3 + (int) (share * SAMPLES[axes.length - 1]);
      total *= counts[i];
    }
    double[][] points = new double[box.dimension()][total];
    for (int i = 0, stride = 1; i < axes.length; stride *= counts[i], i++) {
      for (int p = 0; p < total; p++) {
        points[axes[i]][p] = box.at(axes[i], p / stride % counts[i] / Math.max(1.0, counts[i] - 1));
      }
    }
    double[] values = values(points);
    double margin = 0;
    for (int i = 0, stride = 1; i < axes.length; stride *= counts[i], i++) {
      double bend = 0;
      for (int p = 0; p < total; p++) {
        if (p / stride % counts[i] >= 2) {
          bend =
              Math.max(bend, Math.abs(values[p] - 2 * values[p - stride] + values[p - 2 * stride]));
        }
      }
      margin += bend;
    }
    var range = Arrays.stream(values).summaryStatistics();
    return new Interval(range.getMin() - margin, range.getMax() + margin);
  }

  private double[] values(double[][] points) {
    double[][] values = new double[1][points[0].length];
    kernel.bind(points, new double[0][]).evaluate(0, new double[0][], values);
    return values[0];
  }
}
