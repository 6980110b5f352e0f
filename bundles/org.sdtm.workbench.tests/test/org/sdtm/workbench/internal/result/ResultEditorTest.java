package org.sdtm.workbench.internal.result;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.StringReader;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.core.resources.IResource;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Scale;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swtchart.Chart;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IPersistableElement;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.XMLMemento;
import org.junit.jupiter.api.Test;
import org.sdtm.core.solver.Extensions;
import org.sdtm.figures.Figure;
import org.sdtm.figures.HeatMap;
import org.sdtm.figures.LineChart;
import org.sdtm.figures.render.Pictures;
import org.sdtm.figures.render.Size;
import org.sdtm.figures.views.ResultViews;
import org.sdtm.figures.views.View;
import org.sdtm.results.Result;
import org.sdtm.studies.StudyCharts;
import org.sdtm.workbench.internal.chart.FigureView;
import org.sdtm.workbench.internal.support.Numbers;
import org.sdtm.workbench.internal.support.Ui;
import org.sdtm.workbench.internal.support.WorkbenchCase;
import org.sdtm.workbench.internal.support.Workspace;

class ResultEditorTest extends WorkbenchCase {
  /** Two fields in three dimensions, whose answers are exp(-t) and exp(-2t) times their starts. */
  private static final String CUBE =
      """
      fields = ["a", "b"]
      equations = ["a_t = -a", "b_t = -2*b"]
      domain = { x = [0, 1], y = [0, 2], z = [0, 3] }
      time = { end = 1, outputs = 4 }
      initial = { a = "x + 2*y - z", b = "x*z + y" }
      solver = { integrator = "rk4", dt = 0.05 }
      basis = { kind = "uniform", width = 100, r = 0.3 }
      """;

  private static LineChart lines(Composite editor, String title) throws Exception {
    return Ui.panel(editor, LineChart.class, chart -> chart.title().equals(title));
  }

  private static HeatMap map(Composite editor, String title) throws Exception {
    return Ui.panel(editor, HeatMap.class, map -> map.title().equals(title));
  }

  @Test
  void theProfileFollowsTheSliderTheZoomAndTheCursor() throws Exception {
    Composite editor = open(solved("heat.sdtm", HEAT));
    lines(editor, "u at t = 1");
    Ui.slide(Ui.first(editor, Scale.class), 5);
    int samples = lines(editor, "u at t = 0.25").series().getFirst().x().length;
    Ui.assertPlots(editor, 0, x -> heat(0.05, 0.25, x), 1e-6);

    Control surface = Ui.first(editor, Chart.class).getPlotArea().getControl();
    int width = surface.getSize().x;
    Ui.mouse(surface, SWT.MouseDown, width * 5 / 8, 20);
    Ui.mouse(surface, SWT.MouseUp, width * 6 / 8, 40);
    double[] x =
        Ui.panel(editor, LineChart.class, chart -> chart.series().getFirst().x()[0] > 0)
            .series()
            .getFirst()
            .x();
    assertEquals(samples, x.length);
    assertArrayEquals(new double[] {0.25, 0.5}, new double[] {x[0], x[samples - 1]}, 0.01);
    Ui.assertPlots(editor, 0, place -> heat(0.05, 0.25, place), 1e-6);

    Ui.mouse(surface, SWT.MouseMove, surface.getSize().x / 2, 20);
    Matcher readout = Pattern.compile("x = (\\S+) +u = (\\S+)").matcher(Ui.words(editor));
    assertTrue(readout.find());
    assertEquals(0.375, Double.parseDouble(readout.group(1)), 0.01);
    assertEquals(
        heat(0.05, 0.25, Double.parseDouble(readout.group(1))),
        Double.parseDouble(readout.group(2)),
        1e-6);

    Ui.first(editor, ToolBar.class).getItem(0).notifyListeners(SWT.Selection, new Event());
    lines(editor, "u at t = 1");
  }

  @Test
  void theOtherPagesShowTheSameAnswer() throws Exception {
    Composite editor = open(solved("heat.sdtm", HEAT));
    Ui.tab(editor, "Space-Time");
    Ui.assertPlots(
        Ui.panel(editor, HeatMap.class, map -> map.y().count() > 200),
        (x, t) -> heat(0.05, t, x),
        1e-5);

    Ui.tab(editor, "History");
    Ui.type(editor, "At x =", "0.3");
    Ui.after(editor, "At x =", Text.class).notifyListeners(SWT.DefaultSelection, new Event());
    lines(editor, "u at x = 0.3");
    Ui.assertPlots(editor, 0, t -> heat(0.05, t, 0.3), 1e-6);
    Chart chart = Ui.first(editor, Chart.class);
    assertEquals(
        chart.getPlotArea().getSize().x, chart.getAxisSet().getXAxis(0).getPixelCoordinate(1), 2);

    Ui.tab(editor, "Diagnostics");
    Ui.panel(editor, LineChart.class, each -> each.y().logarithmic());
    Chart steps =
        Ui.all(editor, Chart.class).stream()
            .filter(each -> each.getTitle().getText().startsWith("Time step"))
            .findFirst()
            .orElseThrow();
    Ui.assertPlots(steps, 0, _ -> Math.log10(5e-3), 1e-9);

    Ui.tab(editor, "Spectrum");
    double[] amplitudes = lines(editor, "Spectrum of u at t = 1").series().getFirst().y();
    assertEquals(heat(0.05, 1, 0.5), amplitudes[1], 1e-6);
    assertEquals(0, amplitudes[2], 1e-6);

    Map<String, List<Label>> facts = Ui.summary(editor, 1);
    assertEquals("complete", facts.get("Status").getFirst().getText());
    assertEquals("rk4", facts.get("solver.integrator").getFirst().getText());
    assertEquals("none, as the run was pinned", facts.get("Error estimate").getFirst().getText());
  }

  @Test
  void aCubeIsShownInSlices() throws Exception {
    Composite editor = open(solved("cube.sdtm", CUBE));
    Ui.assertPlots(
        map(editor, "a at t = 1, z = 1.5"), (x, y) -> Math.exp(-1) * (x + 2 * y - 1.5), 1e-3);
    Ui.choose(editor, "Field", "b");
    Ui.choose(editor, "Up", "z");
    Ui.waitForWords(editor, "At y =");
    Ui.slide(Ui.after(editor, "At y =", Scale.class), 25);
    Ui.slide(Ui.first(editor, Scale.class), 2);
    Ui.assertPlots(
        map(editor, "b at t = 0.5, y = 0.5"), (x, z) -> Math.exp(-1) * (x * z + 0.5), 1e-3);
    Ui.tab(editor, "Profile");
    lines(editor, "b at t = 0.5, y = 0.5, z = 1.5");
    Ui.assertPlots(editor, 0, x -> Math.exp(-1) * (1.5 * x + 0.5), 1e-3);

    ResultEditor.compare(
        List.of(
            solved("still.sdtm", CUBE + "parameters.k = 0", "equations=['a_t = k', 'b_t = k']"),
            project.getFile("cube.sdtm")));
    Composite both = Ui.editor("still vs cube");
    Ui.tab(both, "Difference");
    Ui.enter(both, "Formula", "k*a");
    Ui.waitForWords(both, "Formula in cube: ");
    Ui.enter(both, "Formula", "w = [a, b, 0]");
    Ui.panel(both, HeatMap.class, map -> map.bar().label().equals("difference in w_x at t = 1"));
    Ui.assertPlots(
        (HeatMap) Ui.first(both, FigureView.class).figure().orElseThrow().panels().get(1),
        (x, y) -> Math.expm1(-2) * (1.5 * x + y),
        2e-3);
  }

  @Test
  void resultsAreOverlaidAndSubtracted() throws Exception {
    ResultEditor.compare(
        List.of(
            solved("a.sdtm", HEAT),
            solved("b.sdtm", HEAT, "parameters.nu=0.02", "time.end=0.6", "time.outputs=25")));
    Composite editor = Ui.editor("a vs b");
    lines(editor, "u at t = 0.6");
    Ui.slide(Ui.first(editor, Scale.class), 10);
    assertEquals(
        "nu = 0.02, time.end = 0.6, time.outputs = 25 (interpolated in time)",
        lines(editor, "u at t = 0.5").series().get(1).name());
    Ui.assertPlots(editor, 0, x -> heat(0.05, 0.5, x), 1e-6);
    Ui.assertPlots(editor, 1, x -> heat(0.02, 0.5, x), 1e-6);
    Ui.tab(editor, "Difference");
    lines(editor, "u at t = 0.5");
    Ui.assertPlots(editor, 0, x -> heat(0.02, 0.5, x) - heat(0.05, 0.5, x), 1e-6);
    Ui.tab(editor, "Difference over Time");
    double[] norms = Ui.panel(editor, LineChart.class, _ -> true).series().getFirst().y();
    assertEquals((heat(0.02, 0.5, 0.5) - heat(0.05, 0.5, 0.5)) / Math.sqrt(2), norms[10], 1e-4);

    Ui.tab(editor, "Overlay");
    Ui.enter(editor, "Formula", "q = -nu*u_x");
    lines(editor, "q at t = 0.5");
    Ui.assertPlots(editor, 0, x -> -0.05 * Math.PI * heat(0.05, 0.5, x + 0.5), 1e-6);
    Ui.assertPlots(editor, 1, x -> -0.02 * Math.PI * heat(0.02, 0.5, x + 0.5), 1e-6);
    Ui.enter(editor, "Formula", "energy = integral(u^2)");
    lines(editor, "energy");
    Ui.assertPlots(editor, 1, t -> heat(0.04, t, 0.5), 1e-6);
    Ui.tab(editor, "Difference");
    lines(editor, "energy");
    Ui.assertPlots(editor, 0, t -> heat(0.04, t, 0.5) - heat(0.1, t, 0.5), 1e-6);

    ResultEditor.compare(
        List.of(project.getFile("a.sdtm"), solved("c.sdtm", HEAT, "domain.x=[0, 2]")));
    Ui.waitForWords(Ui.editor("a vs c"), "its axes are [x from 0 to 2]");
  }

  @Test
  void theWizardExportsATableAndAPicture() throws Throwable {
    open(solved("heat.sdtm", HEAT));
    Ui.inDialog("Export Result", () -> Ui.command("export"), dialog -> Ui.press(dialog, "Finish"));
    List<String> rows = project.getFile("heat.csv").readString().lines().toList();
    assertEquals("t,x,u", rows.getFirst());
    assertEquals(1 + 21 * 201, rows.size());
    for (String row : rows.subList(1, rows.size())) {
      List<Double> cells = Numbers.parse(row).orElseThrow();
      assertEquals(heat(0.05, cells.get(0), cells.get(1)), cells.get(2), 1e-6);
    }
    Ui.inDialog(
        "Export Result",
        () -> Ui.command("export"),
        dialog -> {
          Ui.type(dialog, "To file:", Workspace.path(project).resolve("mine.csv").toString());
          Ui.choose(dialog, "Format:", "Picture (SVG)");
          Ui.type(dialog, "Quantities:", "slope = u_x");
          Ui.type(dialog, "Times:", "7");
          Ui.press(dialog, "Finish");
          Ui.waitForWords(dialog, "saved times, which go from 0 to 1");
          Ui.type(dialog, "Times:", "0.5");
          Ui.press(dialog, "Finish");
        });
    Ui.first(Ui.editor("mine.svg"), PictureView.class);
    assertTrue(project.getFile("mine.svg").readString().matches("(?s)(?=.*t = 0.5).*slope.*"));
    Ui.inDialog(
        "Export Result",
        () -> Ui.command("export"),
        dialog -> {
          Ui.choose(dialog, "Format:", "NetCDF (.nc)");
          Ui.type(dialog, "Quantities:", "u; slope = u_x");
          Ui.type(dialog, "Grid:", "y=5");
          Ui.press(dialog, "Finish");
          Ui.waitForWords(dialog, "Grid: there is no axis 'y'");
          Ui.type(dialog, "Grid:", "x=5");
          Ui.press(dialog, "Finish");
        });
    assertTrue(
        new String(project.getFile("heat.nc").readAllBytes(), StandardCharsets.ISO_8859_1)
            .matches("(?s)CDF.*slope.*"));
  }

  @Test
  void picturesAndPlainTextOpen() throws Exception {
    Figure empty = Figure.of(new LineChart("", StudyCharts.RANGE, StudyCharts.RANGE, List.of()));
    project
        .getFile("plot.png")
        .create(Pictures.png(empty, new Size(300, 200)), IResource.NONE, null);
    Composite editor = open(project.getFile("plot.png"));
    assertEquals(300, Ui.first(editor, PictureView.class).image().getBounds().width);
    assertEquals(
        "a note", Ui.first(open(write("notes.txt", "a note")), StyledText.class).getText());
  }

  @Test
  void exportedAnimationsPlayAndDrawingsShow() throws Exception {
    Path file = Workspace.path(solved("heat.sdtm", HEAT, "time.outputs=2"));
    try (Result result = Result.open(file, Extensions.installed())) {
      ResultViews views = new ResultViews(result, View.of(View.Kind.OVERVIEW), _ -> {});
      Pictures.animate(
          views.frames(Optional.empty()), new Size(400, 300), file.resolveSibling("heat.gif"));
      Pictures.write(views.figure(), new Size(2000, 900), file.resolveSibling("heat.svg"));
    }
    project.refreshLocal(IResource.DEPTH_ONE, null);
    Composite editor = open(project.getFile("heat.gif"));
    PictureView picture = Ui.first(editor, PictureView.class);
    assertEquals(400, picture.image().getBounds().width);
    byte[] first = picture.image().getImageData().data;
    Ui.waitFor("another frame", () -> !Arrays.equals(first, picture.image().getImageData().data));
    Frames loop = new Frames(file.resolveSibling("heat.gif"));
    List<Integer> frames =
        Stream.generate(() -> Arrays.hashCode(loop.next().pixels().data)).limit(4).toList();
    assertEquals(3, frames.stream().distinct().count());
    assertEquals(frames.getFirst(), frames.getLast());

    PictureView drawing = Ui.first(open(project.getFile("heat.svg")), PictureView.class);
    assertEquals(2000, drawing.image().getBounds().width);
    assertEquals(drawing.area(), drawing.area().intersection(drawing.getClientArea()));
    for (String name : List.of("junk.gif", "junk.svg", "junk.png")) {
      Ui.waitForWords(open(write(name, "GIF89a")), "no picture that can be read");
    }
  }

  @Test
  void aComparisonIsStoredForTheNextStart() throws Exception {
    ResultEditor.compare(
        List.of(solved("b.sdtm", HEAT, "parameters.nu=0.02"), solved("a.sdtm", HEAT)));
    Ui.editor("b vs a");
    IPersistableElement input =
        Workspace.page().getActiveEditor().getEditorInput().getPersistable();
    XMLMemento memento = XMLMemento.createWriteRoot("input");
    input.saveState(memento);
    StringWriter xml = new StringWriter();
    memento.save(xml);
    Workspace.page().closeAllEditors(false);

    Object restored =
        PlatformUI.getWorkbench()
            .getElementFactory(input.getFactoryId())
            .createElement(XMLMemento.createReadRoot(new StringReader(xml.toString())));
    Workspace.page().openEditor((IEditorInput) restored, ResultEditor.ID);
    Composite editor = Ui.editor("b vs a");
    lines(editor, "u at t = 1");
    Ui.assertPlots(editor, 0, x -> heat(0.02, 1, x), 1e-6);
    Ui.assertPlots(editor, 1, x -> heat(0.05, 1, x), 1e-6);
  }

  @Test
  void damagedFilesOpenToAMessage() throws Exception {
    byte[] bytes = solved("heat.sdtm", HEAT).readAllBytes();
    bytes[bytes.length / 2] ^= 1;
    project.getFile("altered.sdtm").create(bytes, IResource.NONE, null);
    Ui.waitForWords(open(project.getFile("altered.sdtm")), "Damaged: ");
    Ui.waitForWords(open(write("empty.sdtm", "")), "empty.sdtm cannot be shown");
    Ui.waitForWords(
        open(write("other.convergence.csv", "a,b\n1,2\n")),
        "not a table that 'sdtm converge' has printed");
  }
}
