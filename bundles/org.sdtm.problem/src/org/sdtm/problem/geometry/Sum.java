package org.sdtm.problem.geometry;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.sdtm.problem.formula.Constant;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.Formulas;
import org.sdtm.problem.formula.Operation;
import org.sdtm.problem.formula.Operator;

/** A formula as a constant plus multiples of terms that are neither sums nor multiples. */
record Sum(Map<Expr, Double> terms, double constant) {
  static Sum of(Expr formula) {
    // Each part hands its factor to its arguments, which come before it.
    Map<Expr, Double> factors = new HashMap<>(Map.of(formula, 1.0));
    Map<Expr, Double> terms = new LinkedHashMap<>();
    double constant = 0;
    for (Expr part : Formulas.parts(formula).reversed()) {
      double factor = factors.getOrDefault(part, 0.0);
      if (factor == 0) {
        continue;
      }
      if (part instanceof Constant(double value)) {
        constant += factor * value;
      } else if (!(part instanceof Operation operation && handOn(operation, factor, factors))) {
        terms.put(part, factor);
      }
    }
    return new Sum(terms, constant);
  }

  private static boolean handOn(Operation operation, double factor, Map<Expr, Double> factors) {
    Expr a = operation.argument(0);
    Expr b = operation.arguments().getLast();
    Operator operator = operation.operator();
    if (operator == Operator.ADD || operator == Operator.SUBTRACT) {
      factors.merge(a, factor, Double::sum);
      factors.merge(b, operator == Operator.ADD ? factor : -factor, Double::sum);
    } else if (operator == Operator.NEGATE) {
      factors.merge(a, -factor, Double::sum);
    } else if (operator == Operator.MULTIPLY && a instanceof Constant(double value)) {
      factors.merge(b, factor * value, Double::sum);
    } else if (operator == Operator.DIVIDE && b instanceof Constant(double value)) {
      factors.merge(a, factor / value, Double::sum);
    } else {
      return false;
    }
    return true;
  }

  double factor(Expr term) {
    return terms.getOrDefault(term, 0.0);
  }

  /** The other terms and the constant. */
  Expr without(Expr term) {
    Expr rest = Formulas.constant(constant);
    for (Expr other : terms.keySet()) {
      rest = other.equals(term) ? rest : Formulas.add(rest, times(factor(other), other));
    }
    return rest;
  }

  static Expr times(double factor, Expr formula) {
    return Formulas.multiply(Formulas.constant(factor), formula);
  }
}
