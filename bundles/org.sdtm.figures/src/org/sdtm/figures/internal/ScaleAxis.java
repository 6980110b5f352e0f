package org.sdtm.figures.internal;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;
import org.sdtm.figures.Interval;
import org.sdtm.figures.Scale;
import org.sdtm.figures.Ticks;

/**
 * An axis over the positions of a scale. JFreeChart's own logarithmic axis draws its labels as
 * outlines and can leave a short span with none, so the ticks are chosen here.
 */
final class ScaleAxis extends NumberAxis {
  private static final long serialVersionUID = 1L;

  private final transient List<Ticks.Tick> ticks;

  /** With about as many ticks as {@code room}. */
  ScaleAxis(Scale scale, Interval span, double room) {
    super(Lettering.printable(scale.label()));
    ticks = Ticks.within(span, scale, Math.clamp(room, 2, 10));
    setRange(span.low(), span.high());
    setLabelFont(Lettering.LABEL);
    setTickLabelFont(Lettering.TICK);
    setAxisLineVisible(false);
    setTickMarkOutsideLength(4);
    setTickLabelInsets(new RectangleInsets(5, 6, 2, 6));
  }

  /** For an axis so many pixels long: a tick every {@code spacing}, or four if they fit. */
  static double room(double pixels, double spacing) {
    return Math.max(pixels / spacing, Math.min(4, 2 * pixels / spacing));
  }

  @Override
  @NonNullByDefault({})
  public List<NumberTick> refreshTicks(
      Graphics2D canvas, AxisState state, Rectangle2D area, RectangleEdge edge) {
    TextAnchor anchor =
        edge == RectangleEdge.BOTTOM
            ? TextAnchor.TOP_CENTER
            : edge == RectangleEdge.LEFT ? TextAnchor.CENTER_RIGHT : TextAnchor.CENTER_LEFT;
    return ticks.stream()
        .map(tick -> new NumberTick(tick.position(), tick.label(), anchor, anchor, 0))
        .toList();
  }
}
