package org.sdtm.core.internal.control;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.sdtm.core.basis.EarlierBasis;
import org.sdtm.core.internal.context.Run;
import org.sdtm.core.internal.context.RunEnded;
import org.sdtm.core.internal.discretization.Costs;
import org.sdtm.core.internal.discretization.Expansion;
import org.sdtm.core.internal.discretization.Resolution;
import org.sdtm.core.internal.discretization.SpatialMethod;
import org.sdtm.core.internal.discretization.Usage;
import org.sdtm.core.internal.setup.InitialState;
import org.sdtm.core.internal.setup.Words;
import org.sdtm.core.internal.steady.NoSteadyState;
import org.sdtm.core.internal.steady.SlowestMode;
import org.sdtm.core.internal.steady.SteadyPass;
import org.sdtm.core.internal.steady.SteadyState;
import org.sdtm.core.run.Outcome;

/**
 * Solves a steady problem to a tolerance. A rough pass finds the solution, where failed iterations
 * cost little. Each further pass starts from the one before, with a new draw and a finer aim, until
 * the {@link ErrorEstimate} is small enough.
 */
public final class SteadyRun {
  /** The rough pass's aim: enough for Newton's method to converge from, in the next. */
  static final double ROUGH_ACCURACY = 1e-2;

  /** In 1D a finer one costs next to nothing, and shows thin layers. */
  static final double ROUGH_ACCURACY_1D = 1e-4;

  /** As in time: the least and the most by which a pass aims finer than the one before. */
  static final double MIN_GAIN = 3;

  static final double MAX_GAIN = 30;

  /** On a basis that the file sets, for its check. */
  static final double CHECK_ENLARGEMENT = 1.5;

  /** Two passes that each gain less than this have stalled. */
  static final double MIN_PROGRESS = 1.5;

  static final int MAX_STALLS = 2;

  /**
   * The slowest mode's rate is real if two passes agree on it to this share, and else their error.
   */
  private static final double SAME_RATE = 0.1;

  /** Passes that differ by more may differ by a mode at rest that the rough one could not hold. */
  private static final double UNRELATED = 0.1;

  private final Run run;
  private final SpatialMethod method;
  private final double tolerance;
  private final SteadyAnswer answer;
  private final InitialState firstGuess;
  private Optional<SteadyPass> running = Optional.empty();
  private long steps;
  private int passes;
  private double slowestRate = Double.NaN;
  private boolean singular;

  private SteadyRun(Run run, SpatialMethod method) {
    this.run = run;
    this.method = method;
    tolerance = run.configuration().solver().tolerance().orElseThrow();
    answer = new SteadyAnswer(run);
    firstGuess = run.initial();
  }

  /** Refuses what the first pass would refuse before its heavy work. */
  public static void check(Run run, SpatialMethod method) {
    new SteadyPass(
            run, method, Resolution.first(run.configuration().solver().seed(), ROUGH_ACCURACY))
        .selfSizing();
  }

  static Outcome solve(Run run, SpatialMethod method) {
    SteadyRun steady = new SteadyRun(run, method);
    try {
      return steady.outcome();
    } finally {
      run.guess(steady.firstGuess);
    }
  }

  private Outcome outcome() {
    SteadyVerdict verdict = new SteadyVerdict(run, answer, () -> steps);
    try {
      answer
          .earlier()
          .ifPresent(
              saved -> {
                run.observer()
                    .note(
                        "a steady run has no checkpoints; it starts anew, with the saved state as its first guess");
                startFrom(saved);
              });
      boolean asSet =
          Confirmation.setsBasis(run.problem())
              || !new SteadyPass(run, method, Resolution.first(0, ROUGH_ACCURACY)).selfSizing();
      Optional<String> advice = asSet ? checkAsSet() : refine();
      if (singular) {
        throw running.orElseThrow().singular();
      }
      return advice.map(verdict::missed).orElseGet(verdict::solved);
    } catch (NoSteadyState none) {
      return verdict.none(none);
    } catch (RunEnded ended) {
      running.ifPresent(pass -> answer.salvage(pass.states()));
      return verdict.ended(ended);
    }
  }

  /** Refines until two passes agree. Returns what to try if they do not. */
  private Optional<String> refine() {
    boolean oneAxis = run.dimension() == 1 && method.costs() == Costs.DENSE;
    double aim = roughPass(oneAxis ? ROUGH_ACCURACY_1D : ROUGH_ACCURACY);
    double gain = oneAxis ? MAX_GAIN : MIN_GAIN;
    int stalls = 0;
    while (true) {
      SteadyState coarse = answer.state();
      double before = answer.estimate().orElse(Double.POSITIVE_INFINITY);
      boolean checks = aim <= Math.max(tolerance, MAX_GAIN * PassPlanner.FINEST_ACCURACY);
      // A basis that did better than its aim must be asked to beat itself.
      double reached = coarse.misfit() > 0 && !oneAxis ? Math.min(aim, coarse.misfit()) : aim;
      aim =
          Math.max(
              PassPlanner.FINEST_ACCURACY,
              checks
                  ? Math.min(aim / gain, reached / 2)
                  : Math.min(
                      aim / MIN_GAIN, Math.max(tolerance, MAX_GAIN * PassPlanner.FINEST_ACCURACY)));
      SteadyState fine = pass(aim, 1, coarse.bases());
      answer.replace(fine, aim, running.orElseThrow().caveats());
      double error = answer.estimate().orElseThrow();
      examine(slowestRate < SlowestMode.SLOW || error > UNRELATED && fine.bases().shortfall() == 0);
      if (checks && error <= tolerance) {
        return Optional.empty();
      }
      if (fine.bases().shortfall() > 0) {
        return Optional.of(
            "the basis could be refined no further; raise solver.max_width or solver.tolerance, or smooth a jump or corner in the data");
      }
      if (checks) {
        stalls = error > before / MIN_PROGRESS ? stalls + 1 : 0;
        if (stalls >= MAX_STALLS || aim <= PassPlanner.FINEST_ACCURACY) {
          return Optional.of(
              "finer passes agree no better, as when rounding is the limit; raise solver.tolerance");
        }
        run.observer().note("the estimated error is " + Words.rough(error) + "; refining");
        gain = oneAxis ? MAX_GAIN : Math.clamp(2 * error / tolerance / gain, MIN_GAIN, MAX_GAIN);
      }
    }
  }

  /**
   * Returns its aim. A failure may be that of a coarse basis, so a far finer one must repeat it.
   */
  private double roughPass(double usual) {
    double aim = usual;
    SteadyState state;
    try {
      state = pass(aim, 1, Usage.NONE);
    } catch (NoSteadyState first) {
      aim /= MAX_GAIN;
      state = pass(aim, 1, Usage.NONE);
    }
    examine(true);
    answer.replace(state, aim, List.of());
    List<SteadyState> states = running.orElseThrow().states();
    if (states.size() > 1) {
      answer.compareWith(states.get(states.size() - 2));
    }
    return aim;
  }

  /** Keeps the basis or the points that the file sets, and checks them against finer ones. */
  private Optional<String> checkAsSet() {
    double aim = Math.clamp(tolerance, MAX_GAIN * PassPlanner.FINEST_ACCURACY, ROUGH_ACCURACY);
    SteadyState own = pass(aim, 1, Usage.NONE);
    examine(true);
    answer.replace(own, aim, running.orElseThrow().caveats());
    answer.checkBy(pass(aim / MIN_GAIN, CHECK_ENLARGEMENT, own.bases()));
    examine(slowestRate < SlowestMode.SLOW);
    return answer.estimate().orElseThrow() <= tolerance
        ? Optional.empty()
        : Optional.of(
            "what the file sets is used as set; make [basis] and [points] finer, or leave that to the solver");
  }

  private SteadyState pass(double aim, double enlargement, Usage before) {
    long own = run.configuration().solver().seed();
    long seed = passes == 0 ? own : new SplittableRandom(own).nextLong() + passes;
    passes++;
    EarlierBasis earlier = before.widest() == 0 ? EarlierBasis.ofWidth(0) : before.legacy();
    running = Optional.empty();
    SteadyPass pass =
        new SteadyPass(
            run,
            method,
            new Resolution(
                seed, aim, enlargement, earlier, before.history(), Resolution.ANY_WIDTH));
    running = Optional.of(pass);
    try {
      SteadyState state = pass.solve();
      startFrom(state.fields());
      return state;
    } finally {
      steps += pass.steps();
    }
  }

  /** Passes that start from one another would agree on any of many solutions. */
  private void examine(boolean suspect) {
    if (suspect) {
      double rate = running.orElseThrow().slowestRate();
      if (rate < SlowestMode.AT_REST) {
        throw running.orElseThrow().singular();
      }
      singular = rate < SlowestMode.SLOW && !(Math.abs(rate - slowestRate) < SAME_RATE * rate);
      slowestRate = rate;
    }
  }

  private void startFrom(Expansion fields) {
    run.guess(new InitialState(firstGuess, SteadyPass.functions(run, fields)));
  }
}
