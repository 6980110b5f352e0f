package org.sdtm.workbench.internal.problem;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.ui.forms.events.IHyperlinkListener;
import org.eclipse.ui.forms.widgets.ExpandableComposite;
import org.eclipse.ui.forms.widgets.FormToolkit;
import org.eclipse.ui.forms.widgets.Hyperlink;
import org.eclipse.ui.forms.widgets.Section;
import org.sdtm.workbench.internal.support.Widgets;

/** The form's list of holes and regions, with links that add, edit and remove them. */
final class ShapeSection {
  private final FormToolkit toolkit;
  private final Supplier<Draft> draft;
  private final Consumer<String> write;
  private final Section section;
  private final Composite grid;
  private List<Shape> shown = List.of();

  ShapeSection(FormToolkit toolkit, Composite page, Supplier<Draft> draft, Consumer<String> write) {
    this.toolkit = toolkit;
    this.draft = draft;
    this.write = write;
    section =
        Widgets.wide(
            toolkit.createSection(
                page,
                ExpandableComposite.TITLE_BAR
                    | ExpandableComposite.TWISTIE
                    | ExpandableComposite.EXPANDED));
    section.setText("Holes and regions");
    Hyperlink add = link(section, "Add...", () -> ask(Optional.empty()));
    add.setBackground(null);
    section.setTextClient(add);
    grid = toolkit.createComposite(section);
    GridLayoutFactory.fillDefaults().numColumns(4).margins(4, 2).spacing(8, 3).applyTo(grid);
    section.setClient(grid);
  }

  /** Follows the text, and returns whether the list has changed. */
  boolean update() {
    Shapes shapes = shapes();
    if (shapes.all().equals(shown)) {
      return false;
    }
    shown = shapes.all();
    Widgets.clear(grid);
    for (Shape shape : shown) {
      Label name = toolkit.createLabel(grid, shape.name());
      GridDataFactory.swtDefaults()
          .hint(Math.max(80, name.computeSize(SWT.DEFAULT, SWT.DEFAULT).x), SWT.DEFAULT)
          .applyTo(name);
      boolean editable = shapes.isEditable(shape);
      Widgets.yielding(
          toolkit.createLabel(
              grid, editable ? shape.summary() : "A table of its own; see Source", SWT.WRAP));
      link(grid, "Edit...", () -> ask(Optional.of(shape))).setEnabled(editable);
      link(grid, "Remove", () -> write.accept(shapes().without(shape))).setEnabled(editable);
    }
    return true;
  }

  private Shapes shapes() {
    return new Shapes(draft.get().extensions(), draft.get().text());
  }

  private Hyperlink link(Composite parent, String text, Runnable action) {
    Hyperlink link = toolkit.createHyperlink(parent, text, SWT.NONE);
    link.addHyperlinkListener(IHyperlinkListener.linkActivatedAdapter(_ -> action.run()));
    return link;
  }

  private void ask(Optional<Shape> shape) {
    new ShapeDialog(section.getShell(), draft.get(), shape).ask().ifPresent(write);
  }
}
