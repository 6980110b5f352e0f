package org.sdtm.workbench.internal.result;

import java.util.List;
import org.eclipse.core.resources.IFile;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.sdtm.figures.Figure;
import org.sdtm.figures.LineChart;
import org.sdtm.studies.Convergence;
import org.sdtm.studies.StudyCharts;
import org.sdtm.workbench.internal.chart.FigureView;
import org.sdtm.workbench.internal.support.Numbers;
import org.sdtm.workbench.internal.support.Widgets;
import org.sdtm.workbench.internal.support.Workspace;

/** Shows a convergence study as a chart above its table. */
@NonNullByDefault({})
public final class ConvergenceEditor extends ReadingEditor<Convergence> {
  @Override
  protected Convergence read(List<IFile> files) {
    return ConvergenceTable.read(Workspace.path(files.getFirst()), "");
  }

  @Override
  protected Control show(Composite parent, Convergence study) {
    SashForm sash = new SashForm(parent, SWT.VERTICAL);
    FigureView chart = new FigureView(sash, FigureView.Reactions.NONE);
    // The study's own label for the errors is too long for an upright axis here.
    LineChart lines =
        StudyCharts.convergence(
            study, "Against " + study.against().words(), Convergence.Rung::error);
    chart.show(
        Figure.of(
            new LineChart(lines.title(), lines.x(), StudyCharts.RELATIVE_ERROR, lines.series())));
    chart.setHint("Right-click to save the picture.");
    Widgets.table(
        sash,
        List.of(
            "Integrator",
            study.varied() == Convergence.Varied.STEP ? "dt" : "Width",
            "Error",
            "Order",
            "At the end",
            "Seconds",
            "Message"),
        study.rungs().stream()
            .map(
                rung ->
                    List.of(
                        rung.integrator(),
                        Numbers.brief(rung.value()),
                        Numbers.rounded(rung.error(), 3),
                        Numbers.rounded(rung.order(), 3),
                        Numbers.rounded(rung.endError(), 3),
                        Numbers.rounded(rung.seconds(), 2),
                        rung.message()))
            .toList());
    sash.setWeights(7, 3);
    return sash;
  }
}
