package org.sdtm.problem.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.sdtm.problem.BadInputException;
import org.sdtm.problem.Location;
import org.sdtm.problem.formula.Coordinate;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.FieldTerm;
import org.sdtm.problem.formula.Formulas;
import org.sdtm.problem.inspect.Deltas;
import org.sdtm.problem.inspect.MovingAxis;
import org.sdtm.problem.inspect.Nonlocal;
import org.sdtm.problem.inspect.NonlocalTerms;

/**
 * Reads a formula that is evaluated on a solution. Its nonlocal terms, those of its parameters
 * included, go to the caller's functions: {@code at(f, X, ...)}, {@code integral(f)}, {@code
 * integral(f, PART)} and {@code integral(f, VARIABLE, LOW, HIGH)}. A scalar is its value at one
 * point.
 */
final class QuantityReader {
  private final CheckedProblem problem;
  private final Location place;
  private final Map<String, Function<List<Expr>, Expr>> functions;
  private final FormulaReader reader;
  private final NonlocalTerms terms;
  private final Optional<SymmetryAxis> axis;
  private final Map<Expr, Expr> images = new HashMap<>();

  QuantityReader(
      CheckedProblem problem, Location place, Map<String, Function<List<Expr>, Expr>> functions) {
    this.problem = problem;
    this.place = place;
    this.functions = functions;
    Map<String, Function<List<Expr>, Expr>> others = new HashMap<>(functions);
    others.keySet().removeAll(NonlocalCalls.NAMES);
    Scope scope = problem.scope().with(others);
    reader = new FormulaReader(scope);
    terms = scope.nonlocal().terms();
    axis =
        SymmetryAxis.of(
                scope.geometry(),
                problem.moving().isPresent()
                    ? MovingAxis.fixed("").axes()
                    : problem.domain().axes(),
                scope.unknowns())
            .filter(_ -> problem.moving().stream().allMatch(ends -> Formulas.isZero(ends.low())));
  }

  FormulaReader reader() {
    return reader;
  }

  /** Unlike an equation, a quantity is evaluated on the axis of a symmetry too. */
  Expr finish(Expr formula) {
    Expr regular =
        axis.map(each -> terms.throughout(formula, part -> terms.settled(each.withLimit(part))))
            .orElse(formula);
    return resolved(
        problem
            .moving()
            .map(ends -> new FixedInterval(ends, ends, terms).apply(regular))
            .orElse(regular));
  }

  private Expr resolved(Expr formula) {
    if (Deltas.areIn(formula)) {
      throw new BadInputException(place, DeltaCheck.misplaced());
    }
    return Formulas.substitute(
        formula,
        leaf -> leaf instanceof FieldTerm term && !terms.isField(term) ? image(term) : leaf);
  }

  private Expr image(FieldTerm term) {
    if (!images.containsKey(term)) {
      images.put(term, terms.isScalar(term) ? ofScalar(term) : ofTerm(terms.get(term)));
    }
    return images.getOrDefault(term, term);
  }

  private Expr ofScalar(FieldTerm term) {
    List<Expr> arguments = new ArrayList<>(List.of(term));
    Arrays.stream(problem.home()).forEach(each -> arguments.add(Formulas.constant(each)));
    return functions.containsKey("at") ? call("at", arguments) : term;
  }

  private Expr ofTerm(Nonlocal term) {
    List<Expr> arguments = new ArrayList<>(List.of(resolved(term.formula())));
    if (term instanceof Nonlocal.Along along) {
      arguments.add(new Coordinate(along.variable()));
    } else if (term instanceof Nonlocal.Integral integral) {
      integral
          .part()
          .ifPresent(part -> arguments.add(Formulas.constant(problem.parts().indexOf(part))));
    }
    term.limits().forEach(limit -> arguments.add(resolved(limit)));
    return call(term instanceof Nonlocal.At ? "at" : "integral", arguments);
  }

  private Expr call(String name, List<Expr> arguments) {
    return functions
        .getOrDefault(
            name,
            _ -> {
              throw new BadInputException(place, "at, integral and mean cannot be used here");
            })
        .apply(arguments);
  }
}
