package org.sdtm.workbench.internal.launch;

import java.util.concurrent.TimeUnit;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jdt.annotation.NonNullByDefault;

/**
 * Shows one pass of a run, or the wait around it, and passes on a cancel. A progress monitor cannot
 * go back, so each stage needs a job of its own.
 */
@NonNullByDefault({})
final class StageJob extends Job {
  private static final int POLL_MILLIS = 100;

  private final SolverProcess process;
  private final Progress first;

  StageJob(String run, SolverProcess process, Progress first) {
    super(run + (first.isStepping() && first.pass() > 1 ? ", pass " + first.pass() : ""));
    this.process = process;
    this.first = first;
  }

  @Override
  protected IStatus run(IProgressMonitor monitor) {
    monitor.beginTask("", first.isStepping() ? 100 : IProgressMonitor.UNKNOWN);
    if (first.pass() > 0 && !first.isStepping()) {
      monitor.subTask("Pass " + first.pass() + " is done; checking it");
    }
    Progress shown = first;
    int done = 0;
    try {
      for (Progress now = first; now.continues(shown); now = process.progress()) {
        if (now.isStepping()) {
          monitor.worked(now.percent() - done);
          monitor.subTask(now.text());
          done = now.percent();
        }
        shown = now;
        if (process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS) || monitor.isCanceled()) {
          break;
        }
      }
    } catch (InterruptedException _) {
      return Status.CANCEL_STATUS;
    }
    return monitor.isCanceled() ? Status.CANCEL_STATUS : Status.OK_STATUS;
  }
}
