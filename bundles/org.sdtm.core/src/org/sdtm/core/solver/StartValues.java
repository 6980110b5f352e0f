package org.sdtm.core.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.sdtm.core.internal.setup.InitialState;
import org.sdtm.core.internal.system.FirstOrderSystem;
import org.sdtm.core.internal.system.Unknown;
import org.sdtm.problem.Problem;
import org.sdtm.problem.formula.Derivative;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.Formulas;

/** The fields at the start time as their formulas give them, for a state saved with that mark. */
public final class StartValues {
  private StartValues() {}

  /**
   * A derivative of each evolving field, by its index. It is NaN where the formula has none.
   *
   * @param coordinates the points, as {@code [axis][point]}
   */
  public static Map<Integer, double[]> of(
      Problem problem, double[][] coordinates, Derivative derivative) {
    List<Unknown> fields = new ArrayList<>();
    for (Unknown field : FirstOrderSystem.unknowns(problem).subList(0, problem.fields().size())) {
      Expr formula = field.initial();
      for (int axis : derivative.axes()) {
        formula = Formulas.differentiate(formula, axis);
      }
      fields.add(new Unknown(field.name(), field.role(), -1, formula, field.location()));
    }
    double[][] values = new InitialState(problem, fields).valuesOrGaps(coordinates);
    Map<Integer, double[]> evolving = new TreeMap<>();
    for (int field = 0; field < values.length; field++) {
      if (fields.get(field).evolves()) {
        evolving.put(field, values[field]);
      }
    }
    return evolving;
  }
}
