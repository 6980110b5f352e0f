package org.sdtm.workbench.internal.chart;

import java.util.Arrays;
import java.util.List;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.LineAttributes;
import org.eclipse.swt.graphics.Path;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.graphics.Transform;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.sdtm.figures.Curve;
import org.sdtm.figures.Events;
import org.sdtm.figures.GridAxis;
import org.sdtm.figures.HeatMap;
import org.sdtm.figures.Interval;
import org.sdtm.figures.Outline;
import org.sdtm.figures.Overlay;
import org.sdtm.figures.Overlay.Contour;
import org.sdtm.figures.Scale;
import org.sdtm.figures.Strokes;
import org.sdtm.figures.Strokes.Layer;
import org.sdtm.figures.Ticks;
import org.sdtm.figures.Ticks.Tick;
import org.sdtm.workbench.internal.support.Numbers;
import org.sdtm.workbench.internal.support.Pixels;

/** A heat map with its axes and colour bar, which SWTChart does not have. */
final class MapView implements PanelView {
  private static final int BAR_WIDTH = 16;
  private static final int GAP = 14;
  private static final int TICK = 4;
  private static final int MASK = 0xBDBDBD;

  private final Canvas canvas;
  private HeatMap map;
  private Interval colours;
  private Image image;
  private Rectangle area = new Rectangle(0, 0, 1, 1);

  MapView(Composite parent, HeatMap first) {
    canvas = new Canvas(parent, SWT.DOUBLE_BUFFERED);
    map = first;
    colours = first.span();
    image = raster(first);
    canvas.addPaintListener(event -> paint(event.gc));
    canvas.addDisposeListener(_ -> image.dispose());
  }

  void show(HeatMap next) {
    image.dispose();
    map = next;
    colours = next.span();
    image = raster(next);
    canvas.redraw();
  }

  private Image raster(HeatMap source) {
    int[] pixels = source.pixels();
    Arrays.setAll(pixels, i -> pixels[i] == 0 ? MASK : pixels[i] & 0xFFFFFF);
    return new Image(
        canvas.getDisplay(), Pixels.of(source.x().count(), source.y().count(), pixels));
  }

  private void paint(GC gc) {
    Rectangle whole = canvas.getClientArea();
    gc.setBackground(Pixels.colour(0xFFFFFF));
    gc.setForeground(Pixels.colour(0x202020));
    gc.fillRectangle(whole);
    gc.setFont(JFaceResources.getDialogFont());
    int line = gc.getFontMetrics().getHeight();
    double rows = Math.max(2, whole.height / 70.0);
    List<Tick> upTicks = Ticks.within(up(), Scale.linear(map.y().label()), rows);
    List<Tick> barTicks = Ticks.within(colours, map.bar(), rows);
    int left = widest(gc, upTicks) + line + 4 * TICK;
    int right = GAP + BAR_WIDTH + widest(gc, barTicks) + line + 4 * TICK;
    place(
        new Rectangle(
            left,
            line + GAP,
            whole.width - left - right,
            whole.height - 3 * line - GAP - 3 * TICK - map.overlay().keyHeight()));
    if (area.width < 2 || area.height < 2) {
      return;
    }
    paintMap(gc);
    Rectangle bar = new Rectangle(area.x + area.width + GAP, area.y, BAR_WIDTH, area.height);
    paintBar(gc, bar);
    int bottom = area.y + area.height;
    for (Tick tick :
        Ticks.within(
            across(),
            Scale.linear(map.x().label()),
            Math.max(2, area.width / (widest(gc, upTicks) + 50.0)))) {
      int x = area.x + (int) Math.round(across().share(tick.position()) * area.width);
      gc.drawLine(x, bottom, x, bottom + TICK);
      centred(gc, tick.label(), x, bottom + TICK + 1);
    }
    for (Tick tick : upTicks) {
      int y = bottom - (int) Math.round(up().share(tick.position()) * area.height);
      gc.drawLine(area.x - TICK, y, area.x, y);
      gc.drawString(
          tick.label(), area.x - 2 * TICK - gc.stringExtent(tick.label()).x, y - line / 2, true);
    }
    for (Tick tick : barTicks) {
      int y = bottom - (int) Math.round(colours.share(tick.position()) * area.height);
      gc.drawLine(bar.x + BAR_WIDTH, y, bar.x + BAR_WIDTH + TICK, y);
      gc.drawString(tick.label(), bar.x + BAR_WIDTH + 2 * TICK, y - line / 2, true);
    }
    centred(gc, map.x().label(), area.x + area.width / 2, bottom + line + 2 * TICK);
    paintKeys(gc, bottom + 2 * line + 2 * TICK, line);
    upright(gc, map.y().label(), area.x - left + TICK);
    upright(gc, map.bar().label(), area.x + area.width + right - line - TICK);
    gc.setFont(JFaceResources.getFontRegistry().getBold(JFaceResources.DIALOG_FONT));
    centred(gc, map.title(), area.x + area.width / 2, area.y - line - 2 * TICK);
  }

  private void place(Rectangle room) {
    area = room;
    if (map.aspect().isPresent()) {
      double aspect = map.aspect().getAsDouble();
      int width = (int) Math.min(room.width, room.height * aspect);
      int height = (int) (width / aspect);
      area =
          new Rectangle(
              room.x + (room.width - width) / 2,
              room.y + (room.height - height) / 2,
              width,
              height);
    }
  }

  /** The outer samples lie on the edges, so half of each outer pixel is cut off. */
  private void paintMap(GC gc) {
    float width = area.width / (map.x().count() - 1f);
    float height = area.height / (map.y().count() - 1f);
    Transform stretch =
        new Transform(gc.getDevice(), width, 0, 0, height, area.x - width / 2, area.y - height / 2);
    gc.setClipping(area);
    gc.setTransform(stretch);

    gc.drawImage(image, 0, 0);
    gc.setTransform(null);
    for (Layer layer : Strokes.of(map, area.width, area.height)) {
      paint(gc, layer, area.x, area.y);
    }

    paint(gc, map.outline().borders(), 0xFFFFFF, 2.4f);
    paint(gc, map.outline().borders(), 0x202020, 0.8f);
    paint(gc, map.outline().segments(), 0x202020, 2);
    gc.setClipping((Rectangle) null);
    stretch.dispose();
    gc.drawRectangle(area);
    for (Events events : map.events()) {
      for (double at : events.at()) {
        if (at >= map.y().low() && at <= map.y().high()) {
          paintMark(gc, events.name(), Math.round(pixelUp(at)));
        }
      }
    }
  }

  /** Dark on white, so that it shows on any colour. The name is above the line if it fits. */
  private void paintMark(GC gc, String name, int y) {
    int line = gc.getFontMetrics().getHeight();
    gc.drawString(" " + name + " ", area.x + 1, y - line < area.y ? y : y - line, false);
    gc.fillRectangle(area.x, y - 1, area.width, 3);
    gc.setLineStyle(SWT.LINE_DASH);
    gc.drawLine(area.x, y, area.x + area.width, y);
    gc.setLineStyle(SWT.LINE_SOLID);
  }

  private void paintKeys(GC gc, int top, int line) {
    int middle = area.x + area.width / 2;
    centred(gc, map.overlay().caption(), middle, top);
    int y = map.overlay().caption().isEmpty() ? top : top + Overlay.KEY_ROW;
    map.overlay()
        .arrows()
        .ifPresent(
            arrows -> {
              centred(gc, arrows.key(), middle, y);
              int end = middle - gc.stringExtent(arrows.key()).x / 2 - 2 * TICK;
              paint(gc, Strokes.key(map, arrows, area.width), end, y + line / 2);
            });
  }

  private static void paint(GC gc, Layer layer, int x, int y) {
    Color ink = gc.getForeground();
    Color paper = gc.getBackground();
    LineAttributes before = gc.getLineAttributes();
    gc.setAntialias(SWT.ON);
    gc.setAlpha(layer.argb() >>> 24);
    gc.setForeground(Pixels.colour(layer.argb()));
    gc.setBackground(Pixels.colour(layer.argb()));
    gc.setLineAttributes(new LineAttributes((float) layer.width(), SWT.CAP_ROUND, SWT.JOIN_ROUND));
    Path lines = path(gc, layer.lines(), x, y);
    Path heads = path(gc, layer.heads(), x, y);
    gc.drawPath(lines);
    gc.drawPath(heads);
    gc.fillPath(heads);
    lines.dispose();
    heads.dispose();
    gc.setLineAttributes(before);
    gc.setAlpha(255);
    gc.setForeground(ink);
    gc.setBackground(paper);
  }

  private static Path path(GC gc, List<Curve> curves, int x, int y) {
    Path path = new Path(gc.getDevice());
    for (Curve curve : curves) {
      path.moveTo((float) (x + curve.x()[0]), (float) (y + curve.y()[0]));
      for (int i = 1; i < curve.size(); i++) {
        path.lineTo((float) (x + curve.x()[i]), (float) (y + curve.y()[i]));
      }
    }
    return path;
  }

  private void paint(GC gc, List<Outline.Segment> segments, int rgb, float width) {
    gc.setAntialias(SWT.ON);
    gc.setForeground(Pixels.colour(rgb));
    Path path = new Path(gc.getDevice());
    for (Outline.Segment segment : segments) {
      path.moveTo(pixelAcross(segment.x1()), pixelUp(segment.y1()));
      path.lineTo(pixelAcross(segment.x2()), pixelUp(segment.y2()));
    }
    LineAttributes before = gc.getLineAttributes();
    gc.setLineAttributes(new LineAttributes(width, SWT.CAP_ROUND, SWT.JOIN_ROUND));
    gc.drawPath(path);
    gc.setLineAttributes(before);
    path.dispose();
  }

  private float pixelAcross(double x) {
    return (float) (area.x + across().share(x) * area.width);
  }

  private float pixelUp(double y) {
    return (float) (area.y + (1 - up().share(y)) * area.height);
  }

  private void paintBar(GC gc, Rectangle bar) {
    for (int row = 0; row < bar.height; row++) {
      gc.setBackground(Pixels.colour(map.colours().rgb(1 - (row + 0.5) / bar.height)));
      gc.fillRectangle(bar.x, bar.y + row, bar.width, 1);
    }
    for (Contour contour : map.overlay().contours()) {
      double share = colours.share(map.bar().position(contour.level()));
      gc.setBackground(Pixels.colour(Strokes.against(map.colours(), share)));
      gc.fillRectangle(bar.x, bar.y + (int) Math.round((1 - share) * bar.height), bar.width, 1);
    }
    gc.drawRectangle(bar);
  }

  private static int widest(GC gc, List<Tick> ticks) {
    return ticks.stream().mapToInt(tick -> gc.stringExtent(tick.label()).x).reduce(28, Math::max);
  }

  private static void centred(GC gc, String text, int x, int y) {
    gc.drawString(text, x - gc.stringExtent(text).x / 2, y, true);
  }

  private void upright(GC gc, String text, int x) {
    Transform turned = new Transform(gc.getDevice(), 0, -1, 1, 0, x, area.y + area.height / 2f);
    gc.setTransform(turned);
    centred(gc, text, 0, 0);
    gc.setTransform(null);
    turned.dispose();
  }

  @Override
  public Control control() {
    return canvas;
  }

  @Override
  public Control surface() {
    return canvas;
  }

  @Override
  public Rectangle area() {
    return area;
  }

  @Override
  public Interval across() {
    return new Interval(map.x().low(), map.x().high());
  }

  @Override
  public Interval up() {
    return new Interval(map.y().low(), map.y().high());
  }

  @Override
  public String describe(double x, double y) {
    int column = nearest(across().share(x), map.x());
    int row = nearest(up().share(y), map.y());
    double value = map.value(column, row);
    return "%s = %s    %s = %s    %s"
        .formatted(
            map.x().label(),
            Numbers.rounded(map.x().at(column), 8),
            map.y().label(),
            Numbers.rounded(map.y().at(row), 8),
            Double.isNaN(value)
                ? "outside the domain"
                : map.bar().label() + " = " + Numbers.rounded(value, digits(value)));
  }

  /**
   * Down to a ten-thousandth of the colour bar, as a map may be interpolated between its samples.
   */
  private int digits(double value) {
    double share = map.bar().logarithmic() ? 1 : Math.abs(value) / colours.length();
    return Math.clamp((long) Math.ceil(Math.log10(1e4 * share)), 2, 13);
  }

  private static int nearest(double share, GridAxis axis) {
    return Math.clamp(Math.round(share * (axis.count() - 1)), 0, axis.count() - 1);
  }
}
