package org.sdtm.workbench.internal.wizard;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.jface.wizard.Wizard;
import org.eclipse.jface.wizard.WizardPage;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.IExportWizard;
import org.eclipse.ui.IWorkbench;
import org.sdtm.core.solver.Extensions;
import org.sdtm.export.Format;
import org.sdtm.problem.BadInputException;
import org.sdtm.problem.Diagnostic;
import org.sdtm.results.Result;
import org.sdtm.workbench.internal.support.Faults;
import org.sdtm.workbench.internal.support.Widgets;
import org.sdtm.workbench.internal.support.Workspace;

/** Exports a result in the formats of {@code sdtm export}, or as a picture. */
@NonNullByDefault({})
public final class ExportWizard extends Wizard implements IExportWizard {
  private static final List<String> ENDINGS =
      Stream.concat(
              Arrays.stream(Format.values()).map(Format::ending), ExportRequest.PICTURES.stream())
          .toList();
  private static final List<String> LABELS =
      Stream.concat(
              Arrays.stream(Format.values()).map(Format::label),
              Stream.of("Picture (PNG)", "Picture (SVG)", "Animation (GIF)"))
          .toList();

  private final Options page = new Options();

  public ExportWizard() {
    setWindowTitle("Export Result");
    setNeedsProgressMonitor(true);
    addPage(page);
  }

  @Override
  public void init(IWorkbench workbench, IStructuredSelection selection) {}

  @Override
  public boolean performFinish() {
    ExportRequest request = page.request();
    if (Files.exists(request.file())
        && !MessageDialog.openConfirm(
            getShell(), getWindowTitle(), "Replace " + request.file() + "?")) {
      return false;
    }
    List<String> notes = new ArrayList<>();
    boolean done =
        Tasks.run(
            page,
            monitor -> {
              try (Result result = Result.open(request.source(), Extensions.installed())) {

                notes.addAll(request.write(result, monitor));
              } catch (BadInputException fault) {
                Diagnostic first = fault.diagnostics().getFirst();
                throw Faults.at(
                    withLabels(first.location().toString()), withLabels(first.message()));
              }
              for (IFile file : Workspace.root().findFilesForLocationURI(request.file().toUri())) {
                file.getParent().refreshLocal(IResource.DEPTH_INFINITE, null);
              }
            });
    if (done && !notes.isEmpty()) {
      MessageDialog.openInformation(
          getShell(),
          getWindowTitle(),
          "Saved in " + request.file() + "\n\nNote: " + withLabels(String.join("\nNote: ", notes)));
    }
    if (done && ExportRequest.PICTURES.contains(page.ending())) {
      Workspace.at(request.file().toUri()).ifPresent(Workspace::open);
    }
    return done;
  }

  /** The shared code names the command line's options, which have labels here. */
  private static String withLabels(String message) {
    return message
        .replace("--time", "Times")
        .replace("--mode", "Times")
        .replace("--grid", "Grid")
        .replace("--slice", "Slice")
        .replace("--value", "Quantity")
        .replace("--at", "Points from file")
        .replace("--output", "Format");
  }

  private static final class Options extends WizardPage {
    private FileChoice result;
    private Combo format;
    private Text time;
    private Text values;
    private Text grid;
    private Text slice;
    private Text points;
    private Text file;
    private String proposed = "";

    Options() {
      super("options", "Export Result", Widgets.icon("banner"));
      setDescription("Writes fields, or formulas of them, for other tools; or a picture.");
    }

    @Override
    public void createControl(Composite parent) {
      Composite form = new Composite(parent, SWT.NONE);
      GridLayoutFactory.swtDefaults().numColumns(2).applyTo(form);
      result =
          new FileChoice(
              form,
              "&Result:",
              Workspace.RESULT,
              Workspace.selected(Workspace.RESULT).stream().findFirst());
      format = Widgets.choice(form, "F&ormat:", LABELS);
      values =
          Widgets.text(form, "&Quantities:", "The fields, or as in: u; w = v_x - u_y; integral(u)");
      time = Widgets.text(form, "&Times:", "");
      grid = Widgets.text(form, "&Grid:", "Points on each axis, as in: 101 or x=0:1:51, y=21");
      slice = Widgets.text(form, "&Slice:", "Axes to hold fixed, as in: z=0.5");
      points = Widgets.text(form, "&Points from file:", "A CSV file, in place of the grid");
      Widgets.label(form, "To fi&le:");
      Composite row = Widgets.grid(form, 2);
      file = Widgets.yielding(new Text(row, SWT.BORDER));
      Widgets.button(row, SWT.PUSH, "&Browse...", this::browse);
      result.onChange(this::propose);
      format.addListener(SWT.Selection, _ -> propose());
      List.of(grid, slice, points, file).forEach(each -> each.addModifyListener(_ -> validate()));
      setControl(form);
      propose();
    }

    private String ending() {
      return ENDINGS.get(format.getSelectionIndex());
    }

    private void propose() {
      boolean data = !ExportRequest.PICTURES.contains(ending());
      List.of(grid, points).forEach(each -> each.setEnabled(data));
      time.setMessage(
          data || "gif".equals(ending())
              ? "All saved times or modes, or as in: 1, 2"
              : "An overview of the run");
      if (file.getText().equals(proposed)) {
        proposed =
            result
                .file()
                .map(
                    source ->
                        Workspace.unused(
                            source.getParent(), Workspace.stem(source), ending(), _ -> false))
                .map(target -> Workspace.path(target).toString())
                .orElse("");
        file.setText(proposed);
      } else {
        // A name that the user has chosen only follows the format.
        file.setText(file.getText().replaceFirst("\\.\\w+$", "") + "." + ending());
      }
      validate();
    }

    private void browse() {
      FileDialog dialog = new FileDialog(getShell(), SWT.SAVE);
      dialog.setText("Export to File");
      dialog.setFilterPath(new File(file.getText()).getParent());
      dialog.setFileName(new File(file.getText()).getName());
      Optional.ofNullable(dialog.open()).ifPresent(file::setText);
    }

    private void validate() {
      File target = new File(file.getText());
      String fault = null;
      if (result.file().isEmpty()) {
        fault = "The workspace has no result yet.";
      } else if (points.getEnabled()
          && !points.getText().isBlank()
          && !(grid.getText() + slice.getText()).isBlank()) {
        fault = "Give a file of points, or a grid and a slice, but not both.";
      } else if (!target.getName().endsWith("." + ending())) {
        fault = "The file's name must end in ." + ending() + ".";
      } else if (!target.isAbsolute() || !target.getParentFile().isDirectory()) {
        fault = "Give the file's whole path, in a folder that exists.";
      }
      setErrorMessage(fault);
      setPageComplete(fault == null);
    }

    ExportRequest request() {
      return new ExportRequest(
          Workspace.path(result.file().orElseThrow()),
          Path.of(file.getText()),
          items(values, ";"),
          items(time, ","),
          items(grid, ","),
          items(slice, ","),
          Optional.of(points.getText().strip())
              .filter(text -> !text.isEmpty())
              .map(this::besideResult));
    }

    private Path besideResult(String name) {
      return Workspace.path(result.file().orElseThrow()).resolveSibling(name);
    }

    private static List<String> items(Text text, String separator) {
      return Arrays.stream(text.getText().split(separator))
          .map(String::strip)
          .filter(item -> !item.isEmpty())
          .toList();
    }
  }
}
