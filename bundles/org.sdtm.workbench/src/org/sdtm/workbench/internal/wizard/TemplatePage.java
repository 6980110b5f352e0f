package org.sdtm.workbench.internal.wizard;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.eclipse.core.resources.IContainer;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.wizard.WizardPage;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.wizards.newresource.BasicNewResourceWizard;
import org.sdtm.core.solver.Extensions;
import org.sdtm.problem.BadInputException;
import org.sdtm.problem.ProblemReader;
import org.sdtm.workbench.internal.support.Widgets;
import org.sdtm.workbench.internal.support.Workspace;

/** Chooses what a new problem starts from, its parameters and its file. */
@NonNullByDefault({})
final class TemplatePage extends WizardPage {
  private final Extensions extensions = Extensions.installed();

  /** Absent where an earlier page chooses the project. */
  private final Optional<IContainer> firstFolder;

  private Supplier<String> folder;
  private Template template;
  private TemplateDetails details;
  private Text fileName;

  private TemplatePage(Optional<IContainer> firstFolder, Supplier<String> folder) {
    super("template", "New Problem", Widgets.icon("banner"));
    this.firstFolder = firstFolder;
    this.folder = folder;
    setDescription(
        "Start from your own equation or from an example. You can change all of it in the editor.");
  }

  static TemplatePage askingForFolder(IContainer proposed) {
    return new TemplatePage(Optional.of(proposed), () -> "");
  }

  static TemplatePage in(Supplier<String> project) {
    return new TemplatePage(Optional.empty(), project);
  }

  @Override
  public void createControl(Composite parent) {
    Composite page = new Composite(parent, SWT.NONE);
    GridLayoutFactory.swtDefaults().applyTo(page);
    Composite sides = new Composite(page, SWT.NONE);
    GridLayoutFactory.fillDefaults().numColumns(2).applyTo(sides);
    GridDataFactory.fillDefaults().grab(true, true).hint(SWT.DEFAULT, 440).applyTo(sides);
    Gallery gallery = new Gallery(sides, extensions, this::choose);
    GridDataFactory.fillDefaults().grab(false, true).applyTo(gallery);
    details = new TemplateDetails(sides, extensions, this::validate);
    Composite place = Widgets.grid(page, 2);
    firstFolder.ifPresent(
        proposed -> {
          Text text =
              Widgets.text(place, "F&older:", "PROJECT or PROJECT/FOLDER; it is made if need be");
          text.setText(Workspace.name(proposed));
          text.addModifyListener(_ -> validate());
          folder = text::getText;
        });
    fileName = Widgets.text(place, "File na&me:", "");
    fileName.addModifyListener(_ -> validate());
    gallery.filter();
    setControl(page);
  }

  private void choose(Template chosen) {
    boolean proposed =
        template == null
            || fileName.getText().matches(Pattern.quote(template.stem()) + "(-\\d+)?\\.toml");
    template = chosen;
    details.show(chosen);
    if (proposed) {
      fileName.setText(
          Workspace.file(folder.get() + "/" + chosen.stem())
              .map(
                  each ->
                      Workspace.unused(
                              each.getParent(), chosen.stem(), Workspace.PROBLEM, _ -> false)
                          .getName())
              .orElse(chosen.stem() + "." + Workspace.PROBLEM));
    }
    validate();
  }

  @Override
  public void setVisible(boolean visible) {
    super.setVisible(visible);
    validate();
  }

  private Optional<IFile> file() {
    String name = fileName.getText().strip();
    String ending = "." + Workspace.PROBLEM;
    return name.isEmpty()
        ? Optional.empty()
        : Workspace.file(
            folder.get().strip() + "/" + (name.endsWith(ending) ? name : name + ending));
  }

  private void validate() {
    String fault = null;
    if (file().isEmpty()) {
      fault = "Give a folder and a file name.";
    } else if (Workspace.exists(file().get())) {
      fault = Workspace.name(file().get()) + " exists already.";
    } else if (details.isEdited()) {
      try {
        new ProblemReader(extensions).parse(details.text(), fileName.getText(), List.of());
      } catch (BadInputException mistake) {
        fault = mistake.diagnostics().getFirst().message();
      }
    }
    setErrorMessage(firstFolder.isEmpty() && !isCurrentPage() ? null : fault);
    setPageComplete(fault == null || firstFolder.isEmpty() && !isCurrentPage());
  }

  /** Makes the file after some preparation, and opens it. Returns whether the wizard may close. */
  boolean finish(ICoreRunnable preparation) {
    IFile file = file().orElseThrow();
    String text = details.text();
    boolean made =
        Tasks.run(
            this,
            monitor -> {
              preparation.run(monitor);
              Template.create(file, text);
            });
    if (made) {
      BasicNewResourceWizard.selectAndReveal(file, Workspace.page().getWorkbenchWindow());
      Workspace.open(file);
    }
    return made;
  }
}
