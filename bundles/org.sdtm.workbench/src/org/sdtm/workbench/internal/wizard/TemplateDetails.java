package org.sdtm.workbench.internal.wizard;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Text;
import org.sdtm.core.solver.Extensions;
import org.sdtm.workbench.internal.problem.KeyPaths;
import org.sdtm.workbench.internal.problem.Statement;
import org.sdtm.workbench.internal.problem.TomlText;
import org.sdtm.workbench.internal.problem.Vocabulary;
import org.sdtm.workbench.internal.support.Widgets;
import org.sdtm.workbench.internal.typeset.SheetView;

/** What the chosen template is, with its parameters, or the choices for the user's own equation. */
@NonNullByDefault({})
final class TemplateDetails {
  private final Extensions extensions;
  private final Runnable changed;
  private final ScrolledComposite scrolled;
  private final Composite details;
  private final Map<String, String> changes = new LinkedHashMap<>();
  private Template template;
  private SheetView equations;
  private boolean edited;

  TemplateDetails(Composite parent, Extensions extensions, Runnable changed) {
    this.extensions = extensions;
    this.changed = changed;
    scrolled = Widgets.scrolled(parent, SWT.NONE);
    GridDataFactory.fillDefaults().grab(true, true).hint(400, 200).applyTo(scrolled);
    details = (Composite) scrolled.getContent();
    GridLayoutFactory.fillDefaults().margins(10, 2).spacing(0, 10).applyTo(details);
  }

  /** The file that would be made. */
  String text() {
    return new KeyPaths(new TomlText(template.text())).withParameters(changes);
  }

  /** Whether the user has typed anything into it. */
  boolean isEdited() {
    return edited;
  }

  void show(Template chosen) {
    template = chosen;
    changes.clear();
    edited = false;
    Widgets.clear(details);
    boolean own = chosen.equals(OwnEquation.FIRST.template());
    Widgets.paragraph(details, chosen.name() + (own ? "" : ": " + chosen.title()))
        .setFont(JFaceResources.getBannerFont());
    Widgets.paragraph(details, chosen.description());
    if (own) {
      addChoices();
    }
    equations = Widgets.wide(new SheetView(details, () -> Widgets.fitHeight(scrolled)));
    if (!own) {
      addParameters();
    }
    Widgets.fitHeight(scrolled);
    typeset(own);
  }

  private void typeset(boolean whole) {
    Statement statement = new Statement(extensions, template.text());
    equations.show(whole ? statement::whole : statement::equations);
  }

  private void addChoices() {
    Composite grid = Widgets.grid(details, 2);
    Combo dimension =
        Widgets.wide(Widgets.choice(grid, "&Dimension:", List.of("1: x", "2: x, y", "3: x, y, z")));
    Text fields = Widgets.text(grid, "F&ields:", "Names with commas, as in u, v");
    fields.setText(String.join(", ", OwnEquation.FIRST.fields()));
    Combo kind =
        Widgets.wide(
            Widgets.choice(
                grid,
                "&Kind:",
                Arrays.stream(OwnEquation.Kind.values()).map(each -> each.label).toList()));
    for (Control control : List.of(dimension, fields, kind)) {
      control.addListener(
          control == fields ? SWT.Modify : SWT.Selection,
          _ -> {
            List<String> names =
                Arrays.stream(fields.getText().split("[,\\s]+"))
                    .filter(name -> !name.isEmpty())
                    .toList();
            template =
                new OwnEquation(
                        dimension.getSelectionIndex() + 1,
                        names,
                        OwnEquation.Kind.values()[kind.getSelectionIndex()])
                    .template();
            typeset(true);
            edit();
          });
    }
  }

  private void addParameters() {
    Map<String, String> meanings = new HashMap<>();
    new Vocabulary(extensions, new TomlText(template.text()))
        .modelParameters()
        .forEach(each -> meanings.put(each.name(), each.description()));
    Composite grid = Widgets.grid(details, meanings.isEmpty() ? 2 : 3);
    new Statement(extensions, template.text())
        .parameters()
        .forEach(
            (name, value) -> {
              Text text = Widgets.text(grid, name, "");
              text.setText(value);
              text.addModifyListener(
                  _ -> {
                    // In quotes a vector is a formula, whose components need none of their own.
                    changes.put(
                        name,
                        text.getText().strip().startsWith("[")
                            ? TomlText.quoted(text.getText())
                            : text.getText());
                    edit();
                  });
              if (!meanings.isEmpty()) {
                Widgets.paragraph(grid, meanings.getOrDefault(name, ""));
              }
            });
  }

  private void edit() {
    edited = true;
    changed.run();
  }
}
