package org.sdtm.problem.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sdtm.problem.formula.Constant;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.Formulas;
import org.sdtm.problem.formula.Operation;
import org.sdtm.problem.formula.Operator;

/** Reads an entry of {@code where} or {@code [regions]} that is a formula. */
final class Inequality {
  private Inequality() {}

  /**
   * A function of the axes that is at most 0 where the entry holds.
   *
   * @param mover what cannot move, for a message
   */
  static Expr read(Value value, String what, String mover, FormulaReader formulas) {
    Expr test = formulas.known(value, what);
    if (Formulas.dependsOnTime(test)) {
      throw value.fault(what + " depends on t, but " + mover + " cannot move");
    }
    if (!Formulas.dependsOnSpace(test)) {
      throw value.fault(what + " must be an inequality in the axes, but it is constant");
    }
    return level(test, value, what);
  }

  private static Expr level(Expr test, Value value, String what) {
    Map<Expr, Expr> levels = new HashMap<>();
    for (Expr part : Formulas.parts(test)) {
      if (part instanceof Operation operation && operation.operator().isTest()) {
        Expr a = operation.argument(0);
        Expr b = operation.arguments().getLast();
        Operator operator = operation.operator();
        if (operator == Operator.LESS || operator == Operator.LESS_OR_EQUAL) {
          levels.put(part, Formulas.subtract(a, b));
        } else if (operator != Operator.EQUAL) {
          combine(operation, levels).ifPresent(level -> levels.put(part, level));
        }
      }
    }
    if (!levels.containsKey(test)) {
      throw value.fault(
          what
              + " must be an inequality such as \"x^2 + y^2 <= 1\", or several joined by 'and' or 'or'");
    }
    return levels.get(test);
  }

  /** The level of {@code and}, {@code or} or {@code not}, if its operands have levels. */
  private static Optional<Expr> combine(Operation logic, Map<Expr, Expr> levels) {
    List<Expr> operands = new ArrayList<>();
    for (Expr argument : logic.arguments()) {
      if (argument instanceof Constant(double truth)) {
        operands.add(Formulas.constant(truth == 0 ? Double.MAX_VALUE : -Double.MAX_VALUE));
      } else if (levels.containsKey(argument)) {
        operands.add(levels.get(argument));
      } else {
        return Optional.empty();
      }
    }
    Operator operator =
        switch (logic.operator()) {
          case AND -> Operator.MAX;
          case OR -> Operator.MIN;
          default -> Operator.NEGATE;
        };
    return Optional.of(Formulas.apply(operator, operands.toArray(new Expr[0])));
  }
}
