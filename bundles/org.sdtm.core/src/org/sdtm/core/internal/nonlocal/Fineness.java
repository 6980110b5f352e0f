package org.sdtm.core.internal.nonlocal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sdtm.core.internal.discretization.ResolvedBox;
import org.sdtm.problem.Domain;
import org.sdtm.problem.geometry.Box;

/**
 * How fine the rules of a pass are.
 *
 * @param accuracy the relative error that the pass aims at
 * @param cells the wavenumbers that the data ask for, as at a narrow peak
 * @param basis those of the basis
 */
public record Fineness(
    Domain domain, double accuracy, List<ResolvedBox> cells, List<ResolvedBox> basis) {

  /** A rule's error is kept this far under the aim, so that passes differ by their bases. */
  private static final double AIM_SHARE = 0.03;

  /** Sums of many terms are no better than this. */
  private static final double ROUNDING = 1e-13;

  /**
   * The resolution from which all rules are refined: 8 boxes in 1D, and half as many along each
   * axis for each more.
   */
  public static ResolvedBox coarsest(Domain domain) {
    return even(domain, 16 / Math.pow(2, domain.dimension()));
  }

  /** One cell that gives each axis so many boxes. */
  static ResolvedBox even(Domain domain, double boxes) {
    Box box = Box.of(domain);
    return new ResolvedBox(
        box.low(),
        box.high(),
        domain.axes().stream()
            .mapToDouble(axis -> boxes * ResolvedBox.RADIANS / axis.length())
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

  /** With one more demand of the data. */
  Fineness with(ResolvedBox more) {
    return new Fineness(
        domain, accuracy, Stream.concat(cells.stream(), Stream.of(more)).toList(), basis);
  }

  /**
   * Boxes that none of the wavenumbers crosses with more than {@link ResolvedBox#RADIANS}. They are
   * halved from those of the basis, at whose faces it may jump, or else from the domain's box.
   */
  List<Box> boxes() {
    List<Box> boxes = new ArrayList<>();
    Box whole = Box.of(domain);
    double covered =
        basis.stream().mapToDouble(each -> volume(new Box(each.low(), each.high()))).sum();
    if (Math.abs(covered / volume(whole) - 1) < ROUNDING * basis.size()) {
      basis.forEach(each -> divide(new Box(each.low(), each.high()), with(each).cells, boxes));
    } else {
      divide(whole, Stream.concat(cells.stream(), basis.stream()).toList(), boxes);
    }
    return boxes;
  }

  /** Equal for equal boxes. */
  static String key(Box box) {
    return Arrays.toString(box.low()) + Arrays.toString(box.high());
  }

  private static double volume(Box box) {
    return IntStream.range(0, box.dimension()).mapToDouble(box::width).reduce(1, (a, b) -> a * b);
  }

  private static void divide(Box box, List<ResolvedBox> candidates, List<Box> boxes) {
    List<ResolvedBox> near = candidates.stream().filter(cell -> overlaps(box, cell)).toList();
    for (int index = 0; index < box.dimension(); index++) {
      int axis = index;
      // A cell that is such a box but for rounding stays whole.
      if (near.stream()
          .anyMatch(
              cell -> cell.wavenumbers()[axis] * box.width(axis) > 1.001 * ResolvedBox.RADIANS)) {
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
  private static boolean overlaps(Box box, ResolvedBox cell) {
    return IntStream.range(0, box.dimension())
        .allMatch(
            axis ->
                Math.min(box.high()[axis], cell.high()[axis])
                        - Math.max(box.low()[axis], cell.low()[axis])
                    > 1e-3 * Math.min(box.width(axis), cell.high()[axis] - cell.low()[axis]));
  }
}
