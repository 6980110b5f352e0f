package org.sdtm.core.internal.steady;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sdtm.core.integrator.Linearization;
import org.sdtm.core.integrator.StepFailedException;
import org.sdtm.core.internal.context.Run;
import org.sdtm.core.internal.discretization.Discretization;
import org.sdtm.core.internal.discretization.Expansion;
import org.sdtm.core.internal.discretization.Horizon;
import org.sdtm.core.internal.discretization.Indicators;
import org.sdtm.core.internal.discretization.StepEnd;
import org.sdtm.core.internal.discretization.Transfer;
import org.sdtm.core.internal.system.Scales;
import org.sdtm.core.internal.system.Unknown;
import org.sdtm.numerics.LinearSolver;

/** The present approximation of a pass, with its basis and the sizes that changes are judged by. */
final class Iterate {
  /** No error of a steady state is young, and none is left time to fade. */
  static final Horizon FOREVER = new Horizon(0, 1e30, 0, 1);

  /** What a basis misses of a guess is gone once the equations are solved. */
  static final Horizon GUESS = new Horizon(0, 1e30, 1e30, 1);

  /** A field that falls under this share of its guess is zero, and keeps the size of the guess. */
  private static final double VANISHED = 1e-9;

  /** The solvers of one linearization. */
  record Factors(LinearSolver solver, double shift) {}

  private final Discretization space;
  private final Scales scales;
  private final List<Unknown> unknowns;
  private final double[] guessSizes;
  private final Runnable checkDeadline;
  private double[] state = {};
  private long steps;

  Iterate(Run run, Discretization space, Scales scales, Runnable checkDeadline) {
    this.space = space;
    this.scales = scales;
    this.checkDeadline = checkDeadline;
    unknowns = run.system().unknowns();
    Scales initial = run.sizes().scales();
    guessSizes = IntStream.range(0, unknowns.size()).mapToDouble(initial::reference).toArray();
  }

  Discretization space() {
    return space;
  }

  double[] state() {
    return state;
  }

  /** The number of linearizations so far. */
  long steps() {
    return steps;
  }

  void moveTo(double[] next) {
    state = next;
    measure(next);
  }

  /** Sizes the fields by the present state and by a trial. */
  void measure(double[] trial) {
    for (int field = 0; field < guessSizes.length; field++) {
      double norm = Math.max(scales.norm(state, field), scales.norm(trial, field));
      scales.resize(field, norm > VANISHED * guessSizes[field] ? norm : guessSizes[field]);
    }
    space.balanceScales(0, trial, new double[trial.length]);
  }

  /** By field, the size at which it would matter if it is zero. */
  double[] naturalSizes() {
    return IntStream.range(0, guessSizes.length)
        .mapToDouble(
            field ->
                Math.max(
                    scales.natural(field),
                    scales.norm(state, field) > VANISHED * guessSizes[field]
                        ? 0
                        : guessSizes[field]))
        .toArray();
  }

  /**
   * Factors {@code shift M + J} at the present state.
   *
   * @throws StepFailedException if that is singular
   */
  Factors factor(double shift, boolean rough) {
    checkDeadline.run();
    steps++;
    Linearization jacobian = space.system().jacobian(0, state, new double[state.length]);
    return new Factors((rough ? jacobian.rough() : jacobian).factor(shift), shift);
  }

  /**
   * The Newton correction of a trial, as the end of an implicit Euler step from the present state.
   *
   * @throws StepFailedException if it is not finite
   */
  double[] correction(Factors factors, double[] trial) {
    double[] rate = new double[trial.length];
    Arrays.setAll(rate, i -> factors.shift * (trial[i] - state[i]));
    double[] correction = solve(factors, residual(trial, rate));
    Arrays.setAll(correction, i -> -correction[i]);
    return correction;
  }

  double[] residual(double[] at, double[] rate) {
    double[] residual = new double[space.system().residualSize()];
    space.system().residual(0, at, rate, residual);
    if (!Arrays.stream(residual).allMatch(Double::isFinite)) {
      throw new StepFailedException("an equation or a condition is not finite");
    }
    return residual;
  }

  double[] solve(Factors factors, double[] residual) {
    checkDeadline.run();
    double[] solution = new double[state.length];
    factors.solver.solve(residual, solution);
    // The squares must be finite too, as norms are taken.
    if (!Double.isFinite(Arrays.stream(solution).map(each -> each * each).sum())) {
      throw new StepFailedException("the Jacobian is singular");
    }
    return solution;
  }

  /** The norm in which steps are damped. Multipliers follow the other fields, and are left out. */
  double norm(double[] change) {
    return Math.sqrt(
        IntStream.range(0, unknowns.size())
            .filter(field -> unknowns.get(field).role() != Unknown.Role.MULTIPLIER)
            .mapToDouble(field -> Math.pow(scales.norm(change, field) / scales.of(field), 2))
            .sum());
  }

  /** The relative change of the field that changes most. */
  double error(double[] change) {
    return scales.relativeSize(change, state, _ -> true);
  }

  /** By field, the largest value. */
  double[] peaks() {
    Expansion fields = space.expansion(state);
    return Arrays.stream(fields.coefficients())
        .mapToDouble(
            own ->
                Arrays.stream(space.quadrature().values(fields.basis(), own))
                    .map(Math::abs)
                    .max()
                    .orElse(0))
        .toArray();
  }

  /** What the basis misses of the present state, if that changes at this rate. */
  Indicators estimate(double[] rate, Horizon horizon) {
    return space.estimate(new StepEnd(horizon.age(), state, rate, true, horizon, true));
  }

  /** Moves to a finer basis if the indicators ask for one and there is room. */
  boolean refine(Indicators indicators) {
    checkDeadline.run();
    Optional<Transfer> transfer = indicators.refine(state, GUESS, false);
    transfer.ifPresent(each -> moveTo(each.state()));
    return transfer.isPresent();
  }

  static double[] plus(double[] first, double factor, double[] second) {
    double[] sum = new double[first.length];
    Arrays.setAll(sum, i -> first[i] + factor * second[i]);
    return sum;
  }
}
