package org.sdtm.figures;

import java.util.ArrayList;
import java.util.List;
import org.sdtm.figures.Overlay.Arrow;
import org.sdtm.figures.Overlay.Arrows;
import org.sdtm.figures.Overlay.Contour;

/** A map's cells and overlay in pixels from its top left corner, for any toolkit to draw. */
public final class Strokes {
  private static final int DARK = 0xFF101010;
  private static final int LIGHT = 0xFFFFFFFF;

  /** An arrowhead's length in pixels, and its half width over that. */
  private static final double HEAD = 6;

  private static final double BARB = 0.4;

  /** A shorter streamline, in pixels, has no room for an arrowhead. */
  private static final double SHORTEST_MARKED = 24;

  /** Lines of one colour, as 0xAARRGGBB, and triangles that are filled with it. */
  public record Layer(int argb, double width, List<Curve> lines, List<Curve> heads) {}

  private final HeatMap map;
  private final double width;
  private final double height;
  private final List<Curve> lines = new ArrayList<>();
  private final List<Curve> heads = new ArrayList<>();

  private Strokes(HeatMap map, double width, double height) {
    this.map = map;
    this.width = width;
    this.height = height;
  }

  /** From the lowest layer up, for a map of this size. */
  public static List<Layer> of(HeatMap map, double width, double height) {
    Strokes strokes = new Strokes(map, width, height);
    List<Layer> layers =
        new ArrayList<>(
            CellEdges.layers(
                map.outline().cells().stream().map(strokes::placed), against(map.colours(), 0.5)));
    Interval span = map.span();
    for (Contour contour : map.overlay().contours()) {
      int colour = against(map.colours(), span.share(map.bar().position(contour.level())));
      layers.add(
          new Layer(
              colour, 0.8, contour.curves().stream().map(strokes::placed).toList(), List.of()));
    }
    map.overlay().streamlines().forEach(line -> strokes.addStreamline(strokes.placed(line)));
    map.overlay().arrows().ifPresent(strokes::addArrows);
    if (!strokes.lines.isEmpty()) {
      // These cross all colours, so they have a faint rim of the opposite one.
      int colour = against(map.colours(), 0.5);
      int rim = (colour == DARK ? LIGHT : DARK) & 0x50FFFFFF;
      layers.add(new Layer(rim, 2.4, strokes.lines, strokes.heads));
      layers.add(new Layer(colour, 0.9, strokes.lines, strokes.heads));
    }
    return layers;
  }

  /** The key's arrow, which ends at the origin, under a map of this width. */
  public static Layer key(HeatMap map, Arrows arrows, double width) {
    Strokes strokes = new Strokes(map, width, width);
    double length = arrows.keySize() * arrows.unit() * width;
    strokes.addArrow(-length / 2, 0, 1, 0, length);
    return new Layer(DARK, 0.9, strokes.lines, strokes.heads);
  }

  /** Black or white, whichever shows better on a colour of the map. */
  public static int against(ColourMap colours, double share) {
    int rgb = colours.rgb(share);
    double luma = 0.299 * (rgb >> 16) + 0.587 * (rgb >> 8 & 0xFF) + 0.114 * (rgb & 0xFF);
    return luma > 120 ? DARK : LIGHT;
  }

  private double across(double x) {
    return (x - map.x().low()) / map.x().length() * width;
  }

  private double down(double y) {
    return (map.y().high() - y) / map.y().length() * height;
  }

  private Outline.Segment placed(Outline.Segment edge) {
    return new Outline.Segment(
        across(edge.x1()), down(edge.y1()), across(edge.x2()), down(edge.y2()));
  }

  private Curve placed(Curve curve) {
    Curve placed = new Curve(new double[curve.size()], new double[curve.size()]);
    for (int i = 0; i < curve.size(); i++) {
      placed.x()[i] = across(curve.x()[i]);
      placed.y()[i] = down(curve.y()[i]);
    }
    return placed;
  }

  private void addStreamline(Curve line) {
    lines.add(line);
    int middle = (line.size() - 1) / 2;
    double dx = line.x()[middle + 1] - line.x()[middle];
    double dy = line.y()[middle + 1] - line.y()[middle];
    double step = Math.hypot(dx, dy);
    if (step * line.size() > SHORTEST_MARKED) {
      dx /= step;
      dy /= step;
      addHead(
          line.x()[middle] + dx * HEAD / 2, line.y()[middle] + dy * HEAD / 2, dx, dy, 0.8 * HEAD);
    }
  }

  /**
   * On a stretched map an arrow turns with the streamlines, and its length still gives its size.
   */
  private void addArrows(Arrows arrows) {
    for (Arrow arrow : arrows.all()) {
      double length = Math.hypot(arrow.u(), arrow.v()) * arrows.unit() * width;
      double dx = arrow.u() * width / map.x().length();
      double dy = -arrow.v() * height / map.y().length();
      double size = Math.hypot(dx, dy);
      if (length >= 1) {
        addArrow(across(arrow.x()), down(arrow.y()), dx / size, dy / size, length);
      }
    }
  }

  /** Centred on its point. */
  private void addArrow(double x, double y, double dx, double dy, double length) {
    double head = Math.min(0.8 * HEAD, 0.35 * length);
    double half = length / 2;
    lines.add(
        new Curve(
            new double[] {x - half * dx, x + (half - head) * dx},
            new double[] {y - half * dy, y + (half - head) * dy}));
    addHead(x + half * dx, y + half * dy, dx, dy, head);
  }

  private void addHead(double x, double y, double dx, double dy, double size) {
    double side = BARB * size;
    double backX = x - size * dx;
    double backY = y - size * dy;
    heads.add(
        new Curve(
            new double[] {x, backX - side * dy, backX + side * dy, x},
            new double[] {y, backY + side * dx, backY - side * dx, y}));
  }
}
