package org.sdtm.figures.shapes;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.sdtm.figures.Curve;
import org.sdtm.figures.GridAxis;

/**
 * Evenly spaced streamlines of a vector on a grid (Jobard and Lefer 1997). Lengths are those of the
 * picture, in units of the spacing.
 */
public final class Streamlines {
  /** The lines that fit side by side in a square map. */
  private static final double LINES = 30;

  /** A line ends this near to another. */
  private static final double NEAREST = 0.5;

  private static final double STEP = 0.125;

  /** A line's own points count as another's this many steps on; more than NEAREST takes. */
  private static final int OWN_STEPS = 12;

  /** Shorter lines, of two spacings, are only clutter. */
  private static final int FEWEST_STEPS = 16;

  /** A line that returns this near to its start is closed. */
  private static final double CLOSED = 0.1;

  private record Point(double x, double y, int line, int step) {
    double distance(double otherX, double otherY) {
      return Math.sqrt((x - otherX) * (x - otherX) + (y - otherY) * (y - otherY));
    }
  }

  private final GridAxis x;
  private final GridAxis y;
  private final double[] u;
  private final double[] v;
  private final double still;
  private final double width;
  private final double height;
  private final int columns;
  private final int rows;

  /** The points so far, by the unit square that they are in. */
  private final List<List<Point>> cells;

  private int line;

  /**
   * Takes the components with x fastest, and NaN where there is no flow.
   *
   * @param aspect the width over the height at which the map is drawn
   * @param still the speed at which lines end
   */
  public Streamlines(GridAxis x, GridAxis y, double[] u, double[] v, double aspect, double still) {
    this.x = x;
    this.y = y;
    this.u = u;
    this.v = v;
    this.still = still;
    width = LINES * Math.sqrt(aspect);
    height = width / aspect;
    columns = (int) width + 1;
    rows = (int) height + 1;
    cells = Stream.<List<Point>>generate(ArrayList::new).limit((long) columns * rows).toList();
  }

  /**
   * Each runs with the flow. New ones start beside the earlier, and else wherever there is room.
   */
  public List<Curve> trace() {
    List<Curve> curves = new ArrayList<>();
    Deque<double[]> seeds = new ArrayDeque<>();
    for (int cell = 0; cell < columns * rows; cell++) {
      int place = (cell + rows / 2 * columns + columns / 2) % (columns * rows);
      int row = place / columns;
      seeds.add(new double[] {place % columns + 0.5, row + 0.5});
      while (!seeds.isEmpty()) {
        List<Point> points = through(seeds.removeFirst());
        for (int i = 1; i < points.size(); i += 4) {
          Point at = points.get(i);
          double dx = (at.x - points.get(i - 1).x) / STEP;
          double dy = (at.y - points.get(i - 1).y) / STEP;
          seeds.add(new double[] {at.x - dy, at.y + dx});
          seeds.add(new double[] {at.x + dy, at.y - dx});
        }
        if (!points.isEmpty()) {
          curves.add(
              new Curve(
                  points.stream().mapToDouble(at -> x.low() + at.x / width * x.length()).toArray(),
                  points.stream()
                      .mapToDouble(at -> y.low() + at.y / height * y.length())
                      .toArray()));
        }
      }
    }
    return curves;
  }

  /** Empty if there is no room for a line. */
  private List<Point> through(double[] seed) {
    Point start = new Point(seed[0], seed[1], ++line, 0);
    if (Double.isNaN(direction(start.x, start.y)[0]) || isCrowded(start, 0.95)) {
      return List.of();
    }
    List<Point> points = new ArrayList<>(List.of(start));
    cell(start).add(start);
    if (!follow(start, 1, points)) {
      follow(start, -1, points.reversed());
    }
    if (points.size() < FEWEST_STEPS) {
      points.forEach(point -> cell(point).remove(point));
      return List.of();
    }
    return points;
  }

  /** Adds points with the flow or against it, and tells whether the line has closed. */
  private boolean follow(Point start, int sign, List<Point> points) {
    for (Point at = start; ; ) {
      Point next = step(at, sign);
      // A step that falls short has turned on itself, at a source or a sink.
      if (!(at.distance(next.x, next.y) > 0.7 * STEP)
          || Double.isNaN(direction(next.x, next.y)[0])) {
        return false;
      }
      if (isCrowded(next, NEAREST)) {
        return sign > 0 && close(start, at, points);
      }
      points.add(next);
      cell(next).add(next);
      at = next;
    }
  }

  /** Goes on to the start, if the line is about to meet it. */
  private boolean close(Point start, Point last, List<Point> points) {
    List<Point> rest = new ArrayList<>();
    for (Point at = step(last, 1);
        last.step >= OWN_STEPS && rest.size() < OWN_STEPS;
        at = step(at, 1)) {
      if (start.distance(at.x, at.y) < CLOSED) {
        rest.forEach(point -> cell(point).add(point));
        points.addAll(rest);
        points.add(start);
        return true;
      }
      rest.add(at);
    }
    return false;
  }

  /** The classical Runge-Kutta scheme. */
  private Point step(Point at, int sign) {
    double h = sign * STEP;
    double[] a = direction(at.x, at.y);
    double[] b = direction(at.x + h / 2 * a[0], at.y + h / 2 * a[1]);
    double[] c = direction(at.x + h / 2 * b[0], at.y + h / 2 * b[1]);
    double[] d = direction(at.x + h * c[0], at.y + h * c[1]);
    return new Point(
        at.x + h / 6 * (a[0] + 2 * b[0] + 2 * c[0] + d[0]),
        at.y + h / 6 * (a[1] + 2 * b[1] + 2 * c[1] + d[1]),
        line,
        at.step + sign);
  }

  /** A unit vector; NaN off the map and where nothing flows. */
  private double[] direction(double across, double up) {
    if (!(across >= 0 && across <= width && up >= 0 && up <= height)) {
      return new double[] {Double.NaN, Double.NaN};
    }
    double s = across / width * (x.count() - 1);
    double t = up / height * (y.count() - 1);
    double a = bilinear(u, s, t);
    double b = bilinear(v, s, t);
    double dx = a * width / x.length();
    double dy = b * height / y.length();
    double size = Math.hypot(a, b) > still ? Math.hypot(dx, dy) : Double.NaN;
    return Double.isFinite(size)
        ? new double[] {dx / size, dy / size}
        : new double[] {Double.NaN, Double.NaN};
  }

  private double bilinear(double[] f, double s, double t) {
    int i = Math.min((int) s, x.count() - 2);
    int j = Math.min((int) t, y.count() - 2);
    int n = j * x.count() + i;
    double below = f[n] + (s - i) * (f[n + 1] - f[n]);
    double above = f[n + x.count()] + (s - i) * (f[n + x.count() + 1] - f[n + x.count()]);
    return below + (t - j) * (above - below);
  }

  private List<Point> cell(Point point) {
    return cells.get(
        Math.clamp((int) point.y, 0, rows - 1) * columns
            + Math.clamp((int) point.x, 0, columns - 1));
  }

  private boolean isCrowded(Point at, double distance) {
    for (int j = Math.max(0, (int) at.y - 1); j <= Math.min(rows - 1, (int) at.y + 1); j++) {
      for (int i = Math.max(0, (int) at.x - 1); i <= Math.min(columns - 1, (int) at.x + 1); i++) {
        for (Point other : cells.get(j * columns + i)) {
          boolean apart = other.line != at.line || Math.abs(other.step - at.step) > OWN_STEPS;
          if (apart && other.distance(at.x, at.y) < distance) {
            return true;
          }
        }
      }
    }
    return false;
  }
}
