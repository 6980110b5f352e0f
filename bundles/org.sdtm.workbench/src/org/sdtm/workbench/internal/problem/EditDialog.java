package org.sdtm.workbench.internal.problem;

import java.util.List;
import java.util.Optional;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.dialogs.TitleAreaDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Shell;
import org.sdtm.problem.BadInputException;
import org.sdtm.problem.Diagnostic;
import org.sdtm.workbench.internal.support.Latest;
import org.sdtm.workbench.internal.support.Widgets;

/** A dialog that changes a problem's text, and shows the domain that would come of it. */
@NonNullByDefault({})
abstract class EditDialog extends TitleAreaDialog {
  private static final int PAUSE_MILLIS = 150;

  private final String title;
  private final Draft draft;
  private SketchView sketch;
  private Latest checks;
  private String edited;
  private boolean checking;
  private boolean accepted;

  /** The domain if the text can be read, and else the first fault that the edit has brought in. */
  private record Check(Optional<Sketch> sketch, Optional<String> fault) {}

  EditDialog(Shell parent, String title, Draft draft) {
    super(parent);
    this.title = title;
    this.draft = draft;
    setHelpAvailable(false);
  }

  /** Fills the left side, which has a grid of one column. */
  protected abstract void createFields(Composite parent);

  /** What keeps the fields from being written as text. */
  protected abstract Optional<String> objection();

  protected abstract String edit();

  /** Returns the new text, unless the user cancels. */
  Optional<String> ask() {
    return open() == OK ? Optional.of(edited) : Optional.empty();
  }

  @Override
  protected boolean isResizable() {
    return true;
  }

  @Override
  protected Control createDialogArea(Composite parent) {
    getShell().setText(title);
    setTitle(title);
    setTitleImage(Widgets.image(parent, "banner"));
    Composite area = (Composite) super.createDialogArea(parent);
    Composite sides = Widgets.filling(new Composite(area, SWT.NONE));
    GridLayoutFactory.swtDefaults().numColumns(2).margins(10, 10).spacing(14, 0).applyTo(sides);
    Composite fields = Widgets.grid(sides, 1);
    GridDataFactory.fillDefaults().grab(true, true).hint(440, SWT.DEFAULT).applyTo(fields);
    sketch = new SketchView(sides, Optional.empty());
    GridDataFactory.fillDefaults().grab(true, true).hint(400, 340).applyTo(sketch);
    checks = new Latest(sketch, this::setErrorMessage);
    createFields(fields);
    return area;
  }

  @Override
  public void create() {
    super.create();
    changed();
  }

  /** Waits for a check that is under way, so that no text is written unchecked. */
  @Override
  protected void okPressed() {
    accepted = checking;
    if (!checking) {
      super.okPressed();
    }
  }

  protected final void changed() {
    if (getButton(OK) == null) {
      return;
    }
    Optional<String> objection = objection();
    getButton(OK).setEnabled(objection.isEmpty());
    checking = true;
    accepted = false;
    edited = objection.isEmpty() ? edit() : null;
    if (objection.isPresent()) {
      setErrorMessage(objection.get());
      return;
    }
    String text = edited;
    checks.submit(
        PAUSE_MILLIS,
        _ -> check(text),
        check -> {
          if (text.equals(edited)) {
            check.sketch().ifPresent(sketch::show);
            setErrorMessage(check.fault().orElse(null));
            getButton(OK).setEnabled(check.fault().isEmpty());
            checking = false;
            if (accepted && check.fault().isEmpty()) {
              okPressed();
            }
          }
        });
  }

  private Check check(String text) {
    try {
      return new Check(Optional.of(Sketch.of(draft.with(text).read())), Optional.empty());
    } catch (BadInputException fault) {
      List<String> before = draft.faults();
      return new Check(
          Optional.empty(),
          fault.diagnostics().stream()
              .map(Diagnostic::message)
              .filter(each -> !before.contains(each))
              .findFirst());
    }
  }
}
