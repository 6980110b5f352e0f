package org.sdtm.core.internal.coupled;

import java.util.List;
import java.util.Optional;
import org.sdtm.core.internal.nonlocal.Grid;
import org.sdtm.core.internal.system.FedFunction;
import org.sdtm.problem.formula.Expr;

/**
 * A scalar or a nonlocal term, as the equations of the fields see it: a function of the time, and
 * perhaps of a point, whose values are set before each use.
 */
final class Input implements FedFunction {
  /** What gives its values. */
  final Expr formula;

  /** The point at which it is read; none if it is one number. */
  final List<Expr> point;

  /** The same for its time derivative, if a condition is differentiated. */
  Optional<Input> rate = Optional.empty();

  private Optional<Grid> grid = Optional.empty();
  private double[] values = {0};

  Input(Expr formula, List<Expr> point) {
    this.formula = formula;
    this.point = point;
  }

  boolean varies() {
    return !point.isEmpty();
  }

  /** Returns what sets the present values again. */
  Runnable snapshot() {
    Optional<Grid> nodes = grid;
    double[] nodal = values;
    return () -> {
      grid = nodes;
      values = nodal;
    };
  }

  void set(double value) {
    values = new double[] {value};
  }

  void set(Grid nodes, double[] nodal) {
    grid = Optional.of(nodes);
    values = nodal;
  }

  @Override
  public double value(double[] arguments) {
    return grid.isPresent() ? grid.get().value(values, arguments) : values[0];
  }

  /** Without a rate it counts as constant, which only first guesses rely on. */
  @Override
  public double derivative(double[] arguments, int[] orders) {
    return rate.isPresent() && orders[orders.length - 1] == 1 ? rate.get().value(arguments) : 0;
  }
}
