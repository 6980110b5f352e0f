package org.sdtm.workbench.internal.result;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.core.resources.IContainer;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.IPath;
import org.eclipse.core.runtime.QualifiedName;
import org.eclipse.core.runtime.content.IContentDescriber;
import org.eclipse.core.runtime.content.IContentDescription;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.ui.IFileEditorInput;
import org.eclipse.ui.PartInitException;
import org.sdtm.figures.Figure;
import org.sdtm.workbench.internal.chart.FigureView;
import org.sdtm.workbench.internal.support.Faults;
import org.sdtm.workbench.internal.support.Latest;
import org.sdtm.workbench.internal.support.Widgets;
import org.sdtm.workbench.internal.support.Workspace;

/** Shows a sweep as a plot of a quantity against what was varied, above its table. */
@NonNullByDefault({})
public final class SweepEditor extends ReadingEditor<SweepTable> {
  @Override
  protected SweepTable read(List<IFile> files) {
    return SweepTable.read(Workspace.path(files.getFirst()));
  }

  @Override
  protected Control show(Composite parent, SweepTable sweep) {
    IContainer folder = ((IFileEditorInput) getEditorInput()).getFile().getParent();
    setPartName(folder.getName());
    SashForm sash = new SashForm(parent, SWT.VERTICAL);
    Composite top = new Composite(sash, SWT.NONE);
    GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(top);
    Composite bar = Widgets.wide(new Composite(top, SWT.NONE));
    GridLayoutFactory.fillDefaults().numColumns(7).margins(6, 2).spacing(8, 0).applyTo(bar);
    FigureView chart = Widgets.filling(new FigureView(top, FigureView.Reactions.NONE));
    chart.setHint("Double-click a row to open its result. Select several to compare them.");
    addChoices(bar, sweep, chart);
    Table table = table(sash, sweep);
    Supplier<List<IFile>> selected =
        () ->
            Arrays.stream(table.getSelection())
                .map(
                    row ->
                        folder.getFile(IPath.fromOSString(row.getText(0) + "." + Workspace.RESULT)))
                .filter(IFile::exists)
                .toList();
    Button compare = Widgets.button(bar, SWT.PUSH, "Compare Cases", () -> compare(selected.get()));
    compare.setEnabled(false);
    table.addListener(SWT.Selection, _ -> compare.setEnabled(selected.get().size() > 1));
    table.addListener(
        SWT.DefaultSelection, _ -> selected.get().stream().limit(1).forEach(Workspace::open));
    sash.setWeights(2, 1);
    return sash;
  }

  private static void addChoices(Composite bar, SweepTable sweep, FigureView chart) {
    Combo quantity = Widgets.yielding(Widgets.choice(bar, "Plot", sweep.quantities()));
    Button logUp = Widgets.button(bar, SWT.CHECK, "Log", () -> {});
    Combo key = Widgets.yielding(Widgets.choice(bar, "against", sweep.keys()));
    Button logAcross = Widgets.button(bar, SWT.CHECK, "Log", () -> {});
    logAcross.setSelection(sweep.spansDecades(key.getText()));
    key.addListener(SWT.Selection, _ -> logAcross.setSelection(sweep.spansDecades(key.getText())));
    Latest drawing = new Latest(chart, chart::showMessage);
    Runnable draw =
        () -> {
          String across = key.getText();
          String up = quantity.getText();
          boolean[] log = {logAcross.getSelection(), logUp.getSelection()};
          drawing.submit(0, _ -> Figure.of(sweep.chart(across, up, log[0], log[1])), chart::show);
        };
    List.of(quantity, logUp, key, logAcross)
        .forEach(each -> each.addListener(SWT.Selection, _ -> draw.run()));
    draw.run();
  }

  /** Rows are filled as they come into view, as there may be 100,000. */
  private static Table table(Composite parent, SweepTable sweep) {
    List<String> columns =
        Stream.of(
                List.of("case"),
                sweep.keys(),
                List.of("status"),
                sweep.quantities(),
                sweep.header())
            .flatMap(List::stream)
            .distinct()
            .toList();
    Function<List<String>, String[]> shown =
        row ->
            columns.stream()
                .map(
                    name ->
                        sweep.quantities().contains(name)
                            ? sweep.shown(row, name)
                            : sweep.cell(row, name))
                .toArray(String[]::new);
    Table table = new Table(parent, SWT.FULL_SELECTION | SWT.MULTI | SWT.VIRTUAL);
    table.setHeaderVisible(true);
    List<String[]> sample = sweep.rows().stream().limit(50).map(shown).toList();
    int letter = 8 * table.getFont().getFontData()[0].getHeight() / 10;
    for (String name : columns) {
      int index = table.getColumnCount();
      TableColumn column = new TableColumn(table, SWT.LEFT);
      column.setText(Differences.brief(name));
      column.setWidth(
          24
              + letter
                  * sample.stream()
                      .mapToInt(row -> row[index].length())
                      .reduce(column.getText().length(), Math::max));
    }
    table.addListener(
        SWT.SetData,
        event -> ((TableItem) event.item).setText(shown.apply(sweep.rows().get(event.index))));
    table.setItemCount(sweep.rows().size());
    return table;
  }

  private static void compare(List<IFile> results) {
    try {
      ResultEditor.compare(results);
    } catch (PartInitException fault) {
      Faults.show("Compare Cases", fault);
    }
  }

  /** Tells a sweep's table from a user's own file of the same name. */
  public static final class Describer implements IContentDescriber {
    private static final int HEAD_BYTES = 4096;

    @Override
    public int describe(InputStream contents, IContentDescription description) throws IOException {
      String head = new String(contents.readNBytes(HEAD_BYTES), StandardCharsets.UTF_8);
      return head.replace("\uFEFF", "").startsWith("case,")
              && head.contains(",status,error_estimate,")
          ? VALID
          : INVALID;
    }

    @Override
    public QualifiedName[] getSupportedOptions() {
      return new QualifiedName[0];
    }
  }
}
