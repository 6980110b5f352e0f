package org.sdtm.problem;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.Kernel;
import org.sdtm.problem.inspect.Inspection;

/** Formulas of any shape in the names of a problem, and their values. */
record Quantities(Problem problem) {
  /** On a domain given by the lines of its table. */
  static Quantities on(String domain) {
    return new Quantities(
        Fixtures.parse(
            "fields = 'u'\nequations = 'u_t = lap(u)'\ntime.end = 1\ninitial.u = 0\n[domain]\n"
                + domain));
  }

  Map<String, Expr> components(String text) {
    return Inspection.of(problem).components("q", text, new Location("q", 0, 0), Map.of());
  }

  /** The real components, at t = 0.5. */
  double[] at(String text, double... point) {
    double[][] points =
        Arrays.stream(point).mapToObj(x -> new double[] {x}).toArray(double[][]::new);
    return Arrays.stream(over(text, points)).mapToDouble(values -> values[0]).toArray();
  }

  /** From {@code [axis][point]} to {@code [component][point]}. */
  double[][] over(String text, double[][] points) {
    List<Expr> formulas = List.copyOf(components(text).values());
    double[][] values = new double[formulas.size()][points[0].length];
    Kernel.compile(formulas, List.of())
        .bind(points, new double[0][])
        .evaluate(0.5, new double[0][], values);
    return values;
  }

  void assertSame(String expected, String text, double... point) {
    assertClose(at(expected, point), at(text, point), text);
  }

  static void assertClose(double[] expected, double[] found, String text) {
    double size = Arrays.stream(expected).map(Math::abs).max().orElseThrow();
    // NaN would otherwise equal NaN.
    assertArrayEquals(expected, found, Double.isFinite(size) ? 1e-10 * (1 + size) : -1, text);
  }
}
