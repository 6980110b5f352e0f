package org.sdtm.problem.formula;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.sdtm.problem.function.ExternalFunction;

/**
 * Builds, transforms and inspects formulas. Results are simplified: constants are folded and the
 * rules of 0 and 1 applied. Work is linear in the number of distinct parts, at any depth.
 *
 * @noreference Internal: not part of the plug-in API.
 */
public final class Formulas {
  /** The constant 0. */
  public static final Expr ZERO = new Constant(0);

  /** The constant 1. */
  public static final Expr ONE = new Constant(1);

  /** The largest size of the order of a Bessel function. */
  public static final int MAX_BESSEL_ORDER = 60;

  private Formulas() {}

  /** A number. */
  public static Expr constant(double value) {
    return new Constant(value);
  }

  /** An operator applied to as many arguments as it takes. */
  public static Expr apply(Operator operator, Expr... arguments) {
    return Simplifier.apply(operator, List.of(arguments));
  }

  /** An external function applied to one or more arguments; the name is for printing. */
  public static Expr call(String name, ExternalFunction function, List<Expr> arguments) {
    return Simplifier.call(new Callee(name, function, Derivative.NONE), arguments);
  }

  /** {@code a + b}. */
  public static Expr add(Expr a, Expr b) {
    return apply(Operator.ADD, a, b);
  }

  /** {@code a - b}. */
  public static Expr subtract(Expr a, Expr b) {
    return apply(Operator.SUBTRACT, a, b);
  }

  /** {@code a * b}. */
  public static Expr multiply(Expr a, Expr b) {
    return apply(Operator.MULTIPLY, a, b);
  }

  /** {@code a / b}. */
  public static Expr divide(Expr a, Expr b) {
    return apply(Operator.DIVIDE, a, b);
  }

  /** {@code -a}. */
  public static Expr negate(Expr a) {
    return apply(Operator.NEGATE, a);
  }

  /** The total derivative along an axis. The normal counts as constant. */
  public static Expr differentiate(Expr formula, int axis) {
    return ChainRule.derive(
        formula,
        leaf ->
            switch (leaf) {
              case Coordinate coordinate -> coordinate.axis() == axis ? ONE : ZERO;
              case FieldTerm term ->
                  new FieldTerm(term.field(), term.timeOrder(), term.derivative().plus(axis));
              default -> ZERO;
            });
  }

  /** The total derivative in time, which raises the time order of field terms. */
  public static Expr differentiateInTime(Expr formula) {
    return ChainRule.derive(
        formula,
        leaf ->
            switch (leaf) {
              case Time _ -> ONE;
              case FieldTerm term ->
                  new FieldTerm(term.field(), term.timeOrder() + 1, term.derivative());
              default -> ZERO;
            });
  }

  /** The partial derivative by one field term, with all other leaves held fixed. */
  public static Expr partial(Expr formula, FieldTerm term) {
    return ChainRule.derive(formula, leaf -> leaf.equals(term) ? ONE : ZERO);
  }

  /** Replaces each leaf, constants included, by its image. */
  public static Expr substitute(Expr formula, UnaryOperator<Expr> onLeaves) {
    return new Graph(List.of(formula)).map(onLeaves, Simplifier::reapply).getFirst();
  }

  /** Replaces an operation, wherever it occurs in a formula, by its image. */
  public static Expr replace(Expr formula, Operation part, Expr image) {
    return new Graph(List.of(formula))
        .map(
            leaf -> leaf,
            (own, images) -> own.equals(part) ? image : Simplifier.reapply(own, images))
        .getFirst();
  }

  /**
   * Maps a formula bottom up. The rule gets an operation and the images of its arguments; where it
   * gives nothing, the operation is applied to those.
   *
   * @noreference Internal: not part of the plug-in API.
   */
  public static Expr rewrite(Expr formula, BiFunction<Operation, List<Expr>, Optional<Expr>> rule) {
    return new Graph(List.of(formula))
        .map(
            leaf -> leaf,
            (own, images) ->
                rule.apply(own, images).orElseGet(() -> Simplifier.reapply(own, images)))
        .getFirst();
  }

  /** The distinct parts of a formula, each after its arguments; the last is the formula. */
  public static List<Expr> parts(Expr formula) {
    return Collections.unmodifiableList(new Graph(List.of(formula)).nodes());
  }

  /** The number of distinct parts. */
  public static int size(Expr formula) {
    return parts(formula).size();
  }

  /** The field terms that occur, in a new set. */
  public static SortedSet<FieldTerm> fieldTerms(Expr formula) {
    SortedSet<FieldTerm> terms = new TreeSet<>();
    for (Expr part : parts(formula)) {
      if (part instanceof FieldTerm term) {
        terms.add(term);
      }
    }
    return terms;
  }

  /** Whether {@code t} itself occurs. */
  public static boolean dependsOnTime(Expr formula) {
    return (Operation.dependence(formula) & Operation.TIME) != 0;
  }

  /** Whether a coordinate or the normal occurs. */
  public static boolean dependsOnSpace(Expr formula) {
    return (Operation.dependence(formula) & Operation.SPACE) != 0;
  }

  /** Whether a field term occurs. */
  public static boolean dependsOnFields(Expr formula) {
    return (Operation.dependence(formula) & Operation.FIELDS) != 0;
  }

  /** Whether the formula is the constant 0. */
  public static boolean isZero(Expr formula) {
    return ZERO.equals(formula);
  }

  /**
   * Signed terms whose sum is the formula; none for 0. Sums, differences and negations are
   * flattened, and a factor or divisor without fields is distributed over a sum with fields.
   */
  public static List<Expr> summands(Expr formula) {
    return Summands.of(formula);
  }

  /**
   * Distinct formulas that change sign where this one may have a kink or a jump. The branch cut of
   * {@code atan2} is not among them.
   */
  public static List<Expr> switches(Expr formula) {
    Set<Expr> switches = new LinkedHashSet<>();
    for (Expr part : parts(formula)) {
      if (part instanceof Operation operation) {
        Expr crossing = crossing(operation);
        if (!(crossing instanceof Constant)) {
          switches.add(crossing);
        }
      }
    }
    return List.copyOf(switches);
  }

  /** What changes sign at the operation's own kink or jump; a constant if it has none. */
  private static Expr crossing(Operation operation) {
    Expr a = operation.argument(0);
    return switch (operation.operator()) {
      case ABS, SIGN, CBRT -> a;
      case MIN, MAX, LESS, LESS_OR_EQUAL, EQUAL -> subtract(a, operation.argument(1));
      case FLOOR -> apply(Operator.SIN, multiply(constant(Math.PI), a));
      default -> ZERO;
    };
  }
}
