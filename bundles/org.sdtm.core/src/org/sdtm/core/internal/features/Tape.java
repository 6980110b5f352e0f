package org.sdtm.core.internal.features;

import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.sdtm.problem.formula.Constant;
import org.sdtm.problem.formula.Coordinate;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.Formulas;
import org.sdtm.problem.formula.Operation;
import org.sdtm.problem.formula.Operator;
import org.sdtm.problem.formula.Time;
import org.sdtm.problem.interval.Arithmetic;
import org.sdtm.problem.interval.Interval;

/**
 * A formula without fields or normals as a list of nodes, each after its arguments, for evaluation
 * at one point or over one box. The variables are the axes and then the time.
 */
final class Tape {
  /**
   * Within this share of its range from a limit, a part is in its tail: beyond |s| = 3.7 for
   * exp(-s^2).
   */
  private static final double TAIL = 1e-6;

  private static final Set<Operator> EXPONENTIAL =
      EnumSet.of(
          Operator.EXP, Operator.COSH, Operator.SECH, Operator.TANH, Operator.ERF, Operator.ERFC);

  private final Expr[] nodes;
  private final int[][] arguments;
  private final Map<Expr, Integer> numbers = new HashMap<>();
  private final Map<Integer, SampledCall> calls = new HashMap<>();
  private final BitSet variables = new BitSet();
  private final int timeVariable;
  private final Work work;

  Tape(Expr formula, int dimension, Work work) {
    List<Expr> parts = Formulas.parts(formula);
    nodes = new Expr[parts.size()];
    arguments = new int[nodes.length][];
    timeVariable = dimension;
    this.work = work;
    for (int n = 0; n < nodes.length; n++) {
      nodes[n] = parts.get(n);
      numbers.put(nodes[n], n);
      List<Expr> own = nodes[n] instanceof Operation operation ? operation.arguments() : List.of();
      arguments[n] = new int[own.size()];
      for (int i = 0; i < own.size(); i++) {
        arguments[n][i] = number(own.get(i));
      }
      if (nodes[n] instanceof Coordinate || nodes[n] instanceof Time) {
        variables.set(variable(nodes[n]));
      }
    }
  }

  /** The tape of another formula in the same variables, which counts towards the same work. */
  Tape of(Expr formula) {
    return new Tape(formula, timeVariable, work);
  }

  int size() {
    return nodes.length;
  }

  Expr node(int number) {
    return nodes[number];
  }

  /** The number of a part; -1 if the formula has none such. */
  int number(Expr part) {
    return numbers.getOrDefault(part, -1);
  }

  /** The numbers of a node's arguments; not to be changed. */
  int[] arguments(int number) {
    return arguments[number];
  }

  /** The variables that occur; not to be changed. */
  BitSet variables() {
    return variables;
  }

  double value(double[] point) {
    return values(point)[nodes.length - 1];
  }

  /** The value of each node. */
  double[] values(double[] point) {
    return values(point, new Interval[0]);
  }

  /**
   * The value, with every bounded part that is far out in an exponential tail taken at its limit.
   */
  double valueWithoutTails(double[] point) {
    Interval[] everywhere = new Interval[point.length];
    Arrays.fill(everywhere, Interval.ENTIRE);
    Interval[] ranges = enclosures(everywhere);

    BitSet exponential = new BitSet();
    for (int n = 0; n < nodes.length; n++) {
      exponential.set(n, nodes[n] instanceof Operation own && EXPONENTIAL.contains(own.operator()));
      for (int argument : arguments[n]) {
        exponential.set(n, exponential.get(n) || exponential.get(argument));
      }
      ranges[n] = exponential.get(n) ? ranges[n] : Interval.ENTIRE;
    }
    return values(point, ranges)[nodes.length - 1];
  }

  Interval enclosure(Interval[] box) {
    return enclosures(box)[nodes.length - 1];
  }

  /** The enclosure of each node. */
  Interval[] enclosures(Interval[] box) {
    return enclosures(box, false);
  }

  /** A running error bound: the width of the enclosure when every result may be an ulp off. */
  double roundingError(double[] point) {
    Interval[] box = new Interval[point.length];
    Arrays.setAll(box, variable -> widened(Interval.of(point[variable])));
    return enclosures(box, true)[nodes.length - 1].width();
  }

  /** Values are snapped to the limits given for their nodes, if any. */
  private double[] values(double[] point, Interval[] limits) {
    work.spend(nodes.length);
    double[] values = new double[nodes.length];
    for (int n = 0; n < nodes.length; n++) {
      if (nodes[n] instanceof Operation operation) {
        int[] at = arguments[n];
        double last = values[at[at.length - 1]];
        double value =
            operation.operator() == Operator.CALL
                ? call(n).value(point)
                : Arithmetic.value(
                    operation.operator(), values[at[0]], values[at[at.length / 2]], last);
        values[n] = n < limits.length ? snapped(value, limits[n]) : value;
      } else {
        values[n] =
            nodes[n] instanceof Constant constant ? constant.value() : point[variable(nodes[n])];
      }
    }
    return values;
  }

  private Interval[] enclosures(Interval[] box, boolean rounded) {
    work.spend(nodes.length);
    Interval[] ranges = new Interval[nodes.length];
    for (int n = 0; n < nodes.length; n++) {
      if (nodes[n] instanceof Operation operation) {
        Operator operator = operation.operator();
        int[] at = arguments[n];
        Interval a = ranges[at[0]];
        Interval last = ranges[at[at.length - 1]];
        if (operator == Operator.CALL) {
          ranges[n] = call(n).range(box);
        } else if (operator == Operator.MULTIPLY && at[0] == at[1]) {
          ranges[n] = a.abs().times(a.abs());
        } else {
          ranges[n] = Arithmetic.enclosure(operator, a, ranges[at[at.length / 2]], last);
        }
        if (rounded && !operator.isTest() && operator != Operator.SIGN) {
          ranges[n] = widened(ranges[n]);
        }
      } else {
        ranges[n] =
            nodes[n] instanceof Constant constant
                ? Interval.of(constant.value())
                : box[variable(nodes[n])];
      }
    }
    return ranges;
  }

  private static double snapped(double value, Interval range) {
    for (double limit : new double[] {0, range.low(), range.high()}) {
      if (Double.isFinite(range.width()) && Math.abs(value - limit) < TAIL * range.width()) {
        return limit;
      }
    }
    return value;
  }

  private static Interval widened(Interval range) {
    return range.times(new Interval(1 - Math.ulp(1.0), 1 + Math.ulp(1.0)));
  }

  private SampledCall call(int number) {
    return calls.computeIfAbsent(number, n -> new SampledCall(nodes[n], timeVariable));
  }

  private int variable(Expr leaf) {
    return leaf instanceof Coordinate coordinate ? coordinate.axis() : timeVariable;
  }
}
