package org.sdtm.workbench.internal.result;

import java.util.List;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.ide.IDE;
import org.sdtm.workbench.internal.support.Faults;
import org.sdtm.workbench.internal.support.PassingInput;
import org.sdtm.workbench.internal.support.Workspace;

/** Asks "what if" of a saved problem, and starts afresh when that is saved again. */
@NonNullByDefault({})
public final class WhatIfEditor extends ReadingEditor<WhatIfEditor.Setup> {
  private static final String ID = "org.sdtm.workbench.whatIfEditor";

  record Setup(IFile problem, Trials trials, List<Knob> knobs) {}

  record Input(IFile problem) implements PassingInput {
    @Override
    public String getName() {
      return "What If: " + Workspace.stem(problem);
    }

    @Override
    public String getToolTipText() {
      return Workspace.name(problem);
    }
  }

  public static void open(IFile problem) throws PartInitException {
    if (IDE.saveAllEditors(new IResource[] {problem}, false)) {
      Workspace.page().openEditor(new Input(problem), ID);
    }
  }

  @Override
  protected Setup read(List<IFile> files) {
    IFile problem = files.getFirst();
    Trials trials = new Trials(Workspace.path(problem));
    List<Knob> knobs = trials.knobs();
    if (knobs.isEmpty()) {
      throw Faults.at(
          problem.getName(),
          "it has no number to vary. Give one a name in [parameters], as in k = 0.5");
    }
    return new Setup(problem, trials, knobs);
  }

  @Override
  protected Control show(Composite parent, Setup setup) {
    return new WhatIfView(parent, setup.problem(), setup.trials(), setup.knobs());
  }
}
