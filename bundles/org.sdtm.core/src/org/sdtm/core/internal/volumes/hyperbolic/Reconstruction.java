package org.sdtm.core.internal.volumes.hyperbolic;

import java.util.Arrays;
import java.util.List;
import org.sdtm.core.internal.volumes.form.MassFlux;
import org.sdtm.core.internal.volumes.grid.Block;
import org.sdtm.core.internal.volumes.grid.Levels;
import org.sdtm.core.internal.volumes.grid.Limiters;

/**
 * The states on both sides of each face in one row of a block. They are MP5's. Where a nonlinear
 * system is not smooth they go over to minmod's, as steeper ones can keep a shock that breaks the
 * entropy condition (Kurganov, Petrova and Popov 2007). Not thread-safe.
 */
final class Reconstruction {
  /**
   * The fourth difference over the variation: about 0.1 for a wave of 10 cells, and over 0.3 in a
   * captured shock.
   */
  private static final double SMOOTH = 0.1;

  private static final double ROUGH = 0.3;

  /**
   * Where a density varies more over three cells, its ratio to a momentum at a face would have no
   * bound.
   */
  private static final double MAX_DENSITY_RATIO = 4;

  /**
   * A jump in velocity of this share of the fastest wave's speed is a shock's, and no noise at a
   * contact. It goes with a jump in pressure of about a third.
   */
  private static final double STRONG_SHOCK = 0.2;

  private static final int FIRST = Levels.HALO - 1;
  private static final int LAST = Levels.HALO + Block.SIDE;

  private final Levels levels;
  private final boolean nonlinear;
  private final boolean limited;
  private final int[] densities;
  private final List<MassFlux> massFluxes;
  private final double[] weights;
  private final double[][] rows;
  private final double[] speeds = new double[Levels.ROW];
  private final double[] marks = new double[Levels.ROW];

  /** For each cell, from 0 for fifth order, through 1 for minmod, to 2 for no slope at all. */
  private final double[] caution = new double[Levels.ROW];

  Reconstruction(HyperbolicModel model, Levels levels) {
    this.levels = levels;
    nonlinear = model.isNonlinear();
    limited = model.isLimited();
    densities = model.densities();
    massFluxes = model.massFluxes();
    weights = new double[model.count()];
    Arrays.setAll(weights, variable -> 1 / model.sizes().of(variable));
    rows = new double[weights.length][Levels.ROW];
  }

  /**
   * Writes the states below the faces to the first arrays, and those above to as many more, from an
   * index on.
   */
  void row(CellValues cells, int leaf, int axis, int row, double[][] out, int first) {
    int count = rows.length;
    for (int variable = 0; variable < count; variable++) {
      levels.gather(cells.variable(variable), leaf, axis, row, rows[variable]);
    }
    if (!massFluxes.isEmpty()) {
      levels.gather(cells.speed(axis), leaf, axis, row, speeds);
    }
    if (isUniform()) {
      for (int k = 0; k < 2 * count; k++) {
        Arrays.fill(out[k], first, first + Block.SIDE + 1, rows[k % count][0]);
      }
      return;
    }
    for (int at = FIRST; at <= LAST && (nonlinear || cells.hasFirstOrder()); at++) {
      double own = nonlinear ? caution(at) : 0;
      caution[at] = own > 0 ? Math.max(own, 2 * Math.min(1, own) * slowness(axis, at)) : 0;
    }
    if (cells.hasFirstOrder()) {
      levels.gather(cells.firstOrder(), leaf, axis, row, marks);
      for (int at = FIRST; at <= LAST; at++) {
        caution[at] = marks[at] > 0 ? 2 : caution[at];
      }
    }
    for (int variable = 0; variable < count; variable++) {
      if (limited || cells.hasFirstOrder()) {
        faces(rows[variable], out[variable], out[count + variable], first - FIRST);
      } else {
        unlimited(rows[variable], out[variable], out[count + variable], first);
      }
    }
  }

  /** As much of a grid is, ahead of the waves. */
  private boolean isUniform() {
    for (double[] row : rows) {
      for (double value : row) {
        if (value != row[0]) {
          return false;
        }
      }
    }
    return true;
  }

  private static void unlimited(double[] u, double[] below, double[] above, int first) {
    for (int at = 0; at <= Block.SIDE; at++) {
      below[first + at] =
          u[at + 2] + Limiters.upwind(u[at], u[at + 1], u[at + 2], u[at + 3], u[at + 4]);
      above[first + at] =
          u[at + 3] + Limiters.upwind(u[at + 5], u[at + 4], u[at + 3], u[at + 2], u[at + 1]);
    }
  }

  private void faces(double[] u, double[] below, double[] above, int shift) {
    for (int at = FIRST; at <= LAST; at++) {
      double share = caution[at];
      double here = u[at];
      double half =
          share > 0
              ? Math.min(1, 2 - share) * Limiters.minmod(here - u[at - 1], u[at + 1] - here) / 2
              : 0;
      double up = here + half;
      double down = here - half;
      if (share < 1) {
        up +=
            (1 - share)
                * (Limiters.monotone(u[at - 2], u[at - 1], here, u[at + 1], u[at + 2]) - up);
        down +=
            (1 - share)
                * (Limiters.monotone(u[at + 2], u[at + 1], here, u[at - 1], u[at - 2]) - down);
      }
      if (at < LAST) {
        below[shift + at] = up;
      }
      if (at > FIRST) {
        above[shift + at - 1] = down;
      }
    }
  }

  /** All variables share it, so that they keep their proportions across a contact. */
  private double caution(int at) {
    for (int variable : densities) {
      double[] u = rows[variable];
      if (u[at] <= 0
          || MAX_DENSITY_RATIO * u[at - 1] < u[at + 1]
          || MAX_DENSITY_RATIO * u[at + 1] < u[at - 1]) {
        return 2;
      }
    }
    double fourth = 0;
    double variation = Double.MIN_NORMAL;
    for (int variable = 0; variable < rows.length; variable++) {
      double[] u = rows[variable];
      double a = u[at - 1] - u[at - 2];
      double b = u[at] - u[at - 1];
      double c = u[at + 1] - u[at];
      double d = u[at + 2] - u[at + 1];
      fourth += weights[variable] * Math.abs(d - a - 3 * (c - b));
      variation += weights[variable] * (Math.abs(a) + Math.abs(b) + Math.abs(c) + Math.abs(d));
    }
    if (fourth <= SMOOTH * variation) {
      return 0;
    }
    return fourth >= ROUGH * variation ? 1 : (fourth / variation - SMOOTH) / (ROUGH - SMOOTH);
  }

  /**
   * At an index of the last row, with its halo. From 1 in a shock that stands, to 0 in one that is
   * as fast as its jump in velocity. A slow shock sheds a ripple at each cell that it crosses,
   * unless it is flattened (Colella and Woodward 1984).
   */
  double slowness(int axis, int at) {
    for (MassFlux flux : massFluxes) {
      if (flux.axis() == axis) {
        double[] density = rows[flux.density()];
        double[] momentum = rows[flux.momentum()];
        double compression =
            flux.factor()
                * (momentum[at - 2] / density[at - 2] - momentum[at + 2] / density[at + 2]);
        double speed =
            Math.abs(
                flux.factor()
                    * (momentum[at + 2] - momentum[at - 2])
                    / (density[at + 2] - density[at - 2]));
        return speed < compression && Double.isFinite(compression)
            ? (1 - speed / compression)
                * Math.min(1, compression / (STRONG_SHOCK * Math.abs(speeds[at])))
            : 0;
      }
    }
    return 0;
  }

  /** The bound on the speeds at the face below such an index. */
  double speedBelow(int at) {
    return Math.max(speeds[at - 1], speeds[at]);
  }
}
