package org.sdtm.problem.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.sdtm.problem.Location;
import org.sdtm.problem.formula.Constant;
import org.sdtm.problem.formula.Coordinate;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.FieldTerm;
import org.sdtm.problem.formula.Formulas;
import org.sdtm.problem.formula.Time;
import org.sdtm.problem.inspect.Nonlocal;
import org.sdtm.problem.inspect.NonlocalTerms;
import org.sdtm.problem.internal.algebra.OperandException;
import org.sdtm.problem.internal.algebra.Tensor;

/** Reads {@code at}, {@code integral} and {@code mean}, and knows a file's dummy variables. */
final class NonlocalCalls {
  static final List<String> NAMES = List.of("at", "integral", "mean");

  private final Scope scope;
  private final List<String> dummies = new ArrayList<>();
  private Optional<NonlocalTerms> terms = Optional.empty();

  NonlocalCalls(Scope scope) {
    this.scope = scope;
  }

  /** Starts from what another has read, which stays as it is. */
  void copyFrom(NonlocalCalls other) {
    dummies.addAll(other.dummies);
    terms = other.terms.map(each -> each.copy(term -> term));
  }

  /** To be called when the unknowns are renumbered. */
  void forgetTerms() {
    terms = Optional.empty();
  }

  /** To be called when all axes and unknowns are declared. */
  NonlocalTerms terms() {
    if (terms.isEmpty()) {
      Unknowns unknowns = scope.unknowns();
      terms =
          Optional.of(
              new NonlocalTerms(dimension(), unknowns.firstScalar(), unknowns.realNames().size()));
    }
    return terms.orElseThrow();
  }

  private int dimension() {
    return scope.axes().size();
  }

  /** Declares the variables of a value's integrals, so that parameters may use them too. */
  void declareDummies(Value value) {
    switch (value.content()) {
      case String text when text.contains("integral") -> declareDummies(Lexer.tokens(text));
      case Value.Items items -> items.values().forEach(this::declareDummies);
      case Table table -> table.entries().forEach(entry -> declareDummies(entry.value()));
      default -> {}
    }
  }

  /** A name is a dummy variable if it stands alone as the second of three or more arguments. */
  void declareDummies(List<Token> tokens) {
    // For each open bracket, whether it is an integral's and has had no comma yet.
    Deque<Boolean> open = new ArrayDeque<>();
    for (int i = 0; i + 2 < tokens.size(); i++) {
      Token token = tokens.get(i);
      if (token.is("(") || token.is("[")) {
        open.push(i > 0 && List.of("integral", "mean").contains(tokens.get(i - 1).text()));
      } else if (token.is(")") || token.is("]")) {
        open.poll();
      } else if (token.is(",") && !open.isEmpty()) {
        Token name = tokens.get(i + 1);
        if (open.pop()
            && name.kind() == Token.Kind.NAME
            && tokens.get(i + 2).is(",")
            && !scope.declares(name.text())
            && scope.meanings(name.text()).isEmpty()) {
          dummies.add(name.text());
        }
        open.push(false);
      }
    }
  }

  Optional<Tensor> dummy(String canonical) {
    int index = dummies.indexOf(canonical);
    return index < 0
        ? Optional.empty()
        : Optional.of(Tensor.of(new Coordinate(dimension() + 1 + index)));
  }

  /** The name of a dummy variable that stands outside its integral in a formula. */
  Optional<String> strayDummy(Expr formula) {
    return dummies.isEmpty()
        ? Optional.empty()
        : terms().variables(formula).tailSet(dimension()).stream().findFirst().map(this::name);
  }

  private String name(int variable) {
    return variable < dimension()
        ? scope.axes().get(variable)
        : dummies.get(variable - dimension() - 1);
  }

  /** One of the three. A second argument of two is the index of a part. */
  TensorFunction function(String name, Location place) {
    return TensorFunction.linear(
        name,
        arguments -> {
          if ("at".equals(name)) {
            return terms()
                .add(
                    new Nonlocal.At(
                        arguments.getFirst(), List.copyOf(arguments.subList(1, arguments.size()))),
                    place);
          }
          Nonlocal term = arguments.size() > 2 ? along(name, arguments) : integral(arguments);
          Expr integral = terms().add(term, place);
          if ("integral".equals(name)) {
            return integral;
          }
          return Formulas.divide(
              integral,
              term instanceof Nonlocal.Along along
                  ? Formulas.subtract(along.high(), along.low())
                  : terms().add(term.map(_ -> Formulas.ONE, each -> each), place));
        });
  }

  private Nonlocal integral(List<Expr> arguments) {
    strayDummy(arguments.getFirst())
        .ifPresent(
            name -> {
              throw new OperandException(
                  "an integral over the domain or a part cannot hold '%s', the variable of another; write it as integral(f, AXIS, LOW, HIGH)"
                      .formatted(name));
            });
    return new Nonlocal.Integral(
        arguments.getFirst(),
        arguments.size() > 1 && arguments.getLast() instanceof Constant(double index)
            ? Optional.of(scope.parts().get((int) index))
            : Optional.empty());
  }

  private Nonlocal along(String name, List<Expr> arguments) {
    if (arguments.size() != 4 || !(arguments.get(1) instanceof Coordinate(int variable))) {
      throw new OperandException(
          "%s(f, s, LOW, HIGH) takes a formula, an axis or a name that has no other meaning, and two limits"
                  .formatted(name)
              + (arguments.get(1) instanceof Time
                  ? "; for an integral over time, add a scalar or a field whose rate is f"
                  : ""));
    }
    Expr integrand = arguments.getFirst();
    if (Formulas.dependsOnFields(integrand) && variable >= dimension()) {
      Optional<FieldTerm> field =
          Formulas.fieldTerms(integrand).stream().filter(terms()::isField).findFirst();
      if (field.isPresent() && !terms().variables(integrand).contains(variable)) {
        String own = scope.unknowns().declaredName(field.get().field(), 0);
        throw new OperandException(
            "the integrand does not depend on '%s', as '%s' is the field where the formula is evaluated; write %s for its value at %s"
                .formatted(
                    name(variable),
                    own,
                    "at(" + own + ", " + name(variable) + (dimension() > 1 ? ", ...)" : ")"),
                    name(variable)));
      }
    }
    return new Nonlocal.Along(integrand, variable, arguments.get(2), arguments.get(3));
  }
}
