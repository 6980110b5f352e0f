package org.sdtm.tests.automatic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.sdtm.core.run.Outcome;
import org.sdtm.core.run.RunObserver;
import org.sdtm.core.run.Status;
import org.sdtm.core.solver.Extensions;
import org.sdtm.core.solver.Solver;
import org.sdtm.numerics.DenseAlgebra;
import org.sdtm.problem.BadInputException;
import org.sdtm.problem.Problem;
import org.sdtm.problem.ProblemReader;
import org.sdtm.problem.inspect.Inspection;
import org.sdtm.results.Quantity;
import org.sdtm.results.Result;
import org.sdtm.results.ResultWriter;

/** A problem solved in this process, and the file that holds its result. */
public record Solved(Problem problem, Outcome outcome, Path file) {
  /** Errors below this are rounding, which no estimate need follow. */
  private static final double ROUNDING = 1e-13;

  /** Solves the text of a problem file, with overrides as for {@code --set}. */
  public static Solved of(String text, Path folder, String... overrides) {
    return with(Extensions.installed(), text, folder, overrides);
  }

  /** Like {@link #of}, with other contributions than the installed ones. */
  public static Solved with(Extensions extensions, String text, Path folder, String... overrides) {
    return solve(extensions, text, folder, RunObserver.SILENT, overrides);
  }

  /** Like {@link #of}, with the notes that are told while it runs. */
  static Solved observed(String text, Path folder, Consumer<String> notes) {
    return solve(
        Extensions.installed(),
        text,
        folder,
        new RunObserver() {
          @Override
          public void note(String message) {
            notes.accept(message);
          }
        });
  }

  private static Solved solve(
      Extensions extensions, String text, Path folder, RunObserver observer, String... overrides) {
    Problem problem = new ProblemReader(extensions).parse(text, "problem.toml", List.of(overrides));
    Path file = folder.resolve("result.sdtm");
    try (ResultWriter writer = ResultWriter.create(file, problem, true)) {
      Solver solver = new Solver(extensions, DenseAlgebra.fastest());
      return new Solved(problem, solver.solve(problem, writer, observer), file);
    }
  }

  /** Asserts that the problem is refused, with a message that holds the fragment. */
  static void assertRefused(Path folder, String text, String fragment, String... overrides) {
    String message =
        String.valueOf(
            assertThrows(BadInputException.class, () -> of(text, folder, overrides)).getMessage());
    assertTrue(message.contains(fragment), message);
  }

  /** A formula that gives one number, in the last state. */
  double valueAtEnd(String formula) {
    try (Result result = open()) {
      return result
          .evaluator()
          .atEnd(Quantity.parse(result.problem(), formula, result.problem().location()));
    }
  }

  /** The status with which {@code sdtm run} would end. */
  public int exit() {
    if (outcome.toleranceMissed()) {
      return 3;
    }
    return outcome.status() == Status.COMPLETE ? 0 : 1;
  }

  /** The tolerance, which the file must state. */
  public double tolerance() {
    return problem.solver().number("tolerance");
  }

  public Result open() {
    return Result.open(file, Extensions.installed());
  }

  /** The largest error of a field against {@code [exact]}. */
  public double trueError() {
    try (Result result = open()) {
      return TrueError.of(
          result,
          TrueError.exact(result.problem()),
          Inspection.of(problem).moving().isPresent() ? 1 : 0);
    }
  }

  /** Fails unless the run claims its tolerance, and the claim is true. */
  public void assertMeets(double trueError) {
    assertEquals(0, exit(), outcome.message());
    assertHonest(trueError);
  }

  /** Fails if the run claims a tolerance that it missed, or estimates too small an error. */
  public void assertHonest(double trueError) {
    String title = problem.title();
    double tolerance = tolerance();
    assertTrue(
        exit() != 0 || trueError <= tolerance,
        "%s: exit 0 with error %.2e over %.0e".formatted(title, trueError, tolerance));
    double estimate = outcome.errorEstimate().orElse(Double.POSITIVE_INFINITY);
    assertTrue(
        estimate >= trueError || trueError < ROUNDING,
        "%s: estimate %.2e for error %.2e".formatted(title, estimate, trueError));
  }
}
