package org.sdtm.results.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sdtm.problem.Problem;
import org.sdtm.problem.ProblemReader;
import org.sdtm.problem.formula.Constant;
import org.sdtm.problem.formula.Formulas;
import org.sdtm.problem.formula.Kernel;

/** Integrals over shapes, against closed forms. */
class IntegralsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      x | | exp(-(x - 0.3)^2/1e-6) + (x > 0.123) | sqrt(pi)/1000 + 0.877 | 1e-9
      x y | | cos(9*x)*exp(y) | 2*sin(9)/9*(e - 1/e) | 1e-11
      x y | a = "hypot(x, y) < 1", b = "hypot(x - 0.2, y) > 0.3" | x + 1 | pi*(1 - 0.09*1.2) | 1e-9
      x y | a = "hypot(x - 0.3, y) < 0.5 or hypot(x + 0.2, y) < 0.5" | 1 | pi/3 + sqrt(3)/8 | 1e-8
      x y | a = "abs(y - 0.3*x) < 0.0005" | x^2 | 0.002/3 | 1e-9
      x y | a.inside = [[-0.9, -0.7], [0.8, -0.3], [0.1, 0.1], [0.3, 0.9]] | 1 | 0.8 | 1e-8
      x y | a.inside = [[-1, -1], [1, -1], [1, 0], [0, 0], [0, 1], [-1, 1]] | y | -0.5 | 1e-9
      x y | a = "hypot(x, y) < 0.9" | exp(-((x - 0.3)^2 + y^2)/1e-4) | 1e-4*pi | 1e-9
      x y | a = "y > 0.3*x - 0.8" | (hypot(x, y - 0.2) < 0.5) | pi/4 | 1e-4
      x y z | a = "hypot(x, y, z) < 0.9" | abs(x + y + z) | sqrt(3)*pi*0.9^4/2 | 1e-4
      x y z | a = "hypot(x, y, z) < 0.9" | z^2 | 4*pi*0.9^5/15 | 1e-6
      x y z | a = "hypot(x - 0.1, z) > 0.4" | 1 | 8 - 0.32*pi | 1e-6
      x y z v w | | exp(x + y + z + v + w) | (e - 1/e)^5 | 1e-3
      x y z v w | a = "hypot(x, y, z, v, w) < 1" | 1 | 8*pi^2/15 | 3e-3
      """)
  void meetsItsAccuracyAndItsEstimate(
      String axes, String where, String formula, String answer, double accuracy) {
    Problem problem = problem(axes, where, formula, answer);
    Integral found = integral(problem);
    double exact = ((Constant) problem.exact().get(0)).value();

    assertEquals(exact, found.values()[0], accuracy * Math.abs(exact));
    assertEquals(exact, found.values()[0], Math.max(found.errors()[0], 1e-8 * Math.abs(exact)));
  }

  /** Halving misses a kink that lies before a rule's first node, so the estimate may not hold. */
  @Test
  void followsAKinkThatItIsNotToldOf() {
    Problem problem = problem("x y", "a = 'hypot(x, y) < 0.9'", "abs(x + 2*y)", "0");

    assertEquals(4 * Math.sqrt(5) * 0.729 / 3, integral(problem).values()[0], 1e-6);
  }

  private static Problem problem(String axes, String where, String formula, String answer) {
    String text =
        "fields = 'u'\nequations = 'u_t = u'\ntime.end = 1\ninitial.u = '%s'\nexact.u = '%s'\n[domain]\nwhere = { %s }\n%s"
            .formatted(
                formula,
                answer,
                where == null ? "" : where,
                (axes + " ").replace(" ", " = [-1, 1]\n"));
    return new ProblemReader(List::of).parse(text, "p.toml", List.of());
  }

  private static Integral integral(Problem problem) {
    Kernel kernel = Kernel.compile(List.of(problem.initial().getFirst().value()), List.of());
    Integrand integrand =
        points -> {
          double[][] values = new double[1][points[0].length];
          kernel.bind(points, new double[0][]).evaluate(0, new double[0][], values);
          return values;
        };
    return new Quadrature(
            problem.domain(), new Reduction(Formulas.ONE, new Reduction.Volume(Optional.empty())))
        .integral(integrand, 1, false);
  }
}
