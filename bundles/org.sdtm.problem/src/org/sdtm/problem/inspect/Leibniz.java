package org.sdtm.problem.inspect;

import java.util.List;
import java.util.stream.IntStream;
import org.sdtm.problem.BadInputException;
import org.sdtm.problem.Location;
import org.sdtm.problem.formula.Coordinate;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.FieldTerm;
import org.sdtm.problem.formula.Formulas;
import org.sdtm.problem.formula.Operation;
import org.sdtm.problem.formula.Operator;

/** Differentiates one nonlocal term, by the chain rule and Leibniz's integral rule. */
record Leibniz(NonlocalTerms terms, int dimension, Location place) {
  Expr derivative(Nonlocal term, Expr variable) {
    boolean bound =
        variable instanceof Coordinate(int axis)
            && !(term instanceof Nonlocal.Along along && along.variable() != axis);
    Expr sum = Formulas.ZERO;
    if (!bound) {
      if (!(term instanceof Nonlocal.At)) {
        refuseJumps(term.formula(), variable);
      }
      sum = terms.add(term.map(each -> terms.derivative(each, variable), each -> each), place);
    }
    for (int k = 0;
        k < Math.min(term.limits().size(), term instanceof Nonlocal.At ? dimension : 2);
        k++) {
      Expr speed = terms.derivative(term.limits().get(k), variable);
      if (!Formulas.isZero(speed)) {
        sum = Formulas.add(sum, Formulas.multiply(speed, byLimit(term, k)));
      }
    }
    return sum;
  }

  private Expr byLimit(Nonlocal term, int index) {
    if (term instanceof Nonlocal.Along along) {
      Expr end = valueAt(along.formula(), along.variable(), term.limits().get(index));
      return index == 0 ? Formulas.negate(end) : end;
    }
    return terms.add(
        term.map(each -> terms.derivative(each, new Coordinate(index)), each -> each), place);
  }

  private Expr valueAt(Expr formula, int variable, Expr value) {
    if (variable < dimension) {
      List<Expr> point =
          IntStream.range(0, dimension)
              .<Expr>mapToObj(axis -> axis == variable ? value : new Coordinate(axis))
              .toList();
      return terms.add(new Nonlocal.At(formula, point), place);
    }
    return Formulas.substitute(
        formula,
        leaf -> {
          if (!terms.variables(leaf).contains(variable)) {
            return leaf;
          }
          if (!(leaf instanceof FieldTerm standIn)) {
            return value;
          }
          if (terms.get(standIn) instanceof Nonlocal.At at
              && !terms.variables(at.formula()).contains(variable)) {
            return terms.add(at.map(each -> each, each -> valueAt(each, variable, value)), place);
          }
          throw refusal(
              "its limits move, and its variable stands inside another integral or in the first argument of at");
        });
  }

  /**
   * The derivative of a jump that moves through the range adds a term that formulas cannot hold.
   */
  private void refuseJumps(Expr integrand, Expr variable) {
    for (Expr part : Formulas.parts(integrand)) {
      if (part instanceof Operation operation
          && (operation.operator().isTest()
              || operation.operator() == Operator.SIGN
              || operation.operator() == Operator.FLOOR)
          && !terms.variables(part).isEmpty()
          && (variable instanceof Coordinate(int axis)
              ? terms.variables(part).contains(axis)
              : Formulas.dependsOnTime(part) || Formulas.dependsOnFields(part))) {
        throw refusal("a jump of its integrand moves; put the jump in the limits, or smooth it");
      }
    }
  }

  private BadInputException refusal(String cause) {
    return new BadInputException(place, "this integral cannot be differentiated, as " + cause);
  }
}
