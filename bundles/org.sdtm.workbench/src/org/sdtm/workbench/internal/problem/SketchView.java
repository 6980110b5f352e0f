package org.sdtm.workbench.internal.problem;

import java.awt.geom.Line2D;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.LineAttributes;
import org.eclipse.swt.graphics.Path;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.graphics.TextLayout;
import org.eclipse.swt.graphics.Transform;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.sdtm.figures.GridAxis;
import org.sdtm.figures.Layout;
import org.sdtm.figures.Outline.Segment;
import org.sdtm.workbench.internal.support.Pixels;

/**
 * Draws a sketch, with a label on each part of the boundary. A click on a part or its label chooses
 * it, and so do the arrow keys with Enter.
 */
@NonNullByDefault({})
final class SketchView extends Canvas {
  private static final List<Integer> INKS =
      List.of(0x0072B2, 0xD55E00, 0x007A5A, 0xA8508A, 0x8A6500, 0x404040);
  private static final List<Integer> FILLS =
      List.of(0xE3EAF2, 0xFBE3B8, 0xCBEBD6, 0xEDD6EA, 0xD5D0F5, 0xF6CFC8);
  private static final int PAPER = 0xFFFFFF;
  private static final int REACH = 8;
  private static final int GAP = 6;
  private static final int BAR = 18;

  private final Optional<Consumer<String>> chosen;
  private final Map<String, Rectangle> labels = new LinkedHashMap<>();
  private Optional<Sketch> sketch = Optional.empty();
  private Optional<Image> image = Optional.empty();
  private Rectangle area = new Rectangle(0, 0, 1, 1);
  private String hot = "";
  private String fault = "";

  /** Without anyone to tell, it is only a picture. */
  SketchView(Composite parent, Optional<Consumer<String>> chosen) {
    super(parent, SWT.DOUBLE_BUFFERED);
    this.chosen = chosen;
    addPaintListener(event -> paint(event.gc));
    addDisposeListener(_ -> image.ifPresent(Image::dispose));
    if (chosen.isPresent()) {
      addListener(SWT.MouseMove, event -> highlight(partAt(event.x, event.y)));
      addListener(SWT.MouseExit, _ -> highlight(""));
      addListener(SWT.MouseUp, event -> choose(event.button == 1 ? partAt(event.x, event.y) : ""));
      addListener(SWT.KeyDown, this::press);
      addListener(SWT.Traverse, event -> event.doit = event.character == SWT.TAB);
    }
  }

  Optional<Sketch> sketch() {
    return sketch;
  }

  void show(Sketch next) {
    int row = next.x().count();
    int[] colours = new int[next.fill().length];
    for (int i = 0; i < colours.length; i++) {
      int fill = next.fill()[i];
      colours[(next.y().count() - 1 - i / row) * row + i % row] =
          fill == Sketch.OUTSIDE
              ? PAPER
              : FILLS.get(fill == 0 ? 0 : 1 + (fill - 1) % (FILLS.size() - 1));
    }
    image.ifPresent(Image::dispose);
    image = Optional.of(new Image(getDisplay(), Pixels.of(row, next.y().count(), colours)));
    sketch = Optional.of(next);
    fault = "";
    redraw();
  }

  /** The last picture stays, faded, so that typing does not make it flicker. */
  void showFault(String cause) {
    fault = cause;
    redraw();
  }

  private List<Sketch.Part> parts() {
    return sketch.map(Sketch::parts).orElse(List.of());
  }

  /** The pixel of a point of the plane. */
  Point pixel(double x, double y) {
    return new Point(Math.round(across(x)), Math.round(down(y)));
  }

  private float across(double x) {
    GridAxis axis = sketch.orElseThrow().x();
    return (float) (area.x + (x - axis.low()) / axis.length() * area.width);
  }

  private float down(double y) {
    GridAxis axis = sketch.orElseThrow().y();
    return (float) (area.y + (axis.high() - y) / axis.length() * area.height);
  }

  private String partAt(int x, int y) {
    String nearest = "";
    double least = REACH;
    for (Sketch.Part part : parts()) {
      if (labels.containsKey(part.name()) && labels.get(part.name()).contains(x, y)) {
        return part.name();
      }
      for (Segment each : part.segments()) {
        double distance =
            Line2D.ptSegDist(
                across(each.x1()), down(each.y1()), across(each.x2()), down(each.y2()), x, y);
        if (distance < least) {
          least = distance;
          nearest = part.name();
        }
      }
    }
    return nearest;
  }

  private void highlight(String name) {
    if (!name.equals(hot)) {
      hot = name;
      setCursor(name.isEmpty() ? null : getDisplay().getSystemCursor(SWT.CURSOR_HAND));
      setToolTipText(
          parts().stream()
              .filter(part -> part.name().equals(name))
              .map(SketchView::words)
              .findFirst()
              .orElse(null));
      redraw();
    }
  }

  private void press(Event key) {
    List<String> names = parts().stream().map(Sketch.Part::name).toList();
    if (key.character == SWT.CR || key.character == ' ') {
      choose(hot);
    } else if (!names.isEmpty()
        && List.of(SWT.ARROW_RIGHT, SWT.ARROW_DOWN, SWT.ARROW_LEFT, SWT.ARROW_UP)
            .contains(key.keyCode)) {
      int step = key.keyCode == SWT.ARROW_RIGHT || key.keyCode == SWT.ARROW_DOWN ? 1 : -1;
      highlight(names.get(Math.floorMod(names.indexOf(hot) + step, names.size())));
    }
  }

  private void choose(String name) {
    if (!name.isEmpty()) {
      // It would follow the mouse while the dialog is open, and then give the old condition.
      setToolTipText(null);
      chosen.ifPresent(each -> each.accept(name));
    }
  }

  private static String words(Sketch.Part part) {
    return part.name() + ": " + (part.conditions().isEmpty() ? "no condition" : part.conditions());
  }

  private void paint(GC gc) {
    Rectangle whole = getClientArea();
    gc.setBackground(Pixels.colour(PAPER));
    gc.fillRectangle(whole);
    gc.setAntialias(SWT.ON);
    gc.setFont(JFaceResources.getDialogFont());
    sketch.ifPresent(each -> paint(gc, each, whole));
    if (!fault.isEmpty()) {
      gc.setAlpha(215);
      gc.fillRectangle(whole);
      gc.setAlpha(255);
      gc.setForeground(Pixels.colour(0x202020));
      TextLayout text = new TextLayout(getDisplay());
      text.setFont(gc.getFont());
      text.setWidth(Math.max(40, whole.width - 4 * GAP));
      text.setText(fault);
      text.draw(gc, 2 * GAP, 2 * GAP);
      text.dispose();
    }
  }

  private void paint(GC gc, Sketch shown, Rectangle whole) {
    int row = gc.getFontMetrics().getHeight();
    List<Sketch.Part> unseen = parts().stream().filter(part -> part.segments().isEmpty()).toList();
    int margin = row + 2 * GAP;
    int foot =
        (chosen.isPresent() ? 2 : 1) * row
            + GAP
            + Math.min(4, Math.ceilDiv(unseen.size(), 2)) * row;
    Rectangle room =
        new Rectangle(margin, margin, whole.width - 2 * margin, whole.height - 2 * margin - foot);
    if (room.width < 2 || room.height < 2) {
      return;
    }
    double aspect = Layout.drawn(shown.x().length() / shown.y().length());
    int width = shown.line() ? room.width : (int) Math.min(room.width, room.height * aspect);
    int height = shown.line() ? BAR : Math.max(1, (int) (width / aspect));
    area =
        new Rectangle(
            room.x + (room.width - width) / 2, room.y + (room.height - height) / 2, width, height);
    image.ifPresent(each -> Pixels.draw(gc, each, area));
    stroke(gc, shown.borders(), 0x707070, 1);
    labels.clear();
    gc.setForeground(Pixels.colour(0x404040));
    for (Sketch.Region region : shown.regions()) {
      Point at = pixel(region.x(), region.y());
      Point size = gc.stringExtent(region.name());
      labels.put(region.name(), new Rectangle(at.x - size.x / 2, at.y - row / 2, size.x, row));
      gc.drawString(region.name(), at.x - size.x / 2, at.y - row / 2, true);
    }
    parts()
        .forEach(
            part -> stroke(gc, part.segments(), ink(part), part.name().equals(hot) ? 5 : 2.5f));
    for (Sketch.Part part : parts()) {
      int index = unseen.indexOf(part);
      if (index < 0) {
        label(gc, part, shown.line());
      } else if (index < 8) {
        write(
            gc,
            part,
            fitted(gc, words(part), whole.width / 2 - 2 * GAP),
            GAP + index % 2 * whole.width / 2,
            whole.height - foot + index / 2 * row,
            false);
      }
    }
    gc.setForeground(Pixels.colour(0x666666));
    gc.drawString(
        shown.caption(), GAP, whole.height - (chosen.isPresent() ? 2 : 1) * row - 2, true);
    if (chosen.isPresent() && !parts().isEmpty()) {
      gc.drawString(
          "Click a part of the boundary to set its condition.", GAP, whole.height - row - 2, true);
    }
  }

  private int ink(Sketch.Part part) {
    return INKS.get(parts().indexOf(part) % INKS.size());
  }

  private void stroke(GC gc, List<Segment> segments, int rgb, float width) {
    Path path = new Path(getDisplay());
    for (Segment each : segments) {
      path.moveTo(across(each.x1()), down(each.y1()));
      path.lineTo(across(each.x2()), down(each.y2()));
    }
    gc.setForeground(Pixels.colour(rgb));
    gc.setLineAttributes(new LineAttributes(width, SWT.CAP_ROUND, SWT.JOIN_ROUND));
    gc.drawPath(path);
    path.dispose();
  }

  /** A face's label runs along it, outside the box. A cut's stands over its highest point. */
  private void label(GC gc, Sketch.Part part, boolean line) {
    Sketch.Side side = part.side();
    boolean upright = side.across() != 0 && !line;
    Rectangle whole = getClientArea();
    String text = fitted(gc, words(part), upright ? whole.height * 3 / 4 : whole.width * 2 / 3);
    Point size = gc.stringExtent(text);
    Segment middle = part.segments().get(part.segments().size() / 2);
    Point at = pixel(middle.x1(), middle.y1());
    int above = area.y - size.y - GAP;
    int below = area.y + area.height + GAP;
    if (upright) {
      write(
          gc,
          part,
          text,
          at.x + (side.across() > 0 ? GAP : -GAP - size.y),
          at.y - size.x / 2,
          true);
    } else if (side.across() != 0 || side.up() != 0) {
      int x = line ? at.x - (side.across() > 0 ? size.x : 0) : at.x - size.x / 2;
      write(gc, part, text, x, side.across() < 0 || side.up() > 0 ? above : below, false);
    } else {
      // Segments come row by row, so each of these is lower than the one before.
      List<Rectangle> places =
          part.segments().reversed().stream()
              .map(each -> pixel(each.x1(), each.y1()))
              .map(
                  each -> new Rectangle(each.x - size.x / 2, each.y - size.y - GAP, size.x, size.y))
              .toList();
      Rectangle place =
          places.stream()
              .filter(each -> labels.values().stream().noneMatch(each::intersects))
              .findFirst()
              .orElse(places.getFirst());
      write(gc, part, text, place.x, place.y, false);
    }
  }

  private void write(GC gc, Sketch.Part part, String text, int x, int y, boolean upright) {
    Point size = gc.stringExtent(text);
    Rectangle box =
        upright
            ? new Rectangle(x, Math.max(2, y), size.y, size.x)
            : new Rectangle(
                Math.max(2, Math.min(x, getClientArea().width - size.x - 2)), y, size.x, size.y);
    labels.put(part.name(), box);
    gc.setAlpha(200);
    gc.fillRoundRectangle(box.x - 2, box.y, box.width + 4, box.height, GAP, GAP);
    gc.setAlpha(255);
    gc.setForeground(Pixels.colour(ink(part)));
    Transform placing =
        upright
            ? new Transform(getDisplay(), 0, -1, 1, 0, box.x, box.y + box.height)
            : new Transform(getDisplay(), 1, 0, 0, 1, box.x, box.y);
    gc.setTransform(placing);
    gc.drawString(text, 0, 0, true);
    if (part.name().equals(hot)) {
      gc.setLineWidth(1);
      gc.drawLine(0, size.y - 1, size.x, size.y - 1);
    }
    gc.setTransform(null);
    placing.dispose();
  }

  private static String fitted(GC gc, String text, int width) {
    int whole = gc.stringExtent(text).x;
    return whole <= width
        ? text
        : text.substring(0, Math.max(1, text.length() * Math.max(0, width) / whole - 1)) + "…";
  }
}
