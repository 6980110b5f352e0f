package org.sdtm.workbench.internal.app;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.action.ActionContributionItem;
import org.eclipse.jface.action.GroupMarker;
import org.eclipse.jface.action.IContributionItem;
import org.eclipse.jface.action.ICoolBarManager;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.jface.action.Separator;
import org.eclipse.jface.action.ToolBarContributionItem;
import org.eclipse.jface.action.ToolBarManager;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IWorkbenchActionConstants;
import org.eclipse.ui.IWorkbenchCommandConstants;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.actions.ActionFactory;
import org.eclipse.ui.application.ActionBarAdvisor;
import org.eclipse.ui.application.IActionBarConfigurer;
import org.eclipse.ui.console.IConsoleConstants;
import org.eclipse.ui.menus.CommandContributionItem;
import org.eclipse.ui.menus.CommandContributionItemParameter;
import org.sdtm.workbench.internal.launch.LivePlotView;
import org.sdtm.workbench.internal.problem.FaultsView;

/** The menu bar and the toolbar. They are made here, so they hold only what serves this job. */
@NonNullByDefault({})
final class Menus extends ActionBarAdvisor {
  private final IWorkbenchWindow window;

  Menus(IActionBarConfigurer configurer) {
    super(configurer);
    window = configurer.getWindowConfigurer().getWindow();
  }

  @Override
  protected void fillMenuBar(IMenuManager bar) {
    bar.add(
        menu(
            "&File",
            IWorkbenchActionConstants.M_FILE,
            own("newProblem"),
            own("newProject"),
            own("newPlugin"),
            own("openFile"),
            new Separator(),
            action(ActionFactory.CLOSE),
            action(ActionFactory.CLOSE_ALL),
            new Separator(),
            action(ActionFactory.SAVE),
            action(ActionFactory.SAVE_AS),
            action(ActionFactory.SAVE_ALL),
            new Separator(),
            own("export"),
            new Separator(),
            action(ActionFactory.QUIT)));
    bar.add(
        menu(
            "&Edit",
            IWorkbenchActionConstants.M_EDIT,
            action(ActionFactory.UNDO),
            action(ActionFactory.REDO),
            new Separator(),
            action(ActionFactory.CUT),
            action(ActionFactory.COPY),
            action(ActionFactory.PASTE),
            action(ActionFactory.DELETE),
            action(ActionFactory.SELECT_ALL),
            new Separator(),
            action(ActionFactory.FIND),
            // The editor for plain text does not open without this.
            new GroupMarker(IWorkbenchActionConstants.FIND_EXT)));
    bar.add(
        menu(
            "&Run",
            "solve",
            own("run"),
            own("stop"),
            own("resume"),
            own("configurations"),
            new Separator(),
            own("whatIf"),
            own("sweep"),
            own("converge"),
            own("compare"),
            new Separator(),
            own("buildPlugin"),
            own("installPlugin")));
    bar.add(
        menu(
            "&Window",
            IWorkbenchActionConstants.M_WINDOW,
            view("Project &Explorer", IPageLayout.ID_PROJECT_EXPLORER),
            view("&Live Plot", LivePlotView.ID),
            view("&Problems", FaultsView.ID),
            view("&Console", IConsoleConstants.ID_CONSOLE_VIEW),
            view("Pro&gress", IPageLayout.ID_PROGRESS_VIEW),
            new Separator(),
            action(ActionFactory.RESET_PERSPECTIVE)));
    bar.add(
        menu(
            "&Help",
            IWorkbenchActionConstants.M_HELP,
            own("welcome"),
            own("manual"),
            action(ActionFactory.ABOUT)));
  }

  @Override
  protected void fillCoolBar(ICoolBarManager bar) {
    ToolBarManager files = new ToolBarManager();
    List.of(own("newProblem"), action(ActionFactory.SAVE)).forEach(files::add);
    bar.add(new ToolBarContributionItem(files, "files"));
    ToolBarManager runs = new ToolBarManager();
    Stream.of("run", "stop", "configurations", "whatIf", "sweep", "converge", "compare")
        .map(this::own)
        .forEach(runs::add);
    bar.add(new ToolBarContributionItem(runs, "runs"));
  }

  private static MenuManager menu(String text, String id, IContributionItem... items) {
    MenuManager menu = new MenuManager(text, id);
    Arrays.stream(items).forEach(menu::add);
    return menu;
  }

  private IContributionItem action(ActionFactory factory) {
    if (getAction(factory.getId()) == null) {
      register(factory.create(window));
    }
    return new ActionContributionItem(getAction(factory.getId()));
  }

  private IContributionItem own(String name) {
    return new CommandContributionItem(parameters(name, Commands.PREFIX + name));
  }

  private IContributionItem view(String label, String id) {
    CommandContributionItemParameter item =
        parameters(id, IWorkbenchCommandConstants.VIEWS_SHOW_VIEW);
    item.label = label;
    item.parameters = Map.of(IWorkbenchCommandConstants.VIEWS_SHOW_VIEW_PARM_ID, id);
    return new CommandContributionItem(item);
  }

  private CommandContributionItemParameter parameters(String id, String command) {
    return new CommandContributionItemParameter(
        window, id, command, CommandContributionItem.STYLE_PUSH);
  }
}
