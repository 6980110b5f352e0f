package org.sdtm.problem.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The vertices of a tessellation, shared by neighbouring cells. The grid's nodes come first. */
final class Vertices {
  /** Newton's method needs a few steps, and bisection one for each bit. */
  private static final int MOST_STEPS = 60;

  /** A vertex within this many roundings of a surface lies on it. */
  private static final double ON = 8;

  /** With a smaller squared sine of their angle, two surfaces count as tangent. */
  private static final double TANGENT = 1e-6;

  /** A place, with the sign there of each atom that has been asked about. */
  record Vertex(int number, double[] point, Map<Atom, Integer> signs) {}

  private record Crossing(int from, int to, Atom atom) {}

  private final Lattice lattice;
  private final Map<List<Double>, Vertex> byPlace = new HashMap<>();
  private final Map<Crossing, Vertex> crossings = new HashMap<>();
  private final List<Vertex> added = new ArrayList<>();

  Vertices(Lattice lattice) {
    this.lattice = lattice;
  }

  Vertex at(double[] point) {
    return byPlace.computeIfAbsent(
        Arrays.stream(point).boxed().toList(),
        _ -> {
          int node = lattice.node(point);
          return node < 0 ? add(point) : new Vertex(node, point, HashMap.newHashMap(2));
        });
  }

  private Vertex add(double[] point) {
    added.add(new Vertex(lattice.nodes() + added.size(), point, HashMap.newHashMap(2)));
    return added.getLast();
  }

  double[] point(int number) {
    return number < lattice.nodes()
        ? lattice.point(number)
        : added.get(number - lattice.nodes()).point;
  }

  /** An atom at a point that lies whole periods off the domain. */
  static Level.Sample sample(Atom atom, double[] point, double[] offset) {
    return atom.at(Lattice.moved(point, -1, offset));
  }

  /** Where an atom has no value, it counts as positive. */
  static int sign(Level.Sample sample) {
    return Math.abs(sample.value()) <= ON * sample.noise() ? 0 : sample.value() < 0 ? -1 : 1;
  }

  static int sign(Vertex vertex, Atom atom, double[] offset) {
    return vertex.signs.computeIfAbsent(atom, _ -> sign(sample(atom, vertex.point, offset)));
  }

  /**
   * Where an atom changes sign on an edge.
   *
   * @param earlier the atoms that the cell has been cut by
   */
  Vertex crossing(Vertex from, Vertex to, Atom atom, List<Atom> earlier, double[] offset) {
    return crossings.computeIfAbsent(
        new Crossing(from.number, to.number, atom),
        _ -> {
          double[] along = Lattice.moved(to.point, -1, from.point);
          double[] point = root(from, along, atom, offset);
          Map<Atom, Integer> signs = new HashMap<>(Map.of(atom, 0));
          List<Atom> surfaces = new ArrayList<>(List.of(atom));
          for (Atom other : earlier) {
            int side = Integer.signum(sign(from, other, offset) + sign(to, other, offset));
            // A chord of a curved surface leaves it, and an edge close by may dip through it.
            boolean on = side == 0 || side != sign(sample(other, point, offset));
            signs.put(other, on ? 0 : side);
            if (on) {
              surfaces.add(other);
            }
          }
          Vertex vertex =
              add(surfaces.size() == 1 ? point : meeting(point, along, surfaces, offset));
          vertex.signs.putAll(signs);
          return vertex;
        });
  }

  /** By Newton's method within a bracket. */
  private static double[] root(Vertex from, double[] along, Atom atom, double[] offset) {
    boolean negative = sign(from, atom, offset) < 0;
    double low = 0;
    double high = 1;
    double share = 0.5;
    for (int step = 0; step < MOST_STEPS; step++) {
      Level.Sample sample = sample(atom, Lattice.moved(from.point, share, along), offset);
      if (Math.abs(sample.value()) <= sample.noise()) {
        break;
      }
      if (sample.value() < 0 == negative) {
        low = share;
      } else {
        high = share;
      }
      share -= sample.value() / Lattice.dot(sample.gradient(), along);
      share = share > low && share < high ? share : (low + high) / 2;
    }
    return Lattice.moved(from.point, share, along);
  }

  /**
   * The nearest point on all the surfaces, by the Gauss-Newton method, or the start if none is
   * near. It keeps the coordinates that the edge keeps, and so stays in a face of the cell.
   */
  private static double[] meeting(
      double[] start, double[] along, List<Atom> surfaces, double[] offset) {
    double[] point = start;
    for (int step = 0; step < MOST_STEPS; step++) {
      double[] change = new double[start.length];
      List<double[]> normals = new ArrayList<>();
      boolean settled = true;
      for (Atom atom : surfaces) {
        Level.Sample sample = sample(atom, point, offset);
        double[] gradient = new double[start.length];
        Arrays.setAll(gradient, axis -> along[axis] == 0 ? 0 : sample.gradient()[axis]);
        double[] normal = gradient;
        for (double[] other : normals) {
          normal =
              Lattice.moved(normal, -Lattice.dot(normal, other) / Lattice.dot(other, other), other);
        }
        double square = Lattice.dot(normal, normal);
        if (square > TANGENT * Lattice.dot(gradient, gradient)) {
          normals.add(normal);
          change =
              Lattice.moved(
                  change, -(sample.value() + Lattice.dot(gradient, change)) / square, normal);
          settled &= sign(sample) == 0;
        }
      }
      if (settled) {
        double[] way = Lattice.moved(point, -1, start);
        return Lattice.dot(way, way) < Lattice.dot(along, along) ? point : start;
      }
      point = Lattice.moved(point, 1, change);
    }
    return start;
  }
}
