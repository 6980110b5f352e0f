package org.sdtm.problem.geometry;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sdtm.problem.Axis;

/**
 * An even grid, which may hold some axes at one value and go round periodic ones. Its nodes are
 * numbered with the last axis fastest, and a cell has the number of its lowest corner.
 */
final class Lattice {
  /** The corners of a cell in their usual order; bit i is a step along free axis i. */
  static final int[] CORNERS = {0, 1, 3, 2, 4, 5, 7, 6};

  /** The axes along which there are cells. */
  final int[] free;

  private final List<Axis> axes;
  private final double[][] ticks;
  private final int[] strides;
  private final int nodes;

  Lattice(List<Axis> axes, double[][] ticks) {
    this.axes = axes;
    this.ticks = ticks;
    free = IntStream.range(0, ticks.length).filter(axis -> ticks[axis].length > 1).toArray();
    strides = new int[ticks.length];
    int count = 1;
    for (int axis = ticks.length - 1; axis >= 0; axis--) {
      strides[axis] = count;
      count = Math.multiplyExact(count, ticks[axis].length);
    }
    nodes = count;
  }

  int nodes() {
    return nodes;
  }

  int stride(int axis) {
    return strides[axis];
  }

  int index(int node, int axis) {
    return node / strides[axis] % ticks[axis].length;
  }

  double[] point(int node) {
    double[] point = new double[ticks.length];
    Arrays.setAll(point, axis -> ticks[axis][index(node, axis)]);
    return point;
  }

  /** The number of the node at a point, or -1. */
  int node(double[] point) {
    int node = 0;
    for (int axis : free) {
      int index = Arrays.binarySearch(ticks[axis], point[axis]);
      if (index < 0) {
        return -1;
      }
      node += index * strides[axis];
    }
    return node;
  }

  /** The node that is some steps from a cell's lowest, given as bits. */
  int corner(int cell, int steps) {
    int node = cell;
    for (int i = 0; i < free.length; i++) {
      node += (steps >> i & 1) * strides[free[i]];
    }
    return node;
  }

  /** The same for any box. */
  double[] corner(Box box, int steps) {
    double[] point = box.low().clone();
    for (int i = 0; i < free.length; i++) {
      point[free[i]] = box.end(free[i], (steps >> i & 1) == 1);
    }
    return point;
  }

  int lastCell() {
    return nodes - 1 - corner(0, -1);
  }

  /** What the cells from one to another fill. */
  Box box(int first, int last) {
    return new Box(point(first), point(corner(last, -1)));
  }

  /** The whole periods by which a cell lies off the domain. */
  double[] offset(int cell) {
    double[] offset = box(cell, cell).centre();
    for (int i = 0; i < offset.length; i++) {
      Axis axis = axes.get(i);
      offset[i] =
          axis.periodic()
              ? Math.floor((offset[i] - axis.low()) / axis.length()) * axis.length()
              : 0;
    }
    return offset;
  }

  double step(int axis) {
    return ticks[axis][1] - ticks[axis][0];
  }

  /** {@code point + factor direction}, as a new array. */
  static double[] moved(double[] point, double factor, double[] direction) {
    double[] moved = point.clone();
    for (int axis = 0; axis < moved.length; axis++) {
      moved[axis] += factor * direction[axis];
    }
    return moved;
  }

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int axis = 0; axis < a.length; axis++) {
      sum += a[axis] * b[axis];
    }
    return sum;
  }
}
