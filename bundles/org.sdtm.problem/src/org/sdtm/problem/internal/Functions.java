package org.sdtm.problem.internal;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.Formulas;
import org.sdtm.problem.formula.Operator;
import org.sdtm.problem.function.ExternalFunction;
import org.sdtm.problem.inspect.Deltas;

/** The functions of real numbers in the formula language. */
final class Functions {
  /** A function of {@code least} to {@code most} arguments. */
  record Definition(int least, int most, Function<List<Expr>, Expr> body) {}

  static final Map<String, Definition> BY_NAME = definitions();

  private Functions() {}

  private static Map<String, Definition> definitions() {
    Map<String, Definition> all = new LinkedHashMap<>();
    for (Operator operator : Operator.values()) {
      if (operator.compareTo(Operator.IF) > 0 && operator != Operator.CALL) {
        all.put(operator.name().toLowerCase(Locale.ROOT), direct(operator));
      }
    }
    all.put("min", folded(Operator.MIN));
    all.put("max", folded(Operator.MAX));
    all.put("ln", direct(Operator.LOG));
    all.put("arcsin", direct(Operator.ASIN));
    all.put("arccos", direct(Operator.ACOS));
    all.put("arctan", direct(Operator.ATAN));
    all.put("sec", reciprocal(Operator.COS));
    all.put("csc", reciprocal(Operator.SIN));
    all.put("cot", reciprocal(Operator.TAN));
    all.put("csch", reciprocal(Operator.SINH));
    all.put("coth", reciprocal(Operator.TANH));
    all.put(
        "log2",
        unary(
            a -> Formulas.divide(Formulas.apply(Operator.LOG, a), Formulas.constant(Math.log(2)))));
    all.put(
        "ceil", unary(a -> Formulas.negate(Formulas.apply(Operator.FLOOR, Formulas.negate(a)))));
    all.put(
        "heaviside",
        unary(
            a ->
                Formulas.multiply(
                    Formulas.constant(0.5),
                    Formulas.add(Formulas.ONE, Formulas.apply(Operator.SIGN, a)))));
    all.put("delta", unary(Deltas::of));
    all.put("mod", new Definition(2, 2, a -> remainder(a.getFirst(), a.getLast())));
    all.put("hypot", new Definition(2, Integer.MAX_VALUE, Functions::length));
    return Collections.unmodifiableMap(all);
  }

  static Definition external(String name, int arity, ExternalFunction function) {
    return new Definition(arity, arity, arguments -> Formulas.call(name, function, arguments));
  }

  private static Definition direct(Operator operator) {
    return new Definition(
        operator.arity(), operator.arity(), a -> Formulas.apply(operator, a.toArray(new Expr[0])));
  }

  private static Definition folded(Operator operator) {
    return new Definition(
        2,
        Integer.MAX_VALUE,
        all -> all.stream().reduce((a, b) -> Formulas.apply(operator, a, b)).orElseThrow());
  }

  private static Definition reciprocal(Operator operator) {
    return unary(a -> Formulas.divide(Formulas.ONE, Formulas.apply(operator, a)));
  }

  private static Definition unary(UnaryOperator<Expr> body) {
    return new Definition(1, 1, arguments -> body.apply(arguments.getFirst()));
  }

  private static Expr remainder(Expr a, Expr b) {
    return Formulas.subtract(
        a, Formulas.multiply(b, Formulas.apply(Operator.FLOOR, Formulas.divide(a, b))));
  }

  private static Expr length(List<Expr> components) {
    Expr sum = Formulas.ZERO;
    for (Expr component : components) {
      sum = Formulas.add(sum, Formulas.multiply(component, component));
    }
    return Formulas.apply(Operator.SQRT, sum);
  }
}
