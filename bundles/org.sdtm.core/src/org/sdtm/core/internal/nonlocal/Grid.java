package org.sdtm.core.internal.nonlocal;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.sdtm.problem.Domain;

/** The product of the {@link Panels} of one or two axes. The last axis runs fastest. */
public final class Grid {
  static final int MAX_AXES = 2;

  private final Domain domain;
  private final Map<Integer, Panels> panels;
  private final List<Integer> axes;
  private final List<Panels> lines;

  /** By the index of an axis. Along the others, a function on the grid is constant. */
  Grid(Domain domain, Map<Integer, Panels> panels) {
    this.domain = domain;
    this.panels = new TreeMap<>(panels);
    axes = List.copyOf(this.panels.keySet());
    lines = List.copyOf(this.panels.values());
  }

  /** Whether a domain can have one. */
  public static boolean covers(Domain domain) {
    return domain.cuts().isEmpty() && domain.dimension() <= MAX_AXES;
  }

  Grid along(Set<Integer> some) {
    Map<Integer, Panels> kept = new TreeMap<>(panels);
    kept.keySet().retainAll(some);
    return new Grid(domain, kept);
  }

  List<Integer> axes() {
    return axes;
  }

  Panels panels(int axis) {
    return lines.get(axes.indexOf(axis));
  }

  int size() {
    return lines.stream().mapToInt(Panels::size).reduce(1, (a, b) -> a * b);
  }

  /** The index along one axis of a node. */
  int index(int node, int axis) {
    return axis == axes.getLast() ? node % lines.getLast().size() : node / lines.getLast().size();
  }

  /** As {@code [axis][node]}. */
  double[][] nodes() {
    double[][] nodes = new double[domain.dimension()][size()];
    for (int index = 0; index < nodes.length; index++) {
      int axis = index;
      Arrays.setAll(
          nodes[axis],
          node ->
              axes.contains(axis)
                  ? panels(axis).node(index(node, axis))
                  : domain.axes().get(axis).low());
    }
    return nodes;
  }

  /** The function with these values at the nodes; NaN outside the domain. */
  public double value(double[] nodal, double[] point) {
    return sum(
        nodal,
        axes.size() == 1 ? Panels.Stencil.SINGLE : lines.getFirst().at(point[axes.getFirst()]),
        lines.getLast().at(point[axes.getLast()]));
  }

  /** The same at many points, given as {@code [axis][point]}. */
  UnaryOperator<double[]> interpolator(double[][] points) {
    List<Panels.Stencil> inner = stencils(lines.getLast(), points[axes.getLast()]);
    List<Panels.Stencil> outer =
        axes.size() == 1
            ? Collections.nCopies(inner.size(), Panels.Stencil.SINGLE)
            : stencils(lines.getFirst(), points[axes.getFirst()]);
    return nodal -> {
      double[] values = new double[inner.size()];
      for (int i = 0; i < values.length; i++) {
        values[i] = sum(nodal, outer.get(i), inner.get(i));
      }
      return values;
    };
  }

  /** Points share their coordinates along one axis. */
  private static List<Panels.Stencil> stencils(Panels line, double[] coordinates) {
    Map<Double, Panels.Stencil> known = new HashMap<>();
    return Arrays.stream(coordinates)
        .<Panels.Stencil>mapToObj(x -> known.computeIfAbsent(x, line::at))
        .toList();
  }

  private double sum(double[] nodal, Panels.Stencil outer, Panels.Stencil inner) {
    int stride = lines.getLast().size();
    double sum = 0;
    for (int i = 0; i < outer.weights().length; i++) {
      int first = (outer.first() + i) * stride + inner.first();
      for (int j = 0; j < inner.weights().length; j++) {
        sum += outer.weights()[i] * inner.weights()[j] * nodal[first + j];
      }
    }
    return sum;
  }
}
