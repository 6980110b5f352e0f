package org.sdtm.core.internal.cells.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sdtm.core.cells.Cell;
import org.sdtm.core.cells.HalfSpace;
import org.sdtm.core.cells.Interfaces;
import org.sdtm.numerics.GaussRule;
import org.sdtm.problem.Axis;
import org.sdtm.problem.Domain;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.geometry.Box;
import org.sdtm.problem.geometry.CutBox;
import org.sdtm.problem.geometry.Geometry;
import org.sdtm.problem.geometry.Locus;
import org.sdtm.problem.geometry.Material;
import org.sdtm.problem.geometry.Rule;
import org.sdtm.problem.geometry.Span;

/** Cuts leaves and their faces by the shape and the materials. Threads may share it. */
public final class LeafCutter {
  /** A leaf this far, in its own widths, from every surface needs no cutting. */
  private static final double CLEARANCE = 1e-3;

  /** Enough points to see which way each wall faces. */
  private static final int SURVEY_ORDER = 3;

  /** Tensor rules in one cell. A surface that passes through once takes up to half as many. */
  private static final int MAX_PANELS = 16;

  /** Of the sum of a rule's weights. */
  private static final double ROUNDING = 1e-13;

  private final Domain domain;
  private final Box box;
  private final Interfaces interfaces;
  private final Geometry geometry;
  private final boolean linear;

  /** Nonlinear terms get more points. */
  public LeafCutter(Domain domain, Interfaces interfaces, boolean linear) {
    this.domain = domain;
    this.interfaces = interfaces;
    this.linear = linear;
    box = Box.of(domain);
    geometry = new Geometry(domain, interfaces.levels());
  }

  public Domain domain() {
    return domain;
  }

  Geometry geometry() {
    return geometry;
  }

  Interfaces interfaces() {
    return interfaces;
  }

  /**
   * Gauss points along an axis: one more than a mass matrix needs, or what a quadratic term does.
   * In 3D each costs far more.
   */
  int order(int degree) {
    return domain.dimension() == 3
        ? degree + (linear ? 1 : 2)
        : Math.max(degree + 2, linear ? 0 : (3 * degree + 1) / 2);
  }

  /** The places at which a flat boundary or interface crosses a box at right angles to an axis. */
  public double[] planes(Box within, int axis) {
    if (isPlain(within)) {
      return new double[0];
    }
    DoubleStream.Builder places = DoubleStream.builder();
    for (Span term : geometry.interior(within, locus -> !(locus instanceof Locus.Volume)).terms()) {
      term.forEachNode(
          GaussRule.legendre(2),
          1,
          node -> {
            if (IntStream.range(0, within.dimension())
                .allMatch(other -> other == axis || node.normal()[other] == 0)) {
              places.add(node.point()[axis]);
            }
          });
    }
    return places.build().distinct().toArray();
  }

  /**
   * The axis to split a box along, if one plane cannot part its gaps or its rules are of low order;
   * or, if asked, where its surfaces bend so much that its rules are large.
   */
  public OptionalInt unresolvedAxis(Box within, boolean forCost) {
    if (domain.dimension() == 1 || isPlain(within)) {
      return OptionalInt.empty();
    }
    CutBox cut = geometry.cut(within, SURVEY_ORDER);
    boolean costly =
        forCost
            && cut.rules().entrySet().stream()
                    .filter(each -> each.getKey() instanceof Locus.Volume)
                    .mapToInt(each -> each.getValue().size())
                    .sum()
                > MAX_PANELS * Math.pow(SURVEY_ORDER, within.dimension());
    boolean sound =
        !costly
            && cut.isResolved()
            && Separator.of(cut.rules())
                .flatMap(
                    plane ->
                        Separator.ofGap(
                            geometry
                                .with(List.of(plane.level()))
                                .cut(within, SURVEY_ORDER)
                                .rules()))
                .isEmpty();
    // A curved gap needs cells that are short along it too.
    return sound
        ? OptionalInt.empty()
        : IntStream.range(0, within.dimension())
            .filter(axis -> !cut.isResolved() || varies(cut, axis))
            .reduce((a, b) -> within.width(b) > within.width(a) ? b : a);
  }

  /** Whether any cut or interface within a box is not parallel to an axis. */
  private boolean varies(CutBox cut, int axis) {
    return cut.rules().entrySet().stream()
        .filter(
            each ->
                each.getKey() instanceof Locus.Interface
                    || each.getKey() instanceof Locus.Boundary wall
                        && domain.cuts().stream()
                            .anyMatch(own -> wall.parts().contains(own.name())))
        .map(each -> each.getValue().normals()[axis])
        .flatMapToDouble(Arrays::stream)
        .anyMatch(each -> each != 0);
  }

  /** Whether no point of a box is in the domain. */
  public boolean isOutside(Box within) {
    return !domain.cuts().isEmpty() && geometry.cover(within) == CutBox.Cover.OUTSIDE;
  }

  CutLeaf cut(Cell leaf) {
    Box own = leaf.box();
    int order = order(leaf.degree());
    if (isPlain(own)) {
      return plain(leaf, order);
    }
    CutBox cut = geometry.cut(own, order);
    boolean whole = cut.cover() == CutBox.Cover.INSIDE;
    Optional<HalfSpace> separator = whole ? Optional.empty() : Separator.of(cut.rules());
    CutLeaf made =
        new CutLeaf(
            leaf,
            new LinkedHashMap<>(),
            new ArrayList<>(),
            new ArrayList<>(),
            separator,
            new HashMap<>(),
            whole);
    if (separator.isPresent()) {
      cut = geometry.with(made.levels()).cut(own, order);
    }

    cut.rules()
        .forEach(
            (locus, rule) -> {
              Piece piece = piece(made, locus.material(), 0);
              switch (locus) {
                case Locus.Volume _ ->
                    made.volumes().put(piece, whole ? Rules.tensor(own, order) : rule);
                case Locus.Boundary wall ->
                    made.walls().add(new CutLeaf.Wall(piece, wall.parts(), rule));
                case Locus.Interface both ->
                    made.interfaces()
                        .add(
                            new Link(
                                piece, piece(made, both.beyond(), 0), rule, -1, Optional.empty()));
                case Locus.Side side -> {
                  if (whole
                      && rule.measure()
                          > (1 - ROUNDING)
                              * Rules.onFace(own, side.axis(), side.upper(), 1).measure()) {
                    made.plainFaces().put(2 * side.axis() + (side.upper() ? 1 : 0), side);
                  }
                }
              }
            });
    return made;
  }

  /** Where the upper face of one leaf meets the lower face of another. */
  List<Link> links(CutLeaf first, CutLeaf second, int axis) {
    Box shared = first.leaf().box();
    Box beyond = second.leaf().box();
    for (int other = 0; other < shared.dimension(); other++) {
      if (other != axis) {
        shared =
            shared.with(
                other,
                Math.max(shared.low()[other], beyond.low()[other]),
                Math.min(shared.high()[other], beyond.high()[other]));
      }
    }
    int order = order(Math.max(first.leaf().degree(), second.leaf().degree()));
    boolean seam = shared.high()[axis] == box.high()[axis];
    if (!seam && first.separator().isEmpty() && second.separator().isEmpty()) {
      Rule whole = Rules.onFace(shared, axis, true, order);
      if (first.plainFaces().get(2 * axis + 1) instanceof Locus.Side side) {
        return List.of(
            new Link(
                piece(first, side.material(), 0),
                piece(second, side.beyond(), 0),
                whole,
                -1,
                Optional.of(shared)));
      }
      if (second.plainFaces().get(2 * axis) instanceof Locus.Side side) {
        return List.of(
            new Link(
                piece(first, side.beyond(), 0),
                piece(second, side.material(), 0),
                whole,
                -1,
                Optional.of(shared)));
      }
    }
    List<Link> links = new ArrayList<>();
    geometry
        .with(Stream.concat(first.levels().stream(), second.levels().stream()).toList())
        .face(shared, axis, true, order)
        .forEach(
            (locus, rule) -> {
              if (locus instanceof Locus.Side side) {
                Piece own = piece(first, side.material(), 0);
                links.addAll(
                    seam
                        ? acrossSeam(own, second, rule, axis)
                        : List.of(
                            new Link(
                                own,
                                piece(second, side.beyond(), first.levels().size()),
                                rule,
                                -1,
                                Optional.empty())));
              }
            });
    return links;
  }

  /** The rules of a piece's volume, cut further by more levels. */
  List<Rule> subdivided(CutLeaf cut, Piece piece, List<Expr> levels) {
    return geometry
        .with(Stream.concat(cut.levels().stream(), levels.stream()).toList())
        .cut(cut.leaf().box(), order(cut.leaf().degree()))
        .rules()
        .entrySet()
        .stream()
        .filter(
            each ->
                each.getKey() instanceof Locus.Volume(Material material)
                    && piece(cut, material, 0).equals(piece))
        .map(Map.Entry::getValue)
        .toList();
  }

  /**
   * From a material that also tells the sides of separators, of which so many come before this
   * leaf's.
   */
  private Piece piece(CutLeaf cut, Material material, int earlier) {
    int regions = interfaces.levels().size();
    return new Piece(
        cut.leaf(),
        new Material(material.regions().stream().filter(each -> each < regions).toList()),
        cut.separator().isPresent() && material.isIn(regions + earlier));
  }

  private CutLeaf plain(Cell leaf, int order) {
    Box own = leaf.box();
    Material material = interfaces.materialsAt(Rules.tensor(own, 1).points()).getFirst();
    Piece piece = new Piece(leaf, material, false);
    List<CutLeaf.Wall> walls = new ArrayList<>();
    Map<Integer, Locus> faces = new HashMap<>();
    for (int face = 0; face < 2 * own.dimension(); face++) {
      Axis axis = domain.axes().get(face / 2);
      boolean upper = face % 2 == 1;
      if (own.end(face / 2, upper) == box.end(face / 2, upper) && !axis.periodic()) {
        walls.add(
            new CutLeaf.Wall(
                piece,
                List.of(axis.name() + (upper ? "_max" : "_min")),
                Rules.onFace(own, face / 2, upper, order)));
      } else {
        faces.put(face, new Locus.Side(material, material, face / 2, upper));
      }
    }
    return new CutLeaf(
        leaf,
        Map.of(piece, Rules.tensor(own, order)),
        List.of(),
        walls,
        Optional.empty(),
        faces,
        true);
  }

  /**
   * The geometry does not look round a seam, so each point finds the piece just past the other end.
   */
  private List<Link> acrossSeam(Piece first, CutLeaf second, Rule rule, int axis) {
    double[][] points = Rules.movedTo(rule, axis, second.leaf().box().at(axis, 1e-9)).points();
    List<Material> materials = interfaces.materialsAt(points);
    List<Link> links = new ArrayList<>();
    for (Piece piece : second.volumes().keySet()) {
      int[] own =
          IntStream.range(0, rule.size())
              .filter(
                  point ->
                      materials.get(point).equals(piece.material())
                          && second.side(piece).holds(points, point))
              .toArray();
      if (own.length > 0) {
        links.add(new Link(first, piece, Rules.select(rule, own), axis, Optional.empty()));
      }
    }
    return links;
  }

  /** Whether no surface comes near a box. One might lie in an end of the domain. */
  private boolean isPlain(Box within) {
    if (domain.cuts().isEmpty() && interfaces.levels().isEmpty()) {
      return true;
    }
    Box grown = within;
    for (int axis = 0; axis < within.dimension(); axis++) {
      grown = grown.with(axis, within.at(axis, -CLEARANCE), within.at(axis, 1 + CLEARANCE));
      if (grown.low()[axis] < box.low()[axis] || grown.high()[axis] > box.high()[axis]) {
        return false;
      }
    }
    return geometry.cover(grown) == CutBox.Cover.INSIDE;
  }
}
