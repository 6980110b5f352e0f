package org.sdtm.problem.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.sdtm.problem.formula.Coordinate;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.Operation;
import org.sdtm.problem.internal.data.Polygon;
import org.sdtm.problem.internal.data.PolygonLevel;

/**
 * The side of a polygon that is kept. Within a box, it is a binary partition by the lines of the
 * edges that pass through the box .
 */
final class Outline implements Condition {
  /** Below this sine of their angle, rounding blurs the place where two edges' lines cross. */
  private static final double STRAIGHT = 1e-3;

  private final PolygonLevel level;
  private final Polygon polygon;
  private final int[] plane;
  private final Box domain;

  /** An edge, or what is left of it in a part of the box. */
  private record Piece(int edge, double[] from, double[] to) {}

  /** The partition for a box; a smaller box starts again, as it meets fewer edges. */
  private record Local(Outline outline, Condition partition, Set<Atom> marks) implements Condition {
    @Override
    public Condition within(Survey survey) {
      return outline.within(survey);
    }

    @Override
    public boolean holds(Predicate<Atom> negative) {
      return partition.holds(negative);
    }

    @Override
    public void addAtoms(Set<Atom> atoms) {
      partition.addAtoms(atoms);
      atoms.addAll(marks);
    }
  }

  private Outline(PolygonLevel level, int[] plane, Box domain) {
    this.level = level;
    this.plane = plane;
    this.domain = domain;
    polygon = level.polygon();
  }

  /** The whole polygon of a formula that is the level of some of its edges. */
  static Optional<Outline> of(Expr formula, Box domain) {
    if (formula instanceof Operation call
        && call.function().filter(PolygonLevel.class::isInstance).isPresent()
        && call.argument(0) instanceof Coordinate(int first)
        && call.argument(1) instanceof Coordinate(int second)) {
      PolygonLevel level = (PolygonLevel) call.function().orElseThrow();
      return Optional.of(new Outline(level, new int[] {first, second}, domain));
    }
    return Optional.empty();
  }

  /** Whether a point of the polygon lies on one of the edges that the level is for. */
  boolean owns(double[] point) {
    return level.has(level.nearestEdge(point[plane[0]], point[plane[1]]));
  }

  @Override
  public Condition within(Survey survey) {
    // Wide enough for an edge that counts as lying in a face, and for both sides of a flat box.
    Box box = survey.box().grown(2 * Survey.MARGIN, domain);
    double[] low = {box.low()[plane[0]], box.low()[plane[1]]};
    double[] high = {box.high()[plane[0]], box.high()[plane[1]]};
    List<Piece> pieces = new ArrayList<>();
    for (int edge : level.edgesNear(new double[] {low[0], low[1], high[0], high[1]})) {
      pieces.add(new Piece(edge, vertex(edge), vertex(polygon.next(edge))));
    }
    for (int axis = 0; axis < 2; axis++) {
      double[] along = Box.moved(new double[2], axis, 1);
      pieces = clipped(clipped(pieces, along, high[axis], 1), along, low[axis], -1);
    }
    if (pieces.isEmpty()) {
      return Condition.of(level.keeps((low[0] + high[0]) / 2, (low[1] + high[1]) / 2));
    }
    if (!survey.mayHold(pieces.size(), plane)) {
      return this;
    }
    Condition partition = partition(pieces).within(survey);
    Set<Atom> marks = new LinkedHashSet<>();
    for (Piece piece : pieces) {
      int next = polygon.next(piece.edge);
      double[] a = normal(piece.edge);
      double[] b = normal(next);
      if (level.has(piece.edge) != level.has(next)
          && Math.abs(a[0] * b[1] - a[1] * b[0]) < STRAIGHT) {
        // The boundary changes its name here, with no corner to split the rule at.
        double[] tangent = {a[1], -a[0]};
        line(tangent, dot(tangent, vertex(next))).within(survey).addAtoms(marks);
      }
    }

    return partition instanceof Known && marks.isEmpty()
        ? partition
        : new Local(this, partition, marks);
  }

  private Condition partition(List<Piece> pieces) {
    Piece first = pieces.get(pieces.size() / 2);
    double[] normal = normal(first.edge);
    double offset = dot(normal, vertex(first.edge));
    List<Piece> others = pieces.stream().filter(piece -> piece != first).toList();
    List<Piece> inner = clipped(others, normal, offset, 1);
    List<Piece> outer = clipped(others, normal, offset, -1);
    return Condition.choice(
        line(normal, offset),
        inner.isEmpty() ? Condition.of(level.keepsInside()) : partition(inner),
        outer.isEmpty() ? Condition.of(!level.keepsInside()) : partition(outer));
  }

  /** What lies where {@code side (normal . x - offset)} is negative by more than rounding. */
  private List<Piece> clipped(List<Piece> pieces, double[] normal, double offset, int side) {
    double rounding =
        Math.abs(normal[0]) * domain.magnitude(plane[0])
            + Math.abs(normal[1]) * domain.magnitude(plane[1]);
    rounding = 64 * Math.ulp(rounding);
    List<Piece> kept = new ArrayList<>();
    for (Piece piece : pieces) {
      double a = side * (dot(normal, piece.from) - offset);
      double b = side * (dot(normal, piece.to) - offset);
      if (Math.min(a, b) < -rounding) {
        double[] crossing = new double[2];
        Arrays.setAll(crossing, i -> piece.from[i] + a / (a - b) * (piece.to[i] - piece.from[i]));
        kept.add(new Piece(piece.edge, a > 0 ? crossing : piece.from, b > 0 ? crossing : piece.to));
      }
    }
    return kept;
  }

  private Condition line(double[] normal, double offset) {
    double[] slopes = new double[domain.dimension()];
    slopes[plane[0]] = normal[0];
    slopes[plane[1]] = normal[1];
    return Conditions.halfSpace(slopes, -offset, domain);
  }

  /** A vertex that the reader takes to lie in a face of the domain is put exactly there. */
  private double[] vertex(int index) {
    double[] vertex = new double[2];
    for (int i = 0; i < 2; i++) {
      vertex[i] = polygon.coordinate(i, index);
      for (double end : new double[] {domain.low()[plane[i]], domain.high()[plane[i]]}) {
        vertex[i] =
            Math.abs(vertex[i] - end) <= Survey.MARGIN * domain.width(plane[i]) ? end : vertex[i];
      }
    }
    return vertex;
  }

  /** The unit normal that points out of the polygon. */
  private double[] normal(int edge) {
    double[] from = vertex(edge);
    double[] to = vertex(polygon.next(edge));
    double[] own = {polygon.normal(edge, 0), polygon.normal(edge, 1)};
    double[] across = {to[1] - from[1], from[0] - to[0]};
    double length = Math.copySign(Math.hypot(across[0], across[1]), dot(across, own));
    return length == 0 ? own : new double[] {across[0] / length, across[1] / length};
  }

  private static double dot(double[] a, double[] b) {
    return a[0] * b[0] + a[1] * b[1];
  }

  @Override
  public boolean holds(Predicate<Atom> negative) {
    throw new IllegalStateException("a crowded box must be split");
  }

  @Override
  public void addAtoms(Set<Atom> atoms) {}
}
