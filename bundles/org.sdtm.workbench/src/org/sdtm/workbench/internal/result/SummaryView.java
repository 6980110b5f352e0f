package org.sdtm.workbench.internal.result;

import java.util.List;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.sdtm.workbench.internal.support.Widgets;

/** The facts of results side by side, in columns of equal width whose text wraps. */
final class SummaryView extends ScrolledComposite {
  /** In pixels. With too many results for this, the view scrolls sideways. */
  private static final int NARROWEST = 120;

  /** Each row is a fact's name, then its value in each result. */
  SummaryView(Composite parent, List<String> names, List<List<String>> rows) {
    super(parent, SWT.H_SCROLL | SWT.V_SCROLL);
    Composite grid = new Composite(this, SWT.NONE);
    GridLayoutFactory.fillDefaults()
        .numColumns(1 + names.size())
        .margins(10, 8)
        .spacing(18, 5)
        .applyTo(grid);
    Widgets.label(grid, "");
    for (String name : names) {
      Label heading = cell(grid, name);
      Widgets.keepColours(heading);
      heading.setFont(JFaceResources.getFontRegistry().getBold(JFaceResources.DIALOG_FONT));
    }
    for (List<String> row : rows) {
      GridDataFactory.fillDefaults().applyTo(Widgets.label(grid, row.getFirst()));
      row.stream().skip(1).forEach(value -> cell(grid, value));
    }
    setContent(grid);
    setExpandHorizontal(true);
    setExpandVertical(true);
    getVerticalBar().setIncrement(20);
    addListener(
        SWT.Resize,
        _ -> {
          int least = grid.computeSize(SWT.DEFAULT, SWT.DEFAULT).x;
          setMinSize(
              least, grid.computeSize(Math.max(least, getClientArea().width), SWT.DEFAULT).y);
        });
  }

  private static Label cell(Composite grid, String text) {
    Label cell = new Label(grid, SWT.WRAP);
    cell.setText(text.replace("&", "&&"));
    GridDataFactory.fillDefaults().grab(true, false).hint(NARROWEST, SWT.DEFAULT).applyTo(cell);
    return cell;
  }
}
