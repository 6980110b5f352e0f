package org.sdtm.core.internal.product.form;

import java.util.List;
import java.util.stream.IntStream;

/**
 * The part of a boundary condition that an axis's functions can meet by themselves: a sum of
 * derivatives along the axis, at one end.
 *
 * @param coefficients by order; the last is 1
 */
public record EndCondition(boolean upper, List<Double> coefficients) {
  /** The condition on the derivative of this order alone. */
  public static EndCondition pure(boolean upper, int order) {
    return new EndCondition(
        upper, IntStream.rangeClosed(0, order).mapToObj(j -> j == order ? 1.0 : 0.0).toList());
  }

  public int order() {
    return coefficients.size() - 1;
  }

  /** Whether it holds its highest derivative alone. */
  public boolean pure() {
    return coefficients.stream().limit(order()).allMatch(each -> each == 0);
  }
}
