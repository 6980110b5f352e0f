package org.sdtm.tests.pinned;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.sdtm.core.solver.Extensions;
import org.sdtm.core.solver.Solver;
import org.sdtm.numerics.DenseAlgebra;
import org.sdtm.problem.Problem;
import org.sdtm.problem.ProblemReader;

/** A small pinned problem over the times 0 to 1, and settings that override it. */
record Trial(String text, List<String> overrides) {
  static final String CIRCLE = "x = [0, '2*pi']\nperiodic = ['x']";
  static final String LINE = "x = [0, 1]";

  /** The tables follow the top-level keys; this adds the span, a small basis and a step. */
  static Trial of(String tables) {
    String rest =
        """
        [time]
        end = 1
        outputs = 4
        [basis]
        kind = 'uniform'
        width = 60
        r = 1
        [solver]
        integrator = 'radau5'
        dt = 0.025
        """;
    return new Trial(tables + "\n" + rest, List.of());
  }

  /**
   * The equation {@code terms = source}, with the source that makes U the answer.
   *
   * @param terms in {@code u} and {@code d(u, x)}, with no subscripts
   * @param boundary the lines of {@code [boundary]}
   */
  static Trial manufactured(String terms, String answer, String domain, String boundary) {
    return of(
        """
        fields = ['u']
        equations = ['%s = %s']
        [parameters]
        U = '%s'
        [domain]
        %s
        [initial]
        u = 'U'
        %s
        [boundary]
        %s
        [exact]
        u = 'U'
        """
            .formatted(
                terms,
                terms.replaceAll("\\bu\\b", "U"),
                answer,
                domain,
                terms.contains("d(d(u, t), t)") ? "u_t = 'd(U, t)'" : "",
                boundary));
  }

  /** Each setting is as for {@code --set}, and replaces an earlier one of its key. */
  Trial with(String... settings) {
    Map<String, String> byKey = new LinkedHashMap<>();
    Stream.concat(overrides.stream(), Stream.of(settings))
        .forEach(setting -> byKey.put(setting.split("=")[0], setting));
    return new Trial(text, List.copyOf(byKey.values()));
  }

  /** On the product basis, in place of the small network. */
  Trial onProductBasis(int size) {
    return new Trial(
        text.replaceFirst("kind = 'uniform'\\s+width = 60\\s+r = 1", "size = " + size), overrides);
  }

  Trial by(String integrator, double step) {
    return with("solver.integrator=" + integrator, "solver.dt=" + step);
  }

  Problem problem() {
    return new ProblemReader(Extensions.installed()).parse(text, "trial.toml", overrides);
  }

  static Solver solver() {
    return new Solver(Extensions.installed(), DenseAlgebra.fastest());
  }

  Transcript solve() {
    Transcript transcript = new Transcript();
    solver().solve(problem(), transcript, transcript);
    return transcript;
  }

  /** The largest relative error of a field, in a run that must complete. */
  double error() {
    return solve().error();
  }

  void assertErrorUnder(double limit) {
    double error = error();
    assertTrue(error < limit, "error " + error + " with " + overrides);
  }
}
