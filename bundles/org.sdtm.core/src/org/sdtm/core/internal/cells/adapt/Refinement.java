package org.sdtm.core.internal.cells.adapt;

import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sdtm.core.cells.Cell;
import org.sdtm.core.cells.Modes;
import org.sdtm.core.internal.cells.mesh.Element;
import org.sdtm.core.internal.cells.mesh.Mesh;

/**
 * Marks the elements that err most, and gives each a wider network where the solution is smooth, or
 * smaller cells where it is not.
 */
public final class Refinement {
  /** The unmarked elements may keep this share of what is allowed, so that a new tree lasts. */
  private static final double UNMARKED_SHARE = 0.2;

  /** An element that errs this much less than the worst may only be showing that one's error. */
  private static final double MIN_SHARE_OF_WORST = 1e-3;

  /**
   * Where the coefficients fall faster, a degree more gains more for its cost than a split does.
   */
  private static final double SMOOTH_DECAY = 1.0 / 3;

  /** By dimension. Past these, the dense blocks cost more than the cells that they save. */
  private static final int[] MAX_DEGREES = {10, 8, 6};

  /** An axis is split if the highest modes vary along it by this share of the most, in squares. */
  private static final double AXIS_SHARE = 0.1;

  /**
   * Jumps this many times the expansion's own error, in squares, show what no point of the element
   * sees.
   */
  private static final double UNSEEN = 100;

  private record Change(int degree, BitSet axes) {
    Change and(Change other) {
      BitSet both = (BitSet) axes.clone();
      both.or(other.axes);
      return new Change(Math.max(degree, other.degree), both);
    }
  }

  private final CellErrors errors;
  private final Mesh mesh;
  private final Splitter splitter;
  private final double allowed;

  public Refinement(CellErrors errors, Splitter splitter, double allowed) {
    this.errors = errors;
    this.splitter = splitter;
    this.allowed = allowed;
    mesh = errors.mesh();
  }

  /** The degree that a pass begins with, and the least that it coarsens to. */
  public static int firstDegree(int dimension, double allowed) {
    return Math.clamp(
        Math.round(1.5 - Math.log10(allowed) / 2) + 2 - dimension,
        dimension == 3 ? 3 : 4,
        MAX_DEGREES[dimension - 1] - 2);
  }

  /**
   * The same for a run through an instability. Its many steps repay a dearer mesh: in a wake, this
   * needs half the functions of degree 4.
   */
  public static int firstDegreeIfUnstable(int dimension) {
    return MAX_DEGREES[dimension - 1] - 2;
  }

  /**
   * A finer tree with at most about so many functions more; none if no marked element can change.
   */
  public Optional<Cell> tree(double room) {
    List<Integer> ranked =
        IntStream.range(0, mesh.elements().size())
            .boxed()
            .sorted(Comparator.comparingDouble(element -> -errors.share(element, allowed)))
            .toList();
    double unmarked = ranked.stream().mapToDouble(element -> errors.share(element, allowed)).sum();
    double floor = MIN_SHARE_OF_WORST * errors.share(ranked.getFirst(), allowed);
    Map<Cell, Change> changes = new HashMap<>();
    double added = 0;
    for (int index : ranked) {
      double share = errors.share(index, allowed);
      Element element = mesh.elements().get(index);
      Change change = change(index, share * ranked.size() / allowed);
      added +=
          (Modes.count(mesh.dimension(), change.degree) << change.axes.cardinality())
              - element.size();
      if (!(unmarked > UNMARKED_SHARE * allowed) || share < floor || added > room) {
        break;
      }
      if (change.axes.isEmpty() && change.degree == element.degree()) {
        // Refining the others would never end.
        if (share > allowed) {
          break;
        }
      } else {
        element.pieces().forEach(piece -> changes.merge(piece.leaf(), change, Change::and));
      }
      unmarked -= share;
    }
    return changes.isEmpty()
        ? Optional.empty()
        : Optional.of(
            mesh.tree()
                .withLeaves(
                    leaf -> {
                      Change change = changes.getOrDefault(leaf, new Change(0, new BitSet()));
                      return splitter.split(
                          change.degree > leaf.degree()
                              ? new Cell(leaf.box(), change.degree)
                              : leaf,
                          change.axes);
                    }));
  }

  /** The excess is over an even share of what is allowed, in squares. */
  private Change change(int index, double excess) {
    Element element = mesh.elements().get(index);
    Spectrum spectrum = errors.spectrum(index);
    int degree = element.degree();
    int most = MAX_DEGREES[mesh.dimension() - 1];
    boolean unseen = errors.jumps(index) > UNSEEN * spectrum.error();
    boolean rounding = element.pieces().stream().allMatch(piece -> piece.leaf().degree() > degree);
    if (spectrum.decay() < SMOOTH_DECAY && degree < most && !rounding) {
      boolean twice = excess * Math.pow(spectrum.decay(), 4) > 1;
      return new Change(Math.min(most, degree + (twice ? 2 : 1)), new BitSet());
    }
    boolean askew =
        IntStream.range(0, mesh.dimension())
            .anyMatch(axis -> axis > 0 && element.frame().matrix()[0][axis] != 0);
    double largest =
        IntStream.range(0, mesh.dimension()).mapToDouble(spectrum::along).max().orElseThrow();
    BitSet axes = new BitSet();
    IntStream.range(0, mesh.dimension())
        .filter(axis -> unseen || askew || rounding || spectrum.along(axis) >= AXIS_SHARE * largest)
        .filter(axis -> splitter.canSplit(element.pieces().getFirst().leaf(), axis))
        .forEach(axes::set);
    return new Change(degree, axes);
  }
}
