package org.sdtm.figures.internal;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.sdtm.figures.Curve;
import org.sdtm.figures.HeatMap;
import org.sdtm.figures.Overlay;
import org.sdtm.figures.Strokes;
import org.sdtm.figures.Strokes.Layer;

/** Draws a map's contours, arrows and streamlines, and their keys under the label of its x axis. */
final class OverlayPainter {
  /** From the map's lower edge to the middle of the first key. */
  private static final int KEY_DROP = 50;

  /** Points of a curve nearer than this, in pixels, would only lengthen an SVG. */
  private static final double FINEST = 1.5;

  private OverlayPainter() {}

  static void draw(Graphics2D canvas, HeatMap map, Rectangle2D area) {
    if (map.overlay().equals(Overlay.NONE) && map.outline().cells().isEmpty()) {
      return;
    }
    Graphics2D pen = (Graphics2D) canvas.create();
    pen.clip(area);
    pen.translate(area.getX(), area.getY());
    Strokes.of(map, area.getWidth(), area.getHeight()).forEach(layer -> draw(pen, layer));
    pen.dispose();
    Graphics2D key = (Graphics2D) canvas.create();
    key.setFont(Lettering.TICK);
    key.setColor(Color.BLACK);
    key.translate(area.getCenterX(), area.getMaxY() + KEY_DROP);
    if (!map.overlay().caption().isEmpty()) {
      write(key, map.overlay().caption());
      key.translate(0, Overlay.KEY_ROW);
    }
    map.overlay()
        .arrows()
        .ifPresent(
            arrows -> {
              key.translate(write(key, arrows.key()) - 6, 0);
              draw(key, Strokes.key(map, arrows, area.getWidth()));
            });
    key.dispose();
  }

  /** Centres text on the origin, and tells where it starts. */
  private static float write(Graphics2D pen, String text) {
    String words = Lettering.printable(text);
    float start =
        (float) -Lettering.TICK.getStringBounds(words, pen.getFontRenderContext()).getWidth() / 2;
    pen.drawString(words, start, 4);
    return start;
  }

  private static void draw(Graphics2D pen, Layer layer) {
    pen.setColor(new Color(layer.argb(), true));
    pen.setStroke(
        new BasicStroke((float) layer.width(), BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    Path2D heads = path(layer.heads(), 0);
    Path2D all = path(layer.lines(), FINEST);
    all.append(heads, false);
    if (!layer.lines().isEmpty()) {
      pen.draw(all);
    }
    if (!layer.heads().isEmpty()) {
      pen.fill(heads);
    }
  }

  private static Path2D path(List<Curve> curves, double finest) {
    Path2D path = new Path2D.Double();
    for (Curve curve : curves) {
      double[] x = curve.x();
      double[] y = curve.y();
      path.moveTo(rounded(x[0]), rounded(y[0]));
      for (int i = 1, last = 0; i < x.length; i++) {
        if (i == x.length - 1 || Math.hypot(x[i] - x[last], y[i] - y[last]) >= finest) {
          path.lineTo(rounded(x[i]), rounded(y[i]));
          last = i;
        }
      }
    }
    return path;
  }

  private static double rounded(double pixels) {
    return Math.rint(100 * pixels) / 100;
  }
}
