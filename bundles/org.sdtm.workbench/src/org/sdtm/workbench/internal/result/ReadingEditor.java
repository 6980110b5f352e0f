package org.sdtm.workbench.internal.result;

import java.util.List;
import org.eclipse.core.resources.IFile;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.ui.IFileEditorInput;
import org.sdtm.workbench.internal.support.Latest;
import org.sdtm.workbench.internal.support.ReadOnlyEditor;
import org.sdtm.workbench.internal.support.Widgets;
import org.sdtm.workbench.internal.support.Workspace;

/** An editor that reads files in the background, shows them, and follows changes to them. */
@NonNullByDefault({})
abstract class ReadingEditor<T> extends ReadOnlyEditor {
  private Composite area;
  private Latest reading;

  /** Off the UI thread. What it throws is shown in place of the content. */
  protected abstract T read(List<IFile> files);

  protected abstract Control show(Composite parent, T content);

  private List<IFile> files() {
    return switch (getEditorInput()) {
      case IFileEditorInput input -> List.of(input.getFile());
      case Comparison comparison -> comparison.files();
      case WhatIfEditor.Input input -> List.of(input.problem());
      default -> List.of();
    };
  }

  @Override
  public void createPartControl(Composite parent) {
    area = new Composite(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().applyTo(area);
    if (files().isEmpty()) {
      say("This file is outside the workspace. Open it with File > Open File.");
      return;
    }
    say("Reading...");
    reading = new Latest(area, this::refuse);
    Workspace.watch(area, files(), this::changed);
    load();
  }

  private void changed() {
    if (files().stream().allMatch(IFile::exists)) {
      load();
    } else {
      getSite().getPage().closeEditor(this, false);
    }
  }

  private void load() {
    List<IFile> files = files();
    reading.submit(
        0,
        _ -> read(files),
        content -> {
          Widgets.clear(area);
          Widgets.filling(show(area, content));
          area.layout(true, true);
          if (getSite().getPage().getActivePart() == this
              && area.getDisplay().getActiveShell() == area.getShell()) {
            setFocus();
          }
        });
  }

  /** Shows the cause in place of the content. */
  protected final void refuse(String cause) {
    say(getPartName() + " cannot be shown.\n\n" + cause);
  }

  private void say(String message) {
    Widgets.clear(area);
    Widgets.message(area, message);
    area.layout(true, true);
  }

  @Override
  public void setFocus() {
    area.setFocus();
  }
}
