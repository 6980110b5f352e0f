package org.sdtm.workbench.internal.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.text.IDocument;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.ui.forms.widgets.FormToolkit;
import org.eclipse.ui.forms.widgets.ScrolledForm;
import org.sdtm.core.solver.Extensions;
import org.sdtm.workbench.internal.problem.FormSection.Part;
import org.sdtm.workbench.internal.support.Widgets;

/** The form page: the document's keys as fields, beside a preview that follows them. */
final class ProblemForm {

  private static final List<Part> PARTS =
      List.of(
          new Part("", "Problem", "title"),
          new Part("parameters", "Parameters", "*"),
          new Part("domain", "Domain", "periodic"),
          new Part("time", "Time", "*"),
          new Part("eigen", "Modes", ""),
          new Part("initial", "Initial state", "*"),
          new Part("boundary", "Boundary conditions", "*"),
          new Part("data", "Tables", ""),
          new Part("solver", "Solver", "tolerance integrator dt"),
          new Part("basis", "Basis", "kind"),
          new Part("points", "Points", ""),
          new Part("exact", "Known answer", "*"));

  private final Extensions extensions = Extensions.installed();
  private final Supplier<IDocument> document;
  private final Supplier<String> fileName;
  private final SashForm sash;
  private final FormToolkit toolkit;
  private final ScrolledForm form;
  private final PreviewPane preview;
  private final List<FormSection> sections = new ArrayList<>();
  private Optional<ShapeSection> shapes = Optional.empty();

  ProblemForm(Composite parent, Supplier<IDocument> document, Supplier<String> fileName) {
    this.document = document;
    this.fileName = fileName;
    sash = new SashForm(parent, SWT.HORIZONTAL);
    toolkit = new FormToolkit(parent.getDisplay());
    sash.addDisposeListener(_ -> toolkit.dispose());
    form = toolkit.createScrolledForm(sash);
    GridLayoutFactory.fillDefaults().margins(10, 8).applyTo(form.getBody());
    preview =
        new PreviewPane(
            sash,
            part ->
                new ConditionDialog(sash.getShell(), draft(), part).ask().ifPresent(this::write),
            () ->
                new ShapeDialog(sash.getShell(), draft(), Optional.empty())
                    .ask()
                    .ifPresent(this::write));
    sash.setWeights(11, 10);
  }

  Control control() {
    return sash;
  }

  /** Makes the fields anew from the document. */
  void rebuild() {
    if (sash.isDisposed()) {
      return;
    }
    Point scrolled = form.getOrigin();
    Widgets.clear(form.getBody());
    sections.clear();
    TomlText file = new TomlText(document.get().get());
    for (Part part : PARTS) {
      // A table that is written inline or with dots has its rows under "Problem".
      if (file.entries("").stream()
          .noneMatch(entry -> (entry.key() + ".").startsWith(part.table() + "."))) {
        sections.add(
            new FormSection(
                toolkit, form.getBody(), part, document.get(), () -> Widgets.later(this::rebuild)));
      }
      if ("domain".equals(part.table())) {
        shapes = Optional.of(new ShapeSection(toolkit, form.getBody(), this::draft, this::write));
      }
    }
    update();
    form.setOrigin(scrolled);
  }

  /** Follows a change of the document, without disturbing the field that is being typed in. */
  void update() {
    if (sash.isDisposed()) {
      return;
    }
    TomlText file = new TomlText(document.get().get());
    Vocabulary vocabulary = new Vocabulary(extensions, file);
    boolean changed = shapes.map(ShapeSection::update).orElse(false);
    for (FormSection section : sections) {
      changed |= section.update(file, vocabulary);
    }
    if (changed) {
      form.getBody().layout(true, true);
      form.reflow(true);
    }
    preview.show(draft());
  }

  private Draft draft() {
    return new Draft(extensions, document.get().get(), fileName.get());
  }

  private void write(String text) {
    Documents.replace(document.get(), text);
  }
}
