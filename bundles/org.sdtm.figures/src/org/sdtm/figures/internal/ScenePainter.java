package org.sdtm.figures.internal;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import org.sdtm.figures.GridAxis;
import org.sdtm.figures.Interval;
import org.sdtm.figures.Scale;
import org.sdtm.figures.Scene;
import org.sdtm.figures.Ticks;
import org.sdtm.figures.Ticks.Tick;

/** Draws scenes: the box's far walls and its labels as lines and text, the surfaces as a raster. */
final class ScenePainter {
  /** Room for the labels of the box. */
  private static final int LEFT = 72;

  private static final int RIGHT = 30;
  private static final int BELOW = 46;
  private static final int ABOVE = 10;

  /** Room for the colour bar and its labels. */
  private static final int BAR = 88;

  private static final int TICK = 5;

  /** An axis that is seen nearly end on, shorter than this in pixels, has no labels. */
  private static final int SHORTEST_AXIS = 24;

  /** Smoothing takes four times the memory, which a raster of more pixels is spared. */
  private static final int MOST_SMOOTHED = 4_000_000;

  private static final Color WALL = new Color(0xF8F8F8);
  private static final Color GRID = new Color(0xDCDCDC);
  private static final Color FRAME = new Color(0x909090);

  private final Graphics2D canvas;
  private final Scene scene;
  private final Projection view;
  private final List<Rectangle2D> written = new ArrayList<>();

  private ScenePainter(Graphics2D canvas, Scene scene, Projection view) {
    this.canvas = canvas;
    this.scene = scene;
    this.view = view;
  }

  /** A draft has rough edges, and takes a third of the time. */
  static void draw(Graphics2D canvas, Scene scene, Rectangle2D whole, boolean draft) {
    Rectangle2D cell = Lettering.heading(canvas, scene.title(), Lettering.PANEL_TITLE, whole);
    double roomAcross = Math.max(1, cell.getWidth() - LEFT - RIGHT - BAR);
    double height = Math.max(1, cell.getHeight() - ABOVE - BELOW);
    Projection fitted = Projection.of(scene, roomAcross, height);
    double width = fitted.scale() * scene.camera().extent(fitted.sides(), fitted.right());
    double left = cell.getX() + LEFT + (roomAcross - width) / 2;
    Projection view = fitted.placed(cell.getX() + LEFT, cell.getY() + ABOVE, 1);
    Graphics2D pen = (Graphics2D) canvas.create();
    ScenePainter painter = new ScenePainter(pen, scene, view);
    pen.setStroke(new BasicStroke(0.8f));
    for (int axis = 0; axis < 3; axis++) {
      painter.drawWall(axis);
    }
    painter.drawSurfaces(
        new Rectangle2D.Double(left - 2, cell.getY() + ABOVE - 2, width + 4, height + 4), draft);
    for (int axis = 0; axis < 3; axis++) {
      painter.drawAxis(axis);
    }
    pen.dispose();
    ColourBar.draw(
        canvas,
        scene.bar(),
        scene.span(),
        scene.colours(),
        scene.marks(),
        new Rectangle(
            (int) (left + width + RIGHT),
            (int) (cell.getY() + ABOVE + 0.1 * height),
            ColourBar.WIDTH,
            Math.max(1, (int) (0.8 * height))));
  }

  /** The raster lies on the picture's own pixels, so that it is not resampled. */
  private void drawSurfaces(Rectangle2D area, boolean draft) {
    double zoom = canvas.getTransform().getScaleX();
    int left = (int) (area.getX() * zoom);
    int top = (int) (area.getY() * zoom);
    int width = (int) Math.ceil(area.getWidth() * zoom);
    int height = (int) Math.ceil(area.getHeight() * zoom);
    int samples = draft || width * height > MOST_SMOOTHED ? 1 : 2;
    Projection own = view.placed(-left / zoom, -top / zoom, zoom);
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_ARGB_PRE);
    image
        .getRaster()
        .setDataElements(
            0, 0, width, height, Rasterizer.draw(scene, own, width, height, samples, zoom));
    Graphics2D placed = (Graphics2D) canvas.create();
    placed.scale(1 / zoom, 1 / zoom);
    placed.drawImage(image, left, top, null);
    placed.dispose();
  }

  /** The coordinate of the wall that is further from the viewer. */
  private double far(int axis) {
    return view.toward()[axis] > 0 ? 0 : view.sides()[axis];
  }

  private double near(int axis) {
    return view.sides()[axis] - far(axis);
  }

  /** By its coordinates along an axis and the two that follow it. */
  private Point2D at(int axis, double first, double second, double third) {
    double[] point = new double[3];
    point[axis] = first;
    point[(axis + 1) % 3] = second;
    point[(axis + 2) % 3] = third;
    return view.at(point);
  }

  private double length(int axis) {
    return at(axis, 0, 0, 0).distance(at(axis, view.sides()[axis], 0, 0));
  }

  /** At their coordinates in the box. */
  private List<Tick> ticks(int axis) {
    GridAxis grid = scene.axes().get(axis);
    Interval span = new Interval(grid.low(), grid.high());
    return Ticks.within(span, Scale.linear(""), Math.clamp(ScaleAxis.room(length(axis), 55), 1, 8))
        .stream()
        .map(tick -> new Tick(span.share(tick.position()) * view.sides()[axis], tick.label()))
        .toList();
  }

  private void drawWall(int axis) {
    double a = view.sides()[(axis + 1) % 3];
    double b = view.sides()[(axis + 2) % 3];
    double wall = far(axis);
    Path2D frame = new Path2D.Double();
    frame.append(new Line2D.Double(at(axis, wall, 0, 0), at(axis, wall, a, 0)), false);
    frame.append(new Line2D.Double(at(axis, wall, a, b), at(axis, wall, 0, b)), true);
    frame.closePath();
    canvas.setColor(WALL);
    canvas.fill(frame);
    canvas.setColor(GRID);
    for (Tick tick : ticks((axis + 1) % 3)) {
      canvas.draw(
          new Line2D.Double(
              at(axis, wall, tick.position(), 0), at(axis, wall, tick.position(), b)));
    }
    for (Tick tick : ticks((axis + 2) % 3)) {
      canvas.draw(
          new Line2D.Double(
              at(axis, wall, 0, tick.position()), at(axis, wall, a, tick.position())));
    }
    canvas.setColor(FRAME);
    canvas.draw(frame);
  }

  /** Along the lower of the two edges in the box's outline, or the left one if they are upright. */
  private void drawAxis(int axis) {
    double length = length(axis);
    if (length < SHORTEST_AXIS) {
      return;
    }
    int a = (axis + 1) % 3;
    int b = (axis + 2) % 3;
    Point2D start = at(axis, 0, far(a), near(b));
    Point2D end = at(axis, view.sides()[axis], far(a), near(b));
    double normalX = (start.getY() - end.getY()) / length;
    double normalY = (end.getX() - start.getX()) / length;
    double sign = Math.abs(normalY) > 0.3 ? Math.signum(normalY) : -Math.signum(normalX);
    Point2D out = new Point2D.Double(sign * normalX, sign * normalY);
    boolean outer =
        (start.getX() - view.x()) * out.getX() + (start.getY() - view.y()) * out.getY() > 0;
    double second = outer ? far(a) : near(a);
    double third = outer ? near(b) : far(b);
    double reach = 0;
    for (Tick tick : ticks(axis)) {
      Point2D foot = at(axis, tick.position(), second, third);
      canvas.setColor(FRAME);
      canvas.draw(
          new Line2D.Double(
              foot.getX(),
              foot.getY(),
              foot.getX() + TICK * out.getX(),
              foot.getY() + TICK * out.getY()));
      reach = Math.max(reach, write(tick.label(), Lettering.TICK, foot, out, TICK + 6));
    }
    Point2D middle = at(axis, view.sides()[axis] / 2, second, third);
    write(
        Lettering.printable(scene.axes().get(axis).label()),
        Lettering.LABEL,
        middle,
        out,
        reach + 3);
  }

  /** Writes clear of a line through a point, and tells how far from the line the text reaches. */
  private double write(String text, Font font, Point2D from, Point2D out, double gap) {
    double width = font.getStringBounds(text, canvas.getFontRenderContext()).getWidth();
    double height = 0.75 * font.getSize();
    double half = (Math.abs(out.getX()) * width + Math.abs(out.getY()) * height) / 2;
    canvas.setFont(font);
    canvas.setColor(Color.BLACK);
    Rectangle2D box =
        new Rectangle2D.Double(
            from.getX() + (gap + half) * out.getX() - width / 2,
            from.getY() + (gap + half) * out.getY() - height / 2,
            width,
            height);
    // Where two axes meet, the later label moves aside.
    for (Rectangle2D other : written) {
      if (other.intersects(box.getX() - TICK, box.getY(), width + 2 * TICK, height)) {
        double x = out.getX() < 0 ? other.getX() - 2 * TICK - width : other.getMaxX() + 2 * TICK;
        box.setRect(x, box.getY(), width, height);
      }
    }
    written.add(box);
    canvas.drawString(text, (float) box.getX(), (float) box.getMaxY());
    return gap + 2 * half;
  }
}
