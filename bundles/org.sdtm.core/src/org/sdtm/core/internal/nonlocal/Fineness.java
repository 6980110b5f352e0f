package org.sdtm.core.internal.nonlocal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.sdtm.core.internal.discretization.Cell;
import org.sdtm.problem.Domain;
import org.sdtm.problem.geometry.Box;

/**
 * How fine the rules of a pass are.
 *
 * @param accuracy the relative error that the pass aims at
 * @param cells where the basis, or a narrow peak of the data, has which wavenumbers
 */
public record Fineness(Domain domain, double accuracy, List<Cell> cells) {
  /** The phase of the shortest wave across a box, which is that of a cell of the basis in 1D. */
  public static final double RADIANS_PER_BOX = 12;

  /** A rule's error is kept this far under the aim, so that passes differ by their bases. */
  private static final double AIM_SHARE = 0.03;

  /** Sums of many terms are no better than this. */
  private static final double ROUNDING = 1e-13;

  /**
   * The resolution from which all rules are refined: 8 boxes in 1D, and half as many along each
   * axis for each more.
   */
  public static Cell coarsest(Domain domain) {
    return even(domain, 16 / Math.pow(2, domain.dimension()));
  }

  /** One cell that gives each axis so many boxes. */
  static Cell even(Domain domain, double boxes) {
    Box box = Box.of(domain);
    return new Cell(
        box.low(),
        box.high(),
        domain.axes().stream()
            .mapToDouble(axis -> boxes * RADIANS_PER_BOX / axis.length())
            .toArray());
  }

  /**
   * The Gauss nodes along each axis of a box. They grow with the digits, so that two passes with
   * the same boxes do not share a rule's error. Beyond 1D the bases resolve less of their shortest
   * waves.
   */
  int order() {
    double digits = -Math.log10(accuracy);
    return (int)
        Math.clamp(
            Math.ceil(domain.dimension() == 1 ? 1.5 * digits + 5 : 1.25 * digits + 4), 6, 24);
  }

  double tolerance() {
    return Math.max(AIM_SHARE * accuracy, ROUNDING);
  }

  /**
   * The domain's box, halved until no cell has more than {@link #RADIANS_PER_BOX} across a part.
   */
  List<Box> boxes() {
    List<Box> boxes = new ArrayList<>();
    divide(Box.of(domain), cells, boxes);
    return boxes;
  }

  private static void divide(Box box, List<Cell> candidates, List<Box> boxes) {
    List<Cell> near = candidates.stream().filter(cell -> overlaps(box, cell)).toList();
    for (int index = 0; index < box.dimension(); index++) {
      int axis = index;
      // A cell that is such a box but for rounding stays whole.
      if (near.stream()
          .anyMatch(cell -> cell.wavenumbers()[axis] * box.width(axis) > 1.001 * RADIANS_PER_BOX)) {
        halves(box, axis).forEach(half -> divide(half, near, boxes));
        return;
      }
    }
    boxes.add(box);
  }

  static List<Box> halves(Box box, int axis) {
    double middle = box.low()[axis] + box.width(axis) / 2;
    return List.of(
        box.with(axis, box.low()[axis], middle), box.with(axis, middle, box.high()[axis]));
  }

  /** By more than the rounding of a shared face. */
  private static boolean overlaps(Box box, Cell cell) {
    return IntStream.range(0, box.dimension())
        .allMatch(
            axis ->
                Math.min(box.high()[axis], cell.high()[axis])
                        - Math.max(box.low()[axis], cell.low()[axis])
                    > 1e-3 * Math.min(box.width(axis), cell.high()[axis] - cell.low()[axis]));
  }
}
