package org.sdtm.workbench.internal.result;

import java.util.Arrays;
import java.util.List;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.IAdaptable;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.ui.IElementFactory;
import org.eclipse.ui.IMemento;
import org.sdtm.workbench.internal.support.Workspace;

/** Keeps an open comparison over a restart. */
@NonNullByDefault({})
public final class ComparisonFactory implements IElementFactory {
  static final String ID = "org.sdtm.workbench.comparison";

  private static final String RESULT = "result";
  private static final String PATH = "path";

  static void save(Comparison comparison, IMemento memento) {
    comparison
        .files()
        .forEach(file -> memento.createChild(RESULT).putString(PATH, Workspace.name(file)));
  }

  @Override
  public IAdaptable createElement(IMemento memento) {
    List<IFile> files =
        Arrays.stream(memento.getChildren(RESULT))
            .flatMap(each -> Workspace.file(String.valueOf(each.getString(PATH))).stream())
            .toList();
    return files.size() < 2 ? null : new Comparison(files);
  }
}
