package org.sdtm.tests.automatic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sdtm.core.solver.Extensions;
import org.sdtm.core.solver.Solver;
import org.sdtm.numerics.DenseAlgebra;
import org.sdtm.problem.Model;
import org.sdtm.problem.Problem;
import org.sdtm.problem.ProblemReader;

/** The files in examples/, which are also the samples of the catalogue. */
class ExamplesTest {
  private static final Path CHECKOUT = Path.of(System.getProperty("sdtm.checkout"));
  private static final Path EXAMPLES = CHECKOUT.resolve("examples");
  private static final Path SAMPLES = CHECKOUT.resolve("bundles/org.sdtm.equations/samples");

  /** The figures that the examples' comments quote, with the relative error allowed. */
  private static final Map<String, Figure> FIGURES =
      Map.of(
          "l-plate.toml",
          new Figure("integral(u)", 0.2140758036, 1e-4),
          "shock-tube.toml",
          new Figure("at(p, 0.9)", 0.30313, 1e-3),
          "cylinder.toml",
          new Figure("at(p, 0.15, 0.2) - at(p, 0.25, 0.2)", 0.11752, 1e-2),
          "drilled-block.toml",
          new Figure(
              "integral(u)",
              1.2e-5 * 4000 * Math.PI * 0.012 * 0.03 * (100 - 20 * (1 - Math.exp(-5))),
              5e-3));

  private record Figure(String formula, double value, double slack) {}

  static List<String> examples() throws IOException {
    try (Stream<Path> files = Files.list(EXAMPLES)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.endsWith(".toml"))
          .sorted()
          .toList();
    }
  }

  @Test
  void sampleOfEachModelIsItsExample() throws IOException {
    for (Model model : Extensions.installed().models()) {
      String name = model.id() + ".toml";
      String example = Files.readString(EXAMPLES.resolve(name));
      assertTrue(example.contains("model = \"" + model.id() + "\""), name);
      assertEquals(example, Files.readString(SAMPLES.resolve(name)), "copy examples/" + name);
    }
  }

  @ParameterizedTest
  @MethodSource("examples")
  void passesTheCheckAndIsListed(String name) throws IOException {
    Extensions extensions = Extensions.installed();
    Problem problem = new ProblemReader(extensions).read(EXAMPLES.resolve(name), List.of());
    new Solver(extensions, DenseAlgebra.fastest()).check(problem);
    String page = Files.readString(CHECKOUT.resolve("docs/guide/examples.md"));
    assertTrue(
        page.contains("(../../examples/" + name + ")"), name + " is not in docs/guide/examples.md");
  }

  @ParameterizedTest
  @MethodSource("examples")
  @Tag("full")
  void meetsItsTolerance(String name, @TempDir Path folder) throws IOException {
    Solved solved = Solved.of(Files.readString(EXAMPLES.resolve(name)), folder);
    assertEquals(0, solved.exit(), solved.outcome().message());
    if (!solved.problem().exact().isEmpty()) {
      solved.assertMeets(solved.trueError());
    }
    if (FIGURES.get(name) instanceof Figure figure) {
      assertEquals(1, solved.valueAtEnd(figure.formula()) / figure.value(), figure.slack());
    }
  }
}
