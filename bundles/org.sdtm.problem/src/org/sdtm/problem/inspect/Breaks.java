package org.sdtm.problem.inspect;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.sdtm.problem.formula.Coordinate;
import org.sdtm.problem.formula.Derivative;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.FieldTerm;
import org.sdtm.problem.formula.Formulas;
import org.sdtm.problem.formula.Operation;
import org.sdtm.problem.formula.Operator;

/** Finds where an integrand along one variable has a kink or a jump. */
public final class Breaks {
  /**
   * Each abs in a switch doubles its branches. A kernel has one, and its distance perhaps another.
   */
  private static final int MAX_NESTED_ABS = 3;

  private Breaks() {}

  /**
   * The zeros of the switches that are linear in the variable, on each branch of any abs in them.
   *
   * @param varies whether a field term depends on the variable
   */
  public static List<Expr> of(Expr integrand, int variable, Predicate<FieldTerm> varies) {
    Set<Expr> zeros = new LinkedHashSet<>();
    for (Expr level : Formulas.switches(integrand)) {
      if (Formulas.fieldTerms(level).stream().noneMatch(varies)) {
        addZeros(level, variable, MAX_NESTED_ABS, zeros);
      }
    }
    return List.copyOf(zeros);
  }

  private static void addZeros(Expr level, int variable, int depth, Set<Expr> zeros) {
    for (Expr part : Formulas.parts(level)) {
      if (part instanceof Operation abs && abs.operator() == Operator.ABS && depth > 0) {
        for (Expr branch : List.of(abs.argument(0), Formulas.negate(abs.argument(0)))) {
          addZeros(Formulas.replace(level, abs, branch), variable, depth - 1, zeros);
        }
        return;
      }
    }
    // As a field term that no formula holds, the variable has a partial derivative.
    FieldTerm unknown = new FieldTerm(Integer.MAX_VALUE, 0, Derivative.NONE);
    Expr coordinate = new Coordinate(variable);
    Expr slope = Formulas.partial(with(level, coordinate, unknown), unknown);
    if (!Formulas.isZero(slope) && !Formulas.fieldTerms(slope).contains(unknown)) {
      zeros.add(Formulas.divide(Formulas.negate(with(level, coordinate, Formulas.ZERO)), slope));
    }
  }

  private static Expr with(Expr formula, Expr variable, Expr value) {
    return Formulas.substitute(formula, leaf -> leaf.equals(variable) ? value : leaf);
  }
}
