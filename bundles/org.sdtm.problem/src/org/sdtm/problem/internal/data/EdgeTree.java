package org.sdtm.problem.internal.data;

import java.util.stream.IntStream;

/**
 * Finds the nearest of some edges, or those in a box, through a tree of boxes around runs of them.
 */
final class EdgeTree {
  private final Polygon polygon;
  private final int[] edges;

  /** Node n has the children 2n and 2n + 1, and a box of low x, low y, high x and high y. */
  private final double[][] boxes;

  private static final class Search {
    private double x;
    private double y;
    private double squaredDistance = Double.POSITIVE_INFINITY;
    private int edge;
  }

  EdgeTree(Polygon polygon, int[] edges) {
    this.polygon = polygon;
    this.edges = edges;
    boxes = new double[4 * edges.length][];
    build(1, 0, edges.length);
  }

  private double[] build(int node, int from, int to) {
    double[] a = to - from == 1 ? boxOf(edges[from]) : build(2 * node, from, (from + to) / 2);
    double[] b =
        to - from == 1
            ? boxOf(polygon.next(edges[from]))
            : build(2 * node + 1, (from + to) / 2, to);
    boxes[node] =
        new double[] {
          Math.min(a[0], b[0]), Math.min(a[1], b[1]), Math.max(a[2], b[2]), Math.max(a[3], b[3])
        };
    return boxes[node];
  }

  private double[] boxOf(int vertex) {
    double x = polygon.coordinate(0, vertex);
    double y = polygon.coordinate(1, vertex);
    return new double[] {x, y, x, y};
  }

  /** The edges whose boxes meet this one. */
  int[] near(double[] box) {
    IntStream.Builder found = IntStream.builder();
    gather(box, found, 1, 0, edges.length);
    return found.build().toArray();
  }

  private void gather(double[] box, IntStream.Builder found, int node, int from, int to) {
    double[] own = boxes[node];
    if (own[0] > box[2] || own[1] > box[3] || own[2] < box[0] || own[3] < box[1]) {
      return;
    }
    if (to - from == 1) {
      found.add(edges[from]);
    } else {
      gather(box, found, 2 * node, from, (from + to) / 2);
      gather(box, found, 2 * node + 1, (from + to) / 2, to);
    }
  }

  int nearest(double x, double y) {
    Search search = new Search();
    search.x = x;
    search.y = y;
    visit(search, 1, 0, edges.length);
    return search.edge;
  }

  private void visit(Search search, int node, int from, int to) {
    if (to - from == 1) {
      double squared = polygon.squaredDistance(edges[from], search.x, search.y);
      if (squared < search.squaredDistance) {
        search.squaredDistance = squared;
        search.edge = edges[from];
      }
      return;
    }
    int middle = (from + to) / 2;
    double left = squaredDistance(search, boxes[2 * node]);
    double right = squaredDistance(search, boxes[2 * node + 1]);
    boolean leftFirst = left <= right;
    if (leftFirst && left < search.squaredDistance) {
      visit(search, 2 * node, from, middle);
    }
    if (right < search.squaredDistance) {
      visit(search, 2 * node + 1, middle, to);
    }
    if (!leftFirst && left < search.squaredDistance) {
      visit(search, 2 * node, from, middle);
    }
  }

  private static double squaredDistance(Search search, double[] box) {
    double dx = search.x - Math.clamp(search.x, box[0], box[2]);
    double dy = search.y - Math.clamp(search.y, box[1], box[3]);
    return dx * dx + dy * dy;
  }
}
