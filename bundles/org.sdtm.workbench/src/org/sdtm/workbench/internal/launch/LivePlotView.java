package org.sdtm.workbench.internal.launch;

import java.util.Optional;
import org.eclipse.core.resources.IFile;
import org.eclipse.debug.core.DebugPlugin;
import org.eclipse.debug.core.IDebugEventSetListener;
import org.eclipse.debug.core.ILaunch;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.part.ViewPart;
import org.sdtm.core.solver.Extensions;
import org.sdtm.figures.Figure;
import org.sdtm.results.Result;
import org.sdtm.workbench.internal.chart.FigureView;
import org.sdtm.workbench.internal.result.ResultCharts;
import org.sdtm.workbench.internal.support.Latest;
import org.sdtm.workbench.internal.support.Widgets;
import org.sdtm.workbench.internal.support.Workspace;

/** The newest saved state of the latest run, read from its result as that grows. */
@NonNullByDefault({})
public final class LivePlotView extends ViewPart {
  public static final String ID = "org.sdtm.workbench.livePlot";

  private static final int LEAST_PAUSE_MILLIS = 300;

  /** Reading takes at most about this part of one core from the run. */
  private static final int REST_FACTOR = 5;

  private final IDebugEventSetListener processes = _ -> Widgets.later(this::follow);
  private FigureView plot;
  private Latest frames;
  private ILaunch launch;

  private record Frame(Optional<Figure> figure, String version, boolean last, long millis) {}

  @Override
  public void createPartControl(Composite parent) {
    plot = new FigureView(parent, FigureView.Reactions.NONE);
    plot.showMessage("A run shows its progress here.");
    frames = new Latest(plot, plot::showMessage);
    DebugPlugin.getDefault().addDebugEventListener(processes);
    plot.addDisposeListener(_ -> DebugPlugin.getDefault().removeDebugEventListener(processes));
    follow();
  }

  private void follow() {
    ILaunch newest =
        Runs.active().stream()
            .filter(each -> each.getAttribute(Runs.PRODUCT).endsWith("." + Workspace.RESULT))
            .reduce((_, later) -> later)
            .orElse(launch);
    if (newest != launch && !plot.isDisposed()) {
      launch = newest;
      plot.showMessage("Waiting for the first state...");
      plot.setHint(newest.getAttribute(Runs.PRODUCT));
      next(newest, newest.getAttribute(Runs.EARLIER), 0);
    }
  }

  private void next(ILaunch run, String seen, long millis) {
    frames.submit(
        (int) Math.max(LEAST_PAUSE_MILLIS, REST_FACTOR * millis),
        _ -> read(run, seen),
        frame -> {
          if (run != launch) {
            return;
          }
          frame.figure().ifPresent(plot::show);
          if (!frame.last()) {
            next(run, frame.version(), frame.millis());
          } else if (plot.figure().isEmpty()) {
            plot.showMessage("The run saved nothing. The Console says why.");
          }
        });
  }

  private static Frame read(ILaunch run, String seen) {
    long start = System.currentTimeMillis();
    boolean last = run.isTerminated();
    IFile file = Workspace.file(run.getAttribute(Runs.PRODUCT)).orElseThrow();
    Optional<Object> version = Runs.version(file);
    Optional<Figure> figure = Optional.empty();
    if (version.isPresent() && !version.toString().equals(seen)) {
      try (Result result = Result.open(Workspace.path(file), Extensions.installed())) {
        figure = Optional.of(ResultCharts.latest(result));
      }
    }
    return new Frame(figure, version.toString(), last, System.currentTimeMillis() - start);
  }

  @Override
  public void setFocus() {
    plot.setFocus();
  }
}
