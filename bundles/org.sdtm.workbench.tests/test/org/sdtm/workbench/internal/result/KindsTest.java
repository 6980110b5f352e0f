package org.sdtm.workbench.internal.result;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.eclipse.core.resources.IFile;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Scale;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swtchart.Chart;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.sdtm.figures.HeatMap;
import org.sdtm.figures.LineChart;
import org.sdtm.workbench.internal.support.Ui;
import org.sdtm.workbench.internal.support.WorkbenchCase;

/** The result editor on the kinds of problem that are not one real field going forward in time. */
class KindsTest extends WorkbenchCase {
  private static LineChart lines(Composite editor, String title) throws Exception {
    return Ui.panel(editor, LineChart.class, chart -> chart.title().startsWith(title));
  }

  @Test
  void modesOpenAtTheFirstAndHaveAPageOfEigenvalues() throws Exception {
    String string =
        """
    fields = ["u"]
    equations = ["-u_xx = lambda*u"]
    domain = { x = [0, "pi"] }
    eigen = { value = "lambda", count = 3 }
    boundary = { all = "u = 0" }
    """;
    IFile modes = solved("string.sdtm", string);
    Composite editor = open(modes);
    double[] first = lines(editor, "u, mode 1: lambda = 1").series().getFirst().y();
    Ui.assertPlots(editor, 0, x -> first[first.length / 2] * Math.sin(x), 1e-5);

    Ui.tab(editor, "Eigenvalues");
    Ui.slide(Ui.first(editor, Scale.class), 1);
    LineChart chart =
        Ui.panel(
            editor,
            LineChart.class,
            each -> each.series().getLast().name().equals("mode 2: lambda = 4"));
    assertArrayEquals(new double[] {1, 4, 9}, chart.series().getFirst().y(), 1e-5);
    assertEquals(
        9,
        Double.parseDouble(Ui.summary(editor, 1).get("lambda of mode 3").getFirst().getText()),
        1e-5);

    ResultEditor.compare(
        List.of(modes, solved("heat.sdtm", HEAT, "domain.x=[0, 'pi']", "initial.u=1")));
    Ui.waitForWords(Ui.editor("string vs heat"), "it holds a solution, but string holds modes");
  }

  @Test
  void aRunBackwardOpensAtItsEndAndPlaysTowardIt() throws Exception {
    Composite editor =
        open(
            solved(
                "back.sdtm",
                HEAT,
                "equations=['u_t = -nu*u_xx']",
                "time={start=1, end=0, outputs=4}"));
    lines(editor, "u at t = 0");
    Ui.assertPlots(editor, 0, x -> heat(0.05, 1, x), 1e-6);
    Ui.first(editor, ToolBar.class).getItem(0).notifyListeners(SWT.Selection, new Event());
    Scale slider = Ui.first(editor, Scale.class);
    assertEquals(4, slider.getSelection());
    Ui.waitFor("the end", () -> slider.getSelection() == 0);
  }

  @Test
  void aStopIsNamedWithItsTime() throws Exception {
    Composite editor =
        open(solved("stop.sdtm", HEAT, "time.stop='at(u, 0.5) < exp(-nu*pi^2*0.62)'"));
    Ui.waitForWords(editor, "Stopped at t = 0.62, as at(u, 0.5) <");
    lines(editor, "u at t = 0.62");
    Ui.assertPlots(editor, 0, x -> heat(0.05, 0.62, x), 1e-6);

    Ui.enter(editor, "Formula", "energy = integral(u^2)");
    lines(editor, "energy = 0.5423");
    Ui.assertPlots(editor, 0, t -> heat(0.1, t, 0.5), 1e-5);
  }

  @Test
  void aComplexFormulaGetsAPanelForEachPart() throws Exception {
    Composite editor =
        open(solved("wave.sdtm", HEAT, "equations=['u_t = i*nu*u_xx']", "initial.u=2*exp(i*pi*x)"));
    Ui.enter(editor, "Formula", "abs(u)");
    lines(editor, "abs(u)");
    Ui.assertPlots(editor, 0, _ -> 2, 1e-5);

    Ui.enter(editor, "Formula", "w = i*u + 5");
    lines(editor, "real(w)");
    List<Chart> charts = Ui.all(editor, Chart.class);
    double turn = 0.05 * Math.PI * Math.PI;
    Ui.assertPlots(charts.getFirst(), 0, x -> 5 - 2 * Math.sin(Math.PI * x - turn), 1e-5);
    Ui.assertPlots(charts.getLast(), 0, x -> 2 * Math.cos(Math.PI * x - turn), 1e-5);
    assertEquals(
        -2,
        charts.getLast().getAxisSet().getYAxis(0).getRange().lower,
        0.2,
        "each part has its own fixed scale");
  }

  /** A jump that moves at the speed 1/2. */
  @Test
  @Tag("full")
  void finiteVolumesShowTheirCellsAndNoWeightRange() throws Exception {
    Composite editor =
        open(
            solved(
                "jump.sdtm",
                """
            fields = ["u"]
            equations = ["u_t + u_x/2 = 0"]
            domain = { x = [0, 1], y = [0, 1], periodic = ["x", "y"] }
            time = { end = 0.2, outputs = 2 }
            initial = { u = "if(abs(x - 0.5) < 0.25, 2, 1)" }
            basis = { kind = "volumes" }
            solver = { tolerance = 0.3 }
            """));
    Ui.press(editor, "Cells");
    HeatMap map = Ui.panel(editor, HeatMap.class, each -> !each.outline().cells().isEmpty());
    assertEquals(1, map.value(map.x().count() / 10, 0), 0.02);
    assertEquals(2, map.value(map.x().count() * 6 / 10, 0), 0.02);
    Ui.tab(editor, "Diagnostics");
    Ui.panel(editor, LineChart.class, _ -> true);
    assertEquals(
        "functions",
        Ui.all(editor, Chart.class).getLast().getAxisSet().getYAxis(0).getTitle().getText());
  }
}
