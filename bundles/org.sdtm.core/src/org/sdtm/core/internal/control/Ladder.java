package org.sdtm.core.internal.control;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import org.sdtm.core.basis.EarlierBasis;
import org.sdtm.core.internal.context.Run;
import org.sdtm.core.internal.discretization.Costs;
import org.sdtm.core.internal.discretization.Resolution;
import org.sdtm.core.internal.discretization.SpatialMethod;
import org.sdtm.core.internal.discretization.Usage;
import org.sdtm.core.internal.setup.Words;

/**
 * The aims of the passes of a problem without time: a rough one, and then finer ones with new
 * draws, until the {@link ErrorEstimate} is small enough.
 */
final class Ladder {
  /** The rough pass's aim: enough for Newton's method to converge from, in the next. */
  static final double ROUGH_ACCURACY = 1e-2;

  /** As in time: the most and the least by which a pass aims finer than the one before. */
  static final double MAX_GAIN = 30;

  private static final double MIN_GAIN = 3;

  /** In 1D a finer rough pass costs next to nothing, and shows thin layers. */
  private static final double ROUGH_ACCURACY_1D = 1e-4;

  /** On a basis that the file sets, for its check. */
  private static final double CHECK_ENLARGEMENT = 1.5;

  /** Two passes that each gain less than this have stalled. */
  private static final double MIN_PROGRESS = 1.5;

  private static final int MAX_STALLS = 2;

  /** The passes of one kind of problem. Each leaves its result as the answer. */
  interface Passes {
    boolean selfSizing();

    /** Makes the first, and returns the aim that it took in the end. */
    double rough(double aim);

    /** Makes one more, and compares it with the answer. */
    Usage finer(double aim);

    /** Makes one with what the file sets, and a larger one that only checks it. */
    void asSet(double aim, double checkAim, double enlargement);

    /** The accuracy that the answer's basis has reached; its aim if that is not known. */
    double reached(double aim);

    OptionalDouble estimate();

    /** What to try if finer passes agree no better. */
    String stalled();
  }

  private final Run run;
  private final double tolerance;

  /** The aim from which a pass may vouch for the next. */
  private final double target;

  private final boolean oneAxis;
  private int count;

  Ladder(Run run, SpatialMethod method) {
    this.run = run;
    tolerance = run.configuration().solver().tolerance().orElseThrow();
    target = Math.max(tolerance, MAX_GAIN * PassPlanner.FINEST_ACCURACY);
    oneAxis = run.dimension() == 1 && method.costs() == Costs.DENSE;
  }

  /** Returns what to try if the tolerance is not confirmed. */
  Optional<String> climb(Passes passes) {
    return Confirmation.setsBasis(run.problem()) || !passes.selfSizing()
        ? checkAsSet(passes)
        : refine(passes);
  }

  /** That of one more pass, after one with these bases. */
  Resolution next(double aim, double enlargement, Usage before) {
    long own = run.configuration().solver().seed();
    long seed = count == 0 ? own : new SplittableRandom(own).nextLong() + count;
    count++;
    EarlierBasis earlier = before.widest() == 0 ? EarlierBasis.ofWidth(0) : before.legacy();
    return new Resolution(
        seed, aim, enlargement, earlier, before.history(), Resolution.ANY_WIDTH, false);
  }

  private Optional<String> refine(Passes passes) {
    double aim = passes.rough(oneAxis ? ROUGH_ACCURACY_1D : ROUGH_ACCURACY);
    double gain = oneAxis ? MAX_GAIN : MIN_GAIN;
    int stalls = 0;
    while (true) {
      double before = passes.estimate().orElse(Double.POSITIVE_INFINITY);
      boolean checks = aim <= target;
      // A basis that did better than its aim must be asked to beat itself.
      double reached = oneAxis ? aim : passes.reached(aim);
      aim =
          Math.max(
              PassPlanner.FINEST_ACCURACY,
              checks ? Math.min(aim / gain, reached / 2) : Math.min(aim / MIN_GAIN, target));
      Usage bases = passes.finer(aim);
      double error = passes.estimate().orElseThrow();
      if (checks && error <= tolerance) {
        return Optional.empty();
      }
      if (bases.shortfall() > 0) {
        return Optional.of(
            "the basis could be refined no further; raise solver.max_width or solver.tolerance, or smooth a jump or corner in the data");
      }
      if (checks) {
        stalls = error > before / MIN_PROGRESS ? stalls + 1 : 0;
        if (stalls >= MAX_STALLS || aim <= PassPlanner.FINEST_ACCURACY) {
          return Optional.of(passes.stalled());
        }
        run.observer().note("the estimated error is " + Words.rough(error) + "; refining");
        gain = oneAxis ? MAX_GAIN : Math.clamp(2 * error / tolerance / gain, MIN_GAIN, MAX_GAIN);
      }
    }
  }

  private Optional<String> checkAsSet(Passes passes) {
    double aim = Math.min(target, ROUGH_ACCURACY);
    passes.asSet(aim, aim / MIN_GAIN, CHECK_ENLARGEMENT);
    return passes.estimate().orElseThrow() <= tolerance
        ? Optional.empty()
        : Optional.of(
            "what the file sets is used as set; make [basis] and [points] finer, or leave that to the solver");
  }
}
