package org.sdtm.workbench.internal.app;

import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.debug.core.DebugPlugin;
import org.eclipse.debug.core.IDebugEventSetListener;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.ui.ISources;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.services.IEvaluationService;
import org.sdtm.workbench.internal.launch.Runs;
import org.sdtm.workbench.internal.support.Widgets;

/** Stops every run; enabled while there is one. */
@NonNullByDefault({})
public final class StopHandler extends AbstractHandler {
  private final IDebugEventSetListener processes = _ -> Widgets.later(this::update);

  public StopHandler() {
    DebugPlugin.getDefault().addDebugEventListener(processes);
    update();
  }

  private void update() {
    setBaseEnabled(!Runs.active().isEmpty());
    // The toolbar would otherwise ask only when another part is activated.
    PlatformUI.getWorkbench()
        .getService(IEvaluationService.class)
        .requestEvaluation(ISources.ACTIVE_PART_NAME);
  }

  @Override
  public Object execute(ExecutionEvent event) {
    Runs.active()
        .forEach(
            launch ->
                Job.createSystem("Stopping", (ICoreRunnable) _ -> launch.terminate()).schedule());
    return null;
  }

  @Override
  public void dispose() {
    DebugPlugin.getDefault().removeDebugEventListener(processes);
  }
}
