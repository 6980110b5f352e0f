package org.sdtm.problem.internal.data;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.sdtm.problem.function.ExternalFunction;

/**
 * The level of the cut that some edges of a polygon make. With D the distance to the outline and E
 * that to these edges, it is -E on the side that is kept and 2D - E on the other. So it is
 * continuous, is the signed distance near these edges, and is negative on the others. A point off
 * the kept side is removed by the cut of its nearest edge.
 */
public final class PolygonLevel implements ExternalFunction {
  private final Polygon polygon;
  private final EdgeTree all;
  private final EdgeTree own;
  private final BitSet edges;

  /** 1 if the inside is kept, and -1 for a hole. */
  private final double sign;

  public PolygonLevel(Polygon polygon, BitSet edges, boolean keepsInside) {
    this.polygon = polygon;
    this.edges = edges;
    all = new EdgeTree(polygon, IntStream.range(0, polygon.size()).toArray());
    own = new EdgeTree(polygon, edges.stream().toArray());
    sign = keepsInside ? 1 : -1;
  }

  public Polygon polygon() {
    return polygon;
  }

  public boolean keepsInside() {
    return sign > 0;
  }

  /** Whether this edge of the polygon is one of the cut's. */
  public boolean has(int edge) {
    return edges.get(edge);
  }

  /** The edge of the whole polygon that is nearest to a point. */
  public int nearestEdge(double x, double y) {
    return all.nearest(x, y);
  }

  /** The edges of the whole polygon whose boxes meet one of low x, low y, high x and high y. */
  public int[] edgesNear(double[] box) {
    return all.near(box);
  }

  /** Whether a point is on the side of the whole polygon that is kept. */
  public boolean keeps(double x, double y) {
    return sign * signedDistance(all.nearest(x, y), x, y, new int[2]) <= 0;
  }

  @Override
  public double value(double[] arguments) {
    return derivative(arguments, new int[2]);
  }

  @Override
  public double derivative(double[] arguments, int[] orders) {
    double x = arguments[0];
    double y = arguments[1];
    int nearest = all.nearest(x, y);
    double signed = sign * signedDistance(nearest, x, y, orders);
    if (edges.get(nearest)) {
      return signed;
    }
    int[] none = new int[2];
    int edge = own.nearest(x, y);
    double toOwn =
        Math.signum(signedDistance(edge, x, y, none)) * signedDistance(edge, x, y, orders);
    return sign * signedDistance(nearest, x, y, none) > 0 ? 2 * signed - toOwn : -toOwn;
  }

  /** A derivative of the distance to an edge, which counts as negative on its inner side. */
  private double signedDistance(int edge, double x, double y, int[] orders) {
    double along = polygon.along(edge, x, y);
    int vertex = along > 1 ? polygon.next(edge) : edge;
    double dx = x - polygon.coordinate(0, vertex);
    double dy = y - polygon.coordinate(1, vertex);
    int order = orders[0] + orders[1];
    if (along < 0 || along > 1) {
      double distance =
          order == 0
              ? Math.sqrt(dx * dx + dy * dy)
              : new RadialPower(1, orders).at(new double[] {dx, dy});
      return polygon.isOutsideAt(vertex, x, y) ? distance : -distance;
    }
    return switch (order) {
      case 0 -> dx * polygon.normal(edge, 0) + dy * polygon.normal(edge, 1);
      case 1 -> polygon.normal(edge, orders[1]);
      default -> 0;
    };
  }
}
