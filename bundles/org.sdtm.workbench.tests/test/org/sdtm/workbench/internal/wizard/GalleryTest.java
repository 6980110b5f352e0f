package org.sdtm.workbench.internal.wizard;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.widgets.Shell;
import org.junit.jupiter.api.Test;
import org.sdtm.core.solver.Extensions;
import org.sdtm.problem.ProblemReader;
import org.sdtm.problem.formula.Derivative;
import org.sdtm.results.Result;
import org.sdtm.workbench.internal.support.Resources;
import org.sdtm.workbench.internal.support.Ui;
import org.sdtm.workbench.internal.support.WorkbenchCase;
import org.sdtm.workbench.internal.support.Workspace;
import org.sdtm.workbench.internal.typeset.SheetView;

class GalleryTest extends WorkbenchCase {
  private final Extensions extensions = Extensions.installed();

  private static List<String> stems(Shell dialog) {
    return Ui.all(dialog, Card.class).stream().map(card -> card.template().stem()).toList();
  }

  @Test
  void everyExampleAndModelIsOfferedAndReads() throws Exception {
    List<Template> all = Template.all(extensions);
    Path examples = Path.of(System.getProperty("sdtm.checkout"), "examples");
    try (Stream<Path> files = Files.list(examples)) {
      for (String name :
          files
              .map(file -> file.getFileName().toString())
              .filter(each -> each.endsWith(".toml"))
              .toList()) {
        assertTrue(all.stream().anyMatch(each -> each.resource().equals("examples/" + name)), name);
      }
    }
    extensions
        .models()
        .forEach(
            model ->
                assertTrue(
                    all.stream().anyMatch(each -> each.name().equals(model.name())), model.id()));
    assertTrue(all.stream().anyMatch(each -> each.group().equals("Paper")));
    for (Template each : all) {
      assertFalse(
          new ProblemReader(extensions)
              .parse(each.text(), each.stem(), List.of())
              .fields()
              .isEmpty());
    }
  }

  @Test
  void aNewExampleGetsANameAndAPictureByItself() {
    Template fresh =
        Template.of(
            extensions,
            "More examples",
            "examples/new-disc.toml",
            "# A warm disc.\ntitle = 'Poisson: a disc'\nfields = 'u'\nequations = 'lap(u) = 1'\ndomain = { x = [-1, 1], y = [-1, 1], where.rim = 'x^2 + y^2 < 1' }\nboundary.all = 'u = 0'");
    assertEquals(
        List.of("Poisson", "A disc", "A warm disc."),
        List.of(fresh.name(), fresh.title(), fresh.description()));
    ImageData picture = Thumbnail.of(fresh, extensions).orElseThrow();
    assertEquals(0xFFFFFF, picture.getPixel((Thumbnail.WIDTH - Thumbnail.HEIGHT) / 2 + 5, 5));
    assertNotEquals(0xFFFFFF, picture.getPixel(Thumbnail.WIDTH / 2, Thumbnail.HEIGHT / 2));
  }

  @Test
  void searchGroupAndKeysChooseAnExample() throws Throwable {
    Ui.inDialog(
        "New Problem",
        () -> Ui.command("newProblem"),
        dialog -> {
          assertEquals("My own equation", Ui.first(dialog, Card.class).template().name());
          Ui.waitFor(
              "the thumbnails",
              () -> Ui.all(dialog, Card.class).stream().allMatch(Card::hasPicture));
          Ui.type(dialog, "Search:", "Schrödinger SOLITON");
          assertEquals(List.of("schroedinger"), stems(dialog));
          Ui.type(dialog, "Search:", "no such thing at all, zzz");
          Ui.waitForWords(dialog, "No example has all these words");
          Ui.type(dialog, "Search:", "");
          Ui.choose(dialog, "Group:", "Heat");
          assertEquals(List.of("heat", "radial-heat"), stems(dialog).subList(0, 2));
          assertFalse(stems(dialog).contains("kdv"));
          Ui.key(Ui.first(dialog, Card.class), SWT.ARROW_RIGHT);
          Ui.waitFor(
              "its equation",
              () -> Ui.first(dialog, SheetView.class).words().startsWith("u_t = kappa*(u_rr"));
          Ui.press(dialog, "Finish");
        });
    Ui.editor("radial-heat.toml");
    assertEquals(Resources.text("examples/radial-heat.toml"), Ui.document().get());
  }

  @Test
  void theOwnEquationRunsInEachDimensionAndKind() throws Exception {
    for (int dimension = 1; dimension <= 3; dimension++) {
      for (OwnEquation.Kind kind : List.of(OwnEquation.Kind.IN_TIME, OwnEquation.Kind.STEADY)) {
        List<String> fields = dimension == 1 ? List.of("D", "θ") : List.of("u");
        IFile file =
            solved(
                dimension + kind.name() + ".sdtm", new OwnEquation(dimension, fields, kind).text());
        try (Result result = Result.open(Workspace.path(file), extensions)) {
          assertFalse(result.outcome().orElseThrow().toleranceMissed());
          double[][] middle = new double[dimension][];
          Arrays.fill(middle, new double[] {0.5});
          double expected =
              series(
                  dimension, kind == OwnEquation.Kind.STEADY ? Double.POSITIVE_INFINITY : 1, 0, 1);
          assertEquals(
              expected,
              result.evaluate(result.lastState(), middle, Derivative.NONE)[fields.size() - 1][0],
              3e-3 * expected);
        }
      }
    }
  }

  @Test
  void theOwnEquationFindsTheModesOfABox() throws Exception {
    for (int dimension = 1; dimension <= 3; dimension++) {
      IFile file =
          solved(
              dimension + ".sdtm",
              new OwnEquation(dimension, List.of("u"), OwnEquation.Kind.MODES).text());
      try (Result result = Result.open(Workspace.path(file), extensions)) {
        assertFalse(result.outcome().orElseThrow().toleranceMissed());
        assertEquals(
            0.1 * Math.PI * Math.PI * (dimension + 3),
            Double.parseDouble(result.eigenvalue(1, 6)),
            5e-3);
      }
    }
  }

  /** The value in the middle, by a sine series along each axis. */
  private static double series(int axes, double time, double rate, double weight) {
    if (axes == 0) {
      return weight * (1 - Math.exp(-rate * time)) / rate;
    }
    return IntStream.range(0, 60)
        .mapToDouble(
            k ->
                series(
                    axes - 1,
                    time,
                    rate + 0.1 * Math.pow((2 * k + 1) * Math.PI, 2),
                    weight * 4 * (k % 2 == 0 ? 1 : -1) / ((2 * k + 1) * Math.PI)))
        .sum();
  }
}
