package org.sdtm.workbench.internal.result;

import java.util.List;
import java.util.stream.Collectors;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.Platform;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IMemento;
import org.eclipse.ui.IPersistableElement;
import org.sdtm.workbench.internal.support.Widgets;
import org.sdtm.workbench.internal.support.Workspace;

/** The input of an editor that compares results. */
@NonNullByDefault({})
record Comparison(List<IFile> files) implements IEditorInput, IPersistableElement {
  @Override
  public String getName() {
    return Workspace.stem(files.getFirst())
        + " vs "
        + (files.size() == 2 ? Workspace.stem(files.getLast()) : files.size() - 1 + " others");
  }

  @Override
  public String getToolTipText() {
    return files.stream().map(Workspace::name).collect(Collectors.joining(", "));
  }

  @Override
  public boolean exists() {
    return files.stream().allMatch(IFile::exists);
  }

  @Override
  public ImageDescriptor getImageDescriptor() {
    return Widgets.icon("compare");
  }

  @Override
  public <T> T getAdapter(Class<T> type) {
    return Platform.getAdapterManager().getAdapter(this, type);
  }

  @Override
  public IPersistableElement getPersistable() {
    return this;
  }

  @Override
  public String getFactoryId() {
    return ComparisonFactory.ID;
  }

  @Override
  public void saveState(IMemento memento) {
    ComparisonFactory.save(this, memento);
  }
}
