package org.sdtm.workbench.internal.problem;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.commands.ICommandService;
import org.eclipse.ui.forms.widgets.Hyperlink;
import org.eclipse.ui.forms.widgets.Section;
import org.eclipse.ui.handlers.IHandlerService;
import org.junit.jupiter.api.Test;
import org.sdtm.figures.LineChart;
import org.sdtm.workbench.internal.support.Ui;
import org.sdtm.workbench.internal.support.WorkbenchCase;
import org.sdtm.workbench.internal.support.Workspace;

class ProblemFormTest extends WorkbenchCase {
  private static final String FIRST = "  \"u_t = nu*u_xx\",  # Fourier's law\n";

  private Composite form;

  private void openForm(String text) throws Exception {
    form = open(write("heat.toml", text));
    Ui.tab(form, "Form");
  }

  private String saved() throws Exception {
    Workspace.page().saveAllEditors(false);
    return project.getFile("heat.toml").readString();
  }

  private List<Text> row(String key) {
    return Ui.all(Ui.after(form, key, Composite.class), Text.class);
  }

  private void waitForRow(String key, String... values) throws Exception {
    Ui.waitFor(
        key + " = " + List.of(values),
        () -> row(key).stream().map(Text::getText).toList().equals(List.of(values)));
  }

  private Section section(String title) {
    return Ui.all(form, Section.class).stream()
        .filter(each -> each.getText().equals(title))
        .findFirst()
        .orElseThrow();
  }

  private void inAddDialog(String title, Ui.Visit visit) throws Throwable {
    Event enter = new Event();
    enter.character = SWT.CR;
    Hyperlink link = (Hyperlink) section(title).getTextClient();
    Ui.inDialog("Add to " + title, () -> link.notifyListeners(SWT.KeyDown, enter), visit);
  }

  private void add(String title, String line) throws Throwable {
    inAddDialog(
        title,
        dialog -> {
          Ui.waitForWords(dialog, "Type a name and its value, as in");
          Ui.first(dialog, Text.class).setText(line);
          Ui.press(dialog, "OK");
        });
  }

  private static void edit(String command) throws Exception {
    String id = "org.eclipse.ui.edit." + command;
    IWorkbench workbench = PlatformUI.getWorkbench();
    Ui.waitFor(command, workbench.getService(ICommandService.class).getCommand(id)::isEnabled);
    workbench.getService(IHandlerService.class).executeCommand(id, null);
  }

  @Test
  void addingExtendsAListAndReplacesNoValue() throws Throwable {
    openForm(HEAT);
    add("Problem", "equations = v_t = u");
    add("Problem", "fields = v");
    waitForRow("equations", "u_t = nu*u_xx", "v_t = u");
    waitForRow("fields", "u, v");
    inAddDialog(
        "Parameters",
        dialog -> {
          Ui.first(dialog, Text.class).setText("nu = 7");
          Ui.waitForWords(dialog, "'nu' has a value already");
          assertFalse(dialog.getDefaultButton().isEnabled());
          Ui.press(dialog, "Cancel");
        });
    assertEquals(
        HEAT.replace("[\"u\"]", "[\"u\", \"v\"]").replace(FIRST, FIRST + "  \"v_t = u\",\n"),
        saved());
  }

  @Test
  void aSecondFieldGetsItsRowsWhileItIsTyped() throws Exception {
    openForm(HEAT.replace("periodic = [\"x\"]", "[boundary]\nall = \"u = 0\""));
    Text fields = row("fields").getFirst();
    fields.setText("u, w");
    Ui.waitForWords(section("Initial state"), "| w |");
    fields.setText("u, v");
    Ui.waitForWords(section("Initial state"), "| v |");
    assertFalse(Ui.words(section("Initial state")).contains("| w |"));
    assertFalse(fields.isDisposed());
    waitForRow("equations", "u_t = nu*u_xx", "");
    row("equations").getLast().setText("v_t = v_xx");
    row("all").getLast().setText("v = 1");
    Ui.type(section("Initial state"), "v", "1");
    String two = saved();
    assertTrue(two.contains(FIRST + "  \"v_t = v_xx\",\n]"), two);
    assertTrue(two.contains("all = [\"u = 0\", \"v = 1\"]"), two);
    Ui.panel(form, LineChart.class, chart -> chart.series().size() == 2);
    Ui.assertPlots(form, 1, _ -> 1, 0);

    row("equations").getFirst().setText("");
    row("equations").getFirst().setText("u_t = -u");
    assertEquals(two.replace("nu*u_xx", "-u"), saved());
    row("equations").getLast().setText("");
    fields.setText("u");
    waitForRow("equations", "u_t = -u");
    assertFalse(saved().contains("v_t"));
  }

  @Test
  void aNameInWhereGetsARowForItsCondition() throws Throwable {
    openForm(HEAT + "\n[boundary]\nall = \"u = 0\"\n");
    add("Domain", "where.rim = x^2 < 0.5");
    Ui.waitForWords(section("Boundary conditions"), "| rim |");
    Ui.type(section("Boundary conditions"), "rim", "u = 1");
    assertTrue(saved().contains("\nwhere.rim = \"x^2 < 0.5\"\n"));
    assertTrue(saved().endsWith("all = \"u = 0\"\nrim = \"u = 1\"\n"));
  }

  @Test
  void undoAndRedoChangeTheFileAndTheFields() throws Exception {
    openForm(HEAT);
    Ui.type(form, "equations", "u_t = nu*u_xx - u");
    Text nu = row("nu").getFirst();
    "125".chars().forEach(digit -> nu.append(Character.toString(digit)));
    edit("undo");
    waitForRow("nu", "0.05");
    edit("undo");
    waitForRow("equations", "u_t = nu*u_xx");
    assertFalse(Workspace.page().getActiveEditor().isDirty());
    edit("redo");
    waitForRow("equations", "u_t = nu*u_xx - u");
    assertEquals(HEAT.replace("u_xx", "u_xx - u"), saved());
  }
}
