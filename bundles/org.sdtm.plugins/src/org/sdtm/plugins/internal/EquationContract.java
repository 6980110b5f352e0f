package org.sdtm.plugins.internal;

import static org.sdtm.plugins.internal.Clause.require;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.sdtm.core.run.KnownAnswer;
import org.sdtm.problem.Model;
import org.sdtm.problem.Problem;
import org.sdtm.problem.function.ExternalFunction;

/** What the solver needs of an equation and of its functions in Java. */
public final class EquationContract {
  private static final double USUAL_TOLERANCE = 1e-6;

  /**
   * Nothing declares where a function is used, so it is tried at arguments of each of these sizes.
   */
  private static final double[] SIZES = {1, 10, 1000};

  private EquationContract() {}

  public static List<Clause> clauses(Bench bench, Model model) {
    List<Clause> clauses = new ArrayList<>();
    for (Model.Function function : model.functions()) {
      clauses.add(
          new Clause(
              "the first derivatives of " + function.name() + " match its values",
              () -> derivatives(function)));
    }
    clauses.add(
        new Clause(
            "its sample meets its tolerance",
            () -> {
              require(!model.sample().isEmpty(), "it has no sample");
              solve(bench, bench.reader().parse(model.sample(), "the sample", List.of()));
            }));
    return clauses;
  }

  public static Clause knownAnswer(Bench bench, Path file) {
    return new Clause(
        "meets its tolerance against [exact]",
        () -> {
          Problem problem = bench.reader().read(file, List.of());
          require(KnownAnswer.exact(problem).isPresent(), "it has no [exact] table");
          solve(bench, problem);
        });
  }

  private static void solve(Bench bench, Problem problem) {
    boolean set = problem.solver().has("tolerance");
    bench.solve(
        problem,
        problem.tolerances().values().stream()
            .max(Double::compare)
            .orElseGet(() -> set ? problem.solver().number("tolerance") : USUAL_TOLERANCE));
  }

  private static void derivatives(Model.Function function) {
    SplittableRandom random = new SplittableRandom(0);
    for (double size : SIZES) {
      for (int trial = 0; trial < 5; trial++) {
        double[] at = random.doubles(function.arguments(), 0, size).toArray();
        for (int argument = 0; argument < at.length; argument++) {
          compare(function.body(), at, argument);
        }
      }
    }
  }

  private static void compare(ExternalFunction function, double[] at, int argument) {
    double step = 1e-6 * Math.max(1, at[argument]);
    double[] moved = at.clone();
    moved[argument] = at[argument] + step;
    double right = function.value(moved);
    moved[argument] = at[argument] - step;
    double left = function.value(moved);
    double expected = (right - left) / (2 * step);
    if (!Double.isFinite(expected)) {
      return;
    }
    int[] orders = new int[at.length];
    orders[argument] = 1;
    double given = function.derivative(at, orders);
    double slack = 1e-4 * Math.abs(expected) + 1e-13 * Math.abs(right) / step;
    require(
        Math.abs(given - expected) <= slack + 1e-12,
        "at %s, the derivative of order %s is %.6g, but differences give %.6g",
        Arrays.toString(at),
        Arrays.toString(orders),
        given,
        expected);
  }
}
