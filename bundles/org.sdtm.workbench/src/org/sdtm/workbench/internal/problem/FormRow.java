package org.sdtm.workbench.internal.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.sdtm.workbench.internal.problem.Vocabulary.Word;
import org.sdtm.workbench.internal.support.Widgets;

/** The label and the fields of one key. */
final class FormRow {
  private final FormKey key;
  private final Runnable choiceChanged;
  private final Label label;
  private final Composite cells;

  /** The value that the fields stand for; absent until they are made. */
  private Optional<String> shown = Optional.empty();

  /** For each field of a list of formulas, whether the file has an item for it. */
  private final List<Boolean> filled = new ArrayList<>();

  /** Adds itself to a grid of two columns. It has no fields before the first update. */
  FormRow(Composite grid, FormKey key, Runnable choiceChanged) {
    this.key = key;
    this.choiceChanged = choiceChanged;
    label = Widgets.label(grid, key.name());
    GridDataFactory.swtDefaults()
        .align(SWT.BEGINNING, SWT.BEGINNING)
        .hint(Math.max(80, label.computeSize(SWT.DEFAULT, SWT.DEFAULT).x), SWT.DEFAULT)
        .applyTo(label);
    cells = Widgets.grid(grid, 1);
  }

  /** Whether the file has the key, or had it until its field was cleared. */
  boolean isInUse() {
    return key.isPresent() || key.wasCleared();
  }

  void dispose() {
    label.dispose();
    cells.dispose();
  }

  /** Follows what has changed elsewhere, and returns whether its fields have changed. */
  boolean update(TomlText file, Vocabulary vocabulary) {
    String value = file.value(key.table(), key.name());
    int wanted = wanted(vocabulary);
    if (shown.equals(Optional.of(value))) {
      return key.listsFormulas() && fitFormulas(wanted);
    }
    shown = Optional.of(value);
    int focus = Arrays.asList(cells.getChildren()).indexOf(cells.getDisplay().getFocusControl());
    Widgets.clear(cells);
    filled.clear();
    createFields(value, file.list(key.table(), key.name()), vocabulary);
    if (focus >= 0) {
      Control field = cells.getChildren()[Math.min(focus, cells.getChildren().length - 1)];
      field.setFocus();
      if (field instanceof Text text) {
        text.setSelection(text.getCharCount());
      }
    }
    return true;
  }

  private void createFields(String value, List<String> items, Vocabulary vocabulary) {
    String help =
        vocabulary.keys(key.table()).stream()
            .filter(word -> word.name().equals(key.name()))
            .findFirst()
            .map(Word::help)
            .orElse("");
    label.setToolTipText(help);
    List<Word> choices = vocabulary.choices(key.table(), key.name());
    if (!choices.isEmpty()) {
      choice(choices, value);
    } else if (key.listsFormulas()) {
      items.forEach(item -> formula(item, true));
      fitFormulas(wanted(vocabulary));
    } else if (key.listsNames() && !value.contains("#")) {
      field(String.join(", ", items), help, this::setNames);
    } else if (value.startsWith("[") && !items.isEmpty() && !items.equals(List.of(value))) {
      for (int i = 0; i < items.size(); i++) {
        int index = i;
        field(items.get(i), "", typed -> key.setItem(index, TomlText.notation(typed)));
      }
    } else {
      boolean title = key.table().isEmpty() && "title".equals(key.name());
      field(
          value,
          help,
          typed ->
              key.set(
                  title && !typed.startsWith("\"")
                      ? TomlText.quoted(typed)
                      : TomlText.notation(typed)));
    }
    // The label stands level with the first field.
    int spare =
        cells.getChildren()[0].computeSize(SWT.DEFAULT, SWT.DEFAULT).y
            - label.computeSize(SWT.DEFAULT, SWT.DEFAULT).y;
    ((GridData) label.getLayoutData()).verticalIndent = spare / 2;
    ((GridLayout) cells.getLayout()).numColumns =
        "domain".equals(key.table()) ? cells.getChildren().length : 1;
  }

  /** A scalar has an equation, but no condition. */
  private int wanted(Vocabulary vocabulary) {
    return vocabulary.fields().size() + (key.table().isEmpty() ? vocabulary.scalars().size() : 0);
  }

  /** Adds or takes away empty fields at the end, and returns whether it did. */
  private boolean fitFormulas(int wanted) {
    int before = filled.size();
    while (filled.size() > Math.max(1, wanted)
        && !filled.getLast()
        && !cells.getChildren()[filled.size() - 1].isFocusControl()) {
      cells.getChildren()[filled.size() - 1].dispose();
      filled.removeLast();
    }
    while (filled.size() < Math.max(1, wanted)) {
      formula("", false);
    }
    return filled.size() != before;
  }

  private void formula(String item, boolean inFile) {
    int slot = filled.size();
    filled.add(inFile);
    String hint =
        key.table().isEmpty()
            ? "An equation for each field, as in u_t = u_xx"
            : slot == 0 ? "A condition, as in u = 0 or dn(u) = 0" : "A further condition";
    field(item, hint, typed -> setFormula(slot, TomlText.notation(typed)));
  }

  private void setFormula(int slot, String item) {
    int index = Collections.frequency(filled.subList(0, slot), true);
    boolean wanted = !FormKey.EMPTY.equals(item);
    boolean present = filled.set(slot, wanted);
    if (wanted && present) {
      key.setItem(index, item);
    } else if (wanted) {
      key.insertItem(index, item);
    } else if (present) {
      key.removeItem(index);
    }
  }

  private void choice(List<Word> choices, String value) {
    Combo combo = Widgets.yielding(new Combo(cells, SWT.READ_ONLY));
    combo.add("");
    choices.forEach(word -> combo.add(word.name()));
    if (combo.indexOf(value) < 0) {
      combo.add(value);
    }
    combo.setText(value);
    // Scrolling the page must not change the file.
    combo.addListener(SWT.MouseVerticalWheel, event -> event.doit = false);
    combo.addListener(
        SWT.Selection,
        _ -> {
          key.set(TomlText.quoted(combo.getText()));
          choiceChanged.run();
        });
  }

  private void field(String value, String help, Consumer<String> typed) {
    Text text = Widgets.yielding(new Text(cells, SWT.BORDER));
    text.setText(value);
    text.setMessage(help);
    text.setToolTipText(help);
    text.addModifyListener(
        _ -> {
          typed.accept(text.getText());
          TomlText file = key.file();
          // A list pasted into one field is left for the next update to spread out.
          if (!key.listsFormulas()
              || file.list(key.table(), key.name()).size() == Collections.frequency(filled, true)) {
            shown = Optional.of(file.value(key.table(), key.name()));
          }
        });
  }

  private void setNames(String typed) {
    List<String> names = FormKey.names(typed);
    key.set(names.isEmpty() ? FormKey.EMPTY : "[" + String.join(", ", names) + "]");
  }
}
