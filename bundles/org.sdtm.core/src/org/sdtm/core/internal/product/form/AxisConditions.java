package org.sdtm.core.internal.product.form;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What one unknown's functions along one axis must meet. Unknowns for which this is equal share
 * their modes.
 *
 * @param multiplier the unknown is like a pressure, which needs a smaller space than its velocity
 */
public record AxisConditions(List<EndCondition> ends, boolean multiplier) {
  public static final AxisConditions NONE = new AxisConditions(List.of(), false);

  /**
   * Whether the derivative of the order {@code ends().size()} is symmetric and definite under these
   * conditions: integration by parts then leaves no boundary term, or only Robin's.
   */
  public boolean selfAdjoint() {
    int order = ends.size();
    return order > 0
        && Stream.of(false, true)
            .allMatch(
                upper -> {
                  List<Integer> pairs =
                      ends.stream()
                          .filter(end -> end.upper() == upper && (end.pure() || order == 2))
                          .map(end -> Math.min(end.order(), order - 1 - end.order()))
                          .sorted()
                          .toList();
                  return order % 2 == 0
                      && pairs.equals(IntStream.range(0, order / 2).boxed().toList());
                });
  }

  /** Whether the modes are sines or cosines, so that every even derivative is nearly diagonal. */
  public boolean harmonic() {
    return selfAdjoint()
        && ends.stream()
            .allMatch(
                end ->
                    ends.stream()
                        .allMatch(
                            other ->
                                other.upper() != end.upper()
                                    || (other.order() - end.order()) % 2 == 0));
  }
}
