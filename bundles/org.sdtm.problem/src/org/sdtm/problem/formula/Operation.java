package org.sdtm.problem.formula;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.jdt.annotation.Nullable;
import org.sdtm.problem.function.ExternalFunction;

/**
 * An operator applied to formulas. {@link Formulas#apply} makes one.
 *
 * @noreference Internal: not part of the plug-in API.
 */
public final class Operation implements Expr {
  static final int SPACE = 1;
  static final int TIME = 2;
  static final int FIELDS = 4;

  private final Operator operator;
  private final List<Expr> arguments;
  private final @Nullable Callee callee;
  private final int hash;
  private final int dependence;

  Operation(Operator operator, List<Expr> arguments) {
    this(operator, arguments, null);
  }

  Operation(Callee callee, List<Expr> arguments) {
    this(Operator.CALL, arguments, callee);
  }

  private Operation(Operator operator, List<Expr> arguments, @Nullable Callee callee) {
    this.operator = operator;
    this.callee = callee;
    this.arguments = List.copyOf(arguments);
    int mixed = operator.ordinal() + 1 + Objects.hashCode(callee);
    int union = 0;
    for (Expr argument : arguments) {
      mixed = Integer.rotateLeft(mixed * 0x9E3779B1, 13) + argument.hashCode();
      union |= dependence(argument);
    }
    hash = mixed;
    dependence = union;
  }

  /** Which of {@link #SPACE}, {@link #TIME} and {@link #FIELDS} occur in a formula, as bits. */
  static int dependence(Expr formula) {
    return switch (formula) {
      case Constant _ -> 0;
      case Coordinate _, Normal _ -> SPACE;
      case Time _ -> TIME;
      case FieldTerm _ -> FIELDS;
      case Operation operation -> operation.dependence;
    };
  }

  /** What is done to the arguments. */
  public Operator operator() {
    return operator;
  }

  /** Whether this is a call of the function, or of a derivative of it. */
  public boolean calls(ExternalFunction function) {
    return operator == Operator.CALL && callee().function() == function;
  }

  /** The function that this calls, unless it is another operation or calls a derivative. */
  public Optional<ExternalFunction> function() {
    return operator == Operator.CALL && callee().derivative().order() == 0
        ? Optional.of(callee().function())
        : Optional.empty();
  }

  /** The function of a {@link Operator#CALL}. */
  Callee callee() {
    return Objects.requireNonNull(callee);
  }

  /** The same operation on other arguments, not simplified. */
  Operation with(List<Expr> others) {
    return new Operation(operator, others, callee);
  }

  /** As many formulas as the operator takes. */
  public List<Expr> arguments() {
    return arguments;
  }

  /** One of the arguments, counted from 0. */
  public Expr argument(int index) {
    return arguments.get(index);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    if (this == other) {
      return true;
    }
    if (!(other instanceof Operation that) || hash != that.hash) {
      return false;
    }
    Graph both = new Graph(List.of(this, that));
    return both.root(0) == both.root(1);
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public String toString() {
    return new FormulaPrinter(List.of(), List.of()).print(this, 2000);
  }
}
