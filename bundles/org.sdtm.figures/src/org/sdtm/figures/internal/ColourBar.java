package org.sdtm.figures.internal;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.List;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleEdge;
import org.sdtm.figures.ColourMap;
import org.sdtm.figures.Interval;
import org.sdtm.figures.Scale;
import org.sdtm.figures.Strokes;

/** Draws colour bars, with their labels on the right. */
final class ColourBar {
  static final int WIDTH = 16;
  private static final int COLOURS = 256;

  private ColourBar() {}

  /** The room that the labels of a bar of this height take in a cell. */
  static double labelWidth(
      Graphics2D canvas, Scale scale, Interval span, double height, Rectangle2D cell) {
    XYPlot bar = plot(scale, span, height);
    return bar.getRangeAxis().reserveSpace(canvas, bar, cell, RectangleEdge.RIGHT, null).getRight();
  }

  /** With a line across it at each of the marks. */
  static void draw(
      Graphics2D canvas,
      Scale scale,
      Interval span,
      ColourMap colours,
      List<Double> marks,
      Rectangle2D area) {
    int[] pixels = new int[COLOURS];
    Arrays.setAll(pixels, i -> 0xFF000000 | colours.rgb(1 - (i + 0.5) / COLOURS));
    Frames.drawRaster(canvas, pixels, 1, area, area);
    canvas.setStroke(new BasicStroke(1, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND));
    for (double mark : marks) {
      double share = span.share(scale.position(mark));
      if (share >= 0 && share <= 1) {
        double y = area.getMaxY() - share * area.getHeight();
        canvas.setColor(new Color(Strokes.against(colours, share)));
        canvas.draw(new Line2D.Double(area.getX(), y, area.getMaxX(), y));
      }
    }
    plot(scale, span, area.getHeight()).draw(canvas, area, null, null, null);
  }

  private static XYPlot plot(Scale scale, Interval span, double height) {
    XYPlot bar =
        Frames.plot(new NumberAxis(), new ScaleAxis(scale, span, ScaleAxis.room(height, 45)));
    bar.getDomainAxis().setVisible(false);
    bar.getRangeAxis().setLabelAngle(Math.PI);
    bar.setRangeAxisLocation(AxisLocation.BOTTOM_OR_RIGHT);
    return bar;
  }
}
