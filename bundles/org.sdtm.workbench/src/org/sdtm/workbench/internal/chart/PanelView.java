package org.sdtm.workbench.internal.chart;

import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Control;
import org.sdtm.figures.Interval;

/** One chart on the screen. */
sealed interface PanelView permits LineView, MapView {
  Control control();

  /** The control that the data is drawn on. */
  Control surface();

  /** The data's part of the surface. */
  Rectangle area();

  /** The positions at the area's edges. */
  Interval across();

  Interval up();

  /** The sample nearest to these positions, in words. */
  String describe(double x, double y);

  default double xAt(int pixel) {
    return across().low() + across().length() * (pixel - area().x) / Math.max(1, area().width);
  }

  default double yAt(int pixel) {
    return up().high() - up().length() * (pixel - area().y) / Math.max(1, area().height);
  }
}
