package org.sdtm.results.internal;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sdtm.problem.formula.Coordinate;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.FieldTerm;
import org.sdtm.problem.formula.Formulas;
import org.sdtm.problem.formula.Normal;

/** One number for each time, made from a formula over the domain. */
public record Reduction(Expr formula, Over over) {
  /** Where the formula is taken. */
  public sealed interface Over {}

  /** The value at a point. */
  public record Point(List<Double> coordinates) implements Over {}

  /** The value at a point that depends on the row: on its time, its own point or the solution. */
  public record Place(List<Expr> coordinates) implements Over {}

  /** The integral along the coordinate with this index, which is an axis or a dummy variable. */
  public record Along(int variable, Expr low, Expr high) implements Over {}

  /** The integral over the domain, or over its part in which a level is at most 0. */
  public record Volume(Optional<Expr> level) implements Over {}

  /**
   * The integral over the boundary.
   *
   * @param parts those to take
   * @param unless leaves out a place that also belongs to one of these parts
   */
  public record Boundary(Set<String> parts, Set<String> unless) implements Over {}

  /**
   * The axes and dummy variables that a formula depends on, where fields past these are the
   * reductions.
   */
  public static Set<Integer> variables(
      Expr formula, List<Reduction> reductions, int fields, int dimension) {
    Set<Integer> axes = IntStream.range(0, dimension).boxed().collect(Collectors.toSet());
    Set<Integer> variables = new HashSet<>();
    for (Expr part : Formulas.parts(formula)) {
      if (part instanceof Coordinate(int variable)) {
        variables.add(variable);
      } else if (part instanceof FieldTerm term && term.field() >= fields) {
        Reduction own = reductions.get(term.field() - fields);
        Set<Integer> inner = variables(own.formula, reductions, fields, dimension);
        inner.removeAll(own.over instanceof Along along ? Set.of(along.variable) : axes);
        variables.addAll(inner);
        own.limits()
            .forEach(limit -> variables.addAll(variables(limit, reductions, fields, dimension)));
      } else if (part instanceof FieldTerm || part instanceof Normal) {
        variables.addAll(axes);
      }
    }
    return variables;
  }

  /** The formulas that say where, if that depends on the row. */
  List<Expr> limits() {
    return over instanceof Along along
        ? List.of(along.low, along.high)
        : over instanceof Place place ? place.coordinates : List.of();
  }
}
