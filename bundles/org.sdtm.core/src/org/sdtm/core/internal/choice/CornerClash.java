package org.sdtm.core.internal.choice;

import java.util.List;
import java.util.stream.Stream;
import org.sdtm.core.internal.context.Run;
import org.sdtm.core.internal.system.Summands;
import org.sdtm.problem.Axis;
import org.sdtm.problem.BoundaryCondition;
import org.sdtm.problem.Face;
import org.sdtm.problem.formula.Constant;
import org.sdtm.problem.formula.Coordinate;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.Formulas;

/**
 * Finds a corner or an edge of a box at which two faces give a field different values, as a lid
 * does.
 */
final class CornerClash {
  /** Values that agree by their formulas differ by far less than this share. */
  private static final double ROUNDING = 1e-9;

  private CornerClash() {}

  static boolean isIn(Run run) {
    List<BoundaryCondition> values =
        run.problem().boundary().stream()
            .filter(each -> each.part() instanceof Face && Summands.affine(each.residual()))
            .filter(
                each ->
                    Formulas.fieldTerms(each.residual()).size() == 1
                        && Formulas.fieldTerms(each.residual()).first().derivative().order() == 0)
            .toList();
    List<Axis> axes = run.problem().domain().axes();
    for (BoundaryCondition one : values) {
      for (BoundaryCondition other : values) {
        if (one.part() instanceof Face first
            && other.part() instanceof Face second
            && first.axis() < second.axis()
            && Formulas.fieldTerms(one.residual()).equals(Formulas.fieldTerms(other.residual()))) {
          double[] corner =
              axes.stream().mapToDouble(axis -> axis.low() + axis.length() / Math.E).toArray();
          double[] inner = corner.clone();
          Stream.of(first, second)
              .forEach(
                  face ->
                      corner[face.axis()] =
                          face.upper()
                              ? axes.get(face.axis()).high()
                              : axes.get(face.axis()).low());
          double size =
              Math.abs(value(one, inner))
                  + Math.abs(value(other, inner))
                  + Math.abs(value(one, corner));
          if (Math.abs(value(one, corner) - value(other, corner)) > ROUNDING * size) {
            return true;
          }
        }
      }
    }
    return false;
  }

  /** NaN if it is no number. */
  private static double value(BoundaryCondition condition, double[] place) {
    Expr row = condition.residual();
    Expr given =
        Formulas.divide(
            Summands.offset(row), Formulas.partial(row, Formulas.fieldTerms(row).first()));
    return Formulas.substitute(
                given,
                leaf ->
                    leaf instanceof Coordinate(int axis) ? Formulas.constant(place[axis]) : leaf)
            instanceof Constant(double value)
        ? value
        : Double.NaN;
  }
}
