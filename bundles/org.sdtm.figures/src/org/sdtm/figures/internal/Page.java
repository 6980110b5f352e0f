package org.sdtm.figures.internal;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import org.sdtm.figures.Figure;
import org.sdtm.figures.HeatMap;
import org.sdtm.figures.LineChart;
import org.sdtm.figures.Scene;
import org.sdtm.figures.internal.MapPainter.Margins;
import org.sdtm.figures.render.Size;

/**
 * A figure laid out at a size.
 *
 * @param draft whether speed matters more than smooth edges
 */
public record Page(Figure figure, Size size, boolean draft) {
  private static final int MARGIN = 8;

  /** Up to this size a panel gains room; beyond it, text and lines grow with the picture. */
  private static final double ROOMY_WIDTH = 800;

  private static final double ROOMY_HEIGHT = 560;

  /** Below this size they shrink with it. */
  private static final double TIGHT_WIDTH = 420;

  private static final double TIGHT_HEIGHT = 320;

  public Page(Figure figure, Size size) {
    this(figure, size, false);
  }

  void draw(Graphics2D canvas) {
    canvas.setColor(Color.WHITE);
    canvas.fillRect(0, 0, size.width(), size.height());
    canvas.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    canvas.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    canvas.setRenderingHint(
        RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    canvas.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    double zoom = zoom();
    canvas.scale(zoom, zoom);
    Rectangle2D page =
        new Rectangle2D.Double(0, MARGIN, size.width() / zoom, size.height() / zoom - MARGIN);
    Rectangle2D rest = Lettering.heading(canvas, figure.title(), Lettering.FIGURE_TITLE, page);
    double width = rest.getWidth() / figure.columns();
    double height = rest.getHeight() / figure.rows();
    Margins margins =
        MapPainter.margins(canvas, figure.panels(), new Rectangle2D.Double(0, 0, width, height));
    for (int i = 0; i < figure.panels().size(); i++) {
      int row = i / figure.columns();
      Rectangle2D cell =
          new Rectangle2D.Double(
              i % figure.columns() * width + MARGIN,
              rest.getY() + row * height,
              width - 2 * MARGIN,
              height - MARGIN);
      switch (figure.panels().get(i)) {
        case LineChart chart -> LinePainter.draw(canvas, chart, cell);
        case HeatMap map -> MapPainter.draw(canvas, map, cell, margins);
        case Scene scene -> ScenePainter.draw(canvas, scene, cell, draft);
      }
    }
  }

  private double zoom() {
    return figure
        .layout()
        .map(layout -> layout.zoom(size.width(), size.height()))
        .orElseGet(this::freeZoom);
  }

  private double freeZoom() {
    double width = (double) size.width() / figure.columns();
    double height = (double) size.height() / figure.rows();
    double tight = Math.min(width / TIGHT_WIDTH, height / TIGHT_HEIGHT);
    return tight < 1 ? tight : Math.max(1, Math.min(width / ROOMY_WIDTH, height / ROOMY_HEIGHT));
  }
}
