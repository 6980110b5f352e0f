package org.sdtm.problem.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.sdtm.problem.formula.Constant;
import org.sdtm.problem.formula.Coordinate;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.Formulas;
import org.sdtm.problem.formula.Operation;
import org.sdtm.problem.formula.Operator;
import org.sdtm.problem.interval.Arithmetic;
import org.sdtm.problem.interval.Interval;

/**
 * A formula with its gradient, for evaluation at one point or over one box. Roots and logarithms
 * take a negative argument as 0, so that a search for zeros meets numbers everywhere.
 */
final class Jet implements Body {
  private final Expr[] nodes;
  private final int[][] arguments;

  /** The nodes of the value, and then of each derivative. */
  private final int[] outputs;

  private final Map<Integer, SampledRange> calls = new HashMap<>();
  private final boolean quadratic;

  Jet(Expr formula, Box domain) {
    List<Expr> all = new ArrayList<>(List.of(formula));
    boolean flat = true;
    for (int axis = 0; axis < domain.dimension(); axis++) {
      all.add(Formulas.differentiate(formula, axis));
      for (int other = 0; other <= axis; other++) {
        flat = flat && Formulas.differentiate(all.getLast(), other) instanceof Constant;
      }
    }
    quadratic = flat;
    Map<Expr, Integer> numbers = new LinkedHashMap<>();
    for (Expr output : all) {
      Formulas.parts(output).forEach(part -> numbers.putIfAbsent(part, numbers.size()));
    }
    nodes = numbers.keySet().toArray(Expr[]::new);
    outputs = all.stream().mapToInt(each -> numbers.getOrDefault(each, -1)).toArray();
    arguments = new int[nodes.length][0];
    for (int n = 0; n < nodes.length; n++) {
      if (nodes[n] instanceof Operation operation) {
        arguments[n] =
            operation.arguments().stream()
                .mapToInt(each -> numbers.getOrDefault(each, -1))
                .toArray();
        if (operation.operator() == Operator.CALL) {
          calls.put(n, new SampledRange(operation, domain));
        }
      }
    }
  }

  @Override
  public double at(double[] point, double[] gradient) {
    double[] values = new double[nodes.length];
    for (int n = 0; n < nodes.length; n++) {
      if (nodes[n] instanceof Operation operation) {
        int[] at = arguments[n];
        values[n] =
            operation.operator() == Operator.CALL
                ? call(n).value(point)
                : extended(
                    operation.operator(),
                    values[at[0]],
                    values[at[at.length / 2]],
                    values[at[at.length - 1]]);
      } else {
        values[n] =
            nodes[n] instanceof Coordinate axis
                ? point[axis.axis()]
                : ((Constant) nodes[n]).value();
      }
    }
    for (int axis = 0; axis < gradient.length; axis++) {
      gradient[axis] = values[outputs[axis + 1]];
    }
    return values[outputs[0]];
  }

  private static double extended(Operator operator, double a, double b, double c) {
    double within =
        switch (operator) {
          case SQRT, LOG, LOG10 -> Math.max(a, 0);
          case POWER -> b == Math.rint(b) ? a : Math.max(a, 0);
          case LOG1P -> Math.max(a, -1);
          case ACOSH -> Math.max(a, 1);
          case ASIN, ACOS, ATANH -> Math.clamp(a, -1, 1);
          default -> a;
        };
    return Arithmetic.value(operator, within, b, c);
  }

  @Override
  public Interval over(Box box, Interval[] gradient) {
    Interval[] ranges = new Interval[nodes.length];
    for (int n = 0; n < nodes.length; n++) {
      if (nodes[n] instanceof Operation operation) {
        int[] at = arguments[n];
        Interval a = ranges[at[0]];
        if (operation.operator() == Operator.CALL) {
          ranges[n] = call(n).over(box);
        } else if (operation.operator() == Operator.MULTIPLY && at[0] == at[1]) {
          ranges[n] = a.abs().times(a.abs());
        } else {
          ranges[n] =
              Arithmetic.enclosure(
                  operation.operator(), a, ranges[at[at.length / 2]], ranges[at[at.length - 1]]);
        }
      } else {
        ranges[n] =
            nodes[n] instanceof Coordinate(int axis)
                ? new Interval(box.low()[axis], box.high()[axis])
                : Interval.of(((Constant) nodes[n]).value());
      }
    }

    Arrays.setAll(gradient, axis -> ranges[outputs[axis + 1]]);
    return ranges[outputs[0]];
  }

  private SampledRange call(int node) {
    return Objects.requireNonNull(calls.get(node));
  }

  @Override
  public boolean isQuadratic() {
    return quadratic;
  }
}
