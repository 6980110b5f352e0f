package org.sdtm.core.internal.cells.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNull;
import org.sdtm.core.basis.Target;
import org.sdtm.core.cells.Cell;
import org.sdtm.core.cells.CellBasis;
import org.sdtm.core.cells.CellLayer;
import org.sdtm.core.cells.Frame;
import org.sdtm.core.cells.Interfaces;
import org.sdtm.core.internal.cells.form.Place;
import org.sdtm.numerics.DenseAlgebra;
import org.sdtm.numerics.Matrix;
import org.sdtm.numerics.Parallel;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.geometry.Box;
import org.sdtm.problem.geometry.CutBox;
import org.sdtm.problem.geometry.Geometry;
import org.sdtm.problem.geometry.Rule;

/** Makes the meshes of one pass. Each takes over from the last what its tree has left unchanged. */
public final class Mesher {
  private record Facing(Cell first, Cell second, int axis) {}

  private record Sided(Rule rule, List<Element> elements) {}

  private record Reference(int degree, int order, int axis, boolean upper) {}

  private final LeafCutter cutter;
  private final CellLayer layer;
  private final DenseAlgebra algebra;
  private final Runnable checkDeadline;
  private final int dimension;
  private final Memo<Cell, CutLeaf> cuts = new Memo<>();
  private final Memo<Facing, List<Link>> links = new Memo<>();
  private final Memo<List<Piece>, Element> elements = new Memo<>();
  private final Memo<Sided, Patch> patches = new Memo<>();
  private final Memo<Element, Double> traces = new Memo<>();
  private final Memo<Reference, Matrix> sideTables = new Memo<>();
  private final Map<Integer, Element> references = new ConcurrentHashMap<>();

  public Mesher(LeafCutter cutter, CellLayer layer, DenseAlgebra algebra, Runnable checkDeadline) {
    this.cutter = cutter;
    this.layer = layer;
    this.algebra = algebra;
    this.checkDeadline = checkDeadline;
    dimension = cutter.domain().dimension();
  }

  /** The volume is the domain's, and the same for all meshes. */
  public Mesh mesh(Cell tree, double volume) {
    Stream.<Memo<?, ?>>of(cuts, links, elements, patches, traces, sideTables)
        .forEach(Memo::advance);
    List<Cell> leaves = tree.leaves();
    Map<Piece, Rule> volumes = new LinkedHashMap<>();
    List<Link> joints = new ArrayList<>();
    for (CutLeaf cut : map(leaves, this::cut)) {
      volumes.putAll(cut.volumes());
      joints.addAll(cut.interfaces());
    }
    map(leaves, leaf -> upperLinks(tree, leaf)).forEach(joints::addAll);
    // A surface that grazes a face may leave a rule there, and no volume beyond.
    joints.removeIf(
        link -> !volumes.containsKey(link.first()) || !volumes.containsKey(link.second()));
    List<Element> made =
        map(
            Agglomeration.of(volumes, joints),
            group -> elements.get(group, () -> element(group, volume)));
    Map<Piece, Element> owners = new HashMap<>();
    made.forEach(element -> element.pieces().forEach(piece -> owners.put(piece, element)));
    Function<Piece, Element> owner = piece -> Objects.requireNonNull(owners.get(piece));
    joints.removeIf(
        link -> link.seam() < 0 && owner.apply(link.first()).equals(owner.apply(link.second())));
    List<Patch> all = new ArrayList<>();
    map(made, this::ownPatches).forEach(all::addAll);
    all.addAll(
        map(joints, link -> between(link, owner.apply(link.first()), owner.apply(link.second()))));
    Mesh.Parts parts = new Mesh.Parts(made, all);
    List<Double> constants =
        map(
            IntStream.range(0, made.size()).boxed().toList(),
            index ->
                traces.get(made.get(index), () -> TraceConstant.of(parts, index, volume, algebra)));
    return new Mesh(
        parts,
        constants.stream().mapToDouble(Double::doubleValue).toArray(),
        basis(tree, made),
        volume);
  }

  /** That of the domain, by the rules of a tree. */
  public double volume(Cell tree) {
    return map(tree.leaves(), this::cut).stream()
        .flatMap(cut -> cut.volumes().values().stream())
        .mapToDouble(Rule::measure)
        .sum();
  }

  /**
   * Projects formulas that have jumps or kinks of their own, on rules that follow those, so that
   * their integrals are kept.
   */
  public double[] project(Mesh mesh, Target values, Interfaces own) {
    // The pieces follow the equations' own interfaces, and a surface that comes twice is dear to
    // cut.
    List<Expr> levels =
        own.levels().stream()
            .filter(level -> !cutter.interfaces().levels().contains(level))
            .toList();
    Geometry finer = cutter.geometry().with(levels);
    return Projection.of(
        mesh,
        values,
        element -> {
          if (levels.isEmpty()
              || element.isWhole()
                  && finer.cover(element.pieces().getFirst().leaf().box()) == CutBox.Cover.INSIDE) {
            return Optional.empty();
          }
          List<Rule> rules =
              element.pieces().stream()
                  .flatMap(piece -> cutter.subdivided(cut(piece.leaf()), piece, levels).stream())
                  .toList();
          return rules.size() > element.pieces().size()
              ? Optional.of(Rule.joined(rules))
              : Optional.empty();
        },
        algebra);
  }

  private CutLeaf cut(Cell leaf) {
    return cuts.get(leaf, () -> cutter.cut(leaf));
  }

  private Rule volumeRule(Piece piece) {
    return Objects.requireNonNull(cut(piece.leaf()).volumes().get(piece));
  }

  private List<Link> upperLinks(Cell tree, Cell leaf) {
    List<Link> found = new ArrayList<>();
    Box box = leaf.box();
    for (int each = 0; each < dimension && !cut(leaf).volumes().isEmpty(); each++) {
      int axis = each;
      boolean wraps =
          box.high()[axis] == tree.box().high()[axis]
              && cutter.domain().axes().get(axis).periodic();
      double place = wraps ? tree.box().low()[axis] : box.high()[axis];
      for (Cell other : tree.touching(box.with(axis, place, place))) {
        Box beyond = other.box();
        if (beyond.low()[axis] == place
            && !cut(other).volumes().isEmpty()
            && IntStream.range(0, dimension)
                .allMatch(
                    k ->
                        k == axis
                            || beyond.low()[k] < box.high()[k]
                                && beyond.high()[k] > box.low()[k])) {
          found.addAll(
              links.get(
                  new Facing(leaf, other, axis), () -> cutter.links(cut(leaf), cut(other), axis)));
        }
      }
    }
    return found;
  }

  /** Its degree is the least of its leaves', for which all their rules are good. */
  private Element element(List<Piece> pieces, double volume) {
    int degree = pieces.stream().mapToInt(piece -> piece.leaf().degree()).min().orElseThrow();
    if (pieces.size() == 1 && cut(pieces.getFirst().leaf()).whole()) {
      return new Element(
          pieces.getFirst(), volumeRule(pieces.getFirst()), reference(degree), volume);
    }
    Rule rule = Rule.joined(pieces.stream().map(this::volumeRule).toList());
    return new Element(pieces, Frames.around(rule, algebra), rule, degree, volume, layer, algebra);
  }

  private Element reference(int degree) {
    return references.computeIfAbsent(
        degree,
        _ -> {
          Box box = referenceBox();
          Rule rule = Rules.tensor(box, cutter.order(degree));
          return new Element(
              List.of(), Frame.of(box), rule, degree, rule.measure(), layer, algebra);
        });
  }

  /** An element's volume and boundaries. */
  private List<Patch> ownPatches(Element element) {
    List<Patch> own = new ArrayList<>();
    own.add(
        new Patch(
            new Place.Volume(element.material()),
            element.rule(),
            List.of(new Patch.Side(element, element.table()))));
    for (Piece piece : element.pieces()) {
      for (CutLeaf.Wall wall : cut(piece.leaf()).walls()) {
        Rule rule = wall.rule();
        if (wall.piece().equals(piece)) {
          own.add(
              patches.get(
                  new Sided(rule, List.of(element)),
                  () ->
                      new Patch(
                          new Place.Boundary(piece.material(), wall.parts()),
                          rule,
                          List.of(new Patch.Side(element, element.table(rule.points()))))));
        }
      }
    }
    return own;
  }

  private Patch between(Link link, Element first, Element second) {
    Rule rule = link.rule();
    return patches.get(
        new Sided(rule, List.of(first, second)),
        () -> {
          Rule beyond =
              link.seam() < 0
                  ? rule
                  : Rules.movedTo(rule, link.seam(), cutter.domain().axes().get(link.seam()).low());
          return new Patch(
              new Place.Between(first.material(), second.material(), link.seam()),
              rule,
              List.of(side(first, link, rule, true), side(second, link, beyond, false)));
        });
  }

  /** A face that fills a side of a whole leaf shares its table with all such faces. */
  private Patch.Side side(Element element, Link link, Rule rule, boolean upper) {
    Box box = element.pieces().getFirst().leaf().box();
    int axis =
        IntStream.range(0, dimension)
            .filter(each -> rule.normals()[each][0] != 0)
            .findFirst()
            .orElse(0);
    boolean fills =
        element.isWhole()
            && link.span()
                .filter(
                    span ->
                        IntStream.range(0, dimension)
                            .allMatch(k -> k == axis || span.width(k) == box.width(k)))
                .isPresent();
    if (!fills) {
      return new Patch.Side(element, element.table(rule.points()));
    }
    int order = cutter.order(Math.max(link.first().leaf().degree(), link.second().leaf().degree()));
    Matrix shared =
        sideTables.get(
            new Reference(element.degree(), order, axis, upper),
            () ->
                reference(element.degree())
                    .table(Rules.onFace(referenceBox(), axis, upper, order).points())
                    .values());
    return new Patch.Side(element, element.table(shared));
  }

  private Box referenceBox() {
    return new Box(
        DoubleStream.generate(() -> -1).limit(dimension).toArray(),
        DoubleStream.generate(() -> 1).limit(dimension).toArray());
  }

  private CellBasis basis(Cell tree, List<Element> made) {
    List<CellBasis.Piece> pieces = new ArrayList<>();
    for (int index = 0; index < made.size(); index++) {
      for (Piece piece : made.get(index).pieces()) {
        Rule rule = volumeRule(piece);
        int heaviest = 0;
        for (int point = 0; point < rule.size(); point++) {
          heaviest = rule.weights()[point] > rule.weights()[heaviest] ? point : heaviest;
        }
        pieces.add(
            new CellBasis.Piece(
                piece.leaf(),
                index,
                Arrays.stream(Rules.select(rule, new int[] {heaviest}).points())
                    .mapToDouble(axis -> axis[0])
                    .toArray(),
                cut(piece.leaf()).side(piece)));
      }
    }
    return new CellBasis(
        layer,
        tree,
        made.stream().map(each -> new CellBasis.Network(each.frame(), each.degree())).toList(),
        pieces,
        cutter.interfaces());
  }

  /** On all cores, and in order. */
  private <@NonNull T, @NonNull R> List<R> map(List<T> items, Function<T, R> image) {
    checkDeadline.run();
    Map<Integer, R> images = new ConcurrentHashMap<>();
    Parallel.forRanges(
        items.size(),
        4,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            images.put(i, image.apply(items.get(i)));
          }
        });
    return List.copyOf(new TreeMap<>(images).values());
  }
}
