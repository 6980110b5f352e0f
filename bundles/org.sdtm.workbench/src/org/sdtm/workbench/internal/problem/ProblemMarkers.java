package org.sdtm.workbench.internal.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.core.filebuffers.ITextFileBuffer;
import org.eclipse.core.filebuffers.ITextFileBufferManager;
import org.eclipse.core.filebuffers.LocationKind;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IResourceChangeEvent;
import org.eclipse.core.resources.IResourceDelta;
import org.eclipse.core.resources.IWorkspace;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.jobs.ISchedulingRule;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.sdtm.core.solver.Extensions;
import org.sdtm.core.solver.Solver;
import org.sdtm.numerics.DenseAlgebra;
import org.sdtm.problem.BadInputException;
import org.sdtm.problem.Diagnostic;
import org.sdtm.problem.Problem;
import org.sdtm.problem.ProblemReader;
import org.sdtm.workbench.internal.support.Faults;
import org.sdtm.workbench.internal.support.Workspace;

/**
 * Keeps a marker for each fault and warning that {@code sdtm check} would report: in the text being
 * typed, or else in the file.
 */
public final class ProblemMarkers {
  public static final String TYPE = "org.sdtm.workbench.fault";

  private static final int TYPING_PAUSE_MILLIS = 400;

  private ProblemMarkers() {}

  /** From now on, checks each problem that appears or changes, or whose data files do. */
  public static void followWorkspace() {
    ResourcesPlugin.getWorkspace()
        .addResourceChangeListener(
            event -> follow(changedFiles(event.getDelta()).toList()),
            IResourceChangeEvent.POST_CHANGE);
    // Markers are not stored, since what is valid depends on what is installed.
    Workspace.files(Workspace.PROBLEM).forEach(ProblemMarkers::checkSoon);
  }

  private static Stream<IFile> changedFiles(IResourceDelta delta) {
    if (delta.getResource() instanceof IFile file) {
      return delta.getKind() != IResourceDelta.CHANGED
              || (delta.getFlags() & IResourceDelta.CONTENT) != 0
          ? Stream.of(file)
          : Stream.empty();
    }
    return Arrays.stream(delta.getAffectedChildren()).flatMap(ProblemMarkers::changedFiles);
  }

  private static void follow(List<IFile> changed) {
    List<String> others = new ArrayList<>();
    for (IFile file : changed) {
      if (Workspace.isSweep(file.getParent())) {
        continue;
      }
      if (Workspace.PROBLEM.equals(file.getFileExtension())) {
        checkSoon(file);
      } else if (!Workspace.RESULT.equals(file.getFileExtension())
          && !file.getName().startsWith(".")) {
        others.add(file.getName());
      }
    }
    if (!others.isEmpty()) {
      Job.createSystem("Finding problems to check", (ICoreRunnable) _ -> checkThoseNaming(others))
          .schedule();
    }
  }

  private static void checkThoseNaming(List<String> names) {
    for (IFile problem : Workspace.files(Workspace.PROBLEM)) {
      if (names.stream().anyMatch(text(problem)::contains)) {
        checkSoon(problem);
      }
    }
  }

  private static Optional<ITextFileBuffer> buffer(IFile file) {
    return Optional.ofNullable(
        ITextFileBufferManager.DEFAULT.getTextFileBuffer(file.getFullPath(), LocationKind.IFILE));
  }

  /** That of its editor, or else of the file. */
  public static String text(IFile file) {
    try {
      Optional<ITextFileBuffer> open = buffer(file);
      return open.isPresent() ? open.get().getDocument().get() : file.readString();
    } catch (CoreException _) {
      // The check says why it cannot be read.
      return "";
    }
  }

  static void checkSoon(IFile file) {
    Job.getJobManager().cancel(List.of(TYPE, file));
    new Check(file).schedule(TYPING_PAUSE_MILLIS);
  }

  @NonNullByDefault({})
  private static final class Check extends Job {
    private final IFile file;

    Check(IFile file) {
      super("Checking " + file.getName());
      this.file = file;
      setSystem(true);

      setRule(OneAtATime.RULE);
    }

    @Override
    public boolean belongsTo(Object family) {
      return List.of(TYPE, file).equals(family);
    }

    @Override
    protected IStatus run(IProgressMonitor monitor) {
      if (file.isAccessible()) {
        Optional<ITextFileBuffer> open = buffer(file);
        String text = text(file);
        List<Finding> findings =
            findings(file, open.filter(ITextFileBuffer::isDirty).map(_ -> text));
        if (!monitor.isCanceled()) {
          mark(file, findings, text, open.isPresent());
        }
      }
      return org.eclipse.core.runtime.Status.OK_STATUS;
    }
  }

  /** A check draws a basis, so many at once could take all cores and much memory. */
  @NonNullByDefault({})
  private enum OneAtATime implements ISchedulingRule {
    RULE;

    @Override
    public boolean contains(ISchedulingRule rule) {
      return rule == this;
    }

    @Override
    public boolean isConflicting(ISchedulingRule rule) {
      return rule == this;
    }
  }

  private static List<Finding> findings(IFile file, Optional<String> typed) {
    List<Finding> findings = new ArrayList<>();
    try {
      Extensions extensions = Extensions.installed();
      ProblemReader reader = new ProblemReader(extensions);
      Problem problem =
          typed.isPresent()
              ? reader.parse(typed.get(), Workspace.path(file).toString(), List.of())
              : reader.read(Workspace.path(file), List.of());
      findings.addAll(located(file, problem.warnings(), IMarker.SEVERITY_WARNING));
      new Solver(extensions, DenseAlgebra.fastest()).check(problem);
    } catch (BadInputException fault) {
      findings.addAll(located(file, fault.diagnostics(), IMarker.SEVERITY_ERROR));
    } catch (RuntimeException | OutOfMemoryError fault) {
      List<Diagnostic> whole = Faults.at(file.getName(), Faults.explain(fault)).diagnostics();
      findings.addAll(located(file, whole, IMarker.SEVERITY_ERROR));
    }
    return findings;
  }

  private static List<Finding> located(IFile file, List<Diagnostic> found, int severity) {
    String path =
        String.valueOf(file.getLocation() == null ? file.getName() : Workspace.path(file));
    return found.stream().map(each -> new Finding(Faults.beside(path, each), severity)).toList();
  }

  private static void mark(IFile file, List<Finding> findings, String text, boolean open) {
    ICoreRunnable replace =
        _ -> {
          file.deleteMarkers(TYPE, false, IResource.DEPTH_ZERO);
          for (Finding each : findings) {
            file.createMarker(TYPE, each.markerAttributes(file.getName(), text, open));
          }
        };
    try {
      ResourcesPlugin.getWorkspace().run(replace, null, IWorkspace.AVOID_UPDATE, null);
    } catch (CoreException fault) {
      if (file.exists()) {
        Faults.show("Check " + file.getName(), fault);
      }
    }
  }
}
