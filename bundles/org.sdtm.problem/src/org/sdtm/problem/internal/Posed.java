package org.sdtm.problem.internal;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.sdtm.problem.BoundaryCondition;
import org.sdtm.problem.Equation;
import org.sdtm.problem.InitialValue;
import org.sdtm.problem.formula.Expr;

/** The formulas of a problem. */
record Posed(
    List<Equation> equations,
    List<BoundaryCondition> boundary,
    List<InitialValue> initial,
    Map<Integer, Expr> exact) {
  /** Those of the equations, and then of the conditions. */
  List<Expr> residuals() {
    return Stream.concat(
            equations.stream().map(Equation::residual),
            boundary.stream().map(BoundaryCondition::residual))
        .toList();
  }
}
