package org.sdtm.problem.geometry;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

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

  /** The points of several rules, one after the other. */
  public static Rule joined(List<Rule> rules) {
    Rule first = rules.getFirst();
    double[][] points = new double[first.points.length][];
    double[][] normals = new double[first.normals.length][];
    Arrays.setAll(points, axis -> joined(rules, rule -> rule.points[axis]));
    Arrays.setAll(normals, axis -> joined(rules, rule -> rule.normals[axis]));
    return new Rule(points, joined(rules, Rule::weights), normals);
  }

  private static double[] joined(List<Rule> rules, Function<Rule, double[]> part) {
    double[] all = new double[rules.stream().mapToInt(Rule::size).sum()];
    int at = 0;
    for (Rule rule : rules) {
      System.arraycopy(part.apply(rule), 0, all, at, rule.size());
      at += rule.size();
    }
    return all;
  }

  public int size() {
    return weights.length;
  }

  /** The length, area or volume. */
  public double measure() {
    return Arrays.stream(weights).sum();
  }
}
