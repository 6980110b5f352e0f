package org.sdtm.problem.inspect;

import java.util.List;
import java.util.function.UnaryOperator;
import org.sdtm.problem.Axis;
import org.sdtm.problem.Domain;
import org.sdtm.problem.Location;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.Formulas;
import org.sdtm.problem.formula.Time;

/**
 * The one axis of a problem whose ends move. The problem's domain and formulas are in the share (x
 * - low) / (high - low) of its length.
 *
 * @param low a formula in t and the scalars, like {@code high}
 * @param texts the two ends as written
 * @param lead if the axis starts with no length, the short time in which it is taken to gain one;
 *     else 0. The equations see ends that are formulas in t ahead by this much
 */
public record MovingAxis(Expr low, Expr high, List<String> texts, double lead, Location location) {
  /** The domain of the share. */
  public static Domain fixed(String name) {
    return new Domain(List.of(new Axis(name, 0, 1, false)), List.of());
  }

  public Expr length() {
    return Formulas.subtract(high, low);
  }

  /** With both ends replaced by their images. */
  public MovingAxis map(UnaryOperator<Expr> image) {
    return new MovingAxis(image.apply(low), image.apply(high), texts, lead, location);
  }

  /** As the equations see it. */
  public MovingAxis ahead() {
    Expr later = Formulas.add(new Time(), Formulas.constant(lead));
    return map(end -> Formulas.substitute(end, leaf -> leaf instanceof Time ? later : leaf));
  }
}
