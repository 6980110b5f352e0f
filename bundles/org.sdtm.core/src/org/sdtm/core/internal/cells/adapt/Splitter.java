package org.sdtm.core.internal.cells.adapt;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.SplittableRandom;
import org.sdtm.core.cells.Cell;
import org.sdtm.problem.geometry.Box;

/**
 * Splits cells: along a flat surface of the problem where there is one, and else near the middle,
 * at a place that the seed decides. So the trees of two passes are shifted against each other.
 */
public final class Splitter {
  /** Either way from the middle. The two passes' faces then part by about a quadrature spacing. */
  private static final double JITTER = 0.08;

  /** A plane that lies nearer to a cell's end waits until the cells are smaller. */
  private static final double MIN_SHARE = 0.2;

  /**
   * As a share of the coordinates' size. Quadrature points in a narrower cell would keep only six
   * digits.
   */
  private static final double MIN_WIDTH = 1e-10;

  private final double[][] planes;
  private final Box domain;
  private final long seed;

  /** The planes are given by axis. */
  public Splitter(Box domain, double[][] planes, long seed) {
    this.domain = domain;
    this.planes = planes;
    this.seed = seed;
  }

  boolean canSplit(Cell leaf, int axis) {
    return leaf.box().width(axis) > MIN_WIDTH * domain.magnitude(axis);
  }

  /** Cells with the same ends are split alike, so that their faces match. */
  Cell split(Cell leaf, int axis) {
    Box box = leaf.box();
    double middle = box.at(axis, 0.5);
    long mixed =
        seed
            + 31
                * (axis
                    + 31
                        * (Double.doubleToLongBits(box.low()[axis])
                            + 31 * Double.doubleToLongBits(box.high()[axis])));
    return leaf.split(
        axis,
        Arrays.stream(planes[axis])
            .filter(place -> Math.abs(place - middle) <= (0.5 - MIN_SHARE) * box.width(axis))
            .boxed()
            .min(Comparator.comparingDouble(place -> Math.abs(place - middle)))
            .orElseGet(
                () -> box.at(axis, 0.5 + new SplittableRandom(mixed).nextDouble(-JITTER, JITTER))));
  }

  /** Along each of the axes that has room. */
  Cell split(Cell leaf, BitSet axes) {
    Cell tree = leaf;
    for (int axis : axes.stream().filter(each -> canSplit(leaf, each)).toArray()) {
      tree = tree.withLeaves(each -> split(each, axis));
    }
    return tree;
  }
}
