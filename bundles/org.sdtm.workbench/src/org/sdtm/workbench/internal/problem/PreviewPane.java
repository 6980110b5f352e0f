package org.sdtm.workbench.internal.problem;

import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.custom.CTabItem;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Link;
import org.sdtm.problem.Problem;
import org.sdtm.workbench.internal.chart.FigureView;
import org.sdtm.workbench.internal.support.Latest;

/** The form's pictures of a problem: its domain with the conditions, and its initial state. */
final class PreviewPane {
  private static final int PAUSE_MILLIS = 150;

  private final CTabFolder tabs;
  private final SketchView domain;
  private final FigureView initial;
  private final Latest sketches;
  private final Latest figures;
  private boolean placed;

  private record Drawn(Sketch sketch, boolean saysMore) {}

  PreviewPane(Composite parent, Consumer<String> partChosen, Runnable addShape) {
    tabs = new CTabFolder(parent, SWT.TOP | SWT.FLAT);
    domain = tab("Domain", new SketchView(tabs, Optional.of(partChosen)));
    initial = tab("Initial State", new FigureView(tabs, FigureView.Reactions.NONE));
    Link add = new Link(tabs, SWT.NONE);
    add.setText("<a>Add a hole or a region...</a> ");
    add.addListener(SWT.Selection, _ -> addShape.run());
    tabs.setTopRight(add);
    tabs.setSelection(0);
    tabs.addListener(SWT.Selection, _ -> placed = true);
    sketches = new Latest(domain, domain::showFault);
    figures = new Latest(initial, initial::showMessage);
  }

  private <C extends Control> C tab(String name, C content) {
    CTabItem item = new CTabItem(tabs, SWT.NONE);
    item.setText(name);
    item.setControl(content);
    return content;
  }

  void show(Draft draft) {
    figures.submit(PAUSE_MILLIS, _ -> Preview.of(draft.read()), initial::show);
    sketches.submit(
        PAUSE_MILLIS,
        _ -> draw(draft.read()),
        drawn -> {
          domain.show(drawn.sketch());
          if (!placed) {
            placed = true;
            tabs.setSelection(drawn.saysMore() ? 0 : 1);
          }
        });
  }

  /** A line or a periodic box says less than the state on it. */
  private static Drawn draw(Problem problem) {
    Sketch sketch = Sketch.of(problem);
    return new Drawn(
        sketch, problem.initial().isEmpty() || !sketch.line() && !sketch.parts().isEmpty());
  }
}
