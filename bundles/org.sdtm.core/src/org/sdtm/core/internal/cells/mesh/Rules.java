package org.sdtm.core.internal.cells.mesh;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.sdtm.numerics.GaussRule;
import org.sdtm.problem.geometry.Box;
import org.sdtm.problem.geometry.Rule;

/** Gauss rules on boxes, and parts and unions of rules. */
final class Rules {
  private static final Map<Integer, GaussRule> GAUSS = new ConcurrentHashMap<>();

  private Rules() {}

  /** On a box that may be flat along some axes, with the first axis running fastest. */
  static Rule tensor(Box box, int order) {
    GaussRule gauss = GAUSS.computeIfAbsent(order, GaussRule::legendre);
    int count =
        (int)
            Math.pow(
                order,
                IntStream.range(0, box.dimension()).filter(axis -> box.width(axis) > 0).count());
    double[][] points = new double[box.dimension()][count];
    double[] weights = new double[count];
    Arrays.fill(weights, 1);
    int stride = 1;
    for (int axis = 0; axis < points.length; axis++) {
      if (box.width(axis) == 0) {
        Arrays.fill(points[axis], box.low()[axis]);
        continue;
      }
      for (int point = 0; point < count; point++) {
        int node = point / stride % order;
        points[axis][point] = box.at(axis, (1 + gauss.nodes()[node]) / 2);
        weights[point] *= gauss.weights()[node] * box.width(axis) / 2;
      }
      stride *= order;
    }
    return new Rule(points, weights, new double[0][]);
  }

  /** On a face of a box, with the normal out of it. */
  static Rule onFace(Box box, int axis, boolean upper, int order) {
    Rule flat = tensor(box.with(axis, box.end(axis, upper), box.end(axis, upper)), order);
    double[][] normals = new double[box.dimension()][flat.size()];
    Arrays.fill(normals[axis], upper ? 1 : -1);
    return new Rule(flat.points(), flat.weights(), normals);
  }

  /** With one coordinate of every point replaced. */
  static Rule movedTo(Rule rule, int axis, double place) {
    double[][] points = rule.points().clone();
    points[axis] = new double[rule.size()];
    Arrays.fill(points[axis], place);
    return new Rule(points, rule.weights(), rule.normals());
  }

  static Rule select(Rule rule, int[] chosen) {
    UnaryOperator<double[]> some = all -> Arrays.stream(chosen).mapToDouble(i -> all[i]).toArray();
    return new Rule(
        Arrays.stream(rule.points()).map(some).toArray(double[][]::new),
        some.apply(rule.weights()),
        Arrays.stream(rule.normals()).map(some).toArray(double[][]::new));
  }
}
