package org.sdtm.problem.internal.data;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.sdtm.problem.BadInputException;
import org.sdtm.problem.Location;

/** A closed line in a plane that does not meet itself. Edge i goes from vertex i to the next. */
public final class Polygon {
  private static final int MOST_VERTICES = 20_000;

  private final double[] xs;
  private final double[] ys;

  /** 1 if the vertices go anticlockwise, otherwise -1. */
  private final double sense;

  /**
   * Checks the vertices, of which the last may repeat the first.
   *
   * @param places where each vertex stands
   */
  public Polygon(double[] x, double[] y, IntFunction<Location> places, Location location) {
    int last = x.length - 1;
    double extent = Math.max(extent(x), extent(y));
    boolean closed = last > 0 && Math.hypot(x[last] - x[0], y[last] - y[0]) <= 1e-12 * extent;
    xs = Arrays.copyOf(x, closed ? last : x.length);
    ys = Arrays.copyOf(y, xs.length);
    if (size() < 3 || size() > MOST_VERTICES) {
      throw new BadInputException(
          location, "a polygon needs from 3 to " + MOST_VERTICES + " vertices, not " + size());
    }
    double area = 0;
    for (int i = 0; i < size(); i++) {
      if (length(i) <= 1e-12 * extent) {
        throw new BadInputException(
            places.apply(next(i)),
            "vertex " + (next(i) + 1) + " of the polygon repeats the one before it; remove it");
      }
      area += side(i, xs[0], ys[0]);
    }
    sense = Math.signum(area);
    for (int i = 0; i < size(); i++) {
      for (int j = i + 1; j < size(); j++) {
        if (meet(i, j)) {
          throw new BadInputException(
              places.apply(j),
              "the polygon crosses or touches itself: its edges from vertex %s to %s and from %s to %s meet; list the vertices in order along the outline"
                  .formatted(i + 1, next(i) + 1, j + 1, next(j) + 1));
        }
      }
    }
  }

  private static double extent(double[] values) {
    return Arrays.stream(values).max().orElse(0) - Arrays.stream(values).min().orElse(0);
  }

  /** The number of vertices, and of edges. */
  public int size() {
    return xs.length;
  }

  public int next(int vertex) {
    return vertex + 1 == xs.length ? 0 : vertex + 1;
  }

  /** A vertex's first (0) or second (1) coordinate. */
  public double coordinate(int axis, int vertex) {
    return axis == 0 ? xs[vertex] : ys[vertex];
  }

  private double length(int edge) {
    double dx = xs[next(edge)] - xs[edge];
    double dy = ys[next(edge)] - ys[edge];
    return Math.sqrt(dx * dx + dy * dy);
  }

  /** A component of an edge's outward unit normal. */
  public double normal(int edge, int axis) {
    return sense
        * (axis == 0 ? ys[next(edge)] - ys[edge] : xs[edge] - xs[next(edge)])
        / length(edge);
  }

  /** Whether a point lies outside, given that this vertex is the nearest point of the outline. */
  boolean isOutsideAt(int vertex, double x, double y) {
    int before = (vertex + size() - 1) % size();
    return (x - xs[vertex]) * (normal(before, 0) + normal(vertex, 0))
            + (y - ys[vertex]) * (normal(before, 1) + normal(vertex, 1))
        > 0;
  }

  /** Where a point falls along an edge's line: 0 at its start and 1 at its end. */
  double along(int edge, double x, double y) {
    double dx = xs[next(edge)] - xs[edge];
    double dy = ys[next(edge)] - ys[edge];
    return ((x - xs[edge]) * dx + (y - ys[edge]) * dy) / (dx * dx + dy * dy);
  }

  double squaredDistance(int edge, double x, double y) {
    double share = Math.clamp(along(edge, x, y), 0, 1);
    double dx = x - xs[edge] - share * (xs[next(edge)] - xs[edge]);
    double dy = y - ys[edge] - share * (ys[next(edge)] - ys[edge]);
    return dx * dx + dy * dy;
  }

  /** Twice the area between an edge and a point, positive on its left. */
  private double side(int edge, double x, double y) {
    return (xs[next(edge)] - xs[edge]) * (y - ys[edge])
        - (ys[next(edge)] - ys[edge]) * (x - xs[edge]);
  }

  private boolean meet(int i, int j) {
    if (apart(xs, i, j) || apart(ys, i, j)) {
      return false;
    }
    return holds(i, j)
        || holds(i, next(j))
        || holds(j, i)
        || holds(j, next(i))
        || next(i) != j && next(j) != i && straddles(i, j) && straddles(j, i);
  }

  private boolean apart(double[] values, int i, int j) {
    return Math.max(values[i], values[next(i)]) < Math.min(values[j], values[next(j)])
        || Math.max(values[j], values[next(j)]) < Math.min(values[i], values[next(i)]);
  }

  /** Whether a vertex, other than its own two, lies on an edge. */
  private boolean holds(int edge, int vertex) {
    return vertex != edge
        && vertex != next(edge)
        && Math.sqrt(squaredDistance(edge, xs[vertex], ys[vertex])) <= 1e-12 * length(edge);
  }

  private boolean straddles(int edge, int other) {
    return side(edge, xs[other], ys[other]) * side(edge, xs[next(other)], ys[next(other)]) < 0;
  }
}
