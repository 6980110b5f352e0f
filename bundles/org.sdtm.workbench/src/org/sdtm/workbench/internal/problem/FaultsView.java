package org.sdtm.workbench.internal.problem;

import org.eclipse.core.resources.IMarker;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.viewers.ViewerCell;
import org.eclipse.swt.widgets.Control;
import org.eclipse.ui.ISharedImages;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.views.markers.MarkerField;
import org.eclipse.ui.views.markers.MarkerItem;
import org.eclipse.ui.views.markers.MarkerSupportView;

/** The Problems view. The platform's own folds its messages away under a heading. */
public final class FaultsView extends MarkerSupportView {
  public static final String ID = "org.sdtm.workbench.problems";

  public FaultsView() {
    super("org.sdtm.workbench.faults");
  }

  /** The file and the line, after the sign of an error or a warning. */
  @NonNullByDefault({})
  public static final class Place extends MarkerField {
    @Override
    public String getValue(MarkerItem item) {
      IMarker marker = item.getMarker();
      return marker == null
          ? ""
          : marker.getResource().getName() + ":" + item.getAttributeValue(IMarker.LINE_NUMBER, 1);
    }

    @Override
    public void update(ViewerCell cell) {
      super.update(cell);
      MarkerItem item = (MarkerItem) cell.getElement();
      boolean warning =
          item.getAttributeValue(IMarker.SEVERITY, IMarker.SEVERITY_ERROR)
              == IMarker.SEVERITY_WARNING;
      cell.setImage(
          PlatformUI.getWorkbench()
              .getSharedImages()
              .getImage(
                  warning ? ISharedImages.IMG_OBJS_WARN_TSK : ISharedImages.IMG_OBJS_ERROR_TSK));
    }

    @Override
    public int getDefaultColumnWidth(Control control) {
      return 220;
    }
  }

  /** The message, in a column wide enough for the cure that it ends with. */
  @NonNullByDefault({})
  public static final class Cause extends MarkerField {
    @Override
    public String getValue(MarkerItem item) {
      return item.getAttributeValue(IMarker.MESSAGE, "");
    }

    @Override
    public int getDefaultColumnWidth(Control control) {
      return 1400;
    }
  }
}
