package org.sdtm.workbench.internal.result;

import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import org.eclipse.core.resources.IFile;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Listener;
import org.eclipse.swt.widgets.Scale;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swtchart.Chart;
import org.junit.jupiter.api.Test;
import org.sdtm.figures.Figure;
import org.sdtm.figures.HeatMap;
import org.sdtm.figures.Scene;
import org.sdtm.workbench.internal.chart.FigureView;
import org.sdtm.workbench.internal.support.Ui;
import org.sdtm.workbench.internal.support.WorkbenchCase;

/** Times the slider, from its event to the painted picture. It runs only when asked for by name. */
class RedrawBenchmark extends WorkbenchCase {
  private static final int WARM_UP = 30;
  private static final int MOVES = 50;
  private static final int STEPS = 15;

  /** Longer than the viewer waits before it takes the controls to be at rest. */
  private static final int REST_MILLIS = 250;

  @Test
  void profile() throws Exception {
    measure(
        "1D profile, width 400",
        solved("line.sdtm", HEAT, "basis.width=400", "solver.integrator=bdf2"));
  }

  @Test
  void map() throws Exception {
    measure(
        "2D map, width 1000",
        solved(
            "plane.sdtm",
            HEAT,
            "domain.y=[-1, 1]",
            "domain.periodic=[x, y]",
            "initial.u=sin(pi*x)*cos(pi*y)",
            "basis.width=1000",
            "solver.integrator=bdf2",
            "solver.dt=0.05"));
  }

  @Test
  void largeMap() throws Exception {
    measure(
        "2D map, 100,489 unknowns",
        solved(
            "large.sdtm",
            HEAT,
            "domain.y=[-1, 1]",
            "domain.periodic=[x, y]",
            "initial.u=sin(pi*x)*cos(pi*y)",
            "basis={kind='product', size=317}",
            "solver.integrator=bdf2",
            "solver.dt=0.05"));
  }

  /** 82 by 82 cells with 15 functions each. */
  @Test
  void cellMap() throws Exception {
    measure(
        "2D map, cell basis with 100,860 unknowns",
        solved(
            "cells.sdtm",
            HEAT,
            "domain={x=[-1, 1], y=[-1, 1]}",
            "equations=['u_t = nu*lap(u)']",
            "boundary.all=u = 0",
            "initial.u=sin(pi*x)*sin(pi*y)",
            "basis={kind='cells', cells=82, degree=4}",
            "solver.integrator=bdf1",
            "solver.dt=0.5"));
  }

  /** From the slider's event through the solve, to the painted answer. */
  @Test
  void whatIf() throws Exception {
    open(
        write(
            "rod.toml",
            """
        model = "heat"
        parameters = { kappa = 0.1 }
        domain = { x = [0, 1] }
        time = { end = 1 }
        initial = { u = "exp(-100*(x - 0.3)^2)*sin(pi*x)" }
        boundary = { all = "u = 0" }
        """));
    Ui.command("whatIf");
    Composite editor = Ui.editor("What If: rod");
    FigureView view = Ui.first(editor, FigureView.class);
    Ui.waitFor("the first picture", () -> view.figure().isPresent());
    Scale slider = Ui.after(editor, "kappa", Scale.class);
    double[] millis = new double[21];
    Arrays.setAll(millis, i -> timeToNext(view, () -> Ui.slide(slider, 10 * i)));

    report("1D heat, solved again", millis);
  }

  /** A labyrinth of sheets fills the box, as the start of a pattern does. */
  private static final String LABYRINTH =
      """
      fields = ["u"]
      equations = ["u_t = 0.01*lap(u)"]
      domain = { x = [0, 30], y = [0, 30], z = [0, 30], periodic = ["x", "y", "z"] }
      time = { end = 1, outputs = 1 }
      initial = { u = "sin(k*x)*cos(k*y) + sin(k*y)*cos(k*z) + sin(k*z)*cos(k*x)" }
      parameters = { k = "pi/3" }
      basis = { kind = "product" }
      """;

  @Test
  void turning() throws Exception {
    Composite editor = open(solved("labyrinth.sdtm", LABYRINTH));
    Ui.tab(editor, "3D");
    for (String level : List.of("", "0")) {
      Ui.type(editor, "Isosurface", level);
      Ui.after(editor, "Isosurface", Text.class).notifyListeners(SWT.DefaultSelection, new Event());
      Scene scene =
          Ui.panel(editor, Scene.class, each -> each.marks().isEmpty() == level.isEmpty());
      Canvas canvas = Ui.first(Ui.first(editor, FigureView.class), Canvas.class);
      int[] frames = {0};
      Listener turn = _ -> Ui.mouse(canvas, SWT.MouseMove, 6 * ++frames[0], 0);
      canvas.addListener(SWT.Paint, turn);
      Ui.mouse(canvas, SWT.MouseDown, 0, 0);
      canvas.redraw();
      Ui.waitFor("the first frames", () -> frames[0] >= WARM_UP);
      long start = System.nanoTime();
      int first = frames[0];
      Ui.waitFor("the frames", () -> frames[0] >= first + MOVES);
      System.out.printf(
          "3D, %d triangles in %s: %.1f frames a second, load %.1f%n",
          scene.surface().triangles().length / 3,
          canvas.getSize(),
          1e9 * (frames[0] - first) / (System.nanoTime() - start),
          load());
      canvas.removeListener(SWT.Paint, turn);
      Ui.mouse(canvas, SWT.MouseUp, 0, 0);
    }
  }

  private static void measure(String name, IFile result) throws Exception {
    Composite editor = open(result);
    Scale slider = Ui.first(editor, Scale.class);
    FigureView view = Ui.first(editor, FigureView.class);
    Ui.waitFor("the first picture", () -> view.figure().isPresent());
    double[] millis = new double[WARM_UP + MOVES];
    for (int i = 0; i < millis.length; i++) {
      int state = i % slider.getMaximum();
      millis[i] = timeToNext(view, () -> Ui.slide(slider, state));
    }
    report(name + ", dragged", Arrays.copyOfRange(millis, WARM_UP, millis.length));
    if (view.figure().orElseThrow().panels().getFirst() instanceof HeatMap) {
      Ui.panel(editor, HeatMap.class, RedrawBenchmark::isSharp);
      double[] steps = new double[STEPS];
      for (int i = 0; i < STEPS; i++) {
        int state = i;
        Thread.sleep(REST_MILLIS);
        steps[i] = timeToNext(view, () -> Ui.slide(slider, state));
        if (!isSharp((HeatMap) view.figure().orElseThrow().panels().getFirst())) {
          steps[i] += timeToNext(view, () -> {});
        }
      }
      report(name + ", one step to the sharp map", steps);
    }
  }

  private static boolean isSharp(HeatMap map) {
    return map.x().count() >= new Sampler(false, () -> false).side();
  }

  private static void report(String name, double[] millis) {
    double[] sorted = Arrays.stream(millis).sorted().toArray();
    System.out.printf(
        "%s: median %.0f ms, 90%% under %.0f ms, load %.1f%n",
        name, sorted[sorted.length / 2], sorted[sorted.length * 9 / 10], load());
  }

  private static double load() {
    return ManagementFactory.getOperatingSystemMXBean().getSystemLoadAverage();
  }

  private static double timeToNext(FigureView view, Runnable action) {
    Figure before = view.figure().orElseThrow();
    long start = System.nanoTime();
    action.run();
    while (view.figure().orElseThrow() == before) {
      if (!view.getDisplay().readAndDispatch()) {
        view.getDisplay().sleep();
      }
    }
    boolean[] painted = {false};
    Control surface =
        Ui.all(view, Chart.class).stream()
            .map(chart -> chart.getPlotArea().getControl())
            .findFirst()
            .orElseGet(() -> Ui.all(view, Canvas.class).getFirst());
    Listener paint = _ -> painted[0] = true;
    surface.addListener(SWT.Paint, paint);
    while (!painted[0]) {
      if (!view.getDisplay().readAndDispatch() && !painted[0]) {
        view.getDisplay().sleep();
      }
    }
    surface.removeListener(SWT.Paint, paint);
    return (System.nanoTime() - start) / 1e6;
  }
}
