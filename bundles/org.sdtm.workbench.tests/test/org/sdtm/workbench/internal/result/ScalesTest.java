package org.sdtm.workbench.internal.result;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Scale;
import org.eclipse.swtchart.Chart;
import org.eclipse.swtchart.IAxis;
import org.junit.jupiter.api.Test;
import org.sdtm.figures.HeatMap;
import org.sdtm.figures.Interval;
import org.sdtm.figures.LineChart;
import org.sdtm.workbench.internal.chart.Zoom;
import org.sdtm.workbench.internal.support.Ui;
import org.sdtm.workbench.internal.support.WorkbenchCase;

class ScalesTest extends WorkbenchCase {
  /** Its answer is exp(-t) times its start, which is 0 at z = 0 and peaks at 3 between samples. */
  private static final String CUBE =
      """
      fields = ["u"]
      equations = ["u_t = -u"]
      domain = { x = [0, 1], y = [0, 2], z = [0, 1] }
      time = { end = 1, outputs = 4 }
      initial = { u = "z*(3 - (x - 0.37)^2 - (y - 1.21)^2)" }
      solver = { integrator = "rk4", dt = 0.05 }
      basis = { kind = "uniform", width = 150, r = 0.3 }
      """;

  private static HeatMap map(Composite editor, String title) throws Exception {
    return Ui.panel(editor, HeatMap.class, map -> map.title().equals(title));
  }

  @Test
  void aFixedScaleIsOneForAllSlicesTimesZoomsAndPages() throws Exception {
    Composite editor = open(solved("cube.sdtm", CUBE));
    Interval whole = map(editor, "u at t = 1, z = 0.5").span();
    assertEquals(0, whole.low(), 0.01);
    assertEquals(3, whole.high(), 0.01);
    Scale z = Ui.after(editor, "At z =", Scale.class);
    Ui.slide(z, z.getMaximum());
    Ui.slide(Ui.first(editor, Scale.class), 0);
    assertEquals(whole, map(editor, "u at t = 0, z = 1").span());
    Ui.slide(z, 0);
    assertEquals(whole, map(editor, "u at t = 0, z = 0").span());
    Ui.first(editor, ResultViewer.class)
        .zoom(new Zoom(Optional.of(new Interval(0.1, 0.2)), Optional.empty()));
    assertEquals(whole, Ui.panel(editor, HeatMap.class, map -> map.x().high() == 0.2).span());
    for (String page : List.of("Profile", "History")) {
      Ui.tab(editor, page);
      assertEquals(Optional.of(whole), Ui.panel(editor, LineChart.class, _ -> true).y().limits());
    }
    Ui.tab(editor, "Space-Time");
    assertEquals(whole, Ui.panel(editor, HeatMap.class, _ -> true).span());

    Button fixed =
        Ui.all(editor, Button.class).stream()
            .filter(each -> each.getText().equals("Fixed scale"))
            .findFirst()
            .orElseThrow();
    fixed.setSelection(false);
    fixed.notifyListeners(SWT.Selection, new Event());
    Ui.panel(editor, HeatMap.class, map -> map.span().length() < 0.01);
  }

  @Test
  void everyAxisOfTheDiagnosticsHasTwoTicksAndTheRanksAreWhole() throws Exception {
    Composite editor = open(solved("heat.sdtm", HEAT));
    Ui.tab(editor, "Diagnostics");
    Ui.panel(editor, LineChart.class, each -> each.y().logarithmic());
    List<Chart> charts = Ui.all(editor, Chart.class);
    for (Chart chart : charts) {
      for (IAxis axis : chart.getAxisSet().getAxes()) {
        assertTrue(axis.getTick().getTickLabelValues().length >= 2, chart.getTitle().getText());
      }
    }
    double[] decades = charts.get(1).getAxisSet().getYAxis(0).getTick().getTickLabelValues();
    assertEquals("dt", charts.get(1).getAxisSet().getYAxis(0).getTitle().getText());
    assertArrayEquals(Arrays.stream(decades).map(Math::rint).toArray(), decades, 1e-12);
    Chart rank =
        charts.stream()
            .filter(each -> each.getTitle().getText().startsWith("Rank"))
            .findFirst()
            .orElseThrow();
    double[] ticks = rank.getAxisSet().getYAxis(0).getTick().getTickLabelValues();
    assertArrayEquals(Arrays.stream(ticks).map(Math::rint).toArray(), ticks);
    double value = rank.getSeriesSet().getSeries()[0].getYSeries()[0];
    assertEquals("Rank: " + (int) value, rank.getTitle().getText());
  }
}
