package org.sdtm.problem.geometry;

import java.util.Arrays;
import java.util.Map;

/** Finds a place just beside a vertex at which formulas take the branch of one of its cells. */
final class Probes {
  /** As a share of the domain: far above rounding, and under the error of any solution. */
  private static final double INWARD = 1e-10;

  /** Pushes off each surface in turn, which get out of all but a sharp wedge. */
  private static final int ROUNDS = 8;

  /** A place, and whether it is known to be on the cell's side of every surface. */
  record Probe(double[] point, boolean isSure) {}

  private final int[] free;
  private final double[] steps;

  Probes(Box domain, int[] free) {
    this.free = free;
    steps = new double[domain.dimension()];
    Arrays.setAll(steps, axis -> step(domain, axis));
  }

  static double step(Box domain, int axis) {
    return INWARD * domain.width(axis) + 1024 * Math.ulp(domain.magnitude(axis));
  }

  /** One step from a vertex toward a point of its cell. */
  double[] toward(double[] vertex, double[] inside) {
    double[] direction = Lattice.moved(inside, -1, vertex);
    double length = 1;
    for (int axis : free) {
      length = Math.max(length, Math.abs(direction[axis]) / steps[axis]);
    }
    return Lattice.moved(vertex, 1 / length, direction);
  }

  /**
   * The same in a cut cell, whose flat faces may lie on the wrong side of a curved surface.
   *
   * @param negative for each atom, whether it is so in the cell
   */
  Probe beside(double[] vertex, double[] inside, Map<Atom, Boolean> negative, double[] offset) {
    double[] point = toward(vertex, inside);
    for (int round = 0; round < ROUNDS; round++) {
      boolean sure = true;
      for (Map.Entry<Atom, Boolean> entry : negative.entrySet()) {
        int side = entry.getValue() ? -1 : 1;
        Level.Sample sample = Vertices.sample(entry.getKey(), point, offset);
        if (Vertices.sign(sample) != side) {
          sure = false;
          point = pushed(point, sample, side);
        }
      }
      if (sure) {
        return new Probe(point, true);
      }
    }
    return new Probe(toward(vertex, inside), false);
  }

  /** Along the gradient, to one step beyond the surface. */
  private double[] pushed(double[] point, Level.Sample sample, int side) {
    double[] direction = new double[point.length];
    for (int axis : free) {
      direction[axis] = sample.gradient()[axis] * steps[axis] * steps[axis];
    }
    double square = Lattice.dot(direction, sample.gradient());
    double factor = (side * Math.sqrt(square) - sample.value()) / square;
    return Double.isFinite(factor) ? Lattice.moved(point, factor, direction) : point;
  }
}
