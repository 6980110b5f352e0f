package org.sdtm.problem.internal.jumps;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.sdtm.problem.formula.Constant;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.Formulas;
import org.sdtm.problem.formula.Operation;
import org.sdtm.problem.formula.Operator;

/** A surface on which a formula may jump: where the level is zero, or a whole number. */
record Switch(Expr level, Kind kind) {
  enum Kind {
    /** A step that was typed. It counts even where it lies in a face of the box or at the start. */
    STEP,
    /** Any other change of branch at zero. */
    BRANCH,
    /** A change of branch at each whole number. */
    STAIRS,
    /** A singularity of a smooth function, as in {@code atan(1/x)} or {@code x/sqrt(x^2)}. */
    SINGULARITY
  }

  /** The switches of a derivative's operand, each after those that its level holds. */
  static List<Switch> of(Differentiation derivative, List<? extends Piecewise> tables) {
    Set<Switch> switches = new LinkedHashSet<>();
    List<Expr> parts = Formulas.parts(derivative.operand());
    Set<Expr> divisors = divisors(parts);
    for (Expr part : parts) {
      if (part instanceof Operation operation) {
        branch(operation, derivative.order()).ifPresent(switches::add);
        // A kink makes a jump only by a division, as in x/abs(x).
        if (divisors.contains(operation)) {
          kink(operation).ifPresent(level -> switches.add(new Switch(level, Kind.BRANCH)));
        }
        // A field is taken to stay clear of singularities, as a density does of zero.
        if (!Formulas.dependsOnFields(operation)) {
          singularity(operation, derivative)
              .ifPresent(level -> switches.add(new Switch(level, Kind.SINGULARITY)));
        }
        for (Piecewise table : tables) {
          if (operation.calls(table)) {
            table
                .knotLevels(operation.arguments(), derivative.order() - 1)
                .forEach(level -> switches.add(new Switch(level, Kind.STAIRS)));
          }
        }
      }
    }
    return switches.stream().filter(each -> !(each.level instanceof Constant)).toList();
  }

  /** The levels of the operand's tests and kinks that stand still, and so part two materials. */
  static Set<Expr> interfaces(Differentiation derivative) {
    Set<Expr> levels = new HashSet<>();
    for (Expr part : Formulas.parts(derivative.operand())) {
      if (part instanceof Operation operation
          && operation.operator() != Operator.ATAN2
          && !Formulas.dependsOnFields(part)
          && !Formulas.dependsOnTime(part)) {
        branch(operation, 1).map(Switch::level).or(() -> kink(operation)).ifPresent(levels::add);
      }
    }
    return levels;
  }

  /** Whether moving along an axis or in time can cross it. A field varies along all of them. */
  boolean variesAlong(Expr variable) {
    return Formulas.dependsOnFields(level) || Formulas.parts(level).contains(variable);
  }

  /** An equality is left out: it changes single values, and both its sides are the same branch. */
  private static Optional<Switch> branch(Operation operation, int order) {
    Expr a = operation.argument(0);
    Expr b = operation.arguments().getLast();
    // In a later derivative, a step may be what became of a kink.
    Kind step = order == 1 ? Kind.STEP : Kind.BRANCH;
    return switch (operation.operator()) {
      case SIGN -> Optional.of(new Switch(a, step));
      case LESS, LESS_OR_EQUAL -> Optional.of(new Switch(Formulas.subtract(a, b), step));
      case ATAN2 -> Optional.of(new Switch(a, Kind.BRANCH));

      case FLOOR -> Optional.of(new Switch(a, Kind.STAIRS));
      default -> Optional.empty();
    };
  }

  private static Optional<Expr> kink(Operation operation) {
    Expr a = operation.argument(0);
    return switch (operation.operator()) {
      case ABS -> Optional.of(a);
      case MIN, MAX -> Optional.of(Formulas.subtract(a, operation.argument(1)));
      default -> Optional.empty();
    };
  }

  /** The parts that stand in a denominator, or in a base whose power may be negative. */
  private static Set<Expr> divisors(List<Expr> parts) {
    Set<Expr> divisors = new HashSet<>();
    for (Expr part : parts.reversed()) {
      if (part instanceof Operation operation) {
        Operator operator = operation.operator();
        if (divisors.contains(part) || operator == Operator.ATAN2) {
          divisors.addAll(operation.arguments());
        } else if (operator == Operator.DIVIDE) {
          divisors.add(operation.argument(1));
        } else if (operator == Operator.POWER
            && !(operation.argument(1) instanceof Constant(double exponent) && exponent > 0)) {
          divisors.add(operation.argument(0));
        }
      }
    }
    return divisors;
  }

  private static Optional<Expr> singularity(Operation operation, Differentiation derivative) {
    Expr a = operation.argument(0);
    Expr b = operation.arguments().getLast();
    return switch (operation.operator()) {
      case DIVIDE -> Optional.of(b);
      case TAN -> Optional.of(Formulas.apply(Operator.COS, a));
      // What stands under a root touches zero without changing sign, but its slope does change.
      case SQRT -> Optional.of(derivative.of(a));
      case POWER ->
          b instanceof Constant(double exponent) && exponent == Math.rint(exponent)
              ? Optional.of(a).filter(_ -> exponent < 0)
              : Optional.of(derivative.of(a));
      default -> Optional.empty();
    };
  }
}
