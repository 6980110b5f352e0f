package org.sdtm.figures.internal;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.FontMetrics;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleEdge;
import org.sdtm.figures.Events;
import org.sdtm.figures.GridAxis;
import org.sdtm.figures.HeatMap;
import org.sdtm.figures.Interval;
import org.sdtm.figures.Outline;
import org.sdtm.figures.Overlay.Contour;
import org.sdtm.figures.Panel;
import org.sdtm.figures.Scale;

/** Draws heat maps. A map and its colour bar are each one raster, which keeps SVG small. */
final class MapPainter {
  private static final int BAR_GAP = 16;
  private static final int TOP_GAP = 6;

  /** What labels take of a cell, before they are measured. */
  private static final int ROUGH_BESIDE = 175;

  private static final int ROUGH_BELOW = 85;

  /** Not white, which the diverging colours nearly reach. */
  private static final Color MASK = new Color(0xBDBDBD);

  /** The room for labels left of a map, and right of its colour bar. */
  record Margins(double left, double right) {}

  private MapPainter() {}

  /** The widest of the maps among the panels, so that they all line up. */
  static Margins margins(Graphics2D canvas, List<Panel> panels, Rectangle2D cell) {
    double left = 0;
    double right = 0;
    for (Panel panel : panels) {
      if (panel instanceof HeatMap map) {
        Rectangle2D rough =
            fitted(map, cell.getWidth() - ROUGH_BESIDE, cell.getHeight() - ROUGH_BELOW);
        XYPlot plot = axes(map, rough);
        left =
            Math.max(
                left,
                plot.getRangeAxis()
                    .reserveSpace(canvas, plot, cell, RectangleEdge.LEFT, null)
                    .getLeft());
        right =
            Math.max(
                right,
                ColourBar.labelWidth(canvas, map.bar(), map.span(), rough.getHeight(), cell));
      }
    }
    return new Margins(left, right);
  }

  static void draw(Graphics2D canvas, HeatMap map, Rectangle2D cell, Margins margins) {
    XYPlot rough = axes(map, cell);
    double below =
        rough
            .getDomainAxis()
            .reserveSpace(canvas, rough, cell, RectangleEdge.BOTTOM, null)
            .getBottom();
    double above =
        TOP_GAP + Lettering.headingHeight(canvas, map.title(), Lettering.PANEL_TITLE, cell);
    double roomAcross = cell.getWidth() - margins.left - BAR_GAP - ColourBar.WIDTH - margins.right;
    double roomUp = cell.getHeight() - above - below - map.overlay().keyHeight();
    Rectangle2D size = fitted(map, roomAcross, roomUp);
    Rectangle area =
        new Rectangle(
            (int) (cell.getX() + margins.left + (roomAcross - size.getWidth()) / 2),
            (int) (cell.getY() + above + (roomUp - size.getHeight()) / 2),
            (int) size.getWidth(),
            (int) size.getHeight());
    double shift = area.getCenterX() - cell.getCenterX();
    Lettering.heading(
        canvas,
        map.title(),
        Lettering.PANEL_TITLE,
        new Rectangle2D.Double(
            cell.getX() + shift, area.y - above, cell.getWidth(), cell.getHeight()));
    drawMap(canvas, map, axes(map, area), area);
    ColourBar.draw(
        canvas,
        map.bar(),
        map.span(),
        map.colours(),
        map.overlay().contours().stream().map(Contour::level).toList(),
        new Rectangle(area.x + area.width + BAR_GAP, area.y, ColourBar.WIDTH, area.height));
  }

  private static Rectangle2D fitted(HeatMap map, double roomAcross, double roomUp) {
    double across = Math.max(1, roomAcross);
    double up = Math.max(1, roomUp);
    double aspect = map.aspect().orElse(across / up);
    double width = Math.min(across, up * aspect);
    return new Rectangle2D.Double(0, 0, Math.max(1, width), Math.max(1, width / aspect));
  }

  private static XYPlot axes(HeatMap map, Rectangle2D area) {
    return Frames.plot(
        axis(map.x(), ScaleAxis.room(area.getWidth(), 80)),
        axis(map.y(), ScaleAxis.room(area.getHeight(), 55)));
  }

  private static ScaleAxis axis(GridAxis grid, double room) {
    return new ScaleAxis(Scale.linear(grid.label()), new Interval(grid.low(), grid.high()), room);
  }

  /** A sample's colour reaches halfway to its neighbours, so the outer ones are cut in half. */
  private static void drawMap(Graphics2D canvas, HeatMap map, XYPlot plot, Rectangle2D area) {
    int columns = map.x().count();
    int rows = map.y().count();
    double across = area.getWidth() / (columns - 1);
    double up = area.getHeight() / (rows - 1);
    Rectangle2D cells =
        new Rectangle2D.Double(
            area.getX() - across / 2, area.getY() - up / 2, across * columns, up * rows);
    canvas.setColor(MASK);
    canvas.fill(area);
    Frames.drawRaster(canvas, map.pixels(), columns, cells, area);
    OverlayPainter.draw(canvas, map, area);
    // The line is as wide as a sample, and so covers the steps at the edge of the mask.
    double width = Math.clamp(area.getWidth() / map.x().count(), 1.2, 2.5);

    draw(canvas, map, area, map.outline().borders(), Color.WHITE, 2.4);
    draw(canvas, map, area, map.outline().borders(), Color.BLACK, 0.8);
    draw(canvas, map, area, map.outline().segments(), Color.BLACK, width);
    plot.draw(canvas, area, null, null, null);
    for (Events events : map.events()) {
      for (double at : events.at()) {
        double share = new Interval(map.y().low(), map.y().high()).share(at);
        if (share >= 0 && share <= 1) {
          drawMark(canvas, events.name(), area.getMaxY() - share * area.getHeight(), area);
        }
      }
    }
  }

  /** Black on white, so that it shows on any colour. The name is above the line if it fits. */
  private static void drawMark(Graphics2D canvas, String name, double y, Rectangle2D area) {
    Graphics2D pen = (Graphics2D) canvas.create();
    pen.setFont(Lettering.TICK);
    FontMetrics font = pen.getFontMetrics();
    String text = " " + Lettering.printable(name) + " ";
    double top = y - font.getHeight() < area.getY() ? y : y - font.getHeight();
    Line2D line = new Line2D.Double(area.getX(), y, area.getMaxX(), y);
    pen.setColor(Color.WHITE);
    pen.fill(
        new Rectangle2D.Double(area.getX() + 1, top, font.stringWidth(text), font.getHeight()));
    pen.setStroke(new BasicStroke(3, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND));
    pen.draw(line);
    pen.setColor(Color.BLACK);
    pen.setStroke(LinePainter.DASHED);
    pen.draw(line);
    pen.drawString(text, (float) area.getX() + 1, (float) top + font.getAscent());
    pen.dispose();
  }

  private static void draw(
      Graphics2D canvas,
      HeatMap map,
      Rectangle2D area,
      List<Outline.Segment> segments,
      Color colour,
      double width) {
    if (segments.isEmpty()) {
      return;
    }
    Path2D path = new Path2D.Double();
    for (Outline.Segment segment : segments) {
      path.moveTo(segment.x1(), segment.y1());
      path.lineTo(segment.x2(), segment.y2());
    }
    AffineTransform placing = AffineTransform.getTranslateInstance(area.getX(), area.getMaxY());
    placing.scale(
        area.getWidth() / (map.x().high() - map.x().low()),
        -area.getHeight() / (map.y().high() - map.y().low()));
    placing.translate(-map.x().low(), -map.y().low());
    path.transform(placing);
    Graphics2D pen = (Graphics2D) canvas.create();
    pen.clip(area);
    pen.setColor(colour);
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    pen.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    pen.setStroke(new BasicStroke((float) width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    pen.draw(path);
    pen.dispose();
  }
}
