package org.sdtm.workbench.internal.app;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.MenuItem;
import org.eclipse.ui.forms.widgets.ImageHyperlink;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.sdtm.figures.LineChart;
import org.sdtm.plugins.Starter;
import org.sdtm.workbench.internal.launch.Runs;
import org.sdtm.workbench.internal.support.Ui;
import org.sdtm.workbench.internal.support.Widgets;
import org.sdtm.workbench.internal.support.WorkbenchCase;
import org.sdtm.workbench.internal.support.Workspace;

class FirstRunTest extends WorkbenchCase {
  @Test
  void theWelcomePageLeadsFromAnEmptyWorkspaceToAPlot() throws Exception {
    project.delete(true, null);
    Ui.command("welcome");
    Event enter = new Event();
    enter.character = SWT.CR;
    Ui.first(Ui.editor("Welcome"), ImageHyperlink.class).notifyListeners(SWT.KeyDown, enter);

    Composite result = Ui.editor("burgers.sdtm");
    Ui.panel(result, LineChart.class, chart -> chart.title().equals("u at t = 1"));
    Ui.assertPlots(result, 0, x -> coleHopf(0.02, 1, x), 1e-5);
    Ui.waitForWords(result, "Complete. Error estimate");
    waitForConsole("Saved in");
  }

  /** Burgers' equation from -sin(pi x), by the trapezoidal rule on Cole and Hopf's integrals. */
  private static double coleHopf(double nu, double t, double x) {
    double above = 0;
    double below = 0;
    for (double y = -3; y <= 3; y += 0.005) {
      double weight =
          Math.exp(-Math.cos(Math.PI * (x - y)) / (2 * Math.PI * nu) - y * y / (4 * nu * t));
      above -= Math.sin(Math.PI * (x - y)) * weight;
      below += weight;
    }
    return above / below;
  }

  @Test
  void aProblemFromTheWizardRunsWithItsParameter() throws Throwable {
    Ui.inDialog(
        "New Problem",
        () -> Ui.command("newProblem"),
        dialog -> {
          Ui.type(dialog, "Search:", "carried ring advection");
          Ui.waitForWords(dialog, "Speed along x");
          Ui.type(dialog, "c", "1 +");
          assertFalse(dialog.getDefaultButton().isEnabled());
          Ui.type(dialog, "c", "1/4");
          Ui.type(dialog, "File name:", "slow");
          Ui.press(dialog, "Finish");
        });
    Ui.editor("slow.toml");
    Ui.command("run");

    Composite result = Ui.editor("slow.sdtm");
    Ui.panel(result, LineChart.class, chart -> chart.title().equals("u at t = 2"));
    Ui.assertPlots(result, 0, x -> Math.exp(Math.sin(Math.PI * (x - 0.5))), 1e-5);
  }

  @Test
  void aNewProjectMayStartWithAProblem() throws Throwable {
    Ui.inDialog(
        "New Project",
        () -> Ui.command("newProject"),
        dialog -> {
          Ui.type(dialog, "Project name:", "waves");
          Ui.press(dialog, "Next >");
          Ui.type(dialog, "File name:", "first.toml");
          Ui.press(dialog, "Finish");
        });
    Ui.editor("first.toml");
    assertTrue(Workspace.root().getProject("waves").getFile("first.toml").exists());
  }

  @Test
  void thePluginWizardWritesAPluginUnderItsId() throws Throwable {
    Ui.inDialog(
        "New Plug-in",
        () -> Ui.command("newPlugin"),
        dialog -> {
          Ui.type(dialog, "Project name:", "rods");
          Ui.type(dialog, "Plug-in id:", "two words");
          assertFalse(dialog.getDefaultButton().isEnabled());
          Ui.type(dialog, "Plug-in id:", "edu.lab.rods");
          Ui.press(dialog, "Finish");
        });
    Ui.editor("README.md");
    assertTrue(
        Workspace.root().getProject("rods").getFile("src/edu/lab/rods/Conductivity.java").exists());
  }

  @Test
  @Tag("full")
  void aPluginIsBuiltAndInstalledAndThenRuns() throws Throwable {
    shell("sdtm new-plugin rods");
    String id = Starter.idFor("rods");
    IFile source = project.getFile("rods/src/" + id.replace('.', '/') + "/Conductivity.java");
    String sound = source.readString();
    source.setContents(("oops " + sound).getBytes(StandardCharsets.UTF_8), IResource.NONE, null);
    open(project.getFile("rods/samples/rods-heat.toml"));
    try {
      Ui.command("installPlugin");
      waitForConsole("Conductivity.java:1");
      Ui.waitFor("the build to end", () -> Runs.active().isEmpty());
      assertFalse(project.getFile("rods/target/" + id + ".jar").exists());

      source.setContents(sound.getBytes(StandardCharsets.UTF_8), IResource.NONE, null);
      Ui.inDialog(
          "Plug-in Installed", () -> Ui.command("installPlugin"), dialog -> Ui.press(dialog, "OK"));
      waitForConsole("It adds: equation rods-heat");
      assertEquals(
          "0", shell("sdtm check rods/samples/rods-heat.toml >/dev/null 2>&1; echo $?").strip());
    } finally {
      shell("sdtm plugin remove " + id);
    }
  }

  @Test
  void theMenusAreThoseOfThisJob() {
    assertEquals(
        List.of("&File", "&Edit", "&Run", "&Window", "&Help"),
        Arrays.stream(Widgets.shell().getMenuBar().getItems()).map(MenuItem::getText).toList());
  }
}
