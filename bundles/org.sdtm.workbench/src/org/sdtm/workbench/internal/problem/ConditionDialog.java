package org.sdtm.workbench.internal.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.sdtm.workbench.internal.support.Widgets;

/** Sets the conditions on one part of the boundary, from the usual kinds. */
@NonNullByDefault({})
final class ConditionDialog extends EditDialog {
  private final String part;
  private final KeyPaths paths;
  private final List<Condition> present;
  private final List<Row> rows = new ArrayList<>();
  private ScrolledComposite scrolled;

  ConditionDialog(Shell parent, Draft draft, String part) {
    super(parent, "Condition on " + part, draft);
    this.part = part;
    TomlText file = new TomlText(draft.text());
    paths = new KeyPaths(file);
    present = Condition.on(part, paths, new Vocabulary(draft.extensions(), file));
  }

  @Override
  protected void createFields(Composite parent) {
    setMessage(
        "A value is a number or a formula. dn(u) is the derivative along the outward normal,\nso with a conductivity k, the flux into the domain is k*dn(u).");
    scrolled = Widgets.scrolled(parent, SWT.NONE);
    GridDataFactory.fillDefaults().grab(true, true).hint(60, 60).applyTo(scrolled);
    Composite content = (Composite) scrolled.getContent();
    GridLayoutFactory.fillDefaults().spacing(0, 12).applyTo(content);
    present.forEach(each -> rows.add(new Row(content, each)));
  }

  private List<Condition> conditions() {
    return rows.stream().map(Row::condition).toList();
  }

  @Override
  protected Optional<String> objection() {
    return conditions().stream().flatMap(each -> each.values().stream()).anyMatch(String::isBlank)
        ? Optional.of("Fill in every field.")
        : Optional.empty();
  }

  @Override
  protected String edit() {
    return paths.with(Condition.notation(conditions()), "boundary", part);
  }

  private final class Row {
    private final Condition first;
    private final Composite grid;
    private final Combo kind;
    private final List<Text> values = new ArrayList<>();
    private Label equation;

    Row(Composite parent, Condition first) {
      this.first = first;
      grid = Widgets.grid(parent, 2);
      kind =
          Widgets.yielding(
              Widgets.choice(
                  grid,
                  first.field() + ":",
                  Arrays.stream(Condition.Kind.values()).map(each -> each.label).toList()));
      kind.select(first.kind().ordinal());
      kind.addListener(SWT.Selection, _ -> fill());
      fill();
    }

    private Condition.Kind kind() {
      return Condition.Kind.values()[kind.getSelectionIndex()];
    }

    private void fill() {
      Arrays.stream(grid.getChildren()).skip(2).forEach(Control::dispose);
      values.clear();
      List<String> start =
          kind() == first.kind()
              ? first.values()
              : switch (kind()) {
                case FORMULA -> List.of(first.text());
                case EXCHANGE -> List.of("1", "0");
                default -> List.of("0");
              };
      for (String label : kind().labels) {
        Text text = Widgets.text(grid, label + ":", "");
        text.setText(start.get(values.size()));
        text.addModifyListener(_ -> edited());
        values.add(text);
      }
      Widgets.label(grid, "");
      equation = Widgets.yielding(Widgets.label(grid, ""));
      equation.setFont(JFaceResources.getTextFont());
      edited();
      Widgets.fitHeight(scrolled);
    }

    private void edited() {
      equation.setText(condition().text());
      changed();
    }

    Condition condition() {
      return new Condition(first.field(), kind(), values.stream().map(Text::getText).toList());
    }
  }
}
