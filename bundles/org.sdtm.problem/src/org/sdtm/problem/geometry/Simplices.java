package org.sdtm.problem.geometry;

import java.util.ArrayList;
import java.util.List;
import org.sdtm.problem.geometry.Vertices.Vertex;

/**
 * A box in simplices that no atom crosses. It starts from Kuhn's triangulation, and bisects each
 * edge at an atom's zero. Edges are taken in the order of their vertices' numbers, so that
 * neighbours divide their common face alike.
 */
final class Simplices {
  /** By dimension: Kuhn's paths across a box as steps along axes, with positive orientation. */
  private static final int[][][] KUHN = {
    {},
    {{0, 1}},
    {{0, 1, 3}, {0, 3, 2}},
    {{0, 1, 3, 7}, {0, 3, 2, 7}, {0, 2, 6, 7}, {0, 6, 4, 7}, {0, 4, 5, 7}, {0, 5, 1, 7}}
  };

  private final Vertices vertices;
  private final double[] offset;
  private final List<Atom> earlier = new ArrayList<>();
  private List<Vertex[]> all = new ArrayList<>();

  Simplices(Box box, double[] offset, Lattice lattice, Vertices vertices) {
    this.vertices = vertices;
    this.offset = offset;
    Vertex[] corners = new Vertex[1 << lattice.free.length];
    for (int steps = 0; steps < corners.length; steps++) {
      corners[steps] = vertices.at(lattice.corner(box, steps));
    }
    for (int[] path : KUHN[lattice.free.length]) {
      Vertex[] simplex = new Vertex[path.length];
      for (int i = 0; i < path.length; i++) {
        simplex[i] = corners[path[i]];
      }
      all.add(simplex);
    }
  }

  List<Vertex[]> all() {
    return all;
  }

  void cut(Atom atom) {
    List<Vertex[]> parts = new ArrayList<>();
    for (Vertex[] simplex : all) {
      cut(simplex, atom, parts);
    }
    all = parts;
    earlier.add(atom);
  }

  private void cut(Vertex[] simplex, Atom atom, List<Vertex[]> parts) {
    int from = -1;
    int to = -1;
    long least = Long.MAX_VALUE;
    for (int i = 0; i < simplex.length; i++) {
      for (int k = 0; k < simplex.length; k++) {
        long key = (long) simplex[i].number() << 32 | simplex[k].number();
        if (simplex[i].number() < simplex[k].number()
            && key < least
            && Vertices.sign(simplex[i], atom, offset) * Vertices.sign(simplex[k], atom, offset)
                < 0) {
          least = key;
          from = i;
          to = k;
        }
      }
    }
    if (from < 0) {
      parts.add(simplex);
      return;
    }
    Vertex middle = vertices.crossing(simplex[from], simplex[to], atom, earlier, offset);
    for (int end : new int[] {from, to}) {
      Vertex[] half = simplex.clone();
      half[end] = middle;
      cut(half, atom, parts);
    }
  }

  boolean isNegative(Vertex[] simplex, Atom atom) {
    int sum = 0;
    for (Vertex vertex : simplex) {
      sum += Vertices.sign(vertex, atom, offset);
    }
    return sum == 0 ? Vertices.sample(atom, centroid(simplex), offset).value() < 0 : sum < 0;
  }

  static double[] centroid(Vertex[] simplex) {
    double[] first = simplex[0].point();
    double[] centroid = first;
    for (Vertex vertex : simplex) {
      centroid =
          Lattice.moved(centroid, 1.0 / simplex.length, Lattice.moved(vertex.point(), -1, first));
    }
    return centroid;
  }

  /** In units of the grid's cells, with a sign for the orientation. */
  static double measure(Vertex[] simplex, Lattice lattice) {
    double[][] edges = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    double factorial = 1;
    for (int i = 0; i < lattice.free.length; i++) {
      factorial *= i + 1;
      for (int k = 0; k < lattice.free.length; k++) {
        int axis = lattice.free[k];
        edges[i][k] =
            (simplex[i + 1].point()[axis] - simplex[0].point()[axis]) / lattice.step(axis);
      }
    }
    double determinant = 0;
    for (int k = 0; k < 3; k++) {
      int next = (k + 1) % 3;
      int last = (k + 2) % 3;
      determinant +=
          edges[0][k] * (edges[1][next] * edges[2][last] - edges[1][last] * edges[2][next]);
    }
    return determinant / factorial;
  }
}
