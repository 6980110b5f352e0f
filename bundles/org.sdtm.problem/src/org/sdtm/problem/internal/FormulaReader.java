package org.sdtm.problem.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.sdtm.problem.Diagnostic;
import org.sdtm.problem.Equation;
import org.sdtm.problem.Location;
import org.sdtm.problem.formula.Constant;
import org.sdtm.problem.formula.Coordinate;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.FieldTerm;
import org.sdtm.problem.formula.Formulas;
import org.sdtm.problem.formula.Operation;
import org.sdtm.problem.formula.Operator;
import org.sdtm.problem.formula.Time;
import org.sdtm.problem.inspect.EigenvalueSymbol;
import org.sdtm.problem.inspect.Nonlocal;
import org.sdtm.problem.inspect.NonlocalTerms;
import org.sdtm.problem.internal.algebra.OperandException;
import org.sdtm.problem.internal.algebra.Tensor;
import org.sdtm.problem.internal.jumps.Differentiation;

/** Reads the formulas of a file, each by the rules of the place where it stands. */
final class FormulaReader {
  /** Whole numbers up to this size are exact as doubles. */
  private static final double LARGEST_EXACT_INTEGER = 0x1p53;

  private final Scope scope;
  private final Expansion expansion;
  private final Gradients gradients = new Gradients();
  private final Map<Location, Map<Differentiation, Expr>> derivatives = new LinkedHashMap<>();

  FormulaReader(Scope scope) {
    this(scope, new Expansion(scope));
  }

  FormulaReader(Scope scope, Expansion expansion) {
    this.scope = scope;
    this.expansion = expansion;
  }

  /** The derivatives taken so far with their weights, by the formula that uses them. */
  Map<Location, Map<Differentiation, Expr>> derivatives() {
    return derivatives;
  }

  /** What the formulas so far may not mean as they are read. */
  List<Diagnostic> warnings() {
    return gradients.warnings();
  }

  /** A parameter may use anything; its uses are checked where they stand. */
  void defineParameter(String name, Value value, String what) {
    Map<Differentiation, Expr> taken = new LinkedHashMap<>();
    Tensor formula = parse(value, what, weighted -> merge(weighted, taken));
    for (Expr part : formula.parts()) {
      if (part instanceof Constant) {
        check(part, value, what, false);
      }
    }
    scope.defineDerivatives(name, taken);
    scope.define(name, formula);
  }

  /** The real equations that one between scalars or vectors stands for. Each involves a field. */
  List<Equation> equations(Value value, String what, boolean onBoundary) {
    Tensor difference = difference(value, what);
    if (difference.rank() == 2) {
      throw value.fault(
          "%s must be between scalars or vectors, but its sides are each %s%s"
              .formatted(what, difference.describe(), ForeignSpellings.reminders(value, scope)));
    }
    List<Expr> residuals = difference.parts();
    residuals.forEach(residual -> check(residual, value, what, onBoundary));
    NonlocalTerms terms = scope.nonlocal().terms();
    for (FieldTerm standIn : terms.reached(residuals)) {
      if (terms.isTerm(standIn)) {
        Nonlocal term = terms.get(standIn);
        checkParts(
            term.formula(),
            value,
            what,
            term instanceof Nonlocal.Integral integral && integral.onBoundary());
        term.limits().forEach(limit -> checkParts(limit, value, what, false));
      }
    }
    if (!residuals.stream().allMatch(Formulas::dependsOnFields)) {
      boolean some = residuals.stream().anyMatch(Formulas::dependsOnFields);
      String part = difference.rank() == 0 ? "the real or imaginary part of " : "a component of ";
      throw value.fault(
          "%s%s says nothing about a field (%s)"
              .formatted(some ? part : "", what, String.join(", ", scope.unknowns().declared())));
    }
    return scope
        .eigen()
        .map(eigen -> eigen.residuals(difference, value, what))
        .orElse(residuals)
        .stream()
        .map(residual -> new Equation(residual, value.text(what), value.location()))
        .toList();
  }

  /** The left side minus the right side, unchecked. */
  Tensor difference(Value value, String what) {
    if (!(value.content() instanceof String)) {
      throw value.mismatch(
          what,
          "text with two sides, as in \"" + scope.unknowns().declared().getFirst() + " = 0\"");
    }
    FormulaParser parser = new FormulaParser(value, scope, expansion, gradients);
    Tensor difference = parser.equation();
    keep(value, parser.derivatives());
    return difference;
  }

  /** A formula of any shape in the fields, the axes and time. */
  Tensor tensor(Value value, String what) {
    Tensor formula = parse(value, what, weighted -> keep(value, weighted));
    formula.parts().forEach(part -> check(part, value, what, false));
    return formula;
  }

  /** A real scalar in the fields, the axes and time. */
  Expr any(Value value, String what) {
    if (value.content() instanceof Value.Items) {
      throw value.mismatch(what, "a number or a formula in quotes");
    }
    Tensor formula = tensor(value, what);
    return located(value, () -> Tensor.of(formula.real(what))).at(0).re();
  }

  /** A real scalar in the axes and time. */
  Expr known(Value value, String what) {
    Expr formula = any(value, what);
    refuseFields(formula, value, what);
    return formula;
  }

  /** A formula in the axes and time with the shape of the target, and real where that is. */
  Tensor known(Value value, String what, Tensor target) {
    Tensor read = tensor(value, what).shapedLike(target);
    Tensor formula = target.isVector(1) ? scope.geometry().asVector(read) : read;
    if (!formula.shape().equals(target.shape())) {
      throw value.fault(
          "%s must be %s, not %s%s"
              .formatted(
                  what,
                  target.describe(),
                  formula.describe(),
                  ForeignSpellings.reminders(value, scope)));
    }
    for (int k = 0; k < target.entries().size(); k++) {
      Tensor component = Tensor.of(formula.at(k));
      if (!target.at(k).isComplex()) {
        located(value, () -> Tensor.of(component.real(what)));
      }
    }
    formula.parts().forEach(part -> refuseFields(part, value, what));
    return formula;
  }

  private void refuseFields(Expr formula, Value value, String what) {
    if (EigenvalueSymbol.occursIn(formula)) {
      throw value.fault(what + " cannot depend on the eigenvalue");
    }
    if (Formulas.fieldTerms(formula).stream().anyMatch(scope.nonlocal().terms()::isTerm)) {
      throw value.fault(
          what + " cannot use at, integral or mean, which go in equations and conditions");
    }
    if (Formulas.dependsOnFields(formula)) {
      String field = scope.unknowns().declaredName(Formulas.fieldTerms(formula).first().field(), 0);
      throw value.fault(what + " cannot depend on the field '" + field + "'");
    }
  }

  double number(Value value, String what) {
    Expr formula = known(value, what);
    if (formula instanceof Constant(double number)) {
      return number;
    }
    throw value.fault(
        what
            + " must be a constant, but it depends on "
            + (Formulas.dependsOnTime(formula) ? "t" : "an axis"));
  }

  long integer(Value value, String what) {
    if (value.content() instanceof Long whole) {
      return whole;
    }
    if (value.content() instanceof String || value.content() instanceof Double) {
      double number = number(value, what);
      // A quotient such as 0.3/0.1 misses its whole number by rounding alone.
      double whole = Math.rint(number);
      if (Math.abs(number - whole) <= 2 * Math.ulp(whole)
          && Math.abs(whole) <= LARGEST_EXACT_INTEGER) {
        return (long) whole;
      }
    }
    throw value.mismatch(what, "a whole number");
  }

  /** A list is a vector, and a list of lists a matrix. */
  private Tensor parse(Value value, String what, Consumer<Map<Differentiation, Expr>> log) {
    return switch (value.content()) {
      case Number number -> Tensor.of(Formulas.constant(number.doubleValue()));
      case String _ -> {
        FormulaParser parser = new FormulaParser(value, scope, expansion, gradients);
        Tensor formula = parser.formula();
        log.accept(parser.derivatives());
        yield formula;
      }
      case Value.Items(List<Value> items) when !items.isEmpty() ->
          located(
              value,
              () -> Tensor.stack(items.stream().map(item -> parse(item, what, log)).toList()));
      default -> throw value.mismatch(what, "a number or a formula in quotes");
    };
  }

  private Tensor located(Value value, Supplier<Tensor> operation) {
    try {
      return operation.get();
    } catch (OperandException e) {
      throw value.fault(e.reason() + ForeignSpellings.reminders(value, scope));
    }
  }

  private void keep(Value value, Map<Differentiation, Expr> weighted) {
    if (!weighted.isEmpty()) {
      merge(weighted, derivatives.computeIfAbsent(value.location(), _ -> new LinkedHashMap<>()));
    }
  }

  private static void merge(Map<Differentiation, Expr> weighted, Map<Differentiation, Expr> into) {
    weighted.forEach((derivative, weight) -> into.merge(derivative, weight, DerivativeLog::either));
  }

  private void check(Expr formula, Value value, String what, boolean onBoundary) {
    checkParts(formula, value, what, onBoundary);
    Optional<String> dummy = scope.nonlocal().strayDummy(formula);
    if (dummy.isPresent()) {
      throw value.fault(
          "%s uses '%s' outside the integral whose variable it is".formatted(what, dummy.get()));
    }
  }

  private void checkParts(Expr formula, Value value, String what, boolean onBoundary) {
    List<Expr> parts = expansion.parts(formula, value::fault);
    if (scope.isSteady()) {
      refuseTime(
          scope.eigen().isEmpty()
              ? parts
              : Formulas.parts(
                  EigenvalueSymbol.replace(formula, new Coordinate(0), new Coordinate(1))),
          value,
          what);
    }
    if (!onBoundary && Expansion.hasNormal(parts)) {
      throw value.fault(
          what
              + " uses dn(...) or the normal n, which have a meaning only in [boundary] and in an integral over a part of it"
              + ForeignSpellings.reminders(value, scope));
    }
    for (Expr part : parts) {
      if (part instanceof Constant(double number) && !Double.isFinite(number)) {
        throw value.fault(
            what
                + " is not finite: a constant in it comes to "
                + number
                + " (a division by zero, an overflow, or a function outside its domain)");
      }
      if (part instanceof Operation operation
          && operation.operator() == Operator.DIVIDE
          && Formulas.isZero(operation.argument(1))) {
        throw value.fault(what + " is not finite: it divides by zero");
      }
    }
  }

  private void refuseTime(List<Expr> parts, Value value, String what) {
    for (Expr part : parts) {
      if (part instanceof Time || part instanceof FieldTerm term && term.timeOrder() > 0) {
        String name =
            part instanceof FieldTerm rate
                ? scope.unknowns().declaredName(rate.field(), rate.timeOrder())
                : "t";
        throw value.fault(
            (scope.eigen().isPresent()
                    ? "%s depends on %s, but an eigenvalue problem has no time; put the eigenvalue in place of a time derivative, as lambda*u for u_t"
                    : "%s depends on %s, but a file without [time] is steady; to evolve, the problem needs [time] with 'end', as in end = 1")
                .formatted(what, name));
      }
    }
  }
}
