package org.sdtm.core.internal.cells.form;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sdtm.problem.Axis;
import org.sdtm.problem.Domain;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.Formulas;
import org.sdtm.problem.formula.Kernel;

/**
 * Tells whether a formula repeats along the periodic axes. A flux that did not would hide a source
 * in the seam.
 */
record Seams(Domain domain, double[][] samples, double time) {
  /** A period that is typed to ten digits leaves about this. */
  private static final double ROUNDING = 1e-8;

  /** With some values, which are no special ones, for the fields. */
  boolean repeats(Expr formula) {
    Expr known =
        Calculus.onTerms(
            formula,
            term ->
                Formulas.constant(
                    1
                        / Math.sqrt(
                            2
                                + term.field()
                                + Math.PI
                                    * Arrays.stream(term.derivative().axes())
                                        .map(axis -> axis + 1)
                                        .sum())));
    if (!Formulas.dependsOnSpace(known) || domain.axes().stream().noneMatch(Axis::periodic)) {
      return true;
    }
    Kernel kernel = Kernel.compile(List.of(known), List.of());
    double size =
        Arrays.stream(values(kernel, samples))
            .map(Math::abs)
            .filter(Double::isFinite)
            .max()
            .orElse(0);
    return IntStream.range(0, samples.length)
        .filter(axis -> domain.axes().get(axis).periodic())
        .allMatch(
            axis -> {
              double[] low = values(kernel, at(axis, domain.axes().get(axis).low()));
              double[] high = values(kernel, at(axis, domain.axes().get(axis).high()));
              return IntStream.range(0, low.length)
                  .noneMatch(point -> Math.abs(high[point] - low[point]) > ROUNDING * size);
            });
  }

  private double[][] at(int axis, double place) {
    double[][] points = samples.clone();
    points[axis] = Arrays.stream(samples[axis]).map(_ -> place).toArray();
    return points;
  }

  private double[] values(Kernel kernel, double[][] points) {
    double[][] values = new double[1][points[0].length];
    kernel.bind(points, new double[0][]).evaluate(time, new double[0][], values);
    return values[0];
  }
}
