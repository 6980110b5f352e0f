package org.sdtm.core.internal.volumes.hyperbolic;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.sdtm.core.integrator.StepFailedException;
import org.sdtm.core.internal.setup.Words;
import org.sdtm.core.internal.volumes.grid.BlockKernel;
import org.sdtm.core.internal.volumes.grid.CutGrid;
import org.sdtm.core.internal.volumes.grid.Grid;
import org.sdtm.core.internal.volumes.grid.Levels;
import org.sdtm.core.internal.volumes.grid.VolumeSystem;

/**
 * Forward Euler steps on one grid. A step is checked after it is taken (Clain, Diot and Loubere
 * 2011): where a density has turned negative or the waves are no longer real, it is taken again
 * with first-order fluxes, which keep both.
 */
final class HyperbolicSystem implements VolumeSystem {
  /** Summed over the axes: a little under the half at which minmod slopes make no new extremum. */
  private static final double COURANT = 0.4;

  /**
   * The one that MP5 is proved monotone for. Past it, a jump that a linear equation carries spreads
   * into steps.
   */
  private static final double LINEAR_COURANT = 0.2;

  /** With no limiter, whole steps are stable up to 3.09, which is six of 0.51. */
  private static final double UNLIMITED_COURANT = 0.49;

  /** The limit of the first-order fluxes, which speeds that grow within a step may pass. */
  private static final double MAX_COURANT = 1;

  /**
   * A variable that has been zero is not resolved to a finer share of its natural size, which keeps
   * rounding from refining the grid.
   */
  private static final double NATURAL_SHARE = 1e-7;

  /** A state and a time at which something was computed. */
  private static final class Stamp {
    private double[] state = {};
    private double time;

    /** Takes them, and returns whether they are new. */
    boolean renew(double at, double[] values) {
      if (at == time && Arrays.equals(values, state)) {
        return false;
      }
      time = at;
      state = state.length == values.length ? state : new double[values.length];
      System.arraycopy(values, 0, state, 0, values.length);
      return true;
    }

    void clear() {
      time = Double.NaN;
    }
  }

  private final HyperbolicModel model;
  private final CutGrid shape;
  private final Grid grid;
  private final int count;
  private final int perBlock;
  private final CellValues cells;
  private final FaceFluxes fluxes;
  private final MergedCells merged;
  private final MomentumSpikes spikes;
  private final double[][] speeds;
  private final Stamp ofSpeeds = new Stamp();
  private final Stamp ofFluxes = new Stamp();
  private boolean speedsLoaded;

  HyperbolicSystem(HyperbolicModel model, CutGrid shape, Levels levels) {
    this.model = model;
    this.shape = shape;
    grid = shape.grid();
    count = model.count();
    perBlock = grid.lattice().cells();
    cells = new CellValues(shape, levels, count);
    fluxes = new FaceFluxes(model, shape, levels);
    merged = new MergedCells(shape);
    spikes = new MomentumSpikes(model, shape, levels);
    speeds = new double[grid.lattice().dimension()][grid.cells()];
    model.speeds().prepare(grid);
    model.sources().prepare(grid);
  }

  @Override
  public int size() {
    return count * grid.cells();
  }

  @Override
  public double accuracy() {
    return model.sizes().stepError();
  }

  @Override
  public double relativeSize(double[] change, double[] state) {
    return model.sizes().relative(shape, change, state, 0);
  }

  @Override
  public double longestEulerStep(double time, double[] state) {
    model.lookForJumps(grid, state);
    prepareStep(time, state);
    return (model.isNonlinear() ? COURANT : model.isLimited() ? LINEAR_COURANT : UNLIMITED_COURANT)
        / fluxes.crossingRate();
  }

  @Override
  public double[] boundaryGaps(double time, double[] state) {
    prepareStep(time, state);
    for (int variable = 0; variable < count; variable++) {
      model.sizes().observe(variable, NATURAL_SHARE * fluxes.naturalSize(variable));
    }
    return fluxes.boundaryGaps();
  }

  @Override
  public boolean admits(double time, double[] state) {
    findSpeeds(time, state);
    return IntStream.range(0, grid.cells()).allMatch(this::hasRealSpeeds);
  }

  @Override
  public double[][] fields(double time, double[] state) {
    double[][] fields = new double[model.problem().fields().size()][grid.cells()];
    model.fields().prepare(grid);
    evaluate(model.fields(), time, withoutSpikes(time, state), fields);
    return fields;
  }

  @Override
  public void eulerStep(double time, double step, double[] from, double[] to) {
    prepare(time, from);
    if (step * fluxes.crossingRate() > MAX_COURANT) {
      throw new StepFailedException("the wave speeds grow without bound");
    }
    int[] signed =
        Arrays.stream(model.signed()).filter(variable -> isPositive(from, variable)).toArray();

    while (true) {
      model
          .sources()
          .forLeaves(grid, (batch, first, end) -> update(time, step, from, to, batch, first, end));
      merged.average(to);
      BitSet troubled = new BitSet();
      int fatal = markNegative(to, signed, troubled);
      findSpeeds(time + step, to);
      for (int cell = 0, end = model.hasFixedSpeeds() ? 0 : grid.cells(); cell < end; cell++) {
        if (!hasRealSpeeds(cell)) {
          troubled.set(cell);
          fatal = cell;
        }
      }
      boolean lowered = false;
      for (int cell = troubled.nextSetBit(0); cell >= 0; cell = troubled.nextSetBit(cell + 1)) {
        lowered |= cells.lowerOrder(cell);
      }
      if (!lowered && fatal != Grid.NONE) {
        throw new StepFailedException(
            "the state near %s has a negative density, or waves whose speeds are not real, as at a negative pressure"
                .formatted(Words.place(model.problem().domain(), grid.centre(fatal))));
      }
      if (!lowered) {
        return;
      }
      fluxes.evaluate(time, cells);
    }
  }

  private double[] withoutSpikes(double time, double[] state) {
    if (model.massFluxes().isEmpty()) {
      return state;
    }
    prepareStep(time, state);
    return spikes.removed(state, cells);
  }

  private void prepareStep(double time, double[] state) {
    if (cells.restoreOrder()) {
      ofFluxes.clear();
    }
    prepare(time, state);
  }

  private void prepare(double time, double[] state) {
    if (ofFluxes.renew(time, state)) {
      findSpeeds(time, state);
      cells.load(state);
      if (!speedsLoaded) {
        cells.loadSpeeds(speeds);
        speedsLoaded = true;
      }
      try {
        fluxes.evaluate(time, cells);
      } catch (StepFailedException failure) {
        ofFluxes.clear();
        throw failure;
      }
    }
  }

  private void findSpeeds(double time, double[] state) {
    if (ofSpeeds.renew(
        model.hasSteadySpeeds() ? 0 : time, model.hasFixedSpeeds() ? new double[1] : state)) {
      speedsLoaded = false;
      evaluate(model.speeds(), time, state, speeds);
      for (int leaf = 0; leaf < grid.leaves(); leaf++) {
        for (int cell = leaf * perBlock;
            shape.isCut(leaf) && cell < (leaf + 1) * perBlock;
            cell++) {
          for (double[] speed : speeds) {
            speed[cell] = shape.shares()[cell] > 0 ? speed[cell] : 0;
          }
        }
      }
    }
  }

  private boolean hasRealSpeeds(int cell) {
    return Double.isFinite(speeds[0][cell] + speeds[speeds.length - 1][cell]);
  }

  private boolean isPositive(double[] state, int variable) {
    for (int at = variable * grid.cells(); at < (variable + 1) * grid.cells(); at++) {
      if (state[at] < 0) {
        return false;
      }
    }
    return true;
  }

  /**
   * Sets to zero what only rounding has made negative, and marks the rest. Returns a cell in which
   * a density is negative, if there is one.
   */
  private int markNegative(double[] state, int[] signed, BitSet troubled) {
    int fatal = Grid.NONE;
    for (int variable : signed) {
      double rounding = Math.max(model.floor(variable), Math.ulp(model.sizes().of(variable)));
      for (int cell = 0, at = variable * grid.cells(); cell < grid.cells(); cell++, at++) {
        if (state[at] < -rounding) {
          troubled.set(cell);
          fatal = model.floor(variable) > 0 ? cell : fatal;
        } else if (state[at] < 0) {
          state[at] = 0;
        }
      }
    }
    return fatal;
  }

  private void evaluate(BlockKernel kernel, double time, double[] state, double[][] results) {
    kernel.forLeaves(
        grid,
        (batch, first, end) -> {
          load(state, batch, first, end);
          double[][] outputs = batch.evaluate(time);
          for (int k = 0; k < results.length; k++) {
            System.arraycopy(outputs[k], 0, results[k], first * perBlock, (end - first) * perBlock);
          }
        });
  }

  private void load(double[] state, BlockKernel.Batch batch, int first, int end) {
    for (int j = 0; j < count; j++) {
      System.arraycopy(
          state,
          j * grid.cells() + first * perBlock,
          batch.inputs()[j],
          0,
          (end - first) * perBlock);
    }
  }

  private void update(
      double time,
      double step,
      double[] from,
      double[] to,
      BlockKernel.Batch batch,
      int first,
      int end) {
    double[][] sources = {};
    if (model.hasSources()) {
      load(from, batch, first, end);
      for (int term = count; term < count + model.quotientAxes().length; term++) {
        for (int leaf = first; leaf < end; leaf++) {
          fluxes.divergence(leaf, term, batch.inputs()[term], (leaf - first) * perBlock);
        }
      }
      sources = batch.evaluate(time);
    }
    int length = (end - first) * perBlock;
    for (int j = 0; j < count; j++) {
      int offset = j * grid.cells() + first * perBlock;
      for (int leaf = first; leaf < end; leaf++) {
        fluxes.divergence(leaf, j, to, offset + (leaf - first) * perBlock);
      }
      if (model.hasSources()) {
        double[] source = sources[j];
        double[] shares = shape.shares();
        for (int at = 0; at < length; at++) {
          to[offset + at] += shares[first * perBlock + at] > 0 ? source[at] : 0;
        }
      }
      for (int at = offset; at < offset + length; at++) {
        to[at] = from[at] - step * to[at];
      }
    }
  }
}
