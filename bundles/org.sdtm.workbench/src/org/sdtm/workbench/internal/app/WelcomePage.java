package org.sdtm.workbench.internal.app;

import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Font;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.forms.events.IHyperlinkListener;
import org.eclipse.ui.forms.widgets.FormToolkit;
import org.eclipse.ui.forms.widgets.ImageHyperlink;
import org.sdtm.workbench.internal.support.Faults;
import org.sdtm.workbench.internal.support.PassingInput;
import org.sdtm.workbench.internal.support.ReadOnlyEditor;
import org.sdtm.workbench.internal.support.Widgets;
import org.sdtm.workbench.internal.support.Workspace;

/** The first page of an empty workbench, which leads to a first run. */
@NonNullByDefault({})
public final class WelcomePage extends ReadOnlyEditor {
  private static final String ID = "org.sdtm.workbench.welcomePage";

  private Composite steps;

  static void open() {
    try {
      Workspace.page().openEditor(new Input(), ID);
    } catch (PartInitException fault) {
      Faults.show("Welcome", fault);
    }
  }

  @Override
  public void createPartControl(Composite parent) {
    FormToolkit toolkit = new FormToolkit(parent.getDisplay());
    parent.addDisposeListener(_ -> toolkit.dispose());
    Composite body = toolkit.createScrolledForm(parent).getBody();
    GridLayoutFactory.fillDefaults().numColumns(2).margins(40, 28).spacing(24, 4).applyTo(body);
    Label logo = toolkit.createLabel(body, "");
    logo.setImage(Widgets.image(logo, "logo"));
    GridDataFactory.swtDefaults().align(SWT.LEFT, SWT.TOP).applyTo(logo);
    steps = Widgets.wide(toolkit.createComposite(body));
    GridLayoutFactory.fillDefaults().spacing(0, 3).applyTo(steps);
    toolkit.createLabel(steps, "SDTM Workbench").setFont(font(22));
    toolkit.createLabel(steps, "Type a PDE and a tolerance, and get a checked answer.");
    step(
        toolkit,
        "run",
        "Solve a first problem",
        "firstRun",
        "A wave that steepens into a front. It opens, runs and is plotted in a few seconds.");
    step(
        toolkit,
        "problem",
        "Start your own problem",
        "newProblem",
        "Type your own equation, or pick one from the gallery and change what you like.");
    step(
        toolkit,
        "project",
        "Make a project",
        "newProject",
        "A folder for problems and results. It may be one that you have already.");
    step(
        toolkit,
        "result",
        "Open a file",
        "openFile",
        "A problem, or a result from the command line.");
    Label keys =
        toolkit.createLabel(
            steps,
            "In a problem, Ctrl+Space completes, the mouse shows help, and Ctrl+R runs. F1 opens the manual.");
    GridDataFactory.swtDefaults().indent(0, 24).applyTo(keys);
  }

  private void step(FormToolkit toolkit, String icon, String title, String command, String text) {
    ImageHyperlink link = toolkit.createImageHyperlink(steps, SWT.NONE);
    link.setImage(Widgets.image(link, icon));
    link.setText(title);
    link.setFont(font(12));
    link.setUnderlined(false);
    link.addHyperlinkListener(
        IHyperlinkListener.linkActivatedAdapter(_ -> Commands.perform(command)));
    GridDataFactory.swtDefaults().indent(0, 18).applyTo(link);
    GridDataFactory.swtDefaults().indent(22, 0).applyTo(toolkit.createLabel(steps, text));
  }

  private Font font(int points) {
    return JFaceResources.managerFor(steps)
        .create(JFaceResources.getDialogFontDescriptor().setHeight(points).setStyle(SWT.BOLD));
  }

  @Override
  public void setFocus() {
    steps.setFocus();
  }

  private record Input() implements PassingInput {
    @Override
    public String getName() {
      return "Welcome";
    }

    @Override
    public String getToolTipText() {
      return "Ways to start";
    }
  }
}
