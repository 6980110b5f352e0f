package org.sdtm.core.internal.control;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import org.sdtm.core.basis.EarlierBasis;
import org.sdtm.core.integrator.StepFailedException;
import org.sdtm.core.internal.context.Run;
import org.sdtm.core.internal.context.RunEnded;
import org.sdtm.core.internal.discretization.Costs;
import org.sdtm.core.internal.discretization.Resolution;
import org.sdtm.core.internal.discretization.SpatialMethod;
import org.sdtm.core.internal.discretization.Usage;
import org.sdtm.core.internal.eigen.EigenPass;
import org.sdtm.core.internal.eigen.Modes;
import org.sdtm.core.internal.setup.Words;
import org.sdtm.core.run.Outcome;
import org.sdtm.core.run.Status;

/**
 * Solves an eigenvalue problem to a tolerance, with passes that aim as a steady problem's do. Each
 * has a new draw and new start vectors, so that two agree on a mode only if it is the problem's.
 */
public final class EigenRun {
  private final Run run;
  private final SpatialMethod method;
  private final double tolerance;
  private final EigenAnswer answer;
  private Optional<EigenPass> running = Optional.empty();
  private List<String> caveats = List.of();
  private long steps;
  private int passes;

  private EigenRun(Run run, SpatialMethod method) {
    this.run = run;
    this.method = method;
    tolerance = run.configuration().solver().tolerance().orElseThrow();
    answer = new EigenAnswer(run);
  }

  /** Refuses what the first pass would refuse before its heavy work. */
  public static void check(Run run, SpatialMethod method) {
    new EigenRun(run, method).selfSizing();
  }

  static Outcome solve(Run run, SpatialMethod method) {
    return new EigenRun(run, method).outcome();
  }

  private boolean selfSizing() {
    return new EigenPass(
            run, method, Resolution.first(0, SteadyRun.ROUGH_ACCURACY), Optional.empty())
        .selfSizing();
  }

  private Outcome outcome() {
    if (run.resumption().isPresent()) {
      run.observer().note("an eigenvalue run has no checkpoints, so it starts anew");
    }
    try {
      Optional<String> advice =
          Confirmation.setsBasis(run.problem()) || !selfSizing() ? checkAsSet() : refine();
      return complete(advice);
    } catch (StepFailedException failure) {
      return outcome(
          Status.FAILED,
          Failure.SOLVER_FAILED
              + " to find the modes: "
              + failure.getMessage()
              + (answer.modes().isPresent()
                  ? ". Those of a coarser pass are saved, unchecked"
                  : ""),
          false);
    } catch (RunEnded ended) {
      running.flatMap(EigenPass::latest).ifPresent(answer::salvage);
      if (ended.reason() == RunEnded.Reason.STOPPED) {
        return outcome(Status.INTERRUPTED, "stopped before the tolerance was confirmed", false);
      }
      String cause =
          ended.getMessage() + "; raise that limit or solver.tolerance, or lower eigen.count";
      return answer.modes().isPresent()
          ? complete(Optional.of(cause))
          : outcome(Status.INTERRUPTED, "no mode was found: " + cause, true);
    }
  }

  /** Refines until two passes agree. Returns what to try if they do not. */
  private Optional<String> refine() {
    boolean oneAxis = run.dimension() == 1 && method.costs() == Costs.DENSE;
    double aim = oneAxis ? SteadyRun.ROUGH_ACCURACY_1D : SteadyRun.ROUGH_ACCURACY;
    double gain = oneAxis ? SteadyRun.MAX_GAIN : SteadyRun.MIN_GAIN;
    double target = Math.max(tolerance, SteadyRun.MAX_GAIN * PassPlanner.FINEST_ACCURACY);
    answer.replace(pass(aim, 1), aim);
    int stalls = 0;
    while (true) {
      double misfit = margin() * answer.modes().orElseThrow().misfit();
      double before = answer.estimate().orElse(Double.POSITIVE_INFINITY);
      boolean checks = aim <= target;
      // A basis that did better than its aim must be asked to beat itself.
      double reached =
          misfit > 0 && !oneAxis ? Math.clamp(misfit, aim / SteadyRun.MAX_GAIN, aim) : aim;
      aim =
          Math.max(
              PassPlanner.FINEST_ACCURACY,
              checks
                  ? Math.min(aim / gain, reached / 2)
                  : Math.min(aim / SteadyRun.MIN_GAIN, target));
      Modes fine = pass(aim, 1);
      answer.replace(fine, aim);
      double error = answer.estimate().orElseThrow();
      if (checks && error <= tolerance) {
        return Optional.empty();
      }
      if (fine.bases().shortfall() > 0) {
        return Optional.of(
            "the basis could be refined no further; raise solver.max_width or solver.tolerance, or smooth a jump or corner in the data");
      }
      if (checks) {
        stalls = error > before / SteadyRun.MIN_PROGRESS ? stalls + 1 : 0;
        if (stalls >= SteadyRun.MAX_STALLS || aim <= PassPlanner.FINEST_ACCURACY) {
          return Optional.of(
              "finer passes agree no better on mode %d, as when rounding is the limit, an eigenvalue is very sensitive or the spectrum is continuous; raise solver.tolerance, or bring eigen.near closer to the eigenvalues"
                  .formatted(answer.worst()));
        }
        run.observer().note("the estimated error is " + Words.rough(error) + "; refining");
        gain =
            oneAxis
                ? SteadyRun.MAX_GAIN
                : Math.clamp(2 * error / tolerance / gain, SteadyRun.MIN_GAIN, SteadyRun.MAX_GAIN);
      }
    }
  }

  /** Keeps the basis or the points that the file sets, and checks them against finer ones. */
  private Optional<String> checkAsSet() {
    double aim =
        Math.clamp(
            tolerance, SteadyRun.MAX_GAIN * PassPlanner.FINEST_ACCURACY, SteadyRun.ROUGH_ACCURACY);
    answer.replace(pass(aim, 1), aim);
    answer.checkBy(pass(aim / SteadyRun.MIN_GAIN, SteadyRun.CHECK_ENLARGEMENT));
    return answer.estimate().orElseThrow() <= tolerance
        ? Optional.empty()
        : Optional.of(
            "what the file sets is used as set; make [basis] and [points] finer, or leave that to the solver");
  }

  private Modes pass(double aim, double enlargement) {
    long own = run.configuration().solver().seed();
    long seed = passes == 0 ? own : new SplittableRandom(own).nextLong() + passes;
    passes++;
    Usage before = answer.modes().map(Modes::bases).orElse(Usage.NONE);
    EarlierBasis earlier = before.widest() == 0 ? EarlierBasis.ofWidth(0) : before.legacy();
    running = Optional.empty();
    EigenPass pass =
        new EigenPass(
            run,
            method,
            new Resolution(
                seed, aim / margin(), enlargement, earlier, before.history(), Resolution.ANY_WIDTH),
            answer.modes());
    // A check must not take the place of what the file sets.
    running = enlargement == 1 ? Optional.of(pass) : Optional.empty();
    try {
      Modes modes = pass.solve();
      caveats = enlargement == 1 ? pass.caveats() : caveats;
      return modes;
    } finally {
      steps += pass.steps();
    }
  }

  /**
   * Where only the modes' sum is estimated, one of them may err by the root of their count more.
   */
  private double margin() {
    return method.costs() == Costs.SPARSE && passes > 1
        ? Math.sqrt(run.problem().eigen().orElseThrow().count())
        : 1;
  }

  private Outcome complete(Optional<String> advice) {
    Modes modes = answer.modes().orElseThrow();
    answer.notes().forEach(note -> run.note(note, note));
    run.note(
        "choice",
        "the answer is on the '%s' basis with %d functions%s"
            .formatted(
                run.configuration().basis().id(),
                modes.basis().size(),
                run.basisReason().isEmpty()
                    ? ""
                    : "; that basis was taken because " + run.basisReason()));
    List<String> sentences = new ArrayList<>();
    advice.ifPresent(
        cause -> sentences.add(SteadyVerdict.unconfirmed(estimate(), tolerance, cause)));
    if (modes.count() < run.problem().eigen().orElseThrow().count()) {
      sentences.add(
          "only %d of the modes that eigen.count asks for were found; the problem may have no more"
              .formatted(modes.count()));
    }
    caveats.forEach(
        caveat -> sentences.add("the answer may not be that of the problem as typed: " + caveat));
    return outcome(Status.COMPLETE, String.join(". Also, ", sentences), !sentences.isEmpty());
  }

  /** With a caveat it would be that of another problem. */
  private OptionalDouble estimate() {
    return caveats.isEmpty() ? answer.estimate() : OptionalDouble.empty();
  }

  private Outcome outcome(Status status, String message, boolean missed) {
    return new Outcome(
        status,
        message,
        missed,
        status == Status.FAILED ? OptionalDouble.empty() : estimate(),
        Map.of(),
        steps,
        run.totalSeconds());
  }
}
