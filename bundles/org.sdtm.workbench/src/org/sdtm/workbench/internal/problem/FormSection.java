package org.sdtm.workbench.internal.problem;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.jface.dialogs.InputDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.window.Window;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.ui.forms.events.IHyperlinkListener;
import org.eclipse.ui.forms.widgets.ExpandableComposite;
import org.eclipse.ui.forms.widgets.FormToolkit;
import org.eclipse.ui.forms.widgets.Hyperlink;
import org.eclipse.ui.forms.widgets.Section;
import org.sdtm.problem.Model;
import org.sdtm.workbench.internal.problem.Vocabulary.Word;
import org.sdtm.workbench.internal.support.Widgets;

/** The rows of one table in the form, under a heading with a link that adds a key. */
final class FormSection {
  /** A table, with the keys to offer even if the file lacks them; "*" offers all that are known. */
  record Part(String table, String title, String offered) {}

  private static final Map<String, String> EXAMPLES =
      Map.of(
          "",
          "fields = v",
          "parameters",
          "k = 0.5",
          "domain",
          "y = [0, 1]",
          "time",
          "outputs = 200",
          "initial",
          "u = sin(pi*x)",
          "boundary",
          "x_min = u = 0",
          "exact",
          "u = exp(-t)*sin(x)",
          "solver",
          "max_seconds = 60",
          "basis",
          "kind = cells",
          "eigen",
          "count = 6");

  private final Part part;
  private final IDocument document;
  private final Runnable choiceChanged;
  private final Section section;
  private final Composite grid;
  private final Label modelEquations;
  private final Map<String, FormRow> rows = new LinkedHashMap<>();
  private List<String> known = List.of();

  /** It has no rows before the first update. */
  FormSection(
      FormToolkit toolkit, Composite page, Part part, IDocument document, Runnable choiceChanged) {
    this.part = part;
    this.document = document;
    this.choiceChanged = choiceChanged;
    boolean empty = new TomlText(document.get()).entries(part.table()).isEmpty();
    int style =
        ExpandableComposite.TITLE_BAR
            | ExpandableComposite.TWISTIE
            | (empty && !part.table().isEmpty() ? 0 : ExpandableComposite.EXPANDED);
    section = Widgets.wide(toolkit.createSection(page, style));
    section.setText(part.title());
    Hyperlink add = toolkit.createHyperlink(section, "Add...", SWT.NONE);
    add.setBackground(null);
    add.addHyperlinkListener(IHyperlinkListener.linkActivatedAdapter(_ -> askForKey()));
    section.setTextClient(add);
    grid = toolkit.createComposite(section);
    GridLayoutFactory.fillDefaults().numColumns(2).margins(4, 2).spacing(8, 3).applyTo(grid);
    modelEquations = toolkit.createLabel(grid, "");
    GridDataFactory.fillDefaults()
        .span(2, 1)
        .indent(88, 0)
        .hint(60, SWT.DEFAULT)
        .exclude(true)
        .applyTo(modelEquations);
    section.setClient(grid);
  }

  /** Leaves alone the fields that are right, and returns whether any were not. */
  boolean update(TomlText file, Vocabulary vocabulary) {
    known = vocabulary.keys(part.table()).stream().map(Word::name).toList();
    Set<String> keys = new LinkedHashSet<>();
    file.entries(part.table()).forEach(entry -> keys.add(entry.key()));
    known.stream().filter(key -> isOffered(key, file)).forEach(keys::add);
    // The section on holes and regions has these.
    keys.removeIf(key -> "domain".equals(part.table()) && key.matches("where(\\..*)?"));
    boolean changed = false;
    for (Map.Entry<String, FormRow> row : Map.copyOf(rows).entrySet()) {
      if (!keys.contains(row.getKey()) && !row.getValue().isInUse()) {
        row.getValue().dispose();
        rows.remove(row.getKey());
        changed = true;
      }
    }
    for (String key : keys) {
      rows.computeIfAbsent(key, _ -> new FormRow(grid, key(key), choiceChanged));
    }
    for (FormRow row : rows.values()) {
      changed |= row.update(file, vocabulary);
    }
    if (part.table().isEmpty()) {
      changed |= showModel(vocabulary.model().map(Model::equations).orElse(List.of()));
    }
    return changed;
  }

  private boolean isOffered(String key, TomlText file) {
    return "*".equals(part.offered())
        || List.of(part.offered().split(" ")).contains(key)
        || part.table().isEmpty()
            && List.of("fields", "equations").contains(key)
            && file.find("", "model").isEmpty();
  }

  private boolean showModel(List<String> equations) {
    String before = modelEquations.getText();
    modelEquations.setText(String.join("\n", equations));
    modelEquations.moveBelow(null);
    Widgets.reveal(modelEquations, !equations.isEmpty());
    return !modelEquations.getText().equals(before);
  }

  private FormKey key(String name) {
    return new FormKey(document, part.table(), name.strip());
  }

  private void askForKey() {
    InputDialog dialog =
        new InputDialog(
            section.getShell(),
            "Add to " + part.title(),
            "Type a name and its value, as in:  "
                + EXAMPLES.getOrDefault(part.table(), "NAME = VALUE")
                + (known.isEmpty() ? "" : "\nKnown names: " + String.join(", ", known)),
            "",
            typed -> objection(typed));
    if (dialog.open() == Window.OK) {
      String[] sides = dialog.getValue().split("=", 2);
      section.setExpanded(true);
      key(sides[0]).add(sides[1]);
    }
  }

  /** Null if the line may be added, and empty while it is not yet whole. */
  private @Nullable String objection(String typed) {
    if (!typed.matches("\\s*[^\\s=]+\\s*=.*\\S.*")) {
      return "";
    }
    FormKey key = key(typed.split("=", 2)[0]);
    return key.isPresent() && !key.listsNames() && !key.listsFormulas()
        ? "'" + key.name() + "' has a value already; change it in its field."
        : null;
  }
}
