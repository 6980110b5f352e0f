package org.sdtm.core.internal.product.discrete;

import java.util.Arrays;

/**
 * Quadrature nodes, in blocks, at which some operands are evaluated and from which some rows are
 * tested.
 */
interface Grid {
  /** A function of the operands' values. Different blocks may be given to it at the same time. */
  interface BlockFunction {
    /**
     * The arrays, as {@code [operand][node]} and {@code [row][node]}, may be longer than the block.
     */
    void at(int block, double[][] operands, double[][] rows);
  }

  int blocks();

  /** As {@code [axis][node]}. */
  double[][] coordinates(int block);

  /** Those of all blocks have the sum 1. */
  double[] weights(int block);

  /** Adds the function's Galerkin projection to the sum; or only calls it, if the sum is empty. */
  void apply(double[] state, double[] rate, BlockFunction function, double[] sum);

  /** The same, with transforms in single precision where that is quicker. */
  default void applyRoughly(double[] state, double[] rate, BlockFunction function, double[] sum) {
    apply(state, rate, function, sum);
  }

  /** The tensor grid of these nodes on each axis, as {@code [axis][node]}. */
  static double[][] tensor(double[][] nodes) {
    int count = Arrays.stream(nodes).mapToInt(each -> each.length).reduce(1, Math::multiplyExact);
    double[][] coordinates = new double[nodes.length][count];
    int inner = 1;
    for (int axis = 0; axis < nodes.length; inner *= nodes[axis++].length) {
      for (int at = 0, j = 0;
          at < count;
          at += inner, j = j + 1 == nodes[axis].length ? 0 : j + 1) {
        Arrays.fill(coordinates[axis], at, at + inner, nodes[axis][j]);
      }
    }
    return coordinates;
  }
}
