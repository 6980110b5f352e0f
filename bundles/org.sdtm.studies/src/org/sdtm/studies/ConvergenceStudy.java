package org.sdtm.studies;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sdtm.core.run.KnownAnswer;
import org.sdtm.core.run.Outcome;
import org.sdtm.core.run.Status;
import org.sdtm.problem.BadInputException;
import org.sdtm.problem.Diagnostic;
import org.sdtm.problem.Location;
import org.sdtm.problem.Problem;
import org.sdtm.reference.Reference;
import org.sdtm.studies.Convergence.Against;
import org.sdtm.studies.Convergence.Rung;
import org.sdtm.studies.Convergence.Varied;

/** Solves one problem along a ladder of steps or widths. */
public final class ConvergenceStudy {
  /**
   * What to study.
   *
   * @param ladder the steps or widths; empty for a ladder around the file's own
   * @param integrators empty for the file's own
   * @param reference measure against the Fourier solver if the file has no exact answer
   */
  public record Plan(
      Varied varied, List<Double> ladder, List<String> integrators, boolean reference) {}

  private static final double[] STEP_FACTORS = {4, 2, 1, 0.5, 0.25};
  private static final double[] WIDTH_FACTORS = {1 / 16.0, 0.125, 0.25, 0.5, 1};

  /** What stands in for a step or a width that the file does not set. */
  private static final int USUAL_STEPS = 100;

  private static final int USUAL_WIDTH = 512;

  /** On each axis of a product basis, whose error falls by orders within a factor of two. */
  private static final double[] SIZE_FACTORS = {0.5, 0.625, 0.75, 0.875, 1};

  private static final int USUAL_SIZE = 48;

  /** A default ladder of steps goes on, by at most so many halvings, until so many runs finish. */
  private static final int FURTHER_HALVINGS = 8;

  private static final int ENOUGH_RUNS = 3;

  /** The fewest steps in the middle of a ladder, whose coarsest run then has two. */
  private static final int FEWEST_STEPS = 8;

  /** An error under this is noise, and has no order. */
  private static final double ROUNDING = 1e-14;

  private final Lab lab;
  private final Problem problem;
  private final Plan plan;

  private final Against against;
  private final Pilot pilot;

  private ConvergenceStudy(Lab lab, Problem problem, Plan plan) {
    this.lab = lab;
    this.problem = problem;
    this.plan = plan;
    if (!problem.exact().isEmpty()) {
      against = Against.EXACT;
    } else {
      against = plan.reference() ? Against.REFERENCE : Against.FINEST;
    }
    pilot = pilot();
  }

  /**
   * A study of steps takes the basis, and else the step too, that a plain run of the file would.
   */
  private Pilot pilot() {
    boolean withStep = plan.ladder().isEmpty() && !namesIntegrator();
    if (plan.varied() == Varied.WIDTH
        || problem.solver().has("dt")
        || !withStep && !problem.basis().keys().isEmpty()) {
      return Pilot.NONE;
    }
    lab.observer()
        .note(
            "the file sets no dt, so a first run finds the solver's own "
                + (withStep ? "basis and step" : "basis"));
    Pilot found = Pilot.run(lab, problem, withStep);
    if (withStep && Pilot.VOLUMES.equals(found.basis())) {
      throw new BadInputException(
          problem.location(),
          "this problem goes to finite volumes, which choose their own steps and cells; sweep over solver.tolerance instead");
    }
    return found;
  }

  private boolean namesIntegrator() {
    return problem.solver().has("integrator") || !plan.integrators().isEmpty();
  }

  /**
   * Runs the study. A run that fails is a rung without an error.
   *
   * @throws BadInputException before any run, if the problem or the plan cannot be used
   */
  public static Convergence run(Lab lab, Problem problem, Plan plan) {
    // Variants are rewritten, so only this check can give the lines of the user's file.
    lab.solver().check(problem);
    if (problem.time().steady() || problem.time().backward() || problem.stop().isPresent()) {
      throw new BadInputException(
          problem.location(),
          "a convergence study needs [time] with an end after its start, and no time.stop; sweep over solver.tolerance instead");
    }
    return new ConvergenceStudy(lab, problem, plan).run();
  }

  private Convergence run() {
    List<Problem> starts =
        plan.integrators().isEmpty()
            ? List.of(problem)
            : plan.integrators().stream()
                .distinct()
                .map(id -> lab.vary(problem).integrator(id).build())
                .toList();
    List<Double> ladder = ladder();
    for (Problem start : starts) {
      try {
        lab.solver().check(variant(start, ladder.getLast()));
      } catch (BadInputException fault) {
        throw new BadInputException(new Location(problem.location().file(), 0, 0), cause(fault));
      }
    }
    if (plan.varied() == Varied.WIDTH && !problem.solver().has("dt")) {
      lab.observer().note("the file sets no dt, so all runs take dt = " + Numbers.brief(ownStep()));
    }
    Optional<KnownAnswer> answer =
        against == Against.FINEST
            ? Optional.empty()
            : Optional.of(Answers.of(problem, lab, Reference.TARGET, 1));
    List<Rung> rungs = new ArrayList<>();
    starts.forEach(start -> rungs.addAll(climb(start, new ArrayList<>(ladder), answer)));
    if (answer.isPresent()
        && answer.get() instanceof Reference reference
        && rungs.stream()
            .mapToDouble(Rung::error)
            .anyMatch(error -> error >= 0 && !reference.resolves(error))) {
      lab.observer()
          .warning(
              "the smallest errors may be the reference's own, which is accurate to about "
                  + Numbers.brief(reference.accuracy()));
    }
    return new Convergence(problem.title(), plan.varied(), against, List.copyOf(rungs));
  }

  /** From coarse to fine, without repeats. */
  private List<Double> ladder() {
    DoubleStream asked = plan.ladder().stream().mapToDouble(Double::doubleValue);
    if (plan.varied() == Varied.WIDTH) {
      double width = ownWidth();
      double[] factors = isProduct() ? SIZE_FACTORS : WIDTH_FACTORS;
      return (plan.ladder().isEmpty() ? Arrays.stream(factors).map(f -> f * width) : asked)
          .map(Math::ceil)
          .sorted()
          .distinct()
          .boxed()
          .toList();
    }
    double span = problem.time().end() - problem.time().start();
    double step = ownStep();
    // As the solver does, shorten each step so that whole steps fill the span.
    return (plan.ladder().isEmpty() ? Arrays.stream(STEP_FACTORS).map(f -> f * step) : asked)
        .map(each -> Math.max(1, Math.ceil(span / each * (1 - 1e-9))))
        .sorted()
        .distinct()
        .mapToObj(steps -> span / steps)
        .toList();
  }

  private boolean isProduct() {
    return problem.basis().has("size")
        || problem.basis().has("kind") && problem.basis().text("kind").equals("product");
  }

  /** That of a product basis is the size of its largest axis. */
  private double ownWidth() {
    if (isProduct()) {
      return ownSizes().stream().mapToLong(Long::longValue).max().orElseThrow();
    }
    return problem.basis().has("width") ? problem.basis().number("width") : USUAL_WIDTH;
  }

  private List<Long> ownSizes() {
    return problem.basis().has("size")
        ? problem.basis().integerRows("size").stream().map(List::getFirst).toList()
        : List.of((long) USUAL_SIZE);
  }

  private Variation withWidth(Variation variation, double width) {
    return isProduct()
        ? variation.basis(
            "size", ownSizes().stream().map(size -> Math.round(size * width / ownWidth())).toList())
        : variation.basis("width", Math.round(width));
  }

  private double ownStep() {
    double span = problem.time().end() - problem.time().start();
    if (problem.solver().has("dt")) {
      return problem.solver().number("dt");
    }
    if (pilot.step().isEmpty()) {
      return span / USUAL_STEPS;
    }
    // A multiple of four, so that each rung has just half the step of the last.
    return span / Math.max(FEWEST_STEPS, 4 * Math.ceil(span / pilot.step().getAsDouble() / 4));
  }

  /** Always pinned: a tolerance would make the solver change what the ladder sets. */
  private Problem variant(Problem start, double value) {
    Variation variation = lab.vary(start);
    // Unless it is named, a pinned run takes the global basis, which in 3D is far slower.
    if ("product".equals(pilot.basis())) {
      variation.kind(pilot.basis());
    }
    return (plan.varied() == Varied.STEP
            ? variation.step(value)
            : withWidth(variation.step(ownStep()), value))
        .build();
  }

  private List<Rung> climb(Problem start, List<Double> ladder, Optional<KnownAnswer> answer) {
    int most =
        ladder.size()
            + (plan.varied() == Varied.STEP && plan.ladder().isEmpty() ? FURTHER_HALVINGS : 0);
    List<Trajectory> runs = new ArrayList<>();
    for (int i = 0; i < ladder.size(); i++) {
      runs.add(solve(start, ladder.get(i)));
      if (runs.size() == ladder.size()
          && ladder.size() < most
          && runs.stream().filter(Trajectory::complete).count() < ENOUGH_RUNS) {
        ladder.add(ladder.getLast() / 2);
      }
    }
    int finest =
        IntStream.range(0, runs.size()).filter(i -> runs.get(i).complete()).max().orElse(0);
    KnownAnswer yardstick = answer.orElseGet(() -> runs.get(finest).asAnswer());
    String integrator = integratorOf(start, runs.get(finest));
    List<Rung> rungs = new ArrayList<>();
    for (int i = 0; i < runs.size(); i++) {
      Trajectory run = runs.get(i);
      double error = Double.NaN;
      double endError = Double.NaN;
      if (run.complete() && (answer.isPresent() || i != finest)) {
        Errors errors = Errors.of(run, yardstick, Points.spread(problem.domain(), Errors.POINTS));
        error = errors.worst();
        endError = errors.worstAtEnd();
      }
      Outcome outcome = run.outcome();
      Rung rung =
          new Rung(
              integrator,
              ladder.get(i),
              error,
              endError,
              Double.NaN,
              outcome.seconds(),
              outcome.status(),
              run.complete() ? String.join("; ", run.notes()) : outcome.message());
      rungs.add(i == 0 ? rung : rung.withOrder(order(rungs.getLast(), rung, ladder.get(finest))));
    }
    return rungs;
  }

  private Trajectory solve(Problem start, double value) {
    Problem variant = variant(start, value);
    String label = start.solver().has("integrator") ? start.solver().text("integrator") + ", " : "";
    lab.observer()
        .note(
            "solving with "
                + label
                + (plan.varied() == Varied.STEP ? "dt = " : "width ")
                + Numbers.brief(value));
    try {
      return lab.solve(variant, Optional.empty());
    } catch (BadInputException fault) {
      Outcome refusal =
          new Outcome(Status.FAILED, cause(fault), false, OptionalDouble.empty(), Map.of(), 0, 0);
      return new Trajectory.Builder().build(variant, refusal, lab.algebra());
    }
  }

  private double order(Rung before, Rung rung, double finest) {
    if (rung.error() < ROUNDING) {
      return Double.NaN;
    }
    if (plan.varied() == Varied.WIDTH) {
      return ObservedOrder.between(
          1 / before.value(), before.error(), 1 / rung.value(), rung.error());
    }
    return against != Against.FINEST
        ? ObservedOrder.between(before.value(), before.error(), rung.value(), rung.error())
        : ObservedOrder.againstFinest(
            before.value(), before.error(), rung.value(), rung.error(), finest);
  }

  private static String integratorOf(Problem start, Trajectory run) {
    Map<String, Object> used =
        run.settings().tables().getOrDefault("solver", start.solver().values());
    return used.getOrDefault("integrator", "default").toString();
  }

  private static String cause(BadInputException fault) {
    return fault.diagnostics().stream().map(Diagnostic::message).collect(Collectors.joining("; "));
  }
}
