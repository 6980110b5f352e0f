package org.sdtm.results.internal;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.Formulas;

/** One number for each time, made from a formula over the domain. */
public record Reduction(Expr formula, Over over) {
  /** Where the formula is taken. */
  public sealed interface Over {}

  /** The value at a point. */
  public record Point(List<Double> coordinates) implements Over {}

  /** The integral over the domain, or over its part in which a level is at most 0. */
  public record Volume(Optional<Expr> level) implements Over {}

  /**
   * The integral over the boundary.
   *
   * @param parts those to take
   * @param unless leaves out a place that also belongs to one of these parts
   */
  public record Boundary(Set<String> parts, Set<String> unless) implements Over {}

  Reduction inTime(int order) {
    return order == 0
        ? this
        : new Reduction(Formulas.differentiateInTime(formula), over).inTime(order - 1);
  }
}
