package org.sdtm.core.internal.cells.discrete;

import java.util.List;
import java.util.stream.IntStream;
import org.sdtm.core.internal.cells.mesh.Mesh;
import org.sdtm.numerics.Matrix;

/**
 * Gives each unknown that is fixed only up to a constant the mean zero. That takes the place of one
 * row of its equation, which the others imply.
 */
final class Gauge {
  private final Mesh mesh;
  private final Layout layout;
  private final List<Integer> floating;
  private final int largest;

  /** The constant 1 has this coefficient in each element. */
  private final double[] ones;

  Gauge(Mesh mesh, Layout layout, List<Integer> floating) {
    this.mesh = mesh;
    this.layout = layout;
    this.floating = floating;
    ones =
        mesh.elements().stream()
            .mapToDouble(each -> Math.sqrt(each.rule().measure() / mesh.volume()))
            .toArray();
    largest =
        IntStream.range(0, ones.length).reduce((a, b) -> ones[b] > ones[a] ? b : a).orElseThrow();
  }

  void replaceRows(double[] state, double[] residual) {
    floating.forEach(unknown -> residual[index(unknown, largest)] = mean(state, unknown));
  }

  /**
   * The matrix stays sparse if the row holds just one coefficient, and {@link #shift} mends that.
   */
  void replaceRows(Assembly.Matrices matrices) {
    for (int unknown : floating) {
      int row = layout.start(largest, unknown);
      for (int neighbour : layout.pattern().row(largest).neighbours()) {
        for (Matrix block :
            List.of(
                matrices.mass().block(largest, neighbour),
                matrices.jacobian().block(largest, neighbour))) {
          IntStream.range(0, block.columns()).forEach(column -> block.set(row, column, 0));
        }
      }
      matrices.jacobian().block(largest, largest).set(row, row, 1);
    }
  }

  /** Adds to a solution the constant that gives it the mean that the right side asks for. */
  void shift(double[] rightSide, double[] solution) {
    for (int unknown : floating) {
      double constant = rightSide[index(unknown, largest)] - mean(solution, unknown);
      IntStream.range(0, ones.length)
          .forEach(element -> solution[index(unknown, element)] += constant * ones[element]);
    }
  }

  private double mean(double[] state, int unknown) {
    return IntStream.range(0, ones.length)
        .mapToDouble(element -> ones[element] * state[index(unknown, element)])
        .sum();
  }

  private int index(int unknown, int element) {
    return unknown * mesh.size() + mesh.offset(element);
  }
}
