package org.sdtm.core.cells;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.sdtm.problem.formula.Coordinate;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.Formulas;

/** Where {@code normal . x <= offset}. The array is not to be changed. */
public record HalfSpace(double[] normal, double offset) {
  public static HalfSpace everything(int dimension) {
    return new HalfSpace(new double[dimension], 0);
  }

  public HalfSpace opposite() {
    return new HalfSpace(Arrays.stream(normal).map(each -> -each).toArray(), -offset);
  }

  /** Whether it holds one of some points. */
  public boolean holds(double[][] points, int point) {
    double sum = 0;
    for (int axis = 0; axis < normal.length; axis++) {
      sum += normal[axis] * points[axis][point];
    }
    return sum <= offset;
  }

  /** A formula that is at most 0 in it. */
  public Expr level() {
    return IntStream.range(0, normal.length)
        .mapToObj(axis -> Formulas.multiply(Formulas.constant(normal[axis]), new Coordinate(axis)))
        .reduce(Formulas.constant(-offset), Formulas::add);
  }
}
