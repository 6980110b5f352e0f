package org.sdtm.core.internal.coupled;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.Nullable;
import org.sdtm.core.basis.Target;
import org.sdtm.core.integrator.StepFailedException;
import org.sdtm.core.internal.discretization.Discretization;
import org.sdtm.core.internal.discretization.Expansion;
import org.sdtm.core.internal.discretization.Horizon;
import org.sdtm.core.internal.discretization.Indicators;
import org.sdtm.core.internal.discretization.InitialProjection;
import org.sdtm.core.internal.discretization.Quadrature;
import org.sdtm.core.internal.discretization.Resolution;
import org.sdtm.core.internal.discretization.ResolvedBox;
import org.sdtm.core.internal.discretization.SpatialMethod;
import org.sdtm.core.internal.discretization.StepEnd;
import org.sdtm.core.internal.discretization.Transfer;
import org.sdtm.core.internal.discretization.Usage;
import org.sdtm.core.internal.nonlocal.RulePlanner;
import org.sdtm.core.internal.support.CheckpointData;
import org.sdtm.core.internal.support.Lazy;
import org.sdtm.core.internal.system.Scales;
import org.sdtm.core.internal.system.Unknown;
import org.sdtm.core.run.Settings;
import org.sdtm.problem.BoundaryPart;

/** Any discretization of the local problem, with the scalars added to its states. */
final class CoupledDiscretization implements Discretization {
  /**
   * The unknowns that do not evolve are extrapolated from three Euler steps, each this share of the
   * span times the root of the aim. They err by the square of a step, and by rounding over a step.
   */
  private static final double SETTLING_SHARE = 1e-3;

  /** The sizes of what starts with no length are forecast from this share of the span. */
  private static final double FORECAST_SHARE = 0.125;

  private final Coupled coupled;
  private final Split split;
  private final Blocks blocks;
  private final SpatialMethod method;
  private final Resolution resolution;
  private final SpatialMethod.Host host;
  private final Scales localScales;
  private final Discretization local;
  private final Lazy<RulePlanner> planner;
  private final ScalarFields scalarFields;
  private @Nullable BorderedSystem system;

  private Optional<Projection> first = Optional.empty();

  /** The inputs that are one number, at the start and at the ends of the last steps, by time. */
  private final TreeMap<Double, double[]> recent = new TreeMap<>();

  CoupledDiscretization(
      Coupled coupled, SpatialMethod method, Resolution resolution, SpatialMethod.Host host) {
    this.coupled = coupled;
    this.method = method;
    this.resolution = resolution;
    this.host = host;
    split = coupled.split;
    blocks = coupled.blocks;
    localScales = newScales();
    share();
    local = discretize(localScales);
    scalarFields = new ScalarFields(blocks, local, coupled.home(), host.algebra());
    planner = new Lazy<>(() -> coupled.planner(resolution.accuracy(), host.scales()));
  }

  private Scales newScales() {
    return new Scales(
        coupled.localRun().system().unknowns(), split.posed.domain(), split.posed.time());
  }

  private Discretization discretize(Scales scales) {
    return method.discretize(
        resolution,
        new SpatialMethod.Host(
            scales,
            host.algebra(),
            host.stepAccuracy(),
            host.errorControlled(),
            host.checkDeadline()));
  }

  private void share() {
    for (int i = 0; i < blocks.local.length; i++) {
      localScales.take(i, host.scales(), blocks.local[i]);
    }
  }

  /** Lets the local discretization work, and keeps what it learns of the scales. */
  private <T> T shared(Supplier<T> work) {
    share();
    T result = work.get();
    for (int i = 0; i < blocks.local.length; i++) {
      host.scales().take(blocks.local[i], localScales, i);
    }
    return result;
  }

  /** The same for a first guess of the fields that do not evolve, which the anchor makes unique. */
  private <T> T guessing(Supplier<T> work) {
    split.anchor.set(host.scales().steady() ? 0 : 1);
    try {
      return shared(work);
    } finally {
      split.anchor.set(0);
    }
  }

  private Border border(Discretization space) {
    List<ResolvedBox> cells = space.resolution();
    return new Border(split, blocks, planner.get().evaluator(cells));
  }

  @Override
  public BorderedSystem system() {
    BorderedSystem known = system;
    if (known == null || known.local != local.system()) {
      known = new BorderedSystem(border(local), local, host, this::share);
      system = known;
    }
    return known;
  }

  @Override
  public Adaptivity adaptivity() {
    return shared(local::adaptivity);
  }

  @Override
  public InitialProjection start(Horizon now) {
    if (coupled.run().initial().isSolution()) {
      double[][] values = coupled.run().initial().valuesAt(coupled.home());
      double[] scalars =
          Arrays.stream(blocks.scalars).mapToDouble(unknown -> values[unknown][0]).toArray();
      // The inputs are still those of that solution, or else of the first guess.
      return new Projection(shared(() -> local.start(now)), now.time(), scalars, () -> {}, true);
    }
    Start start = coupled.start(resolution.accuracy());
    Runnable feed = split.startsThin() ? grow(start, now) : start::feed;
    feed.run();
    recent.put(now.time(), split.presentNumbers());
    return new Projection(
        guessing(() -> local.start(now)),
        now.time(),
        start.values,
        feed,
        start.solved() && coupled.rates.findsAll());
  }

  /** Gives the start its first length, and the scales a forecast. Returns what sets the inputs. */
  private Runnable grow(Start start, Horizon now) {
    start.feed();
    Scales scales = newScales();
    Discretization trial = discretize(scales);
    trial.start(now);
    double[] given = start.given;
    ThinStart thin =
        new ThinStart(
            coupled, trial, scales, border(trial), coupled.localRun().initial()::valuesAt, given);
    try {
      host.scales()
          .observe(
              blocks.join(
                  thin.grow(FORECAST_SHARE * coupled.run().configuration().span()), thin.values));
    } catch (StepFailedException tooLong) {
      // Errors are then judged by the sizes so far, which is only slower.
    }
    thin.grow(split.moving.orElseThrow().lead());
    System.arraycopy(thin.values, 0, start.values, 0, given.length);
    System.arraycopy(thin.rates, 0, start.rates, 0, given.length);
    return start::feed;
  }

  /** The initial state. */
  private final class Projection implements InitialProjection {
    private final InitialProjection fields;
    private final double time;
    private final double[] scalars;
    private final Runnable feed;
    private final boolean settled;
    private final double[] state;

    /** It is settled if the unknowns that do not evolve have their values. */
    Projection(
        InitialProjection fields, double time, double[] scalars, Runnable feed, boolean settled) {
      this.fields = fields;
      this.time = time;
      this.scalars = scalars;
      this.feed = feed;
      this.settled = settled;
      state = blocks.join(fields.state(), scalars);
      first = Optional.of(this);
    }

    @Override
    public double[] state() {
      return state;
    }

    @Override
    public double misfit() {
      return fields.misfit();
    }

    @Override
    public boolean rough() {
      return fields.rough();
    }

    @Override
    public Expansion complete() {
      feed.run();
      Expansion saved = scalarFields.with(guessing(fields::complete), scalars);
      blocks.setFields(state, fields.state());
      if (split.startsThin()) {
        // The fields forget their formulas at once, and steps need not follow that.
        double lead = split.moving.orElseThrow().lead();
        blocks.setFields(state, new EulerSteps(local.system(), lead).after(fields.state(), time));
      } else if (!settled) {
        settle(time, state);
        IntStream.range(0, blocks.unknowns.size())
            .filter(i -> !blocks.unknowns.get(i).evolves())
            .forEach(i -> host.scales().resize(i, host.scales().norm(state, i)));
        double[][] solved = expansion(state).coefficients();
        Arrays.setAll(
            saved.coefficients(),
            i -> blocks.unknowns.get(i).evolves() ? saved.coefficients()[i] : solved[i]);
      }
      host.scales().observe(state);
      ScalarSizes.balance(system(), time, state, new double[state.length]);
      return saved;
    }
  }

  /**
   * The first step takes the state onto the constraints, and the next two show how the rest goes
   * on.
   */
  private void settle(double time, double[] state) {
    double step =
        Math.max(
            SETTLING_SHARE
                * Math.sqrt(resolution.accuracy())
                * coupled.run().configuration().span(),
            64 * Math.ulp(time));
    step = time + step - time;
    EulerSteps steps = new EulerSteps(system(), step);
    double[] second = steps.after(steps.after(state, time + step), time + 2 * step);
    double[] third = steps.after(second, time + 3 * step);
    int rank = blocks.rank(state);
    Arrays.setAll(
        state,
        i -> blocks.unknowns.get(i / rank).evolves() ? state[i] : 3 * second[i] - 2 * third[i]);
  }

  @Override
  public double[] project(Target unknowns) {
    double[][] here = unknowns.valuesAt(coupled.home());
    return blocks.join(
        local.project(coupled.fieldsOf(unknowns)),
        Arrays.stream(blocks.scalars).mapToDouble(unknown -> here[unknown][0]).toArray());
  }

  @Override
  public void solveConstraints(double time, double[] state) {
    if (!blocks.unknowns.stream().allMatch(Unknown::evolves) && !host.scales().steady()) {
      settle(time, state);
    }
    feed(time, state);
  }

  @Override
  public double roughNorm(double[] state, int unknown) {
    int own = Arrays.binarySearch(blocks.local, unknown);
    return own < 0 ? 0 : local.roughNorm(blocks.fields(state), own);
  }

  @Override
  public void balanceScales(double time, double[] state, double[] rate) {
    BorderedSystem own = system();
    own.feed(time, own.fields(state, rate));
    shared(
        () -> {
          local.balanceScales(time, blocks.fields(state), blocks.fields(rate));
          return true;
        });
    ScalarSizes.balance(own, time, state, rate);
  }

  @Override
  public Indicators estimate(StepEnd step) {
    double time = step.horizon().time();
    system().feed(time, system().fields(step.state(), step.rate()));
    recent.headMap(time - 2 * step.size()).keySet().removeIf(each -> each < recent.lastKey());
    recent.put(time, split.presentNumbers());
    Indicators found =
        shared(
            () ->
                local.estimate(
                    new StepEnd(
                        step.size(),
                        blocks.fields(step.state()),
                        blocks.fields(step.rate()),
                        step.exactRate(),
                        step.horizon(),
                        step.early())));
    return new Indicators() {
      @Override
      public double error() {
        return found.error();
      }

      @Override
      public boolean tooLarge() {
        return found.tooLarge();
      }

      @Override
      public Optional<Transfer> refine(double[] state, Horizon now, boolean initial) {
        return moved(state, now, initial, fields -> found.refine(fields, now, initial));
      }
    };
  }

  @Override
  public Optional<Transfer> coarsen(double[] state, Horizon now) {
    return moved(state, now, false, fields -> local.coarsen(fields, now));
  }

  /**
   * A new basis takes the state with the inputs of that state. If there is none, they stay as they
   * were.
   */
  private Optional<Transfer> moved(
      double[] state, Horizon now, boolean initial, Function<double[], Optional<Transfer>> change) {
    Runnable restore = split.snapshot();
    if (initial) {
      first.orElseThrow().feed.run();
    } else {
      feed(now.time(), state);
    }
    Optional<Transfer> transfer = shared(() -> change.apply(blocks.fields(state)));
    if (transfer.isEmpty()) {
      restore.run();
    }
    return transfer.map(
        each -> {
          Optional<InitialProjection> start =
              each.start()
                  .map(
                      fields -> {
                        Projection old = first.orElseThrow();
                        return new Projection(fields, old.time, old.scalars, old.feed, old.settled);
                      });
          return new Transfer(
              start
                  .map(InitialProjection::state)
                  .orElseGet(() -> blocks.join(each.state(), blocks.scalars(state))),
              vector ->
                  blocks.join(each.map().apply(blocks.fields(vector)), blocks.scalars(vector)),
              start);
        });
  }

  /**
   * A state comes with no rate, so an input that has one keeps its value from the nearest step's
   * end.
   */
  private void feed(double time, double[] state) {
    system().feed(time, system().fields(state, new double[state.length]));
    recent.entrySet().stream()
        .min(Comparator.comparingDouble(entry -> Math.abs(entry.getKey() - time)))
        .ifPresent(nearest -> split.setThoseWithRates(nearest.getValue()));
  }

  @Override
  public boolean damped() {
    return local.damped();
  }

  @Override
  public double noise() {
    return local.noise();
  }

  @Override
  public double unresolvedGrowth() {
    return local.unresolvedGrowth();
  }

  @Override
  public boolean samples(double[] centre, double[] halfWidths, Optional<BoundaryPart> part) {
    return coupled.isPeakOfTerm(centre) || local.samples(centre, halfWidths, part);
  }

  @Override
  public Expansion expansion(double[] state) {
    return scalarFields.with(local.expansion(blocks.fields(state)), blocks.scalars(state));
  }

  @Override
  public Quadrature quadrature() {
    return local.quadrature();
  }

  @Override
  public Usage usage() {
    return local.usage();
  }

  @Override
  public Settings settings() {
    return local.settings();
  }

  @Override
  public void save(CheckpointData data, double[] state) {
    local.save(data, blocks.fields(state));
    data.put("scalars", blocks.scalars(state)).put("inputs", split.presentNumbers());
  }

  @Override
  public double[] restore(CheckpointData data, Horizon now) {
    double[] numbers = data.array("inputs");
    IntStream.range(0, numbers.length).forEach(i -> split.numbers.get(i).set(numbers[i]));
    recent.put(now.time(), numbers);
    double[] state = blocks.join(shared(() -> local.restore(data, now)), data.array("scalars"));
    feed(now.time(), state);
    return state;
  }

  @Override
  public void saveVectors(CheckpointData data, List<double[]> vectors) {
    local.saveVectors(data, vectors.stream().map(blocks::fields).toList());
    for (int i = 0; i < vectors.size(); i++) {
      data.put("scalars" + i, blocks.scalars(vectors.get(i)));
    }
  }

  @Override
  public List<double[]> restoreVectors(CheckpointData data) {
    List<double[]> fields = local.restoreVectors(data);
    return IntStream.range(0, fields.size())
        .mapToObj(i -> blocks.join(fields.get(i), data.array("scalars" + i)))
        .toList();
  }

  /**
   * The rules follow the sizes at which a pass began, so a pinned run repeats its steps instead.
   */
  @Override
  public boolean restoresExactly() {
    return false;
  }

  @Override
  public void dropFactorizations() {
    local.dropFactorizations();
  }
}
