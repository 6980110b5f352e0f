package org.sdtm.core.internal.march;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.jdt.annotation.Nullable;
import org.sdtm.core.integrator.Interpolant;
import org.sdtm.core.integrator.Stepper;
import org.sdtm.core.internal.context.Run;
import org.sdtm.core.internal.discretization.Costs;
import org.sdtm.core.internal.discretization.Discretization;
import org.sdtm.core.internal.discretization.Expansion;
import org.sdtm.core.internal.discretization.InitialProjection;
import org.sdtm.core.internal.discretization.SpatialMethod;
import org.sdtm.core.internal.discretization.Transfer;
import org.sdtm.core.internal.setup.Words;
import org.sdtm.core.internal.support.CheckpointData;
import org.sdtm.core.internal.system.Scales;
import org.sdtm.numerics.DenseAlgebra;

/** The solution of one pass as it moves through time: its state, its stepper and its basis. */
final class Evolution {
  /** A step whose estimate is under this has the solution's size and shape, if not its digits. */
  static final double ROUGHLY_RIGHT = 0.1;

  /** The initial state as it is saved. */
  record Start(Expansion fields, double misfit) {}

  private final Run run;
  private final PassPlan plan;
  private final Costs costs;
  private final Deadline deadline;
  private final Scales scales;
  private final StepTolerance tolerance;
  private final Discretization space;
  private @Nullable Stepper stepper;
  private Optional<Start> start = Optional.empty();

  /** A projection of the initial state whose constraints are not solved yet. */
  private Optional<InitialProjection> incomplete = Optional.empty();

  private boolean roughStart;
  private double time;
  private double[] state = {};
  private double[] next = {};
  private double[] rate = {};
  private double lastStep;
  private long steps;

  /** Does no heavy work. The checkpoint is empty for a pass that begins at the start. */
  Evolution(Run run, SpatialMethod method, PassPlan plan, CheckpointData checkpoint) {
    this.run = run;
    this.plan = plan;
    costs = method.costs();
    time = checkpoint.number("time", run.problem().time().start());
    steps = (long) checkpoint.number("steps", 0);
    deadline = new Deadline(run, plan.limits(), time);
    tolerance = new StepTolerance(run, plan, checkpoint);
    scales = run.sizes().scales();
    DenseAlgebra algebra = run.pinned() ? run.algebra() : run.algebra(deadline::afford);
    space =
        method.discretize(
            plan.space(),
            new SpatialMethod.Host(
                scales, algebra, this::accuracy, plan.controlled(), deadline::check));
  }

  /** Projects the initial state on a first basis. */
  void begin() {
    reviewLimits();
    InitialProjection first = space.start(tolerance.horizon(time));
    take(first);
    completeStart();
    setState(first.state());
    rate = new double[state.length];
    stepper = newStepper();
  }

  /** In place of {@link #begin}. */
  void restore(CheckpointData checkpoint) {
    lastStep = checkpoint.number("last step");
    scales.recall(checkpoint.array("scales"));
    setState(space.restore(checkpoint, tolerance.horizon(time)));
    reviewLimits();
    rate = space.restoreVectors(checkpoint.part("rate")).getFirst();
    stepper = newStepper();
    if (checkpoint.flag("has history")) {
      stepper().recall(space.restoreVectors(checkpoint.part("history")));
    }
  }

  /** To be called between steps. */
  void save(CheckpointData checkpoint) {
    tolerance.save(checkpoint);
    checkpoint.put("time", time).put("steps", steps).put("last step", lastStep);
    checkpoint.put("scales", scales.memory());
    space.save(checkpoint, state);
    space.saveVectors(checkpoint.part("rate"), List.of(rate));
    if (run.pinned()) {
      checkpoint.put("has history", true);
      space.saveVectors(checkpoint.part("history"), stepper().history().orElseThrow());
    }
  }

  /** Whether a restored evolution goes on as this one would, to the last bit. */
  boolean restoresExactly() {
    return stepper().history().isPresent() && space.restoresExactly();
  }

  /**
   * Drops all that a checkpoint does not hold, so that this pass goes on as a resumed one would.
   */
  void dropFactorizations() {
    List<double[]> history = stepper().history().orElseThrow();
    space.dropFactorizations();
    stepper = newStepper();
    stepper().recall(history);
  }

  Discretization space() {
    return space;
  }

  Costs costs() {
    return costs;
  }

  boolean selfSizing() {
    return space.adaptivity() == Discretization.Adaptivity.SELF_SIZING;
  }

  Scales scales() {
    return scales;
  }

  StepTolerance tolerance() {
    return tolerance;
  }

  /** Absent before {@link #begin} and after {@link #restore}. */
  Optional<Start> start() {
    return start;
  }

  /** Whether the initial state has a jump or a kink, or breaks the boundary conditions. */
  boolean roughStart() {
    return roughStart || run.initial().switches();
  }

  double time() {
    return time;
  }

  /** The present state, in a buffer that later steps reuse. */
  double[] state() {
    return state;
  }

  /** The state after the step that was last attempted, in a buffer that later steps reuse. */
  double[] attempted() {
    return next;
  }

  /** The difference quotient of the last step. */
  double[] rate() {
    return rate;
  }

  double lastStep() {
    return lastStep;
  }

  long steps() {
    return steps;
  }

  /** The error that a step may make. */
  double accuracy() {
    return costs == Costs.VOLUMES ? space.system().accuracy() : tolerance.ofStep(space);
  }

  Optional<Interpolant> interpolant() {
    return stepper().interpolant();
  }

  /** The error within the attempted step over what it may be; multipliers count too. */
  double interpolationExcess() {
    double error = scales.relativeSize(interpolant().orElseThrow().error(), next, _ -> true);
    return error / tolerance.ofInterpolant(space);
  }

  /** Tries a step and returns its estimated error. */
  double attempt(double step) {
    deadline.check();
    completeStart();
    tolerance.prepare(time + step, space.damped(), roughStart());
    double estimate = stepper().attempt(time, step, state, next);
    // Even a step that is too inexact tells how large a state that starts from zero will be.
    if (plan.controlled() && estimate < ROUGHLY_RIGHT) {
      space.observe(next, scales);
    }
    return estimate;
  }

  /** Tries a step that will not be accepted, from any time and state. */
  double trial(double from, double step, double[] before) {
    deadline.check();
    return stepper().attempt(from, step, before, next);
  }

  /** Makes the attempted step the present, which is then at the given time. */
  void accept(double step, double reached) {
    stepper().accept();
    rate = secant(state, step);
    double[] before = state;
    state = next;
    next = before;
    time = reached;
    lastStep = step;
    steps++;
    space.observe(state, scales);
    deadline.reached(time);
    double share = (time - run.problem().time().start()) / run.configuration().span();
    run.observer().progress(plan.number(), Words.fileTime(run.problem(), time), share);
  }

  /** Crosses a jump in the data: goes on from just after it, with no history. */
  void restart(double after, double nextSaved) {
    time = after;
    tolerance.restart(after, nextSaved);
    space.system().enforce(time, state);
    space.solveConstraints(time, state);
    stepper = newStepper();
  }

  /** Goes on in the basis that the discretization has moved to. */
  void follow(Transfer transfer) {
    transfer.start().ifPresent(this::take);
    setState(transfer.state());
    rate = transfer.map().apply(rate);
    stepper().moveTo(space.system(), transfer.map());
  }

  /** The difference quotient from this state to the attempted one. */
  double[] secant(double[] from, double step) {
    double[] secant = new double[from.length];
    for (int i = 0; i < secant.length; i++) {
      secant[i] = (next[i] - from[i]) / step;
    }
    return secant;
  }

  Stepper newStepper() {
    return run.configuration().scheme().start(space.system());
  }

  private void reviewLimits() {
    if (!selfSizing()) {
      deadline.waiveReview();
    }
  }

  private void take(InitialProjection projection) {
    incomplete = Optional.of(projection);
    roughStart = projection.rough();
  }

  private void completeStart() {
    incomplete.ifPresent(each -> start = Optional.of(new Start(each.complete(), each.misfit())));
    incomplete = Optional.empty();
  }

  private void setState(double[] values) {
    state = values;
    next = new double[values.length];
  }

  private Stepper stepper() {
    return Objects.requireNonNull(stepper, "the evolution has not begun");
  }
}
