package org.sdtm.results.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sdtm.numerics.GaussRule;
import org.sdtm.problem.Domain;
import org.sdtm.problem.Problem;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.geometry.LineRules;
import org.sdtm.problem.inspect.Breaks;

/** Evaluates the reductions whose point or limits differ from row to row. */
final class RowReductions {
  private static final GaussRule RULE = GaussRule.legendre(12);

  /** The panels of an integral along a variable, which double until two counts agree. */
  private static final int FIRST_PANELS = 4;

  private static final int MOST_PANELS = 256;

  /** Above the rounding of a saved basis, and under the error that gets a note. */
  private static final double TOLERANCE = 1e-8;

  /** With the most panels, these have some three million nodes. */
  private static final int ROWS_AT_ONCE = 1024;

  private final FormulaRows rows;
  private final Domain domain;
  private final int fields;
  private double error;

  RowReductions(FormulaRows rows, Problem problem) {
    this.rows = rows;
    domain = problem.domain();
    fields = problem.fields().size();
  }

  /** The largest relative change of an integral when its panels last doubled. */
  double error() {
    return error;
  }

  /**
   * The reduction at each row.
   *
   * @param variables the axes, the time and then the dummy variables, as {@code [variable][row]}
   */
  double[] evaluate(Reduction reduction, List<Reduction> others, double[][] variables) {
    if (!(reduction.over() instanceof Reduction.Along along)) {
      double[][] moved = variables.clone();
      for (int axis = 0; axis < domain.dimension(); axis++) {
        moved[axis] = at(reduction.limits().get(axis), others, variables);
      }
      return placed(reduction.formula(), others, moved);
    }
    List<Expr> limits = new ArrayList<>(reduction.limits());
    limits.addAll(
        Breaks.of(
            reduction.formula(),
            along.variable(),
            term ->
                Reduction.variables(term, others, fields, domain.dimension())
                    .contains(along.variable())));
    double[] values = new double[variables[0].length];
    for (int from = 0; from < values.length; from += ROWS_AT_ONCE) {
      int first = from;
      int end = Math.min(values.length, from + ROWS_AT_ONCE);
      double[][] some =
          Arrays.stream(variables)
              .map(each -> each.length == 0 ? each : Arrays.copyOfRange(each, first, end))
              .toArray(double[][]::new);
      List<double[]> ranges = limits.stream().map(limit -> at(limit, others, some)).toList();
      System.arraycopy(
          integrals(reduction.formula(), along.variable(), others, some, ranges),
          0,
          values,
          from,
          end - from);
    }
    return values;
  }

  private double[] integrals(
      Expr integrand,
      int variable,
      List<Reduction> others,
      double[][] variables,
      List<double[]> ranges) {
    double[] before = {};
    for (int panels = FIRST_PANELS; ; panels *= 2) {
      LineRules rules = LineRules.of(ranges, new double[0], panels, RULE);
      double[][] nodes = new double[Math.max(variables.length, variable + 1)][];
      Arrays.setAll(
          nodes,
          i ->
              i < variables.length && variables[i].length > 0
                  ? rules.spread(variables[i])
                  : new double[0]);
      nodes[variable] = rules.nodes();
      double[] values =
          variable < domain.dimension()
              ? placed(integrand, others, nodes)
              : at(integrand, others, nodes);
      double[] sums = rules.sums(values, variables[0].length);
      if (before.length > 0) {
        double[] coarse = before;
        double size =
            largest(
                Arrays.stream(
                    rules.sums(Arrays.stream(values).map(Math::abs).toArray(), sums.length)));
        double change =
            largest(IntStream.range(0, sums.length).mapToDouble(i -> sums[i] - coarse[i]));
        if (change <= TOLERANCE * size || panels >= MOST_PANELS) {
          error = Math.max(error, change > 0 ? change / size : 0);
          return sums;
        }
      }
      before = sums;
    }
  }

  private static double largest(DoubleStream values) {
    return values.map(Math::abs).filter(Double::isFinite).max().orElse(0);
  }

  /** NaN outside the domain. */
  private double[] placed(Expr formula, List<Reduction> others, double[][] variables) {
    Region region = new Region(domain, Arrays.copyOf(variables, domain.dimension()));
    System.arraycopy(region.coordinates(), 0, variables, 0, domain.dimension());
    double[] values = at(formula, others, variables);
    Arrays.setAll(values, row -> region.contains(row) ? values[row] : Double.NaN);
    return values;
  }

  private double[] at(Expr formula, List<Reduction> others, double[][] variables) {
    return variables[0].length == 0
        ? new double[0]
        : rows.evaluateAt(
                List.of(new FormulaRows.Formula(formula, others)), variables, new double[0][])[0];
  }
}
