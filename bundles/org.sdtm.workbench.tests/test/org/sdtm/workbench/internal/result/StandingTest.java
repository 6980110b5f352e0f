package org.sdtm.workbench.internal.result;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.junit.jupiter.api.Test;
import org.sdtm.core.run.Outcome;
import org.sdtm.core.run.Recorder;
import org.sdtm.core.run.RunObserver;
import org.sdtm.core.run.Status;
import org.sdtm.core.solver.Extensions;
import org.sdtm.core.solver.Solver;
import org.sdtm.figures.LineChart;
import org.sdtm.numerics.DenseAlgebra;
import org.sdtm.problem.Problem;
import org.sdtm.problem.ProblemReader;
import org.sdtm.results.ResultWriter;
import org.sdtm.workbench.internal.chart.FigureView;
import org.sdtm.workbench.internal.support.Ui;
import org.sdtm.workbench.internal.support.WorkbenchCase;
import org.sdtm.workbench.internal.support.Workspace;

/** What the result editor says about a result that cannot be trusted. */
class StandingTest extends WorkbenchCase {
  private static final String LONG_REASON =
      "the estimate is over the tolerance; ".repeat(9) + "raise it";

  /** Saves every state but no outcome, and leaves the writer open. */
  private ResultWriter unfinished(String name) throws Exception {
    Extensions extensions = Extensions.installed();
    Problem problem = new ProblemReader(extensions).parse(HEAT, name, List.of());
    ResultWriter writer = ResultWriter.create(Workspace.path(project.getFile(name)), problem, true);
    Recorder unending =
        (Recorder)
            Proxy.newProxyInstance(
                Recorder.class.getClassLoader(),
                new Class<?>[] {Recorder.class},
                (_, method, arguments) ->
                    method.getName().equals("finish") ? null : method.invoke(writer, arguments));
    new Solver(extensions, DenseAlgebra.fastest()).solve(problem, unending, RunObserver.SILENT);
    project.refreshLocal(IResource.DEPTH_ONE, null);
    return writer;
  }

  private static List<String> texts(List<Label> cells) {
    return cells.stream().map(Label::getText).toList();
  }

  @Test
  void aDamagedResultShowsWhatIsLeftUnderAWarning() throws Exception {
    byte[] bytes = solved("heat.sdtm", HEAT).readAllBytes();
    IFile cut = project.getFile("cut.sdtm");
    cut.create(Arrays.copyOf(bytes, bytes.length * 3 / 4), IResource.NONE, null);
    Composite editor = open(cut);
    Ui.waitForWords(editor, "Damaged: it is cut short");
    String title = Ui.panel(editor, LineChart.class, _ -> true).title();
    double reached = Double.parseDouble(title.replace("u at t = ", ""));
    assertTrue(reached > 0 && reached < 1, title);
    Ui.assertPlots(editor, 0, x -> heat(0.05, reached, x), 1e-6);
    Ui.waitForWords(editor, "It is read up to t = " + reached);
    assertTrue(
        Ui.first(editor, FigureView.class).figure().orElseThrow().title().endsWith("(damaged)"));
    assertEquals(List.of("damaged"), texts(Ui.summary(editor, 1).get("Status")));
  }

  @Test
  void aStoppedRunIsToldFromOneThatMayBeGoing() throws Exception {
    IFile file = project.getFile("heat.sdtm");
    try (ResultWriter _ = unfinished(file.getName())) {
      Ui.waitForWords(open(file), "Unfinished: its run is still going");
      Workspace.page().closeAllEditors(false);
    }
    Ui.waitForWords(open(file), "Interrupted: the run was stopped");
  }

  @Test
  void aComparisonsSummaryFitsItsWindowAndCallsNoMissComplete() throws Exception {
    try (ResultWriter writer = unfinished("missed.sdtm")) {
      writer.finish(
          new Outcome(
              Status.COMPLETE, LONG_REASON, true, OptionalDouble.of(0.1), Map.of(), 200, 1));
    }
    project.refreshLocal(IResource.DEPTH_ONE, null);
    ResultEditor.compare(List.of(project.getFile("missed.sdtm"), solved("met.sdtm", HEAT)));
    Composite editor = Ui.editor("missed vs met");
    Ui.waitForWords(editor, "missed. Tolerance missed: " + LONG_REASON);
    Map<String, List<Label>> facts = Ui.summary(editor, 2);
    assertEquals(List.of("tolerance missed", "complete"), texts(facts.get("Status")));
    assertEquals(List.of(LONG_REASON, ""), texts(facts.get("Message")));
    Rectangle first = facts.get("Message").getFirst().getBounds();
    Rectangle second = facts.get("Status").getLast().getBounds();
    assertEquals(first.width, second.width, 1);
    assertTrue(first.height > 2 * second.height, "the long text wraps");
    assertTrue(second.x + second.width <= editor.getSize().x, second + " in " + editor.getSize());
  }
}
