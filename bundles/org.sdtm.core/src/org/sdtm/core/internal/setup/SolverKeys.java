package org.sdtm.core.internal.setup;

import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.sdtm.core.run.Keys;
import org.sdtm.problem.Options;
import org.sdtm.problem.Problem;

/**
 * The {@code [solver]} keys that the solver itself reads.
 *
 * @param tolerance the least of any field; absent in a pinned run
 */
public record SolverKeys(
    OptionalDouble tolerance,
    OptionalDouble step,
    OptionalDouble ridge,
    OptionalDouble boundaryWeight,
    long seed,
    double maxSeconds,
    OptionalInt maxWidth) {

  public static final List<String> NAMES =
      List.of(
          "tolerance",
          "integrator",
          "dt",
          "ridge",
          "boundary_weight",
          "seed",
          "max_seconds",
          "max_width",
          "zero_mean");

  /** The documented default: finer than a plot shows, and well above the rounding of a fit. */
  private static final double USUAL_TOLERANCE = 1e-6;

  /** More steps would take hours even at ten microseconds each, so dt is probably mistyped. */
  private static final double MAX_STEPS = 1e9;

  static SolverKeys read(Problem problem) {
    Options options = problem.solver();
    checkKind(problem);
    OptionalDouble step = Keys.positive(options, "dt");
    double span = problem.time().end() - problem.time().start();
    if (span / step.orElse(span) > MAX_STEPS) {
      throw Keys.refuse(options, "dt", "is so small that the run would take over 10^9 steps");
    }
    OptionalDouble tolerance =
        problem.tolerances().isEmpty()
            ? Keys.positive(options, "tolerance")
            : problem.tolerances().values().stream().mapToDouble(Double::doubleValue).min();
    if (tolerance.orElse(0) >= 1) {
      throw Keys.refuse(options, "tolerance", "is a relative error, and must be under 1");
    }
    if (tolerance.isEmpty() && step.isEmpty()) {
      tolerance = OptionalDouble.of(USUAL_TOLERANCE);
    }
    if (options.has("ridge") && options.number("ridge") < 0) {
      throw Keys.refuse(options, "ridge", "must not be negative");
    }
    return new SolverKeys(
        tolerance,
        step,
        options.has("ridge") ? OptionalDouble.of(options.number("ridge")) : OptionalDouble.empty(),
        Keys.positive(options, "boundary_weight"),
        options.has("seed") ? options.integer("seed") : 0,
        Keys.positive(options, "max_seconds", 300),
        options.has("max_width")
            ? OptionalInt.of(Keys.count(options, "max_width", 100, 1_000_000))
            : OptionalInt.empty());
  }

  /** Whether a field of a steady problem that is fixed only up to a constant gets mean zero. */
  public static boolean zeroMean(Problem problem) {
    return problem.solver().has("zero_mean") && problem.solver().flag("zero_mean");
  }

  /** Refuses the keys of time stepping in a steady problem, and the reverse. */
  private static void checkKind(Problem problem) {
    Options options = problem.solver();
    if (!problem.time().steady() && options.has("zero_mean")) {
      throw Keys.refuse(
          options, "zero_mean", "has a meaning only in a steady problem, which has no [time]");
    }
    for (String key : options.keys()) {
      if (problem.time().steady()
          && (!NAMES.contains(key) || List.of("dt", "integrator").contains(key))) {
        throw Keys.refuse(
            options,
            key,
            "belongs to time stepping, but a file without [time] is steady; remove it, or add [time]");
      }
    }
  }
}
