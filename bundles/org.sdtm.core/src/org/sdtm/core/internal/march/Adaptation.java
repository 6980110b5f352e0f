package org.sdtm.core.internal.march;

import java.util.Optional;
import org.sdtm.core.integrator.StepFailedException;
import org.sdtm.core.internal.context.Run;
import org.sdtm.core.internal.discretization.Costs;
import org.sdtm.core.internal.discretization.Discretization;
import org.sdtm.core.internal.discretization.Expansion;
import org.sdtm.core.internal.discretization.Horizon;
import org.sdtm.core.internal.discretization.Indicators;
import org.sdtm.core.internal.discretization.StepEnd;
import org.sdtm.core.internal.discretization.Transfer;
import org.sdtm.core.internal.support.CheckpointData;
import org.sdtm.core.run.Redraw;

/** Keeps an evolution's basis fit for its solution: after a step, estimates, marks and refines. */
final class Adaptation {
  /** A look at coarsening or at the scales costs about a step, so it is made only so often. */
  private static final int STEPS_PER_REVIEW = 5;

  /** Each step damps the finest waves of a rough start only by a power, so it takes several. */
  private static final int ROUGH_TRIAL_STEPS = 4;

  private final Run run;
  private final Evolution solution;
  private final Discretization space;
  private final StepTolerance tolerance;
  private double misfit;

  Adaptation(Run run, Evolution solution, CheckpointData checkpoint) {
    this.run = run;
    this.solution = solution;
    space = solution.space();
    tolerance = solution.tolerance();
    misfit =
        checkpoint.number("fit error", solution.start().map(Evolution.Start::misfit).orElse(0.0));
  }

  void save(CheckpointData checkpoint) {
    checkpoint.put("fit error", misfit);
  }

  /** The last one measured. */
  double misfit() {
    return misfit;
  }

  /** Refines if the attempted step shows that the basis is too coarse; the step is then void. */
  Optional<Transfer> refineAfter(double step) {
    return estimatesSteps() ? refine(estimate(step)) : Optional.empty();
  }

  /** The same after a step that is too inexact, if the basis's error is the larger. */
  boolean refineIfWorseThan(double step, double stepError) {
    if (!estimatesSteps()
        || !(stepError < Evolution.ROUGHLY_RIGHT)
        || solution.costs() == Costs.VOLUMES) {
      return false;
    }
    Indicators indicators = estimate(step);
    return indicators.error() > stepError
        && indicators.tooLarge()
        && refine(indicators).isPresent();
  }

  /**
   * Now and then, moves to a smaller basis if the solution no longer needs this one. Finite volumes
   * move after every step.
   */
  Optional<Transfer> coarsen() {
    return solution.steps() % STEPS_PER_REVIEW == 0 || solution.costs() == Costs.VOLUMES
        ? follow(space.coarsen(solution.state(), now()))
        : Optional.empty();
  }

  /** Measures a basis of set size after an accepted step, and draws it again if that helps. */
  Optional<Transfer> review() {
    if (solution.selfSizing()) {
      return Optional.empty();
    }
    space.balanceScales(solution.time(), solution.state(), solution.rate());
    Indicators indicators =
        space.estimate(
            new StepEnd(
                solution.lastStep(), solution.state(), solution.rate(), false, now(), false));
    misfit = indicators.error();
    return refine(indicators);
  }

  /**
   * Finds, by trial steps, the basis that the solution will need. In two or more axes, early steps
   * are excused what diffusion will remove, but the error that a corner or a hole spreads over the
   * domain would stay.
   *
   * @param step the first that will be tried from a smooth start
   * @param untilSaved how far a rough start is followed
   * @return the longest step that is worth trying first
   */
  double anticipate(double step, double untilSaved) {
    // Where no step is excused, a trial that is too long would only ask for too much.
    boolean excuses = solution.costs() == Costs.DENSE || space.damped();
    if (!solution.selfSizing() || !(untilSaved > 0)) {
      return Double.POSITIVE_INFINITY;
    }
    // In 3D each mesh costs more than all the steps on it, so the cheap trial is worth making
    // anyway.
    if (solution.costs() == Costs.SPARSE
        && (run.system().isLinear()
            ? excuses
            : run.dimension() == 3 && run.system().unknowns().size() == 1)) {
      anticipateEnd();
    }
    if (!excuses) {
      return Double.POSITIVE_INFINITY;
    }
    while (true) { // On cells, the mesh that the first saved time needs is found before any step
      // depends on it.
      boolean rough = solution.roughStart() || solution.costs() == Costs.SPARSE;
      double size = rough ? untilSaved / ROUGH_TRIAL_STEPS : step;
      try {
        if (!refineAfterTrial(size, rough ? ROUGH_TRIAL_STEPS : 1)) {
          return rough ? size : Double.POSITIVE_INFINITY;
        }
      } catch (StepFailedException tooLong) {
        return size * ControlledSteps.FAILURE_FACTOR;
      }
    }
  }

  /**
   * Diffusion reaches its end in a long step or two, and a mesh that serves there too spares the
   * run new ones.
   */
  private void anticipateEnd() {
    double span = run.expectedEnd() - solution.time();
    try {
      boolean settled = run.system().unknowns().size() == 1 && settleByEulerSteps(span);
      while (!settled && run.system().isLinear()) {
        settled = !refineAfterTrial(span / 2, 2);
      }
    } catch (StepFailedException tooLong) {
      // The steps themselves will say what they need.
    }
  }

  /**
   * At a fifth of the cost, this gives the state's shape but not its size. So the scales do not see
   * it, and it cannot weigh several unknowns against each other. Returns whether it could tell.
   */
  private boolean settleByEulerSteps(double step) {
    double end = run.expectedEnd();
    while (true) {
      double[] rate = new double[solution.state().length];
      Optional<double[]> state =
          BackwardEuler.step(space.system(), end, step, solution.state(), rate);
      if (state.isEmpty()
          || refine(
                  space.estimate(
                      new StepEnd(
                          step, state.get(), rate, true, tolerance.horizon(end, end), true)))
              .isEmpty()) {
        return state.isPresent();
      }
    }
  }

  private boolean refineAfterTrial(double step, int count) {
    double[] from = solution.state();
    double stepError = 0;
    for (int i = 0; i < count; i++) {
      from = i == 0 ? from : solution.attempted().clone();
      stepError = solution.trial(solution.time() + i * step, step, from);
    }
    double end = solution.time() + count * step;
    return stepError < Evolution.ROUGHLY_RIGHT
        && refine(estimate(from, step, tolerance.horizon(end, end))).isPresent();
  }

  private boolean estimatesSteps() {
    return solution.selfSizing() && !tolerance.excused();
  }

  private Indicators estimate(double step) {
    return estimate(solution.state(), step, tolerance.horizon(solution.time() + step));
  }

  private Indicators estimate(double[] from, double step, Horizon end) {
    double[] attempted = solution.attempted();
    Optional<double[]> exact = solution.interpolant().map(within -> within.rateAt(1));
    double[] rate = exact.orElseGet(() -> solution.secant(from, step));
    space.observe(attempted, solution.scales());
    if (solution.steps() % STEPS_PER_REVIEW == 0) {
      space.balanceScales(end.time(), attempted, rate);
    }
    boolean early = solution.time() < run.timetable().time(1);
    Indicators indicators =
        space.estimate(new StepEnd(step, attempted, rate, exact.isPresent(), end, early));
    misfit = indicators.error();
    return indicators;
  }

  private Optional<Transfer> refine(Indicators indicators) {
    return follow(indicators.refine(solution.state(), now(), solution.steps() == 0));
  }

  private Optional<Transfer> follow(Optional<Transfer> transfer) {
    transfer.ifPresent(solution::follow);
    if (transfer.isPresent() && solution.steps() > 0 && solution.costs() != Costs.VOLUMES) {
      Expansion drawn = space.expansion(solution.state());
      run.recorder().redraw(new Redraw(solution.time(), misfit, drawn.weightRange(), drawn.rank()));
    }
    return transfer;
  }

  private Horizon now() {
    return tolerance.horizon(solution.time());
  }
}
