package org.sdtm.workbench.internal.result;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.RGB;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Scale;
import org.eclipse.swt.widgets.Text;
import org.junit.jupiter.api.Test;
import org.sdtm.figures.Camera;
import org.sdtm.figures.ColourMap;
import org.sdtm.figures.HeatMap;
import org.sdtm.figures.Interval;
import org.sdtm.figures.LineChart;
import org.sdtm.figures.Overlay.Arrow;
import org.sdtm.figures.Overlay.Contour;
import org.sdtm.figures.Scene;
import org.sdtm.workbench.internal.chart.FigureView;
import org.sdtm.workbench.internal.support.Ui;
import org.sdtm.workbench.internal.support.WorkbenchCase;

class LookTest extends WorkbenchCase {
  /** Its answer is exp(-t) times its start. */
  private static final String BOX =
      """
      fields = ["a"]
      equations = ["a_t = -a"]
      domain = { x = [-1, 1], y = [0, 2], z = [0, 2] }
      time = { end = 1, outputs = 10 }
      initial = { a = "3*x + y - z" }
      solver = { integrator = "rk4", dt = 0.05 }
      basis = { kind = "uniform", width = 100, r = 0.3 }
      """;

  private static final double DECAY = Math.exp(-1);

  private static void enter(Composite editor, String label, String text) {
    Ui.type(editor, label, text);
    Ui.after(editor, label, Text.class).notifyListeners(SWT.DefaultSelection, new Event());
  }

  @Test
  void aFormulaIsDrawnWithLinesOverItAlongALineAndAgainstTime() throws Exception {
    Composite editor = open(solved("box.sdtm", BOX));
    Ui.panel(editor, HeatMap.class, _ -> true);
    enter(editor, "Formula", "c + 1");
    Ui.waitForWords(editor, "Formula: ");
    enter(editor, "Formula", "twice = 2*a");
    enter(editor, "Range", "-1, 2");
    Ui.choose(editor, "Colours", "inferno");
    Ui.press(editor, "Contours");
    enter(editor, "Arrows", "a");
    Ui.waitForWords(editor, "Arrows: 'a' is not a real vector");
    enter(editor, "Arrows", "grad(a)");
    enter(editor, "Streamlines", "[1 - y, x, 0]");
    HeatMap map = Ui.panel(editor, HeatMap.class, each -> !each.overlay().streamlines().isEmpty());
    Ui.assertPlots(map, (x, y) -> 2 * DECAY * (3 * x + y - 1), 2e-3);
    assertEquals(new Interval(-1, 2), map.span());
    assertEquals(ColourMap.INFERNO, map.colours());
    assertFalse(map.overlay().contours().isEmpty());
    for (Contour contour : map.overlay().contours()) {
      double x = contour.curves().getFirst().x()[0];
      double y = contour.curves().getFirst().y()[0];
      assertEquals(contour.level(), 2 * DECAY * (3 * x + y - 1), 2e-3);
    }
    for (Arrow arrow : map.overlay().arrows().orElseThrow().all()) {
      assertEquals(0, Math.hypot(arrow.u() - 3 * DECAY, arrow.v() - DECAY), 1e-2);
    }

    enter(editor, "Range", "");
    Ui.tab(editor, "Line Cut");
    enter(editor, "From", "0, 0, 1");
    enter(editor, "To", "0.6, 0.8, 1");
    Ui.panel(editor, LineChart.class, chart -> chart.title().endsWith("(0.6, 0.8, 1)"));
    Ui.assertPlots(editor, 0, s -> 2 * DECAY * (2.6 * s - 1), 2e-3);

    Ui.tab(editor, "History");
    enter(editor, "Formula", "mean(a^2)");
    Ui.press(editor, "Log");
    Ui.panel(editor, LineChart.class, chart -> chart.y().logarithmic());
    Ui.assertPlots(editor, 0, t -> Math.log10(11.0 / 3 * Math.exp(-2 * t)), 1e-3);
  }

  /** How much redder than blue the screen is, a little left of the middle, where the box is. */
  private static int redness(Canvas canvas) {
    Image shot = new Image(canvas.getDisplay(), canvas.getSize().x, canvas.getSize().y);
    GC gc = new GC(canvas);
    gc.copyArea(shot, 0, 0);
    gc.dispose();
    ImageData data = shot.getImageData();
    shot.dispose();
    RGB colour = data.palette.getRGB(data.getPixel(data.width / 2 - 25, data.height / 2));
    return colour.red - colour.blue;
  }

  private static void drag(Canvas canvas, int across, int down) {
    Ui.mouse(canvas, SWT.MouseDown, 100, 100);
    Ui.mouse(canvas, SWT.MouseMove, 100 + across, 100 + down);
    Ui.mouse(canvas, SWT.MouseUp, 100 + across, 100 + down);
  }

  @Test
  void theViewInThreeDimensionsTurnsWithTheMouse() throws Exception {
    Composite editor = open(solved("box.sdtm", BOX));
    Ui.tab(editor, "3D");
    Scene scene = Ui.panel(editor, Scene.class, _ -> true);
    for (int vertex = 0; vertex < scene.values().length; vertex++) {
      double[] at = scene.place(vertex);
      assertEquals(DECAY * (3 * at[0] + at[1] - at[2]), scene.values()[vertex], 2e-3);
    }
    Canvas canvas = Ui.first(Ui.first(editor, FigureView.class), Canvas.class);
    drag(canvas, 105, -60);
    assertEquals(new Camera(-90, 0, false), Ui.panel(editor, Scene.class, _ -> true).camera());
    Ui.waitFor("the blue face at x = -1", () -> redness(canvas) < -30);
    drag(canvas, -360, 0);
    Ui.waitFor("the red face at x = 1", () -> redness(canvas) > 30);

    Ui.slide(Ui.first(editor, Scale.class), 0);
    enter(editor, "Cut", "y > 1");
    enter(editor, "Isosurface", "0.5");
    Scene level = Ui.panel(editor, Scene.class, each -> each.title().equals("a = 0.5 at t = 0"));
    assertEquals(new Camera(90, 0, false), level.camera());
    assertTrue(level.values().length > 100);
    for (int vertex = 0; vertex < level.values().length; vertex++) {
      double[] at = level.place(vertex);
      assertEquals(0.5, 3 * at[0] + at[1] - at[2], 5e-3);
      assertTrue(at[1] > 0.999, Arrays.toString(at));
    }
  }
}
