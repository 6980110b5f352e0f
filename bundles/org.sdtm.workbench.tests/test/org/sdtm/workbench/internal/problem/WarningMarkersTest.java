package org.sdtm.workbench.internal.problem;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.Predicate;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IResource;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.ui.ISharedImages;
import org.eclipse.ui.PlatformUI;
import org.junit.jupiter.api.Test;
import org.sdtm.workbench.internal.support.Ui;
import org.sdtm.workbench.internal.support.WorkbenchCase;
import org.sdtm.workbench.internal.support.Workspace;

class WarningMarkersTest extends WorkbenchCase {
  private static final String TITLE = "\"\\beta = 2\"";
  private static final String WITH_TABLE =
      HEAT + "\n# From 'k.csv'\n[data]\nk = { csv = \"k.csv\", degree = 1 }\n";

  /** The one marker of a severity, once it is there and passes a test. */
  private static IMarker marker(IFile file, int severity, Predicate<IMarker> test)
      throws Exception {
    return Ui.await(
        "a marker",
        () ->
            Arrays.stream(markers(file))
                .filter(each -> each.getAttribute(IMarker.SEVERITY, -1) == severity)
                .filter(test)
                .findFirst());
  }

  private static IMarker[] markers(IFile file) throws Exception {
    return file.findMarkers(IMarker.PROBLEM, true, IResource.DEPTH_ZERO);
  }

  private static String underlined(String text, IMarker marker) {
    return text.substring(
        marker.getAttribute(IMarker.CHAR_START, 0), marker.getAttribute(IMarker.CHAR_END, 0));
  }

  @Test
  void aWarningIsMarkedInTheWordsOfCheckAndToldFromAFault() throws Exception {
    IFile file = write("heat.toml", "title = " + TITLE + "\n" + HEAT);
    StyledText text = Ui.first(open(file), StyledText.class);
    IMarker warning =
        marker(
            file, IMarker.SEVERITY_WARNING, each -> underlined(text.getText(), each).equals(TITLE));
    String message = warning.getAttribute(IMarker.MESSAGE, "");
    assertTrue(shell("sdtm check heat.toml").contains("warning: heat.toml:1:9: " + message));

    text.replaceTextRange(text.getText().indexOf("rk4"), 3, "rk5");
    marker(file, IMarker.SEVERITY_ERROR, _ -> true);
    Tree listed = Ui.first(Ui.controls(Workspace.page().showView(FaultsView.ID)), Tree.class);
    Ui.waitFor("both in the Problems view", () -> listed.getItemCount() == 2);
    ISharedImages images = PlatformUI.getWorkbench().getSharedImages();
    for (var row : listed.getItems()) {
      String sign =
          row.getText(1).equals(message)
              ? ISharedImages.IMG_OBJS_WARN_TSK
              : ISharedImages.IMG_OBJS_ERROR_TSK;
      assertEquals(images.getImage(sign), row.getImage(0));
    }

    text.setText("title = '\\beta = 2'\n" + HEAT);
    Ui.waitFor("the markers to go", () -> markers(file).length == 0);
  }

  @Test
  void aTablesWarningStandsAtItsNameAndFollowsTheTable() throws Exception {
    IFile table = write("k.csv", "sample,x,k\nA1,-1,1\n#2,0,9\nA3,1,1\n");
    IFile file = write("heat.toml", WITH_TABLE);
    IMarker closed = marker(file, IMarker.SEVERITY_WARNING, _ -> true);
    assertEquals(WITH_TABLE.lines().count(), closed.getAttribute(IMarker.LINE_NUMBER, 0));
    assertTrue(closed.getAttribute(IMarker.MESSAGE, "").startsWith("k.csv:3: this line starts"));
    open(file);
    marker(file, IMarker.SEVERITY_WARNING, each -> underlined(WITH_TABLE, each).equals("k.csv"));

    table.setContents("x,k\n-1,1\n1,1\n".getBytes(StandardCharsets.UTF_8), IResource.NONE, null);
    Ui.waitFor("the warning to go", () -> markers(file).length == 0);
    table.delete(true, null);
    marker(
        file,
        IMarker.SEVERITY_ERROR,
        each -> each.getAttribute(IMarker.MESSAGE, "").startsWith("there is no file"));
  }
}
