package org.sdtm.core.internal.cells;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.eclipse.jdt.annotation.Nullable;
import org.sdtm.core.basis.EarlierBasis;
import org.sdtm.core.basis.Target;
import org.sdtm.core.cells.Cell;
import org.sdtm.core.cells.CellBasis;
import org.sdtm.core.cells.CellLayer;
import org.sdtm.core.cells.CellSampler;
import org.sdtm.core.integrator.SemiDiscreteSystem;
import org.sdtm.core.internal.cells.adapt.Amplification;
import org.sdtm.core.internal.cells.adapt.CellErrors;
import org.sdtm.core.internal.cells.adapt.Coarsening;
import org.sdtm.core.internal.cells.adapt.FirstTree;
import org.sdtm.core.internal.cells.adapt.Refinement;
import org.sdtm.core.internal.cells.adapt.Splitter;
import org.sdtm.core.internal.cells.mesh.Mesh;
import org.sdtm.core.internal.cells.mesh.Mesher;
import org.sdtm.core.internal.cells.mesh.Projection;
import org.sdtm.core.internal.context.Run;
import org.sdtm.core.internal.discretization.Discretization;
import org.sdtm.core.internal.discretization.Expansion;
import org.sdtm.core.internal.discretization.Horizon;
import org.sdtm.core.internal.discretization.Indicators;
import org.sdtm.core.internal.discretization.InitialProjection;
import org.sdtm.core.internal.discretization.Quadrature;
import org.sdtm.core.internal.discretization.Resolution;
import org.sdtm.core.internal.discretization.ResolvedBox;
import org.sdtm.core.internal.discretization.SavedVectors;
import org.sdtm.core.internal.discretization.SizeHistory;
import org.sdtm.core.internal.discretization.SpatialMethod;
import org.sdtm.core.internal.discretization.StepEnd;
import org.sdtm.core.internal.discretization.Transfer;
import org.sdtm.core.internal.discretization.Usage;
import org.sdtm.core.internal.support.CheckpointData;
import org.sdtm.core.internal.support.Lazy;
import org.sdtm.core.run.Settings;
import org.sdtm.problem.BoundaryPart;
import org.sdtm.problem.formula.Derivative;

/** The meshes of one pass, one after the other. */
final class CellDiscretization implements Discretization {
  /** Rounding, as the penalties magnify it, leaves about this much in the highest modes. */
  private static final double FINEST_AIM = 1e-11;

  /**
   * The estimate is about the true error, and two passes must differ by less than the coarser one's
   * aim.
   */
  private static final double AIM_SHARE = 0.65;

  /**
   * Errors that have crept up will go on to, and a linear problem needs no factorizations but those
   * of a new mesh.
   */
  private static final double MID_RUN_SHARE = 0.5;

  /**
   * What a new mesh and its factorizations cost, in steps; where the Jacobian changes, steps have
   * factorizations of their own.
   */
  private static final double LINEAR_MESH_COST = 40;

  private static final double NONLINEAR_MESH_COST = 4;

  /** After a coarsening that would not do, so many are not tried. */
  private static final int COARSENING_PAUSE = 3;

  private final Run run;
  private final CellMethod method;
  private final Resolution resolution;
  private final SpatialMethod.Host host;
  private final SizeLimits limits;

  private final int degree;
  private final Lazy<Splitter> splitter;
  private final Lazy<Cell> base;
  private Amplification amplification;
  private Mesher mesher;
  private @Nullable MeshState frame;
  private Optional<CellErrors> latest = Optional.empty();
  private Optional<Mesh> early = Optional.empty();

  /** The basis that a restored pass was saved in. */
  private Optional<CellBasis> restored = Optional.empty();

  private double volume;
  private double lastStep;
  private boolean damped;
  private double shortfall;
  private int widest;
  private int pause;

  /** Those of the meshes before this one. */
  private long linearizations;

  CellDiscretization(Run run, CellMethod method, Resolution resolution, SpatialMethod.Host host) {
    this.run = run;
    this.method = method;
    this.resolution = resolution;
    this.host = host;
    amplification = new Amplification(resolution.seed(), run.problem().time().start(), 1);
    double allowed = allowed();
    limits = new SizeLimits(run, resolution, method.form().count());
    degree =
        resolution.unstable()
            ? Refinement.firstDegreeIfUnstable(run.dimension())
            : Refinement.firstDegree(run.dimension(), allowed);
    splitter = new Lazy<>(() -> method.firstTree().splitter(resolution.seed()));
    base = new Lazy<>(() -> method.firstTree().base(splitter.get(), degree, allowed));
    mesher = mesher(method.kind().draw(new SplittableRandom(resolution.seed())));
  }

  @Override
  public Adaptivity adaptivity() {
    if (frame == null) {
      method.grid().ifPresent(limits::requireFit);
    }
    return method.grid().isPresent() ? Adaptivity.FROZEN : Adaptivity.SELF_SIZING;
  }

  @Override
  public InitialProjection start(Horizon now) {
    boolean sizes = adaptivity() == Adaptivity.SELF_SIZING;
    Cell tree =
        method
            .grid()
            .map(grid -> method.firstTree().grid(limits.cells(grid), grid.degree()))
            .orElseGet(
                () ->
                    method
                        .firstTree()
                        .after(base.get(), resolution.earlier().patches(), splitter.get()));
    if (sizes && !limits.allow(tree)) {
      tree = base.get();
    }
    volume = mesher.volume(tree);
    CellStart start = startOn(draw(tree), now);
    boolean diffuses = method.form().isParabolic();
    // Diffusion soon removes what the cells miss of a jump, and the steps then say what they need.
    while (sizes
        && !host.scales().steady()
        && !(diffuses && run.initial().switches())
        && start.misfit() > allowed()) {
      Optional<Cell> finer = new Refinement(start.errors(), splitter.get(), allowed()).tree(room());
      if (finer.isEmpty()) {
        break;
      }
      start = startOn(draw(finer.get()), now);
    }
    // After a smooth start, a small error may be the seed of a nonlinear instability.
    damped = diffuses && (start.rough() || run.system().isLinear());
    return start;
  }

  @Override
  public SemiDiscreteSystem system() {
    return frame().system();
  }

  @Override
  public double[] project(Target unknowns) {
    double[] state = Projection.of(frame().mesh(), unknowns, run.algebra());
    system().enforce(0, state);
    return state;
  }

  @Override
  public void solveConstraints(double time, double[] state) {
    frame().solveConstraints(time, state);
  }

  @Override
  public double roughNorm(double[] state, int unknown) {
    return frame().roughNorm(state, unknown);
  }

  @Override
  public void balanceScales(double time, double[] state, double[] rate) {
    if (run.system().unknowns().size() > 1) {
      frame().balance(time, state, rate);
    }
  }

  @Override
  public Indicators estimate(StepEnd step) {
    Horizon horizon = step.horizon();
    if (method.mayBeUnstable()
        && (resolution.unstable() || resolution.earlier().width() == 0)
        && amplification() < Resolution.NOTABLE_GAIN) {
      amplification.advance(frame().whole(), horizon.time(), step.state());
    }

    // An error of the age's own length scale fades at least as fast as this.
    double fading = Math.pow(horizon.age() / (horizon.age() + horizon.untilSaved()), 2);
    // Early states are few, so they may err more; this power keeps the mean square within twice the
    // aim's.
    double lasting = damped ? fading * Math.pow(Math.min(1, horizon.elapsed()), 0.25) : 1;
    CellErrors errors = frame().errors(step, lasting, method.grid().isPresent() ? 0 : allowed());
    double total = errors.total();
    latest = Optional.of(errors);
    lastStep = step.size();
    if (step.early()) {
      early = Optional.of(frame().mesh());
    }
    return new Indicators() {
      @Override
      public double error() {
        return total;
      }

      @Override
      public boolean tooLarge() {
        return method.grid().isEmpty() && total > allowed();
      }

      @Override
      public Optional<Transfer> refine(double[] state, Horizon now, boolean initial) {
        if (!tooLarge()) {
          return Optional.empty();
        }
        Optional<Cell> finer =
            new Refinement(
                    errors,
                    splitter.get(),
                    initial || host.scales().steady() || !run.system().isLinear()
                        ? allowed()
                        : MID_RUN_SHARE * allowed())
                .tree(room());
        shortfall = finer.isEmpty() ? Math.max(shortfall, total) : shortfall;
        return finer
            .map(
                tree ->
                    method
                        .firstTree()
                        .alongPaths(tree, method.form().sources(), horizon.time(), splitter.get()))
            .map(tree -> initial ? restart(draw(tree), now) : moveTo(draw(tree), state));
      }
    };
  }

  @Override
  public Optional<Transfer> coarsen(double[] state, Horizon now) {
    if (method.grid().isPresent()
        || method.form().sources().move()
        || now.untilSaved() > 0
        || pause-- > 0) {
      return Optional.empty();
    }
    double stepsLeft = (run.expectedEnd() - now.time()) / lastStep;
    double saving = (run.system().isLinear() ? LINEAR_MESH_COST : NONLINEAR_MESH_COST) / stepsLeft;
    Optional<MeshState> smaller =
        latest
            .flatMap(errors -> new Coarsening(errors, base.get(), degree, allowed()).tree(saving))
            .map(this::draw);
    Optional<MeshState> good =
        smaller.filter(
            next ->
                next.errors(now.time(), next.transferFrom(frame().mesh()).apply(state), false)
                        .total()
                    < allowed());
    pause = smaller.isPresent() && good.isEmpty() ? COARSENING_PAUSE : 0;
    return good.map(next -> moveTo(next, state));
  }

  @Override
  public double amplification() {
    return amplification.gain();
  }

  @Override
  public boolean damped() {
    return damped;
  }

  @Override
  public double noise() {
    return shortfall;
  }

  @Override
  public boolean samples(double[] centre, double[] halfWidths, Optional<BoundaryPart> part) {
    return frame().samples(centre, halfWidths, part);
  }

  @Override
  public Expansion expansion(double[] state) {
    return frame().expansion(state);
  }

  @Override
  public Expansion answer(double time, double[] state) {
    return frame().answer(time, state);
  }

  @Override
  public Quadrature quadrature() {
    return frame().quadrature();
  }

  /** Each leaf is one box of the rules, within which the fields are smooth in each material. */
  @Override
  public List<ResolvedBox> resolution() {
    return frame().mesh().basis().tree().leaves().stream()
        .map(leaf -> ResolvedBox.whole(leaf.box().low(), leaf.box().high()))
        .toList();
  }

  @Override
  public Usage usage() {
    MeshState present = frame;
    return new Usage(
        method.grid().isEmpty(),
        widest,
        new EarlierBasis(
            Math.max(1, widest), early.map(FirstTree::legacy).orElse(List.of()), Optional.empty()),
        SizeHistory.NONE,
        shortfall,
        limits.byBudget(),
        0,
        linearizations + (present == null ? 0 : present.linearizations()));
  }

  @Override
  public Settings settings() {
    Map<String, Object> basis = new LinkedHashMap<>();
    method
        .grid()
        .ifPresent(
            grid -> {
              basis.put("cells", Arrays.stream(grid.cells()).asLongStream().boxed().toList());
              basis.put("degree", (long) grid.degree());
            });
    return new Settings(Map.of("solver", Map.of(), "basis", basis, "points", Map.of()));
  }

  @Override
  public void save(CheckpointData data, double[] state) {
    data.put("widest", widest)
        .put("widest whole", widest)
        .put("linearizations", usage().linearizations());
    data.put("damped", damped).put("shortfall", shortfall).put("volume", volume);
    data.put("amplification", amplification());
    data.part("basis").putAll(frame().mesh().basis().arrays());
    saveVectors(data.part("state"), List.of(state));
  }

  @Override
  public double[] restore(CheckpointData data, Horizon now) {
    CellBasis saved = CellBasis.restore(run.problem().domain(), data.part("basis").arrays());
    mesher = mesher(saved.layer());
    volume = data.number("volume");
    enter(draw(saved.tree()));
    widest = (int) data.number("widest");
    linearizations = (long) data.number("linearizations");
    damped = data.flag("damped");
    amplification =
        new Amplification(resolution.seed(), now.time(), data.number("amplification", 1));
    shortfall = data.number("shortfall");
    restored = Optional.of(saved.in(run.problem()));
    return restoreVectors(data.part("state")).getFirst();
  }

  @Override
  public void saveVectors(CheckpointData data, List<double[]> vectors) {
    SavedVectors.save(data, vectors, frame().mesh()::coefficients);
  }

  @Override
  public List<double[]> restoreVectors(CheckpointData data) {
    return SavedVectors.restore(
        data,
        run.system().unknowns().size(),
        (vector, coefficients) ->
            vector.length == system().size()
                    && Arrays.deepEquals(coefficients, frame().mesh().coefficients(vector))
                ? vector
                : project(
                    points ->
                        Arrays.stream(coefficients)
                            .map(
                                new CellSampler(
                                        restored.orElse(frame().mesh().basis()),
                                        points,
                                        Derivative.NONE)
                                    ::values)
                            .toArray(double[][]::new)));
  }

  /** A tree that refines itself goes by estimates that a checkpoint does not hold. */
  @Override
  public boolean restoresExactly() {
    return method.grid().isPresent();
  }

  @Override
  public void dropFactorizations() {
    enter(new MeshState(run, method, frame().mesh(), host));
  }

  private double allowed() {
    return Math.max(FINEST_AIM, AIM_SHARE * resolution.accuracyAfter(amplification.gain()));
  }

  private Mesher mesher(CellLayer layer) {
    return new Mesher(method.cutter(), layer, run.algebra(), host.checkDeadline());
  }

  private MeshState frame() {
    return Objects.requireNonNull(frame, "the discretization has not started");
  }

  private double room() {
    return limits.functions() - frame().mesh().size();
  }

  private MeshState draw(Cell tree) {
    return new MeshState(run, method, mesher.mesh(tree, volume), host);
  }

  private void enter(MeshState next) {
    MeshState present = frame;
    linearizations += present == null ? 0 : present.linearizations();
    frame = next;
    latest = Optional.empty();
    widest = Math.max(widest, next.mesh().size());
  }

  private CellStart startOn(MeshState next, Horizon now) {
    CellStart start =
        new CellStart(
            next,
            mesher.project(next.mesh(), run.initial()::valuesAt, method.initialInterfaces()),
            method.form().masses().at(now.time()),
            now.time(),
            allowed());
    enter(next);
    return start;
  }

  private Transfer restart(MeshState next, Horizon now) {
    UnaryOperator<double[]> map = next.transferFrom(frame().mesh());
    amplification.transfer(map);
    CellStart start = startOn(next, now);
    return new Transfer(start.state(), map, Optional.of(start));
  }

  private Transfer moveTo(MeshState next, double[] state) {
    UnaryOperator<double[]> map = next.transferFrom(frame().mesh());
    amplification.transfer(map);
    Transfer transfer = new Transfer(map.apply(state), map, Optional.empty());
    enter(next);
    return transfer;
  }
}
