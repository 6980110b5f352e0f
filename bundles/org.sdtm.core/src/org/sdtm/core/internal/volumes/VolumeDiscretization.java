package org.sdtm.core.internal.volumes;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.Nullable;
import org.sdtm.core.basis.EarlierBasis;
import org.sdtm.core.basis.Target;
import org.sdtm.core.cells.CellBasis;
import org.sdtm.core.cells.EulerScheme;
import org.sdtm.core.integrator.SemiDiscreteSystem;
import org.sdtm.core.integrator.StepFailedException;
import org.sdtm.core.internal.cells.mesh.MeshQuadrature;
import org.sdtm.core.internal.context.Run;
import org.sdtm.core.internal.context.RunEnded;
import org.sdtm.core.internal.discretization.Discretization;
import org.sdtm.core.internal.discretization.Expansion;
import org.sdtm.core.internal.discretization.Horizon;
import org.sdtm.core.internal.discretization.Indicators;
import org.sdtm.core.internal.discretization.InitialProjection;
import org.sdtm.core.internal.discretization.Quadrature;
import org.sdtm.core.internal.discretization.Resolution;
import org.sdtm.core.internal.discretization.SavedVectors;
import org.sdtm.core.internal.discretization.SizeHistory;
import org.sdtm.core.internal.discretization.SpatialMethod;
import org.sdtm.core.internal.discretization.StepEnd;
import org.sdtm.core.internal.discretization.Transfer;
import org.sdtm.core.internal.discretization.Usage;
import org.sdtm.core.internal.setup.Words;
import org.sdtm.core.internal.support.CheckpointData;
import org.sdtm.core.internal.support.Garbage;
import org.sdtm.core.internal.support.Lazy;
import org.sdtm.core.internal.system.NaturalSizes;
import org.sdtm.core.internal.system.Scales;
import org.sdtm.core.internal.volumes.form.PartConditions;
import org.sdtm.core.internal.volumes.form.VolumeForm;
import org.sdtm.core.internal.volumes.grid.Block;
import org.sdtm.core.internal.volumes.grid.CutGrid;
import org.sdtm.core.internal.volumes.grid.Cutter;
import org.sdtm.core.internal.volumes.grid.Grid;
import org.sdtm.core.internal.volumes.grid.Lattice;
import org.sdtm.core.internal.volumes.grid.Levels;
import org.sdtm.core.internal.volumes.grid.Sizes;
import org.sdtm.core.internal.volumes.grid.VolumeModel;
import org.sdtm.core.product.Sampler;
import org.sdtm.core.run.Settings;
import org.sdtm.problem.Axis;
import org.sdtm.problem.BoundaryPart;
import org.sdtm.problem.formula.Derivative;

/**
 * The grids of one pass, one after the other. The pass sets their finest level, and the solution
 * where that is needed.
 */
final class VolumeDiscretization implements Discretization {
  /**
   * A step is taken again if a coarse block has come to hold this many thresholds: more than
   * splitting it twice would mend.
   */
  private static final double SURPRISE = 32;

  /** The bytes of a quantity in a cell, in all arrays and saved states. */
  private static final double BYTES = 1000;

  private final Run run;
  private final VolumeMethod method;
  private final Aims aims;
  private final SpatialMethod.Host host;
  private final Lattice lattice;
  private final Cutter cutter;
  private final Sizes sizes;
  private final VolumeModel model;
  private final NetworkFit fit;
  private @Nullable OnGrid stage;
  private Optional<Details> latest = Optional.empty();
  private Optional<Expansion> fitted = Optional.empty();
  private double time;
  private double crossings = 1;
  private double damping;
  private double work;
  private int widest;

  VolumeDiscretization(
      Run run, VolumeMethod method, Resolution resolution, SpatialMethod.Host host) {
    this.run = run;
    this.method = method;
    aims = new Aims(resolution);
    this.host = host;
    time = run.problem().time().start();
    lattice = method.lattice(resolution.enlargement());
    cutter = method.cutter(lattice);
    double spacing =
        lattice.width(lattice.finest(), 0) / run.problem().domain().axes().getFirst().length();
    sizes =
        new Sizes(
            resolution.history().at(time, method.form().quantities()),
            aims.step(spacing, method.form() instanceof VolumeForm.Hyperbolic));
    model = method.model(lattice, sizes, host.checkDeadline());
    fit = new NetworkFit(lattice, method.kind().draw(new SplittableRandom(resolution.seed())));
  }

  @Override
  public Adaptivity adaptivity() {
    return Adaptivity.SELF_SIZING;
  }

  @Override
  public InitialProjection start(Horizon now) {
    enter(Set.of());
    return settle();
  }

  /** Refines the present grid until it holds the initial state. */
  private InitialProjection settle() {
    double[] state;
    do {
      host.checkDeadline().run();
      state = model.start(stage().shape());
      requireFinite(state);
      sizes.observe(stage().shape(), state);
    } while (regrid(
        details(time, state).marked(threshold(), true, block -> isRequired(block, true))));
    if (!stage().system().admits(time, state)) {
      throw new StepFailedException(
          "the state has waves whose speeds are not real, as at a negative pressure; correct [initial]");
    }
    if (method.form() instanceof VolumeForm.Hyperbolic) {
      countCrossings(stage().system().longestEulerStep(time, state));
      damping = Damping.of(stage(), stage().system().fields(time, state), crossings);
    }
    return new Start(state, stage());
  }

  private void requireFinite(double[] state) {
    for (int at = 0; at < state.length; at++) {
      if (!Double.isFinite(state[at])) {
        double[] centre = stage().grid().centre(at % stage().grid().cells());
        run.initial()
            .valuesAt(
                Arrays.stream(centre)
                    .mapToObj(each -> new double[] {each})
                    .toArray(double[][]::new));
        throw new StepFailedException(
            "what is conserved is not finite near " + Words.place(run.problem().domain(), centre));
      }
    }
  }

  private final class Start implements InitialProjection {
    private final double[] state;
    private final OnGrid own;

    Start(double[] state, OnGrid own) {
      this.state = state;
      this.own = own;
    }

    @Override
    public double[] state() {
      return state;
    }

    @Override
    public double misfit() {
      return threshold();
    }

    @Override
    public boolean rough() {
      return false;
    }

    @Override
    public Expansion complete() {
      // A point mass has no norm, and must not count in that of the saved states.
      return fit(own, run.problem().time().start(), model.withoutMasses(own.shape(), state));
    }
  }

  @Override
  public SemiDiscreteSystem system() {
    return stage().system();
  }

  @Override
  public double longestStep(double at, double[] state) {
    double euler = stage().system().longestEulerStep(at, state);
    countCrossings(euler);
    return ((EulerScheme) run.configuration().scheme()).stepRatio() * euler;
  }

  /** An Euler step crosses under half of the finest cell. */
  private void countCrossings(double eulerStep) {
    int finest =
        IntStream.range(0, stage().grid().leaves())
            .map(leaf -> stage().grid().block(leaf).level())
            .max()
            .orElseThrow();
    crossings =
        Math.max(
            crossings,
            run.configuration().span()
                / eulerStep
                / Math.scalb(3.0 * Block.SIDE * lattice.roots(0), finest));
  }

  @Override
  public void observe(double[] state, Scales scales) {
    sizes.observe(stage().shape(), state);
  }

  @Override
  public double[] project(Target unknowns) {
    throw new UnsupportedOperationException("finite volumes start only from the initial formulas");
  }

  @Override
  public void solveConstraints(double at, double[] state) {}

  @Override
  public double roughNorm(double[] state, int unknown) {
    return 0;
  }

  /** That is done at the saved times, when the fields are at hand. */
  @Override
  public void balanceScales(double at, double[] state, double[] rate) {}

  @Override
  public Indicators estimate(StepEnd step) {
    Details details = details(step.horizon().time(), step.state());
    latest = Optional.of(details);
    work += stage().grid().cells();
    double largest = details.largest();
    return new Indicators() {
      @Override
      public double error() {
        return Math.min(largest, threshold());
      }

      @Override
      public boolean tooLarge() {
        return largest > SURPRISE * threshold();
      }

      @Override
      public Optional<Transfer> refine(double[] state, Horizon now, boolean initial) {
        OnGrid before = stage();
        if (!tooLarge()
            || !regrid(details.marked(threshold(), true, block -> isRequired(block, initial)))) {
          return Optional.empty();
        }
        if (!initial) {
          return Optional.of(stage().from(before, state, now.time()));
        }
        InitialProjection start = settle();
        return Optional.of(
            new Transfer(start.state(), _ -> new double[start.state().length], Optional.of(start)));
      }
    };
  }

  /** Moves the grid along with the solution, which refines it too. */
  @Override
  public Optional<Transfer> coarsen(double[] state, Horizon now) {
    time = now.time();
    OnGrid before = stage();
    return latest
        .filter(
            details ->
                regrid(details.marked(threshold(), false, block -> isRequired(block, false))))
        .map(_ -> stage().from(before, state, now.time()));
  }

  @Override
  public boolean damped() {
    return false;
  }

  @Override
  public double noise() {
    return 0;
  }

  /**
   * What coarse blocks leave, ripples that the scheme damps, and a wall that is thinner than the
   * cells and so lets through what it should stop.
   */
  @Override
  public double unresolvedGrowth() {
    return aims.shared()
        + damping
        + stage().shape().thinLength()
            / run.problem().domain().axes().stream().mapToDouble(Axis::length).min().orElseThrow();
  }

  @Override
  public boolean samples(double[] centre, double[] halfWidths, Optional<BoundaryPart> part) {
    return VolumeMethod.resolves(
        lattice,
        stage().grid().block(stage().grid().leafAt(centre)).level(),
        Arrays.stream(halfWidths).map(each -> 2 * each).toArray());
  }

  @Override
  public Expansion expansion(double[] state) {
    return fit(stage(), time, state);
  }

  @Override
  public Expansion answer(double at, double[] state) {
    Expansion fields = fit(stage(), at, state);
    double[][] points = method.probes();
    Map<Derivative, Sampler> samplers = new HashMap<>();
    if (fields.coefficients().length > 1) {
      NaturalSizes.couple(
          host.scales(),
          method.equations(),
          at,
          points,
          (operand, derivative) ->
              operand.rate() || operand.unknown() >= fields.coefficients().length
                  ? new double[points[0].length]
                  : samplers
                      .computeIfAbsent(
                          derivative,
                          _ -> Sampler.of(fields.basis(), points, derivative, run.algebra()))
                      .values(fields.coefficients()[operand.unknown()]));
    }
    return fields;
  }

  /** For the networks that were last fitted. */
  @Override
  public Quadrature quadrature() {
    CellBasis basis = (CellBasis) fitted.orElseThrow().basis();
    CutGrid shape = stage().shape();
    return new MeshQuadrature(new Lazy<>(() -> LeafRule.of(basis, shape)), 1, run.algebra());
  }

  @Override
  public Usage usage() {
    return new Usage(
        true,
        widest,
        EarlierBasis.ofWidth(Math.max(1, widest)),
        SizeHistory.NONE.then(run.problem().time().start(), sizes.all()),
        0,
        false,
        work,
        0);
  }

  @Override
  public Settings settings() {
    return new Settings(Map.of("solver", Map.of(), "basis", Map.of(), "points", Map.of()));
  }

  @Override
  public void save(CheckpointData data, double[] state) {
    data.put("widest", widest).put("widest whole", widest).put("linearizations", 0);
    data.put("sizes", sizes.all())
        .put("crossings", crossings)
        .put("damping", damping)
        .put("cell steps", work)
        .put("means", state);
    data.put("split", stage().numbers());
  }

  @Override
  public double[] restore(CheckpointData data, Horizon now) {
    enter(OnGrid.blocks(data.array("split")));
    double[] known = data.array("sizes");
    IntStream.range(0, known.length).forEach(quantity -> sizes.observe(quantity, known[quantity]));
    widest = (int) data.number("widest");
    crossings = data.number("crossings");
    work = data.number("cell steps");
    damping = data.number("damping");
    time = now.time();
    return data.array("means");
  }

  @Override
  public void saveVectors(CheckpointData data, List<double[]> vectors) {
    SavedVectors.save(data, vectors, _ -> new double[0][]);
  }

  @Override
  public List<double[]> restoreVectors(CheckpointData data) {
    return SavedVectors.restore(data, 0, (vector, _) -> vector);
  }

  @Override
  public boolean restoresExactly() {
    return false;
  }

  @Override
  public void dropFactorizations() {
    enter(stage().grid().splitBlocks());
  }

  /** The steepest relative slope of a state, for a domain of unit length. */
  double steepness(double[] state) {
    return stage().steepness(state, model.resolved(true), sizes, run.problem().domain());
  }

  private double threshold() {
    return aims.detail(crossings);
  }

  private boolean isRequired(Block block, boolean atStart) {
    return cutter.crosses(block) || method.hidesPeak(lattice, block, atStart);
  }

  private Details details(double at, double[] state) {
    return new Details(
        model,
        stage().levels(),
        sizes,
        state,
        stage().system().boundaryGaps(at, state),
        at == run.problem().time().start());
  }

  private Expansion fit(OnGrid own, double at, double[] state) {
    double[][] fields = own.system().fields(at, state);
    for (int field = 0; field < fields.length; field++) {
      host.scales().observe(field, own.shape().norm(fields[field], 0));
    }
    Expansion expansion =
        fit.of(own.shape(), own.levels(), fields, aims.fit(), method.kind().weightRange());
    fitted = Optional.of(expansion);
    return expansion;
  }

  /** Returns whether the grid has changed. */
  private boolean regrid(List<Block> marked) {
    Set<Block> split = Grid.balanced(lattice, marked);
    double cells =
        (lattice.roots(0) * lattice.roots(1) + (lattice.children() - 1.0) * split.size())
            * lattice.cells();
    if (cells
        > Math.min(
            run.configuration().solver().maxWidth().orElse(Integer.MAX_VALUE),
            Runtime.getRuntime().maxMemory() / (BYTES * method.form().quantities()))) {
      throw new RunEnded(
          RunEnded.Reason.OUT_OF_MEMORY,
          "a grid of %s cells is more than the memory or solver.max_width allows"
              .formatted(Words.rough(cells)));
    }
    boolean changed = !split.equals(stage().grid().splitBlocks());
    if (changed) {
      enter(split);
    }
    return changed;
  }

  private void enter(Set<Block> split) {
    Grid grid = new Grid(lattice, split);
    CutGrid shape =
        new CutGrid(
            grid, run.problem().domain(), cutter, new PartConditions(run.problem())::governing);
    Levels levels = new Levels(grid, model.flatSides());
    stage = new OnGrid(shape, levels, model.on(shape, levels));
    latest = Optional.empty();
    widest = Math.max(widest, grid.cells());
    Garbage.collectIfGrown();
  }

  private OnGrid stage() {
    return Objects.requireNonNull(stage, "the discretization has not started");
  }
}
