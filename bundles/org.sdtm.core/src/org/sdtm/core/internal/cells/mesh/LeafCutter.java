package org.sdtm.core.internal.cells.mesh;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sdtm.core.cells.Cell;
import org.sdtm.core.cells.Interfaces;
import org.sdtm.numerics.GaussRule;
import org.sdtm.problem.Axis;
import org.sdtm.problem.Domain;
import org.sdtm.problem.geometry.Box;
import org.sdtm.problem.geometry.CutBox;
import org.sdtm.problem.geometry.Geometry;
import org.sdtm.problem.geometry.Locus;
import org.sdtm.problem.geometry.Material;
import org.sdtm.problem.geometry.Rule;
import org.sdtm.problem.geometry.Span;

/** Cuts leaves and their faces by the shape and the materials. Threads may share it. */
public final class LeafCutter {
  /**
   * A leaf's rules.
   *
   * @param whole whether one material fills it
   * @param plainFaces for each face that has one locus all over, that locus; by 2 axis, plus 1 for
   *     the upper one
   */
  record Cut(
      Map<Locus, Rule> rules, boolean whole, Map<Integer, Locus> plainFaces, boolean resolved) {}

  /** A leaf this far, in its own widths, from every surface needs no cutting. */
  private static final double CLEARANCE = 1e-3;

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

  /** Whether no point of a box is in the domain. */
  public boolean isOutside(Box within) {
    return !domain.cuts().isEmpty() && geometry.cover(within) == CutBox.Cover.OUTSIDE;
  }

  Cut cut(Cell leaf) {
    Box own = leaf.box();
    int order = order(leaf.degree());
    Map<Locus, Rule> rules = new LinkedHashMap<>();
    Map<Integer, Locus> plainFaces = new HashMap<>();
    if (isPlain(own)) {
      Material material = interfaces.materialsAt(Rules.tensor(own, 1).points()).getFirst();
      rules.put(new Locus.Volume(material), Rules.tensor(own, order));
      for (int face = 0; face < 2 * own.dimension(); face++) {
        Axis axis = domain.axes().get(face / 2);
        boolean upper = face % 2 == 1;
        if (own.end(face / 2, upper) == box.end(face / 2, upper) && !axis.periodic()) {
          Locus end =
              new Locus.Boundary(material, List.of(axis.name() + (upper ? "_max" : "_min")));
          rules.put(end, Rules.onFace(own, face / 2, upper, order));
        } else {
          plainFaces.put(face, new Locus.Side(material, material, face / 2, upper));
        }
      }
      return new Cut(rules, true, plainFaces, true);
    }
    CutBox cut = geometry.cut(own, order);
    boolean whole = cut.cover() == CutBox.Cover.INSIDE;
    cut.rules()
        .forEach(
            (locus, rule) -> {
              if (!(locus instanceof Locus.Side side)) {
                rules.put(
                    locus,
                    whole && locus instanceof Locus.Volume ? Rules.tensor(own, order) : rule);
              } else if (whole
                  && rule.measure()
                      > (1 - 1e-13) * Rules.onFace(own, side.axis(), side.upper(), 1).measure()) {
                plainFaces.put(2 * side.axis() + (side.upper() ? 1 : 0), side);
              }
            });
    return new Cut(rules, whole, plainFaces, cut.isResolved());
  }

  /** Where the upper face of one leaf meets the lower face of another. */
  List<Link> links(Cell first, Cut firstCut, Cell second, Cut secondCut, int axis) {
    Box shared = first.box();
    for (int other = 0; other < shared.dimension(); other++) {
      if (other != axis) {
        shared =
            shared.with(
                other,
                Math.max(shared.low()[other], second.box().low()[other]),
                Math.min(shared.high()[other], second.box().high()[other]));
      }
    }
    int order = order(Math.max(first.degree(), second.degree()));
    if (shared.high()[axis] == box.high()[axis]) {
      return acrossSeam(first, second, shared, axis, order);
    }
    Rule whole = Rules.onFace(shared, axis, true, order);
    if (firstCut.plainFaces.get(2 * axis + 1) instanceof Locus.Side side) {
      return List.of(
          new Link(
              new Piece(first, side.material()),
              new Piece(second, side.beyond()),
              whole,
              -1,
              Optional.of(shared)));
    }
    if (secondCut.plainFaces.get(2 * axis) instanceof Locus.Side side) {
      return List.of(
          new Link(
              new Piece(first, side.beyond()),
              new Piece(second, side.material()),
              whole,
              -1,
              Optional.of(shared)));
    }
    List<Link> links = new ArrayList<>();
    geometry
        .face(shared, axis, true, order)
        .forEach(
            (locus, rule) -> {
              if (locus instanceof Locus.Side side) {
                links.add(
                    new Link(
                        new Piece(first, side.material()),
                        new Piece(second, side.beyond()),
                        rule,
                        -1,
                        Optional.empty()));
              }
            });
    return links;
  }

  /**
   * The geometry does not look round a seam, so each point finds the material just past the other
   * end.
   */
  private List<Link> acrossSeam(Cell first, Cell second, Box shared, int axis, int order) {
    List<Link> links = new ArrayList<>();
    geometry
        .face(shared, axis, true, order)
        .forEach(
            (locus, rule) -> {
              if (locus instanceof Locus.Side side) {
                List<Material> beyond =
                    interfaces.materialsAt(
                        Rules.movedTo(rule, axis, second.box().at(axis, 1e-9)).points());
                for (Material material : new LinkedHashSet<>(beyond)) {
                  int[] own =
                      IntStream.range(0, rule.size())
                          .filter(point -> beyond.get(point).equals(material))
                          .toArray();
                  links.add(
                      new Link(
                          new Piece(first, side.material()),
                          new Piece(second, material),
                          Rules.select(rule, own),
                          axis,
                          Optional.empty()));
                }
              }
            });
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
