package org.sdtm.core.internal.global;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.Nullable;
import org.sdtm.core.basis.Basis;
import org.sdtm.core.basis.Draw;
import org.sdtm.core.basis.Target;
import org.sdtm.core.internal.context.Run;
import org.sdtm.core.internal.discretization.Discretization;
import org.sdtm.core.internal.discretization.Expansion;
import org.sdtm.core.internal.discretization.Horizon;
import org.sdtm.core.internal.discretization.Indicators;
import org.sdtm.core.internal.discretization.InitialProjection;
import org.sdtm.core.internal.discretization.Quadrature;
import org.sdtm.core.internal.discretization.ResolvedBox;
import org.sdtm.core.internal.discretization.SizeHistory;
import org.sdtm.core.internal.discretization.SpatialMethod;
import org.sdtm.core.internal.discretization.StepEnd;
import org.sdtm.core.internal.discretization.Transfer;
import org.sdtm.core.internal.discretization.Usage;
import org.sdtm.core.internal.global.adapt.ErrorIndicators;
import org.sdtm.core.internal.global.adapt.RefinementControl;
import org.sdtm.core.internal.global.adapt.ResidualEstimator;
import org.sdtm.core.internal.global.discrete.CollocationSystem;
import org.sdtm.core.internal.global.space.Space;
import org.sdtm.core.internal.support.CheckpointData;
import org.sdtm.core.internal.support.Lazy;
import org.sdtm.core.internal.system.Scales;
import org.sdtm.core.internal.system.Site;
import org.sdtm.core.run.Settings;
import org.sdtm.problem.Axis;
import org.sdtm.problem.BoundaryPart;

/** The dense bases of one pass, one after the other. */
final class GlobalDiscretization implements Discretization {
  private final Run run;
  private final Scales scales;
  private final Frames frames;
  private final RefinementControl control;
  private final Projector projector;
  private final Lazy<Draw> firstDraw;
  private BasisLog log = new BasisLog(new CheckpointData());
  private @Nullable Frame frame;

  /** The basis that a restored pass was saved in. */
  private @Nullable Basis savedIn;

  /** The misfit at which the strategy last kept its basis; it is asked again at twice that. */
  private double declinedAt;

  /** Those of the frames before this one. */
  private long linearizations;

  GlobalDiscretization(Run run, SpatialMethod.Host host, Frames frames) {
    this.run = run;
    this.frames = frames;
    scales = host.scales();
    control = new RefinementControl(frames.strategy(), run.dimension() == 1);
    projector = new Projector(run, frames, control, host);
    firstDraw = new Lazy<>(projector::firstDraw);
  }

  @Override
  public Adaptivity adaptivity() {
    Frame present = frame;
    double threshold = frames.strategy().threshold();
    if (!(present == null ? firstDraw.get() : present.draw()).patches().isEmpty()) {
      return Adaptivity.SELF_SIZING;
    }
    if (threshold == 0) {
      return Adaptivity.REDRAW_EACH_STEP;
    }
    return Double.isInfinite(threshold) || declinedAt > 0
        ? Adaptivity.FROZEN
        : Adaptivity.REDRAW_WHEN_NEEDED;
  }

  @Override
  public InitialProjection start(Horizon now) {
    Projector.Start start = projector.start(firstDraw.get(), now);
    enter(start.frame());
    return start;
  }

  @Override
  public CollocationSystem system() {
    return frame().system();
  }

  @Override
  public double[] project(Target unknowns) {
    return Projector.fit(frame(), unknowns);
  }

  @Override
  public void solveConstraints(double time, double[] state) {
    system().complete(time, state);
  }

  /** The factorization sorts the directions by strength, and the weak ones are the rough ones. */
  @Override
  public double roughNorm(double[] state, int unknown) {
    int rank = frame().space().rank();
    double sum = 0;
    for (int i = unknown * rank + (rank + 1) / 2; i < (unknown + 1) * rank; i++) {
      sum += state[i] * state[i];
    }
    return Math.sqrt(sum);
  }

  @Override
  public void balanceScales(double time, double[] state, double[] rate) {
    if (run.system().unknowns().size() > 1) {
      system().equations().linearize(time, state, rate, _ -> true).couple(scales);
    }
  }

  @Override
  public Indicators estimate(StepEnd step) {
    Optional<ResidualEstimator> estimator = frame().estimator();
    if (estimator.isEmpty()) {
      return new FitError(step);
    }
    ErrorIndicators found =
        estimator.get().ofStep(step.state(), step.rate(), step.exactRate(), step.horizon());
    if (step.early()) {
      log.noteEarly(frame().draw(), found);
    }
    return new Residual(found, step.state());
  }

  @Override
  public Optional<Transfer> coarsen(double[] state, Horizon now) {
    return frame()
        .estimator()
        .flatMap(_ -> control.prune(projector.target(frame().space(), state)))
        .map(draw -> moveTo(draw, state, now, false));
  }

  @Override
  public boolean damped() {
    return frame().estimator().map(ResidualEstimator::damped).orElse(false);
  }

  @Override
  public double noise() {
    return frame().estimator().isPresent() && control.allowed() > frames.strategy().threshold()
        ? control.allowed()
        : 0;
  }

  @Override
  public boolean samples(double[] centre, double[] halfWidths, Optional<BoundaryPart> part) {
    Space space = frame().space();
    double[][] points =
        part.map(each -> space.at(new Site.Boundary(each)))
            .orElse(space.interior())
            .points()
            .coordinates();
    return IntStream.range(0, points[0].length)
        .anyMatch(
            i ->
                IntStream.range(0, centre.length)
                    .allMatch(
                        axis -> Math.abs(points[axis][i] - centre[axis]) <= halfWidths[axis]));
  }

  @Override
  public Expansion expansion(double[] state) {
    return frame().expansion(state);
  }

  @Override
  public Quadrature quadrature() {
    return frame().quadrature();
  }

  /**
   * A basis with no patches is taken to have as many half waves along an axis as it has functions.
   */
  @Override
  public List<ResolvedBox> resolution() {
    if (!frame().draw().patches().isEmpty()) {
      return frame().draw().patches().stream()
          .map(patch -> new ResolvedBox(patch.low(), patch.high(), patch.wavenumbers()))
          .toList();
    }
    List<Axis> axes = run.shape().hull();
    double radians = Math.PI * Math.pow(frame().space().rank(), 1.0 / axes.size());
    return List.of(
        new ResolvedBox(
            axes.stream().mapToDouble(Axis::low).toArray(),
            axes.stream().mapToDouble(Axis::high).toArray(),
            axes.stream().mapToDouble(axis -> radians / axis.length()).toArray()));
  }

  @Override
  public Usage usage() {
    Frame present = frame;
    return new Usage(
        present == null ? frames.selfSized() : present.estimator().isPresent(),
        log.widest(),
        log.legacy(),
        SizeHistory.NONE,
        control.exhausted() ? control.worst() : 0,
        frames.widthLimited(),
        frames.work(),
        linearizations + (present == null ? 0 : present.system().linearizations()));
  }

  @Override
  public Settings settings() {
    return frames.settings(frame().draw());
  }

  @Override
  public void save(CheckpointData data, double[] state) {
    log.save(data);
    data.put("declined at", declinedAt).put("linearizations", usage().linearizations());
    data.put("resolution", control.memory());
    frames.save(data.part("spaces"), frame().draw());
    Snapshots.save(data.part("draw"), frame().draw());
    saveVectors(data.part("state"), List.of(state));
  }

  /**
   * A basis that sizes itself to a tolerance is drawn afresh, which asks nothing of its plug-in.
   */
  @Override
  public double[] restore(CheckpointData data, Horizon now) {
    Draw draw = Snapshots.draw(data.part("draw"), run);
    savedIn = draw.basis();
    log = new BasisLog(data);
    declinedAt = data.number("declined at");
    linearizations = (long) data.number("linearizations");
    control.recall(data.array("resolution"));
    double[] state;
    if (run.pinned() || draw.patches().isEmpty() && data.part("spaces").has("strategy")) {
      enter(frames.recall(data.part("spaces"), draw));
      state = restoreVectors(data.part("state")).getFirst();
    } else {
      Projector.Placed placed = projector.adopt(draw.basis(), data.part("state").array("c0"), now);
      enter(placed.frame());
      state = placed.state();
    }
    frames.recallWork(data.part("spaces"));
    return state;
  }

  @Override
  public void saveVectors(CheckpointData data, List<double[]> vectors) {
    Snapshots.save(data, frame().space(), vectors);
  }

  @Override
  public List<double[]> restoreVectors(CheckpointData data) {
    return Snapshots.states(data, Objects.requireNonNull(savedIn), frame().space());
  }

  @Override
  public boolean restoresExactly() {
    return frames.memory(frame().draw()).isPresent();
  }

  @Override
  public void dropFactorizations() {
    enter(frames.renewed(frame()));
  }

  private Frame frame() {
    return Objects.requireNonNull(frame, "the discretization has not started");
  }

  private void enter(Frame next) {
    linearizations = usage().linearizations();
    frame = next;
    log.note(next.draw());
  }

  private Transfer moveTo(Draw draw, double[] state, Horizon now, boolean initial) {
    Space old = frame().space();
    if (initial) {
      Projector.Start start = projector.start(draw, now);
      enter(start.frame());
      return new Transfer(start.state(), frame().space().transferFrom(old), Optional.of(start));
    }
    Projector.Placed placed = projector.move(draw, old, state, now);
    enter(placed.frame());
    return new Transfer(placed.state(), frame().space().transferFrom(old), Optional.empty());
  }

  /** For a basis that sizes itself: the residual at points that were not fitted. */
  private final class Residual implements Indicators {
    private final ErrorIndicators found;
    private final double[] end;

    Residual(ErrorIndicators found, double[] end) {
      this.found = found;
      this.end = end;
    }

    @Override
    public double error() {
      return found.error();
    }

    @Override
    public boolean tooLarge() {
      return found.error() > control.allowed();
    }

    @Override
    public Optional<Transfer> refine(double[] state, Horizon now, boolean initial) {
      return control
          .afterStep(found, projector.target(frame().space(), state, end))
          .map(draw -> moveTo(draw, state, now, initial));
    }
  }

  /** For a basis of set size: the part of a step's change that it cannot hold. */
  private final class FitError implements Indicators {
    private final StepTarget target;
    private final double error;

    FitError(StepEnd step) {
      target =
          new StepTarget(
              system(), scales, step.horizon().time(), step.size(), step.state(), step.rate());
      error = target.fitError();
    }

    @Override
    public double error() {
      return error;
    }

    @Override
    public boolean tooLarge() {
      return !(error < Math.max(frames.strategy().threshold(), 2 * declinedAt));
    }

    @Override
    public Optional<Transfer> refine(double[] state, Horizon now, boolean initial) {
      if (!tooLarge()) {
        return Optional.empty();
      }
      Optional<Draw> drawn = frames.strategy().redraw(target);
      declinedAt = drawn.isPresent() ? 0 : error;
      return drawn.map(draw -> moveTo(draw, state, now, initial));
    }
  }
}
