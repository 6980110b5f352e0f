package org.sdtm.workbench.internal.launch;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.eclipse.core.resources.IContainer;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IPath;
import org.eclipse.jface.dialogs.MessageDialog;
import org.sdtm.plugins.Builder;
import org.sdtm.workbench.internal.support.Widgets;
import org.sdtm.workbench.internal.support.Workspace;

/** Builds, tests and installs a plug-in with {@code sdtm plugin}, so none of its code runs here. */
public final class PluginBuilds {
  private PluginBuilds() {}

  /** The nearest folder around a file or folder that holds a plug-in. */
  public static Optional<IContainer> folderOf(IResource resource) {
    if (resource instanceof IContainer folder
        && resource.getType() != IResource.ROOT
        && folder.exists(IPath.forPosix("META-INF/MANIFEST.MF"))) {
      return Optional.of(folder);
    }
    return resource.getType() == IResource.ROOT ? Optional.empty() : folderOf(resource.getParent());
  }

  /** Only a plug-in that passes its tests is installed. */
  public static void build(IContainer folder, boolean install) {
    Runs.inBackground(
        "Build " + folder.getName(),
        () -> {
          Path place = Workspace.path(folder);
          IFile jar =
              folder.getFile(IPath.fromPath(place.relativize(new Builder(place).usualJar())));
          Runs.Start next = install ? () -> install(jar) : () -> {};
          run(
              "Building " + folder.getName(),
              List.of("plugin", "build", place.toString()),
              jar,
              next);
        });
  }

  private static void install(IFile jar) throws IOException {
    run(
        "Installing " + jar.getName(),
        List.of("plugin", "install", Workspace.path(jar).toString()),
        jar,
        () ->
            Widgets.later(
                () ->
                    MessageDialog.openInformation(
                        Widgets.shell(),
                        "Plug-in Installed",
                        jar.getName()
                            + " is installed, and runs use it from now on. The editors and the gallery know it after the next start.")));
  }

  private static void run(String name, List<String> arguments, IFile jar, Runs.Start onSuccess)
      throws IOException {
    Runs.start(
        name,
        arguments,
        ProcessBuilder.Redirect.PIPE,
        jar,
        new RunJob.Ending() {
          @Override
          public void run(int exitCode) throws IOException, CoreException {
            if (exitCode == 0) {
              onSuccess.run();
            }
          }

          @Override
          public boolean opensProduct() {
            return false;
          }
        });
  }
}
