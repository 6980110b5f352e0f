package org.sdtm.core.internal.cells.adapt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sdtm.core.basis.Patch;
import org.sdtm.core.basis.Region;
import org.sdtm.core.cells.Cell;
import org.sdtm.core.internal.cells.form.PointSources;
import org.sdtm.core.internal.cells.mesh.LeafCutter;
import org.sdtm.core.internal.cells.mesh.Mesh;
import org.sdtm.core.internal.cells.mesh.Piece;
import org.sdtm.core.internal.context.Run;
import org.sdtm.core.internal.features.NarrowFeature;
import org.sdtm.core.internal.system.Unknown;
import org.sdtm.problem.Axis;
import org.sdtm.problem.BoundaryCondition;
import org.sdtm.problem.formula.Constant;
import org.sdtm.problem.formula.Coordinate;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.Formulas;
import org.sdtm.problem.geometry.Box;

/** The tree that a pass begins with. */
public final class FirstTree {
  /** By dimension. Fewer would be little cheaper, and see too little of the data. */
  private static final int[] CELLS = {8, 16, 12};

  /** The data's planes that are all split along; a table of many steps is left to refinement. */
  private static final int MAX_FORCED_PLANES = 16;

  /** Splitting near the middle leaves cells within about this ratio of any width. */
  private static final double SLACK = 1.5;

  /**
   * A cell meets several earlier ones and follows the narrowest, so this ratio keeps their number.
   */
  private static final double SLACK_AFTER_PASS = 2;

  /**
   * On each axis. Gaps that meet in a point look alike at every size, and are followed to a
   * thousandth of a cell.
   */
  private static final int MAX_SHAPE_SPLITS = 10;

  /** More than the cells that a path can have within a budget. */
  private static final int PATH_SAMPLES = 4096;

  /** Likewise for large rules, which a cone's tip or a polygon of many edges keeps at any size. */
  private static final int MAX_COST_SPLITS = 2;

  /**
   * What a square inner corner leaves in cells as wide as its reach, at most. That falls as the
   * width to the power 4/3.
   */
  private static final double CORNER_ERROR = 1e-3;

  /** Of more corners than these, few are likely to matter. */
  private static final int MAX_GRADED_CORNERS = 4;

  private final Run run;
  private final LeafCutter cutter;
  private final Box domain;
  private final double[][] dataPlanes;
  private final double[][] planes;

  public FirstTree(Run run, LeafCutter cutter) {
    this.run = run;
    this.cutter = cutter;
    domain = Box.of(run.problem().domain());
    List<Expr> switches =
        Stream.concat(
                run.problem().boundary().stream().map(BoundaryCondition::residual),
                run.system().unknowns().stream().map(Unknown::initial))
            .flatMap(each -> Formulas.switches(each).stream())
            .toList();
    dataPlanes = new double[domain.dimension()][];
    planes = new double[domain.dimension()][];
    for (int each = 0; each < planes.length; each++) {
      int axis = each;
      dataPlanes[axis] =
          switches.stream()
              .flatMapToDouble(level -> plane(level, axis).stream())
              .distinct()
              .sorted()
              .toArray();
      planes[axis] =
          DoubleStream.concat(
                  Arrays.stream(dataPlanes[axis]), Arrays.stream(cutter.planes(domain, axis)))
              .toArray();
    }
  }

  public Splitter splitter(long seed) {
    return new Splitter(domain, planes, seed);
  }

  /**
   * The cells that no coarsening may undo: enough to sample the data, their jumps and their narrow
   * peaks, to grade toward inner corners, and to part the shape's gaps.
   */
  public Cell base(Splitter splitter, int degree, double allowed) {
    double volume =
        run.shape().hull().stream().mapToDouble(Axis::length).reduce(1, (a, b) -> a * b);
    double even = Math.pow(volume / CELLS[domain.dimension() - 1], 1.0 / domain.dimension());
    double[] widths = new double[domain.dimension()];
    // A long thin domain gets long cells, as its axes may have different units.
    Arrays.setAll(
        widths,
        axis ->
            Math.clamp(
                even,
                run.shape().hull().get(axis).length() / CELLS[domain.dimension() - 1],
                run.shape().hull().get(axis).length() / 2));
    List<Patch> wishes = new ArrayList<>(List.of(wish(domain.low(), domain.high(), widths, 0)));
    for (NarrowFeature feature : Spots.of(run)) {
      double[] low = new double[widths.length];
      double[] high = new double[widths.length];
      double[] own = new double[widths.length];
      for (int axis = 0; axis < own.length; axis++) {
        double reach = Double.isFinite(feature.widths()[axis]) ? feature.widths()[axis] : 0;
        low[axis] = feature.place()[axis] - reach;
        high[axis] = feature.place()[axis] + reach;
        own[axis] = feature.widths()[axis];
      }
      wishes.add(wish(low, high, own, 0));
    }
    // Within a cell much wider than its reach, no estimate would see a neck.
    List<Region.Corner> corners = run.shape().corners();
    for (Region.Corner corner : corners) {
      double share =
          corner.reach()
              * (corners.size() > MAX_GRADED_CORNERS
                  ? 1
                  : Math.min(1, Math.pow(allowed / CORNER_ERROR, 0.75)));
      double[] own =
          run.shape().hull().stream().mapToDouble(axis -> share * axis.length()).toArray();
      wishes.add(
          wish(
              IntStream.range(0, own.length)
                  .mapToDouble(axis -> corner.place()[axis] - own[axis] / 8)
                  .toArray(),
              IntStream.range(0, own.length)
                  .mapToDouble(axis -> corner.place()[axis] + own[axis] / 8)
                  .toArray(),
              own,
              0));
    }
    return alongData(new Cell(domain, degree))
        .withLeaves(leaf -> granted(leaf, wishes, splitter, true))
        .withLeaves(leaf -> alongShape(leaf, splitter, 0));
  }

  /** With about the widths and degrees that an earlier pass needed. */
  public Cell after(Cell base, List<Patch> earlier, Splitter splitter) {
    return granted(base, earlier, splitter, false);
  }

  /**
   * With the cells that moving sources will pass as small as those that they are in now. Refining
   * on their arrival would take a new mesh at every step.
   */
  public Cell alongPaths(Cell tree, PointSources sources, double now, Splitter splitter) {
    double[] widths = IntStream.range(0, domain.dimension()).mapToDouble(domain::width).toArray();
    for (PointSources.Source source : sources.movingAt(now)) {
      double[] place = Arrays.stream(source.place()).mapToDouble(axis -> axis[0]).toArray();
      tree.touching(new Box(place, place))
          .forEach(
              leaf ->
                  Arrays.setAll(widths, axis -> Math.min(widths[axis], leaf.box().width(axis))));
    }
    List<Patch> wishes = new ArrayList<>();
    for (int sample = 0; sample <= PATH_SAMPLES && sources.move(); sample++) {
      for (PointSources.Source source :
          sources.movingAt(now + (run.expectedEnd() - now) * sample / PATH_SAMPLES)) {
        double[] place = Arrays.stream(source.place()).mapToDouble(axis -> axis[0]).toArray();
        wishes.add(wish(place, place, widths, 0));
      }
    }
    return wishes.isEmpty() ? tree : granted(tree, wishes, splitter, true);
  }

  /**
   * What a mesh leaves for {@link #after}. A patch's points are the degree, and its wavenumbers one
   * over the widths.
   */
  public static List<Patch> legacy(Mesh mesh) {
    return mesh.elements().stream()
        .flatMap(each -> each.pieces().stream())
        .map(Piece::leaf)
        .distinct()
        .map(
            leaf ->
                wish(
                    leaf.box().low(),
                    leaf.box().high(),
                    IntStream.range(0, mesh.dimension()).mapToDouble(leaf.box()::width).toArray(),
                    leaf.degree()))
        .toList();
  }

  /** An even grid. */
  public Cell grid(int[] cells, int degree) {
    return grid(new Cell(domain, degree), cells);
  }

  private static Cell grid(Cell leaf, int[] cells) {
    int axis =
        IntStream.range(0, cells.length)
            .reduce((a, b) -> cells[b] > cells[a] ? b : a)
            .orElseThrow();
    if (cells[axis] == 1) {
      return leaf;
    }
    Cell split = leaf.split(axis, leaf.box().at(axis, (double) (cells[axis] / 2) / cells[axis]));
    return split.withHalves(
        half -> {
          int[] own = cells.clone();
          own[axis] =
              half.equals(split.halves().getFirst())
                  ? cells[axis] / 2
                  : cells[axis] - cells[axis] / 2;
          return grid(half, own);
        });
  }

  private static Patch wish(double[] low, double[] high, double[] widths, int degree) {
    return new Patch(low, high, Arrays.stream(widths).map(each -> 1 / each).toArray(), degree);
  }

  /**
   * A wish counts for the cells that it meets; or, if it is an earlier cell, for that which holds
   * its centre or lies in it.
   */
  private Cell granted(Cell cell, List<Patch> all, Splitter splitter, boolean byTouch) {
    Box box = cell.box();
    List<Patch> near =
        all.stream()
            .filter(
                wish ->
                    IntStream.range(0, box.dimension())
                        .allMatch(
                            axis ->
                                wish.low()[axis] <= box.high()[axis]
                                    && wish.high()[axis] >= box.low()[axis]))
            .toList();
    if (!cell.isLeaf()) {
      return cell.withHalves(half -> granted(half, near, splitter, byTouch));
    }
    List<Patch> own =
        near.stream()
            .filter(
                wish ->
                    byTouch
                        || holdsCentre(box, new Box(wish.low(), wish.high()))
                        || holdsCentre(new Box(wish.low(), wish.high()), box))
            .toList();
    IntToDoubleFunction excess =
        axis ->
            own.stream()
                .mapToDouble(wish -> box.width(axis) * wish.wavenumbers()[axis])
                .max()
                .orElse(0);
    Optional<Integer> axis =
        IntStream.range(0, box.dimension())
            .filter(
                each ->
                    excess.applyAsDouble(each) > (byTouch ? SLACK : SLACK_AFTER_PASS)
                        && splitter.canSplit(cell, each))
            .boxed()
            .max(Comparator.comparingDouble(each -> box.width(each) / domain.width(each)));
    if (axis.isPresent() && !cutter.isOutside(box)) {
      return granted(splitter.split(cell, axis.get()), near, splitter, byTouch);
    }
    int degree = own.stream().mapToInt(Patch::points).max().orElse(0);
    return degree > cell.degree() ? new Cell(box, degree) : cell;
  }

  private static boolean holdsCentre(Box box, Box other) {
    return IntStream.range(0, box.dimension())
        .allMatch(
            axis ->
                box.low()[axis] <= other.at(axis, 0.5) && other.at(axis, 0.5) <= box.high()[axis]);
  }

  /**
   * No estimate would show that a network joins two sides of a gap, as the walls' fluxes cancel in
   * it.
   */
  private Cell alongShape(Cell leaf, Splitter splitter, int splits) {
    int levels = splits / domain.dimension();
    OptionalInt axis =
        levels < MAX_SHAPE_SPLITS
            ? cutter.unresolvedAxis(leaf.box(), levels < MAX_COST_SPLITS)
            : OptionalInt.empty();
    return axis.isPresent() && splitter.canSplit(leaf, axis.getAsInt())
        ? splitter
            .split(leaf, axis.getAsInt())
            .withHalves(half -> alongShape(half, splitter, splits + 1))
        : leaf;
  }

  /** A jump between a cell's last point and its end would go unseen. */
  private Cell alongData(Cell leaf) {
    Box box = leaf.box();
    for (int each = 0; each < box.dimension(); each++) {
      int axis = each;
      double[] within =
          Arrays.stream(dataPlanes[axis])
              .filter(place -> box.at(axis, 1e-9) < place && place < box.at(axis, 1 - 1e-9))
              .toArray();
      if (within.length > 0 && dataPlanes[axis].length <= MAX_FORCED_PLANES) {
        return leaf.split(axis, within[within.length / 2]).withHalves(this::alongData);
      }
    }
    return leaf;
  }

  /** The zero of a level that is linear in one axis and holds nothing else. */
  private static OptionalDouble plane(Expr level, int axis) {
    Expr atZero =
        Formulas.substitute(
            level, leaf -> leaf.equals(new Coordinate(axis)) ? Formulas.ZERO : leaf);
    return atZero instanceof Constant(double offset)
            && Formulas.differentiate(level, axis) instanceof Constant(double slope)
            && slope != 0
        ? OptionalDouble.of(-offset / slope)
        : OptionalDouble.empty();
  }
}
