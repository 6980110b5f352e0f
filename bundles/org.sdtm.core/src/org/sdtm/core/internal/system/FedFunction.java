package org.sdtm.core.internal.system;

import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.Formulas;
import org.sdtm.problem.formula.Operation;
import org.sdtm.problem.function.ExternalFunction;

/**
 * A function of the time in a system's formulas that follows the solution, as a scalar or an
 * integral does. Its values change between evaluations at one time, so nothing that holds it may be
 * kept by time.
 */
public interface FedFunction extends ExternalFunction {
  /** Whether a formula calls one. */
  static boolean standsIn(Expr formula) {
    return Formulas.parts(formula).stream()
        .anyMatch(
            part ->
                part instanceof Operation call
                    && call.function().filter(FedFunction.class::isInstance).isPresent());
  }
}
