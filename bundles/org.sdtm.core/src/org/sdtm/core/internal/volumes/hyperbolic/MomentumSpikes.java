package org.sdtm.core.internal.volumes.hyperbolic;

import java.util.stream.IntStream;
import org.sdtm.core.internal.volumes.form.MassFlux;
import org.sdtm.core.internal.volumes.grid.Block;
import org.sdtm.core.internal.volumes.grid.CutGrid;
import org.sdtm.core.internal.volumes.grid.Grid;
import org.sdtm.core.internal.volumes.grid.Lattice;
import org.sdtm.core.internal.volumes.grid.Levels;
import org.sdtm.core.internal.volumes.grid.Limiters;

/**
 * Takes the spike out of the momentum in a slow shock. The scheme's viscosity carries mass, and in
 * the shock's few cells the momentum makes up for that (Jin and Liu 1996). Only saved states are
 * changed, not the stepped one.
 */
final class MomentumSpikes {
  private final HyperbolicModel model;
  private final CutGrid shape;
  private final Levels levels;
  private final Grid grid;
  private final Lattice lattice;

  MomentumSpikes(HyperbolicModel model, CutGrid shape, Levels levels) {
    this.model = model;
    this.shape = shape;
    this.levels = levels;
    grid = shape.grid();
    lattice = grid.lattice();
  }

  /** The state without them, and with the same totals. The cells must hold the state. */
  double[] removed(double[] state, CellValues cells) {
    double[] result = state.clone();
    for (MassFlux flux : model.massFluxes()) {
      int offset = flux.momentum() * grid.cells();
      clip(flux, cells, result, offset);
      restoreTotal(state, result, offset);
    }
    return result;
  }

  /**
   * Moves the momentum toward the range of its values on both sides, by at most the viscous mass
   * fluxes of the cell's faces.
   */
  private void clip(MassFlux flux, CellValues cells, double[] state, int offset) {
    int axis = flux.axis();
    double[] momentum = cells.variable(flux.momentum());
    double[] behind = shifted(shifted(momentum, axis, -1), axis, -1);
    double[] ahead = shifted(shifted(momentum, axis, 1), axis, 1);
    double[] viscous = viscousFluxes(flux, cells);
    for (int cell = 0; cell < grid.cells(); cell++) {
      double within =
          Math.clamp(
              momentum[cell],
              Math.min(behind[cell], ahead[cell]),
              Math.max(behind[cell], ahead[cell]));
      state[offset + cell] += Limiters.minmod(within - momentum[cell], viscous[cell]);
    }
  }

  /** The values a halo's width further along an axis, in one direction. */
  private double[] shifted(double[] values, int axis, int direction) {
    double[] moved = levels.newValues();
    double[] line = new double[Levels.ROW];
    for (int leaf = 0; leaf < grid.leaves(); leaf++) {
      for (int row = 0; row < lattice.rows(); row++) {
        levels.gather(values, leaf, axis, row, line);
        for (int place = 0; place < Block.SIDE; place++) {
          moved[leaf * lattice.cells() + Block.cell(axis, row, place)] =
              line[place + (1 + direction) * Levels.HALO];
        }
      }
    }
    levels.fill(moved, true);
    return moved;
  }

  /**
   * Rusanov's term in the mass flux as a momentum, summed over each cell's two faces; 0 outside
   * slow shocks.
   */
  private double[] viscousFluxes(MassFlux flux, CellValues cells) {
    Reconstruction reconstruction = new Reconstruction(model, levels);
    int axis = flux.axis();
    double[][] sides = new double[2 * model.count()][Block.SIDE + 1];
    double[] below = sides[flux.density()];
    double[] above = sides[model.count() + flux.density()];

    double[] viscous = new double[grid.cells()];
    for (int leaf = 0; leaf < grid.leaves(); leaf++) {
      for (int row = 0; row < lattice.rows() && !shape.isCut(leaf); row++) {
        reconstruction.row(cells, leaf, axis, row, sides, 0);

        for (int place = 0; place < Block.SIDE; place++) {
          // The spike's tail makes the cell behind it seem fast.
          boolean slow =
              IntStream.rangeClosed(Levels.HALO + place - 1, Levels.HALO + place + 1)
                  .anyMatch(at -> reconstruction.slowness(axis, at) > 0);
          for (int face = place; slow && face <= place + 1; face++) {
            double speed = reconstruction.speedBelow(Levels.HALO + face);
            viscous[leaf * lattice.cells() + Block.cell(axis, row, place)] +=
                speed * (below[face] - above[face]) / (2 * flux.factor());
          }
        }
      }
    }
    return viscous;
  }

  /**
   * What a spike holds is missing from the waves that left the shock as it formed. It goes back in
   * proportion to the momentum, so that fluid at rest stays so.
   */
  private void restoreTotal(double[] before, double[] after, int offset) {
    double taken = 0;
    double size = 0;
    for (int cell = 0; cell < grid.cells(); cell++) {
      taken += shape.shares()[cell] * (before[offset + cell] - after[offset + cell]);
      size += shape.shares()[cell] * Math.abs(after[offset + cell]);
    }
    for (int at = offset; at < offset + grid.cells() && size > 0; at++) {
      after[at] += taken / size * Math.abs(after[at]);
    }
  }
}
