package org.sdtm.problem.internal;

import java.util.LinkedHashMap;
import java.util.Map;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.internal.algebra.Scalar;
import org.sdtm.problem.internal.algebra.Tensor;

/** Names the real formulas of a value: {@code F_x}, {@code S_xy}, {@code real(psi)}. */
final class ComponentNames {
  private ComponentNames() {}

  static Map<String, Expr> of(String name, Tensor value, Scope scope) {
    Map<String, Expr> named = new LinkedHashMap<>();
    if (value.rank() == 0) {
      put(name, value.at(0), named);
      return named;
    }
    String stem = (name.matches("[^-+*/]*") ? name : "(" + name + ")") + "_";
    for (int index = 0; index < value.entries().size(); index++) {
      String row = value.rank() == 1 ? "" : label(index / value.columns(), value.rows(), scope);
      String column = label(index % value.columns(), value.columns(), scope);
      // Longer labels could run together, as 1 and 11 would with 11 and 1.
      String joint = row.length() > 1 || column.length() > 1 && value.rank() == 2 ? "_" : "";
      put(stem + row + joint + column, value.at(index), named);
    }
    value.hoop().ifPresent(hoop -> put(stem + "hoop", hoop, named));
    return named;
  }

  /** The axis, if there is a component for each; otherwise the number from 1. */
  private static String label(int index, int count, Scope scope) {
    return count == scope.axes().size() ? scope.axes().get(index) : Integer.toString(index + 1);
  }

  private static void put(String name, Scalar value, Map<String, Expr> named) {
    if (value.isComplex()) {
      named.put("real(" + name + ")", value.re());
      named.put("imag(" + name + ")", value.im());
    } else {
      named.put(name, value.re());
    }
  }
}
