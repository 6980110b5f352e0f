package org.sdtm.workbench.internal.problem;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IResource;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextOperationTarget;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.ui.texteditor.ITextEditor;
import org.junit.jupiter.api.Test;
import org.sdtm.core.solver.Extensions;
import org.sdtm.core.solver.Solver;
import org.sdtm.figures.Figure;
import org.sdtm.figures.HeatMap;
import org.sdtm.figures.LineChart;
import org.sdtm.numerics.DenseAlgebra;
import org.sdtm.problem.BadInputException;
import org.sdtm.problem.ProblemReader;
import org.sdtm.workbench.internal.support.Ui;
import org.sdtm.workbench.internal.support.WorkbenchCase;
import org.sdtm.workbench.internal.support.Workspace;

class ProblemEditorTest extends WorkbenchCase {
  private static IDocument document() {
    ITextEditor source = Workspace.page().getActiveEditor().getAdapter(ITextEditor.class);
    return source.getDocumentProvider().getDocument(source.getEditorInput());
  }

  private static IMarker[] markers(IFile file) throws Exception {
    return file.findMarkers(IMarker.PROBLEM, true, IResource.DEPTH_ZERO);
  }

  @Test
  void aFaultIsMarkedWhileTypingInTheWordsOfCheck() throws Exception {
    IFile file = write("heat.toml", HEAT);
    StyledText text = Ui.first(open(file), StyledText.class);
    int at = HEAT.indexOf("nu*u_xx");
    text.replaceTextRange(at, 2, "nuu");
    Ui.waitFor("a marker", () -> markers(file).length == 1);
    IMarker marker = markers(file)[0];
    assertEquals(at, marker.getAttribute(IMarker.CHAR_START));
    assertEquals(at + 3, marker.getAttribute(IMarker.CHAR_END));
    String message = marker.getAttribute(IMarker.MESSAGE, "");
    Tree listed = Ui.first(Ui.controls(Workspace.page().showView(FaultsView.ID)), Tree.class);
    Ui.waitFor(
        "the Problems view",
        () -> listed.getItemCount() == 1 && listed.getItem(0).getText(1).equals(message));
    write("typo.toml", text.getText());
    assertEquals("error: typo.toml:4:10: " + message, shell("sdtm check typo.toml").strip());
    Ui.waitFor(
        "a marker on the closed file", () -> markers(project.getFile("typo.toml")).length == 1);

    text.replaceTextRange(at, 3, "nu");
    Ui.waitFor("the marker to go", () -> markers(file).length == 0);
    text.replaceTextRange(HEAT.indexOf("rk4"), 3, "rk5");
    Ui.waitFor("a marker from the solver", () -> markers(file).length == 1);
    Workspace.page().closeAllEditors(false);
    Ui.waitFor("the unsaved fault to go", () -> markers(file).length == 0);
  }

  @Test
  void theFormEditsTheFileAndKeepsItsComments() throws Exception {
    IFile file = write("heat.toml", HEAT);
    Composite editor = open(file);
    Ui.tab(editor, "Form");
    Ui.tab(editor, "Initial State");
    Ui.type(editor, "nu", "");
    Ui.type(editor, "nu", "1/8");
    Ui.type(editor, "equations", "u_t = nu*u_xx - u");
    Ui.type(editor, "u", "[cos(pi*x)");
    Ui.waitForWords(editor, "heat.toml:19");
    Ui.type(editor, "u", "cos(pi*x)");
    Ui.type(editor, "start", "0.5");
    Ui.type(editor, "outputs", "");
    Ui.choose(editor, "integrator", "rk2");
    Workspace.page().saveAllEditors(false);

    assertEquals(
        HEAT.replace("0.05", "\"1/8\"")
            .replace("u_xx", "u_xx - u")
            .replace("sin(", "cos(")
            .replace("outputs = 20", "start = 0.5")
            .replace("rk4", "rk2"),
        file.readString());
    Ui.panel(editor, LineChart.class, chart -> chart.series().getFirst().y()[0] == -1);
    Ui.assertPlots(editor, 0, x -> Math.cos(Math.PI * x), 1e-14);
  }

  @Test
  void thePreviewMasksWhatIsCutAway() {
    String disc =
        "fields='u'\nequations='u_t=lap(u)'\n[domain]\nx=[-1,1]\ny=[-1,1]\nwhere={rim='x^2+y^2<0.7777'}\n[time]\nend=1\n[initial]\nu='x+2*y'\n[boundary]\nall='u=0'";
    Figure figure =
        Preview.of(new ProblemReader(Extensions.installed()).parse(disc, "disc", List.of()));
    Ui.assertPlots(
        (HeatMap) figure.panels().getFirst(),
        (x, y) -> x * x + y * y < 0.7777 ? x + 2 * y : Double.NaN,
        1e-14);
  }

  @Test
  void dataFilesAreFoundBesideTheProblemAndTheirFaultsAreMarked() throws Exception {
    write("start.csv", "x,y,u0\n0,0,0\n0,1,2\n1,0,1\n1,1,3\n");
    write("twice.csv", "x,y,u0\n0,0,0\n1,1,2\n1,1,3\n");
    String text =
        "fields='u'\nequations='u_t=lap(u)'\n[data]\nu0='start.csv'\n[domain]\nx=[0,1]\ny=[0,1]\nwhere.hole={outside=[[0.301,0.301],[0.701,0.301],[0.701,0.701],[0.301,0.701]]}\n[time]\nend=1\n[initial]\nu='u0'\n[boundary]\nall='u=u0'\n";
    IFile file = write("plate.toml", text);
    Composite editor = open(file);
    Ui.tab(editor, "Form");
    Ui.tab(editor, "Initial State");
    HeatMap map = Ui.panel(editor, HeatMap.class, each -> !each.outline().segments().isEmpty());
    Ui.assertPlots(
        map,
        (x, y) -> Math.min(x, y) > 0.301 && Math.max(x, y) < 0.701 ? Double.NaN : x + 2 * y,
        1e-14);
    Ui.type(editor, "u0", "twice.csv");
    Ui.waitFor("a marker", () -> markers(file).length == 1);
    assertTrue(
        markers(file)[0].getAttribute(IMarker.MESSAGE, "").startsWith("twice.csv:4: x = 1, y = 1"));
  }

  @Test
  void completionOffersWhatFitsThePlace() throws Exception {
    open(write("heat.toml", HEAT));
    assertEquals(List.of("tolerance"), proposals("[solver]\ntol"));
    assertEquals(List.of("boundary", "basis"), proposals("[b"));
    assertEquals(
        List.of("imex-bdf2", "imex-bdf3", "imex-bdf4"),
        proposals("[solver]\nintegrator = \"imex-b"));
    assertEquals(List.of("r_max"), proposals("[basis]\nkind = \"adaptive\"\nr_"));
    assertEquals(List.of("erf", "erfc"), proposals("[initial]\nu = \"1-er"));
    assertEquals(
        List.of("u_t", "u_x", "u_xx"),
        proposals("model = \"burgers\"\n[domain]\nx = [0, 1]\n[boundary]\nall = \"u_"));
    assertEquals(List.of(), proposals("[solver]\n# tol"));
  }

  @Test
  void completionOffersTheNamesInWhereHoweverTheyAreWritten() throws Exception {
    open(write("heat.toml", HEAT));
    String polygon = "inside = [[0, 0], [1, 0], [0, 1]], edges = { ramp = [2] }";
    for (String domain :
        List.of(
            "[domain]\nx = [0, 1]\nwhere = { rim = 'x <= 1', roof = { %s } }",
            "[domain]\nx = [0, 1]\nwhere.rim = 'x <= 1'\nwhere.\"roof\" = { %s }",
            "[domain]\nx = [0, 1]\n[domain.where]\nrim = 'x <= 1'\nroof = { %s }",
            "domain = { x = [0, 1], where = { rim = 'x <= 1', roof = { %s } } }")) {
      assertEquals(
          List.of("all", "x_min", "x_max", "rim", "roof", "ramp"),
          proposals(domain.formatted(polygon) + "\n[boundary]\n"));
    }
  }

  @Test
  void completionKnowsVectorsAndSymmetry() throws Exception {
    open(write("heat.toml", HEAT));
    String ball = "[domain]\nr = [0, 1]\nsymmetry = { spherical = \"r\" }\n";
    assertEquals(
        List.of("U_t", "U_r", "U_rr"),
        proposals(
            "fields = [\"u\"]\nvectors = { U = [\"u\"] }\n" + ball + "[boundary]\nall = \"U_"));
    assertEquals(List.of("u", "U"), proposals("model = \"elasticity\"\n" + ball + "[initial]\n"));
    assertEquals(List.of("symmetry"), proposals("[domain]\nsy"));
    assertEquals(List.of("n", "norm", "noise"), proposals("[boundary]\nall = \"dot(U, n"));
    String declared = "[parameters]\nI = 2\nq = \"I\"";
    assertEquals("A parameter: 2", new Assist().help(declared, declared.length() - 2).orElse(""));
  }

  private static List<String> proposals(String text) {
    document().set(text);
    ITextViewer viewer =
        (ITextViewer) Workspace.page().getActiveEditor().getAdapter(ITextOperationTarget.class);
    return Arrays.stream(new Assist().computeCompletionProposals(viewer, text.length()))
        .map(ICompletionProposal::getDisplayString)
        .toList();
  }

  @Test
  void hoverExplainsKeysFunctionsAndIds() {
    UnaryOperator<String> help = word -> new Assist().help(HEAT, HEAT.indexOf(word) + 1).orElse("");
    assertTrue(help.apply("dt =").startsWith("The time step"));
    assertEquals("sin(x): The sine", help.apply("sin("));
    assertTrue(
        help.apply("rk4")
            .contains(Extensions.installed().integrator("rk4").orElseThrow().description()));
    assertEquals("", help.apply("diffusivity"));
  }

  @Test
  void theReaderKnowsEveryWordOfTheGlossary() {
    ProblemReader reader = new ProblemReader(Extensions.installed());
    Solver solver = new Solver(Extensions.installed(), DenseAlgebra.fastest());
    List<String> overrides = new ArrayList<>();
    Glossary.FUNCTIONS.forEach(
        each -> overrides.add("initial.u=" + each.name().replaceFirst("\\(.*", "(x)")));
    List.of("solver", "points", "time")
        .forEach(
            table ->
                Glossary.KEYS
                    .get(table)
                    .forEach(each -> overrides.add(table + "." + each.name() + "=-1")));
    overrides.addAll(List.of("initial.u=nonesuch(x)", "solver.nonesuch=1"));
    List<String> unknown = new ArrayList<>();
    for (String override : overrides) {
      try {
        solver.check(reader.parse(HEAT, "heat", List.of(override)));
      } catch (BadInputException fault) {
        if (fault.getMessage().contains("unknown")) {
          unknown.add(override);
        }
      }
    }
    assertEquals(List.of("initial.u=nonesuch(x)", "solver.nonesuch=1"), unknown);
  }

  @Test
  void aDamagedProblemOpensToAMessage() throws Exception {
    IFile file = write("junk.toml", "PK\u0003\u0004\0\0 = [\"\n[[=\n'");
    Composite editor = open(file);
    Ui.waitFor("a marker", () -> markers(file).length == 1);
    assertTrue(markers(file)[0].getAttribute(IMarker.MESSAGE, "").contains("not a text file"));
    Ui.tab(editor, "Form");
    Ui.tab(editor, "Initial State");
    Ui.waitForWords(editor, "junk.toml:");
  }
}
