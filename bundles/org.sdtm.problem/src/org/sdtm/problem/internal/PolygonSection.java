package org.sdtm.problem.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sdtm.problem.Axis;
import org.sdtm.problem.Cut;
import org.sdtm.problem.Face;
import org.sdtm.problem.Location;
import org.sdtm.problem.formula.Coordinate;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.Formulas;
import org.sdtm.problem.internal.data.Polygon;
import org.sdtm.problem.internal.data.PolygonLevel;

/**
 * Reads a polygon: a region, or an entry of {@code where}, whose groups of edges are boundary
 * parts.
 */
final class PolygonSection {
  private static final List<String> KEYS = List.of("inside", "outside", "axes", "edges");

  /**
   * A group of edges.
   *
   * @param outline their cut, even if it removes nothing of the box
   * @param cut absent if they all lie in faces of the box
   * @param faces those in which some of them lie
   */
  record Part(String name, Location location, Cut outline, Optional<Cut> cut, List<Face> faces) {}

  private final Table.Entry entry;
  private final Table table;
  private final String what;
  private final List<String> axes;
  private final int[] plane;
  private final boolean keepsInside;
  private final Polygon polygon;

  PolygonSection(
      Table.Entry entry, List<String> axes, FormulaReader formulas, Surroundings surroundings) {
    this.entry = entry;
    this.axes = axes;
    what = "the polygon " + Spelling.quote(entry.key());
    table = entry.value().table(what);
    table.refuseOtherKeys(KEYS, what);
    keepsInside = table.has("inside");
    if (keepsInside == table.has("outside")) {
      throw entry
          .value()
          .fault(
              what
                  + " needs its vertices under one of 'inside', for an outline, and 'outside', for a hole");
    }
    plane = plane();
    String key = keepsInside ? "inside" : "outside";
    Value vertices = table.require(key, "");
    polygon =
        vertices.content() instanceof String
            ? fromCsv(key, new CsvSource(vertices, what, surroundings))
            : fromList(vertices, formulas);
  }

  private int[] plane() {
    List<String> names = axes.stream().map(Spelling::canonical).toList();
    if (!table.has("axes") && axes.size() == 2) {
      return new int[] {0, 1};
    }
    String need = what + " needs two axes of the domain to lie in, as in axes = [\"x\", \"y\"]";
    Value given = table.require("axes", need);
    int[] indices =
        given.items().stream()
            .mapToInt(item -> names.indexOf(Spelling.canonical(item.text("an axis"))))
            .toArray();
    if (indices.length != 2 || indices[0] == indices[1] || Math.min(indices[0], indices[1]) < 0) {
      throw given.fault(need);
    }
    return indices;
  }

  private Polygon fromCsv(String key, CsvSource source) {
    List<String> names = List.of(axes.get(plane[0]), axes.get(plane[1]));
    CsvColumns.Content content = source.read(names);
    table.put(key, source.adopt(names, content));
    return new Polygon(
        content.columns()[0],
        content.columns()[1],
        row -> source.location(content.lines()[row]),
        source.location(0));
  }

  private Polygon fromList(Value list, FormulaReader formulas) {
    List<Value> vertices = list.items();
    double[][] coordinates = new double[2][vertices.size()];
    for (int i = 0; i < vertices.size(); i++) {
      List<Value> pair = vertices.get(i).items();
      if (pair.size() != 2) {
        throw vertices
            .get(i)
            .fault("a vertex is two numbers in brackets, as in [[0, 0], [1, 0], [0, 1.5]]");
      }
      for (int axis = 0; axis < 2; axis++) {
        coordinates[axis][i] = formulas.number(pair.get(axis), "a vertex of " + what);
      }
    }
    return new Polygon(
        coordinates[0], coordinates[1], i -> vertices.get(i).location(), list.location());
  }

  /** The level of the whole polygon. */
  Expr asRegion() {
    if (table.has("edges")) {
      throw table
          .require("edges", "")
          .fault("a region's edges are no boundary, so " + what + " takes no 'edges'");
    }
    BitSet all = new BitSet();
    all.set(0, polygon.size());
    return level(entry, all);
  }

  private Expr level(Table.Entry named, BitSet edges) {
    return Formulas.call(
        named.key(),
        new PolygonLevel(polygon, edges, keepsInside),
        List.of(new Coordinate(plane[0]), new Coordinate(plane[1])));
  }

  /** The groups of {@code edges}, then the other edges under the polygon's own name. */
  List<Part> parts(List<Axis> box) {
    List<Part> parts = new ArrayList<>();
    BitSet rest = new BitSet();
    rest.set(0, polygon.size());
    for (Table.Entry group : table.table("edges").entries()) {
      parts.add(part(group, edgesOf(group, rest), box));
    }
    if (!rest.isEmpty()) {
      parts.add(part(entry, rest, box));
    }
    return parts;
  }

  /** Takes a group's edges, given as numbers or as ranges like "3..8", out of those left. */
  private BitSet edgesOf(Table.Entry group, BitSet rest) {
    BitSet edges = new BitSet();
    for (Value item : group.value().items()) {
      String text = String.valueOf(item.content());
      String[] ends =
          text.matches("\\d{1,9}(\\.\\.\\d{1,9})?") ? text.split("\\.\\.") : new String[] {"0"};
      int first = Integer.parseInt(ends[0]);
      int last = Integer.parseInt(ends[ends.length - 1]);
      if (first < 1 || last < first || last > polygon.size()) {
        throw item.mismatch(
            "an edge of " + what,
            "a number from 1 to " + polygon.size() + " or a range such as \"1..3\"");
      }
      if (rest.nextClearBit(first - 1) < last) {
        throw item.fault(
            "edge " + (rest.nextClearBit(first - 1) + 1) + " of " + what + " is named twice");
      }
      rest.clear(first - 1, last);
      edges.set(first - 1, last);
    }
    if (edges.isEmpty()) {
      throw group.value().fault(Spelling.quote(group.key()) + " needs at least one edge");
    }
    return edges;
  }

  private Part part(Table.Entry named, BitSet edges, List<Axis> box) {
    List<Face> faces = new ArrayList<>();
    BitSet free = (BitSet) edges.clone();
    for (int side = 0; side < 4 && keepsInside; side++) {
      int own = side / 2;
      boolean upper = side % 2 == 1;
      Axis axis = box.get(plane[own]);
      int[] lying =
          edges.stream()
              .filter(
                  edge ->
                      past(axis, own, upper, edge) == 0
                          && past(axis, own, upper, polygon.next(edge)) == 0)
              .toArray();
      Arrays.stream(lying).forEach(free::clear);
      if (lying.length > 0 && !axis.periodic()) {
        Face face = new Face(axis.name() + (upper ? "_max" : "_min"), plane[own], upper);
        if (IntStream.range(0, polygon.size())
            .anyMatch(vertex -> past(axis, own, upper, vertex) > 0)) {
          throw entry
              .value()
              .fault(
                  what
                      + " both runs along the face "
                      + face.name()
                      + " and crosses it; move the face or the vertices");
        }
        faces.add(face);
      }
    }
    Cut cut = new Cut(named.key(), level(named, edges), named.value().location());
    return new Part(
        named.key(),
        named.location(),
        cut,
        free.isEmpty() ? Optional.empty() : Optional.of(cut),
        faces);
  }

  /** 1 if a vertex lies beyond a face, 0 if in it, and -1 if on the box's side of it. */
  private int past(Axis axis, int own, boolean upper, int vertex) {
    double x = polygon.coordinate(own, vertex);
    double beyond = upper ? x - axis.high() : axis.low() - x;
    return Math.abs(beyond) <= 1e-9 * axis.length() ? 0 : (int) Math.signum(beyond);
  }
}
