package org.sdtm.workbench.internal.result;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Scale;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.Text;
import org.junit.jupiter.api.Test;
import org.sdtm.core.run.RunObserver;
import org.sdtm.core.solver.Extensions;
import org.sdtm.core.solver.Solver;
import org.sdtm.figures.HeatMap;
import org.sdtm.figures.LineChart;
import org.sdtm.figures.Series;
import org.sdtm.numerics.DenseAlgebra;
import org.sdtm.problem.Problem;
import org.sdtm.problem.ProblemReader;
import org.sdtm.results.ResultWriter;
import org.sdtm.workbench.internal.chart.FigureView;
import org.sdtm.workbench.internal.launch.LivePlotView;
import org.sdtm.workbench.internal.support.Ui;
import org.sdtm.workbench.internal.support.WorkbenchCase;
import org.sdtm.workbench.internal.support.Workspace;

class WhatIfTest extends WorkbenchCase {
  private static List<String> legend(LineChart chart) {
    return chart.series().stream().map(Series::name).toList();
  }

  @Test
  void aSliderSolvesAgainAndKeepsTheChosenTime() throws Exception {
    open(write("heat.toml", HEAT));
    Ui.command("whatIf");
    Composite editor = Ui.editor("What If: heat");
    Ui.panel(editor, LineChart.class, chart -> chart.title().equals("u at t = 1"));
    Ui.slide(Ui.first(Ui.first(editor, TimeBar.class), Scale.class), 10);
    Ui.slide(Ui.after(editor, "nu", Scale.class), 130);
    Ui.panel(
        editor,
        LineChart.class,
        chart -> legend(chart).equals(List.of("nu = 0.0998", "nu = 0.05")));
    Ui.assertPlots(editor, 0, x -> heat(0.0998, 0.5, x), 1e-6);
    Ui.assertPlots(editor, 1, x -> heat(0.05, 0.5, x), 1e-6);

    Ui.enter(editor, "nu", "-1");
    Ui.waitForWords(editor, "Not solved");
    assertEquals(List.of(), Ui.all(editor, FigureView.class));
    Ui.enter(editor, "nu", "0.02");
    Ui.panel(editor, LineChart.class, chart -> legend(chart).getFirst().equals("nu = 0.02"));
    Ui.assertPlots(editor, 0, x -> heat(0.02, 0.5, x), 1e-6);
    Ui.press(editor, "Put in the File");
    Ui.editor("heat.toml");
    assertEquals(HEAT.replace("0.05", "0.02"), Ui.document().get());
  }

  @Test
  void aSliderMayMoveTheDomainAndTheEnd() throws Exception {
    open(
        write(
            "heat.toml",
            HEAT.replace("[-1, 1]", "[0, 'L']")
                .replace("end = 1", "end = 'T'")
                .replace("[domain]", "L = 2\nT = 1\nhalf = 'L/2'\n[domain]")
                .replace("pi*x", "pi*x/half")));
    Ui.command("whatIf");
    Composite editor = Ui.editor("What If: heat");
    Ui.panel(editor, LineChart.class, _ -> true);
    assertFalse(Ui.words(editor).contains("half"));
    Ui.enter(editor, "T", "0.5");
    Ui.panel(editor, LineChart.class, chart -> chart.title().equals("u at t = 0.5"));
    Ui.enter(editor, "Formula", "-u");
    Ui.slide(Ui.first(Ui.first(editor, TimeBar.class), Scale.class), 10);
    Ui.enter(editor, "L", "4");
    Ui.panel(editor, LineChart.class, chart -> chart.x().limits().orElseThrow().high() == 4);
    Ui.assertPlots(editor, 0, x -> -heat(0.05 / 4, 0.25, x / 2), 1e-6);
  }

  /** The end moves as s = 1 + speed*t, and u = x stays as it is. */
  @Test
  void aSliderMovesAScalarAndTheEndThatFollowsIt() throws Exception {
    Composite form =
        open(
            write(
                "grow.toml",
                """
      fields = ["u"]
      scalars = ["s"]
      equations = ["u_t = u_xx", "s_t = speed"]
      parameters = { speed = 1 }
      domain = { x = [0, "s"] }
      time = { end = 1, outputs = 4 }
      initial = { u = "x", s = 1 }
      boundary = { all = "u = x" }
      """));
    Ui.tab(form, "Form");
    Ui.panel(form, LineChart.class, _ -> true);
    Ui.command("whatIf");
    Composite editor = Ui.editor("What If: grow");
    Ui.panel(editor, LineChart.class, _ -> true);
    Ui.enter(editor, "speed", "3");
    Ui.panel(
        editor,
        LineChart.class,
        chart -> Math.abs(chart.x().limits().orElseThrow().high() - 4) < 1e-3);
    Ui.assertPlots(editor, 0, x -> x, 1e-5);
    Ui.tab(editor, "Space-Time");
    HeatMap map = Ui.panel(editor, HeatMap.class, _ -> true);
    for (int row = 0; row < map.y().count(); row++) {
      for (int column = 0; column < map.x().count(); column++) {
        double x = map.x().at(column);
        double beyond = x - (1 + 3 * map.y().at(row));
        if (Math.abs(beyond) > 1e-3) {
          assertEquals(beyond > 0 ? Double.NaN : x, map.value(column, row), 1e-4);
        }
      }
    }
    Ui.tab(editor, "History");
    Ui.choose(editor, "Field", "s");
    Ui.panel(editor, LineChart.class, chart -> chart.title().equals("s"));
    assertArrayEquals(
        new double[] {1, 1.75, 2.5, 3.25, 4},
        Ui.panel(editor, LineChart.class, _ -> true).series().getFirst().y(),
        1e-5);
  }

  @Test
  void aSweepPlotsAQuantityAgainstItsParameter() throws Throwable {
    open(write("heat.toml", HEAT));
    Ui.inDialog(
        "Sweep",
        () -> Ui.command("sweep"),
        dialog -> {
          assertEquals(
              "0.0125, 0.025, 0.05, 0.1, 0.2", Ui.after(dialog, "Values:", Text.class).getText());
          Combo key = Ui.after(dialog, "Vary:", Combo.class);
          key.setText("parameters.mu");
          assertEquals("", Ui.after(dialog, "Values:", Text.class).getText());
          key.setText("nu");
          assertEquals(
              "0.0125, 0.025, 0.05, 0.1, 0.2", Ui.after(dialog, "Values:", Text.class).getText());
          Ui.type(dialog, "Values:", "0.04, 0.02");
          key.setText("parameters.mu");
          Ui.press(dialog, "Finish");
          Ui.waitForWords(dialog, "did you mean 'nu'");
          key.setText("nu");
          Ui.type(dialog, "Report:", "u^2");
          Ui.press(dialog, "Finish");
          Ui.waitForWords(dialog, "it varies in space");
          Ui.type(dialog, "Report:", "energy = integral(u^2)\nat(u, 0.5)");
          Ui.press(dialog, "Finish");
        });
    Composite editor = Ui.editor("heat-sweep");
    Series energy =
        Ui.panel(editor, LineChart.class, chart -> chart.title().equals("energy against nu"))
            .series()
            .getFirst();
    assertArrayEquals(new double[] {0.02, 0.04}, energy.x());
    assertArrayEquals(new double[] {heat(0.04, 1, 0.5), heat(0.08, 1, 0.5)}, energy.y(), 1e-6);
    Ui.choose(editor, "Plot", "at(u, 0.5)");
    assertEquals(
        heat(0.04, 1, 0.5),
        Ui.panel(editor, LineChart.class, chart -> chart.title().startsWith("at("))
            .series()
            .getFirst()
            .y()[1],
        1e-6);

    assertEquals(List.of(project.getFile("heat.toml")), Workspace.files(Workspace.PROBLEM));
    assertEquals(project, Workspace.currentFolder());

    Table table = Ui.first(editor, Table.class);
    table.selectAll();
    table.notifyListeners(SWT.Selection, new Event());
    Ui.press(editor, "Compare Cases");
    assertEquals(
        List.of("nu = 0.04", "nu = 0.02"),
        legend(Ui.panel(Ui.editor("case-0001 vs case-0002"), LineChart.class, _ -> true)));
    Ui.inDialog(
        "Sweep",
        () -> Ui.command("sweep"),
        dialog -> {
          assertEquals("0.04, 0.02", Ui.after(dialog, "Values:", Text.class).getText());
          Ui.press(dialog, "Cancel");
        });
  }

  @Test
  void aSweepsPlotSetsDoubtfulCasesApart() throws Exception {
    SweepTable table =
        SweepTable.read(
            Workspace.path(
                write(
                    "summary.csv",
                    """
        case,parameters.a,solver.integrator,status,error_estimate,error,steps,seconds,'-mean(u),message
        case-0001,2,rk4,complete,4.08215e-4,,1234,1,20,
        case-0002,1,rk4,complete,,,1,1,10,
        case-0003,1,bdf2,tolerance_missed,,,1,1,11,"late, and rough"
        case-0004,2,bdf2,failed,,,1,1,,it blew up
        """)));
    assertEquals("4.1e-4", table.shown(table.rows().getFirst(), "error_estimate"));
    assertEquals("1234", table.shown(table.rows().getFirst(), "steps"));
    LineChart chart = table.chart("parameters.a", "-mean(u)", false, false);
    assertEquals("-mean(u) against a (3 of 4 cases)", chart.title());
    assertEquals(
        List.of("integrator = rk4", "integrator = bdf2", "tolerance missed"), legend(chart));
    assertEquals(
        List.of("[10.0, 20.0]", "[NaN, NaN]", "[NaN, 11.0, NaN, NaN]"),
        chart.series().stream().map(line -> Arrays.toString(line.y())).toList());
    assertEquals(
        "integrator (1: rk4, 2: bdf2)",
        table.chart("solver.integrator", "steps", false, false).x().label());
  }

  @Test
  void legendsFallBackOnNamesWhereWhatDiffersDoesNotTell() {
    String heat = "title = 'a'\nmodel = 'heat'\n";
    BiFunction<String, String, List<String>> labels =
        (one, two) ->
            Differences.labels(
                Extensions.installed(), List.of(heat + one, heat + two), List.of("p", "q"));
    assertEquals(List.of("kappa = 1", "kappa = 2"), labels.apply("", "[parameters]\nkappa = 2"));
    assertEquals(List.of("p", "q"), labels.apply("", "parameters.kappa = 1.0"));
    assertEquals(List.of("dt not set", "dt = 0.1"), labels.apply("", "solver = { dt = 0.1 }"));
    assertEquals(
        List.of("p", "q"),
        labels.apply("initial.u = '0'", "initial.u = '" + "x + ".repeat(20) + "1'"));
    assertEquals(
        List.of("q = 0 in a", "q = 0 in b", "q = 3"),
        Differences.labels(
            Extensions.installed(),
            List.of(heat, heat, heat + "parameters.q = 3"),
            List.of("a", "b", "c")));
  }

  @Test
  void anInterruptedResultResumesWithoutItsProblemFile() throws Exception {
    Extensions extensions = Extensions.installed();
    Problem problem =
        new ProblemReader(extensions).parse(HEAT, "heat.toml", List.of("parameters.nu=0.03"));
    IFile file = project.getFile("cut.sdtm");
    try (ResultWriter writer = ResultWriter.create(Workspace.path(file), problem, true)) {
      new Solver(extensions, DenseAlgebra.fastest())
          .solve(
              problem,
              writer,
              new RunObserver() {
                private double reached;

                @Override
                public void progress(int pass, double time, double fraction) {
                  reached = time;
                }

                @Override
                public boolean stopRequested() {
                  return reached > 0.3;
                }
              });
    }
    file.refreshLocal(IResource.DEPTH_ZERO, null);
    Composite editor = open(file);
    Ui.waitForWords(editor, "Interrupted: ");
    Ui.enter(editor, "Formula", "2*u");
    Composite live = Ui.controls(Workspace.page().showView(LivePlotView.ID));
    Ui.press(editor, "Resume");
    Ui.waitForWords(live, "lab/cut.sdtm");
    Ui.waitForWords(editor, "Complete.");
    Ui.panel(editor, LineChart.class, chart -> chart.title().equals("2*u at t = 1"));
    Ui.assertPlots(editor, 0, x -> 2 * heat(0.03, 1, x), 1e-6);
  }

  @Test
  void theSpaceTimeMapStaysBetweenTheSavedStatesAtAFront() throws Exception {
    Composite editor =
        open(
            solved(
                "front.sdtm",
                HEAT,
                "equations=[\"u_t = 30*u*(1 - u)\"]",
                "initial.u=1e-6",
                "time.outputs=6"));
    Ui.tab(editor, "Space-Time");
    double[] values = Ui.panel(editor, HeatMap.class, _ -> true).values();
    assertEquals(0, Arrays.stream(values).min().orElseThrow(), 1e-5);
    assertEquals(1, Arrays.stream(values).max().orElseThrow(), 1e-5);
  }

  @Test
  void exportsForOtherProgramsSayHowToReadThem() throws Exception {
    Ui.waitForWords(open(write("flow.nc", "CDF\1\0\0")), "xarray.open_dataset(");
    Ui.waitForWords(open(write("flow.mat", "MATLAB 5.0")), "10 bytes in MATLAB's format");
    assertEquals(
        "a,b\n", Ui.first(open(write("summary.csv", "a,b\n")), StyledText.class).getText());
  }
}
