package org.sdtm.workbench.internal.problem;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.jface.text.ITextOperationTarget;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.source.ISourceViewer;
import org.eclipse.jface.text.source.ISourceViewerExtension3;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.console.ConsolePlugin;
import org.eclipse.ui.console.IHyperlink;
import org.eclipse.ui.console.TextConsole;
import org.eclipse.ui.forms.widgets.Hyperlink;
import org.eclipse.ui.forms.widgets.Section;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.texteditor.ITextEditor;
import org.junit.jupiter.api.Test;
import org.sdtm.figures.HeatMap;
import org.sdtm.workbench.internal.support.Ui;
import org.sdtm.workbench.internal.support.WorkbenchCase;
import org.sdtm.workbench.internal.support.Workspace;
import org.sdtm.workbench.internal.typeset.SheetView;

class OwnProblemTest extends WorkbenchCase {
  private static Hyperlink link(Composite form, String text) {
    Section shapes =
        Ui.all(form, Section.class).stream()
            .filter(each -> each.getText().equals("Holes and regions"))
            .findFirst()
            .orElseThrow();
    return Ui.all(shapes, Hyperlink.class).stream()
        .filter(each -> each.getText().equals(text))
        .findFirst()
        .orElseThrow();
  }

  private static SketchView sketchWith(Composite form, String part, String conditions)
      throws Exception {
    SketchView view = Ui.first(form, SketchView.class);
    Ui.waitFor(
        part + ": " + conditions,
        () ->
            view.sketch().stream()
                .flatMap(each -> each.parts().stream())
                .anyMatch(
                    each -> each.name().equals(part) && each.conditions().equals(conditions)));
    view.update();
    return view;
  }

  /** A heated ring of two materials, in which the flux outward is (r - 0.04/r)/2. */
  @Test
  void aPlateWithAHoleAndTwoMaterialsIsDrawnUpAndSolved() throws Throwable {
    Ui.inDialog(
        "New Problem",
        () -> Ui.command("newProblem"),
        dialog -> {
          Ui.choose(dialog, "Dimension:", "2: x, y");
          Ui.choose(dialog, "Kind:", "Steady");
          Ui.type(dialog, "Fields:", "x");
          assertFalse(dialog.getDefaultButton().isEnabled());
          Ui.type(dialog, "Fields:", "T");
          Ui.press(dialog, "Finish");
        });
    Composite form = Ui.editor("problem.toml");
    Ui.tab(form, "Form");
    addShapes(form);
    setConditions(form);
    assertSolved();
    open(project.getFile("problem.toml"));
    Ui.follow(link(form, "Remove"));
    assertFalse(Ui.document().get().contains("hole"));
  }

  private static void addShapes(Composite form) throws Throwable {
    Ui.inDialog(
        "Add a Shape",
        () -> Ui.follow(link(form, "Add...")),
        dialog -> {
          Ui.type(dialog, "Radius:", "wide");
          Ui.waitForWords(dialog, "unknown name 'wide'");
          assertFalse(dialog.getDefaultButton().isEnabled());
          Ui.type(dialog, "Radius:", "0.1");
          Ui.press(dialog, "OK");
        });
    Ui.waitForWords(form, "Hole: circle of radius 0.1 at (0.5, 0.5)");
    Ui.inDialog(
        "Edit hole",
        () -> Ui.follow(link(form, "Edit...")),
        dialog -> {
          Ui.type(dialog, "Radius:", "0.2");
          Ui.press(dialog, "OK");
        });
    Ui.inDialog(
        "Add a Shape",
        () -> Ui.follow(link(form, "Add...")),
        dialog -> {
          Ui.choose(dialog, "Use:", "Outer boundary");
          Ui.type(dialog, "Radius:", "0.45");
          Ui.press(dialog, "OK");
        });
    Ui.inDialog(
        "Add a Shape",
        () -> Ui.follow(link(form, "Add...")),
        dialog -> {
          Ui.choose(dialog, "Use:", "Region");
          Ui.type(dialog, "Radius:", "0.3");
          Ui.choose(dialog, "Inside it, set", "D");
          Ui.type(dialog, "to", "0.02");
          Ui.press(dialog, "OK");
        });
  }

  private static void setConditions(Composite form) throws Throwable {
    SketchView sketch = sketchWith(form, "outline", "T = 0");
    Ui.waitFor("the region", () -> sketch.sketch().orElseThrow().regions().size() == 1);
    sketch.update();
    Point onHole = sketch.pixel(0.5, 0.3);
    Ui.inDialog(
        "Condition on hole",
        () -> Ui.mouse(sketch, SWT.MouseUp, onHole.x, onHole.y),
        dialog -> {
          Ui.choose(dialog, "T:", "No flux (insulated)");
          Ui.press(dialog, "OK");
        });
    sketchWith(form, "hole", "dn(T) = 0");
    Ui.key(sketch, SWT.ARROW_RIGHT);
    Ui.key(sketch, SWT.ARROW_RIGHT);
    Ui.inDialog(
        "Condition on outline",
        () -> Ui.key(sketch, SWT.CR),
        dialog -> {
          assertEquals(null, sketch.getToolTipText());
          Ui.type(dialog, "Value:", "1");
          Ui.press(dialog, "OK");
        });
  }

  private static void assertSolved() throws Exception {
    Ui.command("run");
    Composite result = Ui.editor("problem.sdtm");
    HeatMap map = Ui.panel(result, HeatMap.class, each -> each.x().count() > 100);
    for (int i = 0; i < map.values().length; i += 97) {
      double r =
          Math.hypot(map.x().at(i % map.x().count()) - 0.5, map.y().at(i / map.x().count()) - 0.5);
      double expected = 1 + fall(Math.max(r, 0.3), 0.45) / 0.1 + fall(Math.min(r, 0.3), 0.3) / 0.02;
      // A point within 1e-4 along each axis of a curved boundary counts as on it.
      if (Math.abs(r - 0.2) > 2e-4 && Math.abs(r - 0.45) > 2e-4) {
        assertEquals(r < 0.2 || r > 0.45 ? Double.NaN : expected, map.values()[i], 3e-3);
      }
    }
    assertTrue(map.outline().borders().size() > 100);
    map.outline()
        .borders()
        .forEach(each -> assertEquals(0.3, Math.hypot(each.x1() - 0.5, each.y1() - 0.5), 1e-3));

    Ui.press(result, "Cells");
    Ui.enter(result, "Arrows", "-D*grad(T)");
    Ui.panel(
            result,
            HeatMap.class,
            each -> each.overlay().arrows().isPresent() && !each.outline().cells().isEmpty())
        .overlay()
        .arrows()
        .orElseThrow()
        .all()
        .forEach(
            arrow -> {
              double r = Math.hypot(arrow.x() - 0.5, arrow.y() - 0.5);
              assertEquals((r - 0.04 / r) / 2 * (arrow.x() - 0.5) / r, arrow.u(), 0.01);
            });
  }

  /** The integral of that flux between two radii. */
  private static double fall(double inner, double outer) {
    return (outer * outer - inner * inner) / 4 - 0.02 * Math.log(outer / inner);
  }

  @Test
  void aRectangleAndAPolygonAreAddedAndEdited() throws Throwable {
    Composite form =
        open(
            write(
                "plate.toml",
                "fields = 'u'\nequations = 'lap(u) = 1'\ndomain = { x = [0, 2], y = [0, 1] }\nboundary.all = 'u = 0'\n"));
    Ui.tab(form, "Form");
    Ui.inDialog(
        "Add a Shape",
        () -> Ui.follow(link(form, "Add...")),
        dialog -> {
          Ui.choose(dialog, "Shape:", "Rectangle");
          Ui.press(dialog, "OK");
        });
    Ui.waitForWords(form, "Hole: rectangle [0.8, 1.2]");
    Ui.inDialog(
        "Edit hole",
        () -> Ui.follow(link(form, "Edit...")),
        dialog -> {
          Ui.type(dialog, "x to:", "1.8");
          Ui.press(dialog, "OK");
        });
    Ui.inDialog(
        "Add a Shape",
        () -> Ui.follow(link(form, "Add...")),
        dialog -> {
          Ui.choose(dialog, "Use:", "Region");
          Ui.choose(dialog, "Shape:", "Polygon");
          Ui.type(dialog, "Vertices:", "0.1, 0.1\n0.7, 0.1\n0.1, 0.9");
          Ui.press(dialog, "OK");
        });
    SketchView view = sketchWith(form, "hole", "u = 0");
    int[] fill =
        Ui.await("the region", () -> view.sketch().filter(each -> each.regions().size() == 1))
            .fill();
    Map.of(Sketch.OUTSIDE, 1 * 0.4, 1, 0.6 * 0.8 / 2)
        .forEach(
            (part, area) ->
                assertEquals(
                    area,
                    2.0 * Arrays.stream(fill).filter(each -> each == part).count() / fill.length,
                    0.01));
  }

  @Test
  void theSourceHasItsModelsEquationsBesideIt() throws Exception {
    Composite editor = open(write("wave.toml", "model = \"burgers\"\n[domain]\nx = [0, 1]\n"));
    SheetView sheet = Ui.first(editor, SheetView.class);
    Ui.waitFor(
        "the model",
        () ->
            sheet
                .words()
                .startsWith(
                    "Model: Viscous Burgers\nu_t + u*u_x = nu*u_xx\nParameters\nnu = 0.01/pi"));
    Ui.document().set("fields = ['u']\nequations = ['u_t = (']\nboundary.all = 'u = 0'");
    Ui.waitFor(
        "what was typed", () -> sheet.words().equals("Equations\nu_t = (\nOn the boundary\nu = 0"));
  }

  @Test
  void aMisspeltNameIsMendedFromTheSourceAndFromItsMarker() throws Exception {
    IFile file = write("heat.toml", HEAT.replace("nu*u_xx", "nuu*u_xx").replace("sin(", "isn("));
    Composite editor = open(file);
    Ui.waitFor("two markers", () -> file.findMarkers(IMarker.PROBLEM, true, 0).length == 2);
    ITextEditor source = Workspace.page().getActiveEditor().getAdapter(ITextEditor.class);
    ISourceViewer viewer = (ISourceViewer) source.getAdapter(ITextOperationTarget.class);
    source.selectAndReveal(HEAT.indexOf("u_t"), 0);
    Ui.waitFor("the fix", () -> !QuickFixes.OnLine.at(viewer, HEAT.indexOf("u_t")).isEmpty());
    ICompletionProposal[] proposals =
        ((ISourceViewerExtension3) viewer)
            .getQuickAssistAssistant()
            .getQuickAssistProcessor()
            .computeQuickAssistProposals(
                ((ISourceViewerExtension3) viewer).getQuickAssistInvocationContext());
    assertEquals(
        List.of("Change 'nuu' to 'nu'"),
        Arrays.stream(proposals).map(ICompletionProposal::getDisplayString).toList());
    proposals[0].apply(Ui.document());
    Ui.waitFor("one marker", () -> file.findMarkers(IMarker.PROBLEM, true, 0).length == 1);
    IMarker marker = file.findMarkers(IMarker.PROBLEM, true, 0)[0];
    IDE.getMarkerHelpRegistry().getResolutions(marker)[0].run(marker);
    assertEquals(HEAT, Ui.first(editor, StyledText.class).getText());
  }

  @Test
  void anErrorInTheConsoleLeadsToItsPlace() throws Exception {
    String text = HEAT.replace("nu*u_xx", "nuu*u_xx");
    Ui.tab(open(write("my heat.toml", text)), "Form");
    Ui.command("run");
    IHyperlink link =
        Ui.await(
            "a link",
            () ->
                Arrays.stream(ConsolePlugin.getDefault().getConsoleManager().getConsoles())
                    .filter(each -> each.getName().contains("my heat"))
                    .flatMap(each -> Arrays.stream(((TextConsole) each).getHyperlinks()))
                    .findFirst());
    link.linkActivated();
    assertEquals(
        text.indexOf("nuu"),
        Ui.first(Ui.editor("my heat.toml"), StyledText.class).getCaretOffset());
  }
}
