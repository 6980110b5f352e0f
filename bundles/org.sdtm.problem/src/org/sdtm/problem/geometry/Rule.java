package org.sdtm.problem.geometry;

import java.util.Arrays;
import java.util.List;

/**
 * A quadrature rule with positive weights. In 1D, a point of the boundary has the weight 1.
 *
 * @param points as {@code [axis][point]}
 * @param normals of unit length and laid out alike; with no rows for a volume
 */
public record Rule(double[][] points, double[] weights, double[][] normals) {
  /** The rule of some nodes, which are all on surfaces or all in volumes. */
  public static Rule of(List<Span.Node> nodes) {
    int dimension = nodes.getFirst().point().length;
    double[][] points = new double[dimension][nodes.size()];
    double[][] normals = new double[nodes.getFirst().normal().length][nodes.size()];
    double[] weights = new double[nodes.size()];
    for (int i = 0; i < weights.length; i++) {
      Span.Node node = nodes.get(i);
      weights[i] = node.weight();
      for (int axis = 0; axis < dimension; axis++) {
        points[axis][i] = node.point()[axis];
      }
      for (int axis = 0; axis < normals.length; axis++) {
        normals[axis][i] = node.normal()[axis];
      }
    }
    return new Rule(points, weights, normals);
  }

  public int size() {
    return weights.length;
  }

  /** The length, area or volume. */
  public double measure() {
    return Arrays.stream(weights).sum();
  }
}
