package org.sdtm.core.internal.cells.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sdtm.core.cells.HalfSpace;
import org.sdtm.problem.geometry.Locus;
import org.sdtm.problem.geometry.Material;
import org.sdtm.problem.geometry.Rule;

/**
 * Finds the plane down the middle of a notch, a slit or a thin layer that a material lies on both
 * sides of. One network could not differ across such a gap, and would join what the shape parts.
 */
final class Separator {
  /**
   * Walls whose normals make an angle over about 70 degrees: a square notch, and no gentle curve.
   */
  private static final double MAX_COSINE = 0.35;

  /** Of each wall's points. Two are enough to find a flat one. */
  private static final int SAMPLES = 48;

  /**
   * After a plane has parted a box, walls that still face each other more squarely than this leave
   * a gap within a piece.
   */
  private static final double MAX_COSINE_OF_GAP = -0.5;

  private record Point(Material material, double[] place, double[] normal) {}

  private Separator() {}

  /**
   * From the rules of a box: the plane that is equally far from the two walls that most nearly face
   * each other.
   */
  static Optional<HalfSpace> of(Map<Locus, Rule> rules) {
    return between(rules, MAX_COSINE);
  }

  /** The same for a gap that is left in the rules of a parted box. */
  static Optional<HalfSpace> ofGap(Map<Locus, Rule> rules) {
    return between(rules, MAX_COSINE_OF_GAP);
  }

  private static Optional<HalfSpace> between(Map<Locus, Rule> rules, double maxCosine) {
    List<Point> points = new ArrayList<>();
    rules.forEach(
        (locus, rule) -> {
          if (locus instanceof Locus.Boundary || locus instanceof Locus.Interface) {
            sample(locus.material(), rule, 1, points);
          }
          if (locus instanceof Locus.Interface both) {
            sample(both.beyond(), rule, -1, points);
          }
        });
    Optional<HalfSpace> best = Optional.empty();
    double least = maxCosine;
    for (int i = 0; i < points.size(); i++) {
      Point one = points.get(i);
      for (Point other : points.subList(0, i)) {
        double cosine = dot(one.normal, other.normal);
        if (cosine < least
            && one.material.equals(other.material)
            && faces(one, other)
            && faces(other, one)) {
          least = cosine;
          best =
              Optional.of(
                  new HalfSpace(
                      IntStream.range(0, one.normal.length)
                          .mapToDouble(axis -> one.normal[axis] - other.normal[axis])
                          .toArray(),
                      dot(one.normal, one.place) - dot(other.normal, other.place)));
        }
      }
    }
    return best;
  }

  private static boolean faces(Point from, Point to) {
    return dot(from.normal, to.place) > dot(from.normal, from.place);
  }

  private static void sample(Material material, Rule rule, int sign, List<Point> points) {
    int count = Math.min(SAMPLES, rule.size());
    for (int i = 0; i < count; i++) {
      int point = (int) ((long) i * rule.size() / count);
      points.add(
          new Point(
              material,
              Arrays.stream(rule.points()).mapToDouble(axis -> axis[point]).toArray(),
              Arrays.stream(rule.normals()).mapToDouble(axis -> sign * axis[point]).toArray()));
    }
  }

  private static double dot(double[] first, double[] second) {
    double sum = 0;
    for (int axis = 0; axis < first.length; axis++) {
      sum += first[axis] * second[axis];
    }
    return sum;
  }
}
