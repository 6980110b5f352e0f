package org.sdtm.workbench.internal.app;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.resources.IContainer;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.debug.core.ILaunchManager;
import org.eclipse.debug.ui.DebugUITools;
import org.eclipse.debug.ui.IDebugUIConstants;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.viewers.ArrayContentProvider;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.jface.window.Window;
import org.eclipse.jface.wizard.IWizard;
import org.eclipse.jface.wizard.WizardDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.dialogs.ListSelectionDialog;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.wizards.newresource.BasicNewResourceWizard;
import org.sdtm.workbench.internal.launch.PluginBuilds;
import org.sdtm.workbench.internal.launch.Runs;
import org.sdtm.workbench.internal.manual.ManualEditor;
import org.sdtm.workbench.internal.result.ResultEditor;
import org.sdtm.workbench.internal.result.WhatIfEditor;
import org.sdtm.workbench.internal.support.Faults;
import org.sdtm.workbench.internal.support.Resources;
import org.sdtm.workbench.internal.support.Widgets;
import org.sdtm.workbench.internal.support.Workspace;
import org.sdtm.workbench.internal.wizard.ConvergenceWizard;
import org.sdtm.workbench.internal.wizard.ExportWizard;
import org.sdtm.workbench.internal.wizard.NewPluginWizard;
import org.sdtm.workbench.internal.wizard.NewProblemWizard;
import org.sdtm.workbench.internal.wizard.NewProjectWizard;
import org.sdtm.workbench.internal.wizard.SweepWizard;
import org.sdtm.workbench.internal.wizard.Template;

/** Carries out the workbench's own commands. */
@NonNullByDefault({})
public final class Commands extends AbstractHandler {
  static final String PREFIX = "org.sdtm.workbench.";

  @Override
  public Object execute(ExecutionEvent event) {
    perform(event.getCommand().getId().substring(PREFIX.length()));
    return null;
  }

  static void perform(String name) {
    try {
      switch (name) {
        case "newProblem" -> open(new NewProblemWizard());
        case "newProject" -> open(new NewProjectWizard());
        case "newPlugin" -> open(new NewPluginWizard());
        case "export" -> open(new ExportWizard());
        case "converge" -> open(new ConvergenceWizard());
        case "openFile" -> openFile();
        case "run" -> run();
        case "configurations" -> Runs.configure();
        case "compare" -> compare();
        case "whatIf" -> whatIf();
        case "sweep" -> open(new SweepWizard());
        case "resume" -> resume();
        case "buildPlugin" -> buildPlugin(false);
        case "installPlugin" -> buildPlugin(true);
        case "manual" -> ManualEditor.open();
        case "welcome" -> WelcomePage.open();
        case "firstRun" -> firstRun();
        default -> throw new IllegalArgumentException("no command " + name);
      }
    } catch (CoreException fault) {
      Faults.show("SDTM Workbench", fault);
    }
  }

  private static void open(IWizard wizard) {
    WizardDialog dialog = new WizardDialog(Widgets.shell(), wizard);
    dialog.setHelpAvailable(false);
    dialog.open();
  }

  private static void firstRun() throws CoreException {

    IFile file =
        Workspace.unused(Workspace.currentFolder(), "burgers", Workspace.PROBLEM, _ -> false);
    Template.create(file, Resources.text("org/sdtm/workbench/internal/app/burgers.toml"));
    BasicNewResourceWizard.selectAndReveal(file, Workspace.page().getWorkbenchWindow());
    Workspace.open(file);
    Runs.solve(file);
  }

  /** The selected problem, or else the last run again. */
  private static void run() throws CoreException {
    List<IFile> problems = Workspace.selected(Workspace.PROBLEM);
    ILaunchConfiguration last = DebugUITools.getLastLaunch(IDebugUIConstants.ID_RUN_LAUNCH_GROUP);
    if (!problems.isEmpty()) {
      Runs.solve(problems.getFirst());
    } else if (last != null && last.exists()) {
      DebugUITools.launch(last, ILaunchManager.RUN_MODE);
    } else {
      MessageDialog.openInformation(
          Widgets.shell(), "Run", "Open or select a problem first. File > New Problem makes one.");
    }
  }

  private static void whatIf() throws PartInitException {
    Optional<IFile> problem = Runs.currentProblem();
    if (problem.isEmpty()) {
      MessageDialog.openInformation(Widgets.shell(), "What If", "Open or select a problem first.");
    } else {
      WhatIfEditor.open(problem.get());
    }
  }

  private static void resume() {
    List<IFile> results = Workspace.selected(Workspace.RESULT);
    if (results.isEmpty()) {
      MessageDialog.openInformation(Widgets.shell(), "Resume", "Open or select a result first.");
    }
    results.forEach(Runs::resume);
  }

  private static void buildPlugin(boolean install) {
    Optional<IContainer> folder =
        Workspace.selection().stream()
            .flatMap(each -> PluginBuilds.folderOf(each).stream())
            .findFirst();
    if (folder.isEmpty()) {
      MessageDialog.openInformation(
          Widgets.shell(),
          "Build Plug-in",
          "Select a plug-in's project or open one of its files first. File > New Plug-in makes one.");
    } else if (IDE.saveAllEditors(new IResource[] {folder.get()}, false)) {
      PluginBuilds.build(folder.get(), install);
    }
  }

  private static void compare() throws PartInitException {
    List<IFile> files = Workspace.selected(Workspace.RESULT);
    if (files.size() < 2) {
      ListSelectionDialog dialog =
          ListSelectionDialog.of(Workspace.files(Workspace.RESULT))
              .title("Compare Results")
              .message("Tick two or more results. Differences are taken from the first.")
              .contentProvider(ArrayContentProvider.getInstance())
              .labelProvider(LabelProvider.createTextProvider(file -> Workspace.name((IFile) file)))
              .preselect(files.toArray())
              .create(Widgets.shell());
      dialog.setHelpAvailable(false);
      if (dialog.open() != Window.OK) {
        return;
      }
      files = Arrays.stream(dialog.getResult()).map(IFile.class::cast).toList();
    }
    if (files.size() < 2) {
      MessageDialog.openInformation(
          Widgets.shell(), "Compare Results", "A comparison needs two or more results.");
    } else {
      ResultEditor.compare(files);
    }
  }

  /** A file from elsewhere is linked into a project, as markers and runs need a workspace file. */
  private static void openFile() throws CoreException {
    FileDialog dialog = new FileDialog(Widgets.shell(), SWT.OPEN);
    dialog.setText("Open File");
    dialog.setFilterNames("Problems, results and studies");
    dialog.setFilterExtensions("*.toml;*.sdtm;*.convergence.csv");
    dialog.setFilterPath(System.getProperty("user.dir"));
    String name = dialog.open();
    if (name == null) {
      return;
    }
    Path path = Path.of(name);
    Optional<IFile> known = Workspace.at(path.toUri());
    IFile file;
    if (known.isPresent()) {
      file = known.get();
    } else {
      String[] parts = path.getFileName().toString().split("\\.", 2);
      file =
          Workspace.unused(
              Workspace.currentFolder(), parts[0], parts[parts.length - 1], _ -> false);
      Workspace.ensure(file.getParent());
      file.createLink(path.toUri(), IResource.NONE, null);
    }
    file.refreshLocal(IResource.DEPTH_ZERO, null);
    Workspace.open(file);
  }
}
