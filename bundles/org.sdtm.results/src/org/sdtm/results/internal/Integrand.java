package org.sdtm.results.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.sdtm.problem.geometry.Rule;
import org.sdtm.problem.geometry.Span;

/** Several functions over a domain that are evaluated together. */
@FunctionalInterface
interface Integrand {
  /**
   * From {@code [axis][point]} to {@code [function][point]}. On the boundary, the normal's
   * components follow the coordinates.
   */
  double[][] at(double[][] points);

  default double[][] at(List<Span.Node> nodes) {
    Rule rule = Rule.of(nodes);
    return at(
        Stream.concat(Arrays.stream(rule.points()), Arrays.stream(rule.normals()))
            .toArray(double[][]::new));
  }
}
