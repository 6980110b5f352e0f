package org.sdtm.workbench.internal.result;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.eclipse.core.resources.IFile;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.sdtm.workbench.internal.support.Widgets;
import org.sdtm.workbench.internal.support.Workspace;

/** Says how to read an export that is meant for another program, and is no text. */
@NonNullByDefault({})
public final class ExportEditor extends ReadingEditor<String> {
  private static final Map<String, String> USES =
      Map.of(
          "nc", "NetCDF.\n\nPython:  xarray.open_dataset(\"%1$s\")\nMATLAB:  ncdisp('%1$s')",
          "h5", "HDF5.\n\nPython:  xarray.open_dataset(\"%1$s\")\nMATLAB:  h5disp('%1$s')",
          "mat", "MATLAB's format.\n\nMATLAB:  load('%1$s')\nPython:  scipy.io.loadmat(\"%1$s\")",
          "npz", "NumPy's format.\n\nPython:  numpy.load(\"%1$s\")",
          "vtu",
              "VTK's format.\n\nParaView opens it, or the whole series by its .pvd file.\nPython:  meshio.read(\"%1$s\")");

  @Override
  protected String read(List<IFile> files) {
    IFile file = files.getFirst();
    Path path = Workspace.path(file);
    String use =
        USES.getOrDefault(
            String.valueOf(file.getFileExtension()).toLowerCase(Locale.ROOT),
            "a format that the workbench does not know.");
    return "%s is for other programs. It has %,d bytes in %s"
        .formatted(
            file.getName(),
            path.toFile().length(),
            use.formatted(path.toString().replace('\\', '/')));
  }

  @Override
  protected Control show(Composite parent, String words) {
    return Widgets.message(parent, words).getParent();
  }
}
