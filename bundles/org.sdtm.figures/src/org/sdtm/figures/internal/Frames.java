package org.sdtm.figures.internal;

import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import org.jfree.chart.axis.AxisSpace;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleInsets;

/** What maps and colour bars share: a raster in a frame with axes. */
final class Frames {
  /** Samples smaller than this, in pixels, blend; larger ones show as the cells that they are. */
  private static final double BLENDED = 5;

  private Frames() {}

  /** Axes and a frame around exactly the area that it is drawn in. */
  static XYPlot plot(ValueAxis across, ValueAxis up) {
    XYPlot plot = new XYPlot(null, across, up, null);
    plot.setInsets(RectangleInsets.ZERO_INSETS);
    plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
    plot.setFixedDomainAxisSpace(new AxisSpace());
    plot.setFixedRangeAxisSpace(new AxisSpace());
    plot.setBackgroundPaint(null);
    return plot;
  }

  static void drawRaster(
      Graphics2D canvas, int[] pixels, int columns, Rectangle2D extent, Rectangle2D clip) {
    int rows = pixels.length / columns;
    BufferedImage image = new BufferedImage(columns, rows, BufferedImage.TYPE_INT_ARGB);
    image.setRGB(0, 0, columns, rows, pixels, 0, columns);
    Graphics2D placed = (Graphics2D) canvas.create();
    placed.clip(clip);
    placed.translate(extent.getX(), extent.getY());
    placed.scale(extent.getWidth() / columns, extent.getHeight() / rows);
    boolean blended = Math.max(extent.getWidth() / columns, extent.getHeight() / rows) < BLENDED;
    placed.setRenderingHint(
        RenderingHints.KEY_INTERPOLATION,
        blended
            ? RenderingHints.VALUE_INTERPOLATION_BILINEAR
            : RenderingHints.VALUE_INTERPOLATION_NEAREST_NEIGHBOR);
    placed.drawImage(image, 0, 0, null);
    placed.dispose();
  }
}
