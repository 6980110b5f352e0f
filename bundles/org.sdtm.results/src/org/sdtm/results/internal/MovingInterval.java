package org.sdtm.results.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.sdtm.problem.Axis;
import org.sdtm.problem.inspect.Inspection;
import org.sdtm.problem.inspect.MovingAxis;

/** The ends of a result's axis, where they move. States are saved on the share of its length. */
public final class MovingInterval {
  private final FormulaRows rows;
  private final List<FormulaRows.Formula> ends;
  private final String name;

  private MovingInterval(Store store, MovingAxis axis) {
    rows = new FormulaRows(store);
    ends =
        List.of(
            new FormulaRows.Formula(axis.low(), List.of()),
            new FormulaRows.Formula(axis.high(), List.of()));
    name = store.problem().domain().axisNames().getFirst();
  }

  /** Empty if the ends are fixed. */
  public static Optional<MovingInterval> of(Store store) {
    return Inspection.of(store.problem()).moving().map(axis -> new MovingInterval(store, axis));
  }

  /** The least axis that holds the domain at all of these saved times. */
  public Axis envelope(double[] times) {
    double[][] at = ends(times);
    double low = Arrays.stream(at[0]).filter(Double::isFinite).min().orElse(0);
    double high = Arrays.stream(at[1]).filter(Double::isFinite).max().orElse(0);
    return new Axis(name, low, high > low ? high : low + 1, false);
  }

  /**
   * The share of each point at its time; outside [0, 1] if it lies more than the slack beyond an
   * end.
   */
  public double[] shares(double[] times, double[] points, double slack) {
    double[][] at = ends(times);
    double[] shares = new double[points.length];
    for (int row = 0; row < shares.length; row++) {
      double nearest = Math.max(at[0][row], Math.min(at[1][row], points[row]));
      double x = Math.abs(points[row] - nearest) <= slack ? nearest : points[row];
      shares[row] = x == at[0][row] ? 0 : (x - at[0][row]) / (at[1][row] - at[0][row]);
    }
    return shares;
  }

  /** For users, about a point that the domain does not reach. */
  public String whyOutside(double time, double point) {
    double[][] at = ends(new double[] {time});
    return "%s = %s is outside the domain, where at t = %s, %s goes from %s to %s"
        .formatted(name, point, time, name, at[0][0], at[1][0]);
  }

  private double[][] ends(double[] times) {
    double[] middle = new double[times.length];
    Arrays.fill(middle, 0.5);
    return times.length == 0
        ? new double[2][0]
        : rows.evaluate(ends, times, new double[][] {middle});
  }
}
