package org.sdtm.core.internal.cells.discrete;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.sdtm.core.internal.cells.mesh.Mesh;
import org.sdtm.numerics.Matrix;
import org.sdtm.numerics.sparse.BlockMatrix;

/**
 * Gives each unknown that is fixed only up to a constant the mean zero. Its equation then holds up
 * to an even source, which is zero if there is a solution. One row gives that source, and its place
 * goes to the mean.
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
    for (int unknown : floating) {
      add(-residual[index(unknown, largest)] / ones[largest], unknown, residual);
      residual[index(unknown, largest)] = mean(state, unknown);
    }
  }

  /**
   * The matrix stays sparse if the row holds just one coefficient, which {@link #complete} makes up
   * for. Returns the rows as they were, laid out like a state.
   */
  double[][] replaceRows(BlockMatrix jacobian) {
    double[][] dropped = new double[floating.size()][layout.stateSize()];
    for (int i = 0; i < dropped.length; i++) {
      int row = layout.start(largest, floating.get(i));
      double[] entries = new double[layout.pattern().size()];
      for (int neighbour : layout.pattern().row(largest).neighbours()) {
        Matrix block = jacobian.block(largest, neighbour);
        for (int column = 0; column < block.columns(); column++) {
          entries[layout.pattern().offset(neighbour) + column] = block.get(row, column);
          block.set(row, column, 0);
        }
      }
      jacobian.block(largest, largest).set(row, row, 1);
      layout.scatter(entries, dropped[i]);
    }
    return dropped;
  }

  /** Turns a product with the changed matrix into one with the true one. */
  void restoreRows(double[][] dropped, double[] state, double[] product) {
    for (int i = 0; i < dropped.length; i++) {
      int row = index(floating.get(i), largest);
      product[row] += dot(dropped[i], state) - state[row];
    }
  }

  /** The right side of the even source of one of the unknowns. */
  double[] source(int which) {
    double[] source = new double[layout.stateSize()];
    add(1, floating.get(which), source);
    source[index(floating.get(which), largest)] = 0;
    return source;
  }

  /**
   * Adds to a solution of the changed matrix the response to the even source, by Sherman and
   * Morrison's formula, and the constant that gives it the mean that the right side asks for. Each
   * vector is given as its real part, and then any imaginary one.
   *
   * @param response the changed matrix's solution for the {@link #source}
   */
  void complete(
      int which, double[] dropped, double[][] response, double[][] rightSide, double[][] solution) {
    int unknown = floating.get(which);
    Complex source =
        dot(dropped, solution).divide(dot(dropped, response).negate().add(ones[largest]));
    for (int part = 0; part < solution.length; part++) {
      double[] own = solution[part];
      double[] same = response[part];
      double[] other = response[solution.length - 1 - part];
      double turned = (part == 0 ? -1 : 1) * source.getImaginary();
      Arrays.setAll(own, i -> own[i] + source.getReal() * same[i] + turned * other[i]);
      add(rightSide[part][index(unknown, largest)] - mean(own, unknown), unknown, own);
    }
  }

  private static Complex dot(double[] row, double[][] parts) {
    return new Complex(dot(row, parts[0]), parts.length > 1 ? dot(row, parts[1]) : 0);
  }

  private static double dot(double[] first, double[] second) {
    return IntStream.range(0, first.length).mapToDouble(i -> first[i] * second[i]).sum();
  }

  private void add(double constant, int unknown, double[] state) {
    IntStream.range(0, ones.length)
        .forEach(element -> state[index(unknown, element)] += constant * ones[element]);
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
