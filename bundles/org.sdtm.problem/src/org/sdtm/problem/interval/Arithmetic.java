package org.sdtm.problem.interval;

import org.sdtm.problem.formula.Constant;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.Formulas;
import org.sdtm.problem.formula.Operator;

/**
 * Each operator but {@code CALL}, on numbers and on intervals. An enclosure holds every value that
 * is a number. Arguments past the arity are ignored.
 */
public final class Arithmetic {
  private static final Interval FALSE = Interval.of(0);
  private static final Interval TRUE = Interval.of(1);
  private static final Interval UNDECIDED = new Interval(0, 1);

  private Arithmetic() {}

  /** Constant folding defines the values; the commonest operators bypass it for speed. */
  public static double value(Operator operator, double a, double b, double c) {
    return switch (operator) {
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> a / b;
      case NEGATE -> -a;
      case POWER -> b == 2 ? a * a : Math.pow(a, b);
      case SQRT -> Math.sqrt(a);
      case EXP -> Math.exp(a);
      case SIN -> Math.sin(a);
      case COS -> Math.cos(a);
      case TANH -> Math.tanh(a);
      default -> {
        Expr[] arguments = new Expr[operator.arity()];
        for (int i = 0; i < arguments.length; i++) {
          arguments[i] = Formulas.constant(i == 0 ? a : i == 1 ? b : c);
        }
        yield ((Constant) Formulas.apply(operator, arguments)).value();
      }
    };
  }

  public static Interval enclosure(Operator operator, Interval a, Interval b, Interval c) {
    return switch (operator) {
      case ADD -> a.plus(b);
      case SUBTRACT -> a.plus(b.negate());
      case MULTIPLY -> a.times(b);
      case DIVIDE -> a.times(b.reciprocal());
      case POWER -> power(a, b);
      case NEGATE -> a.negate();
      case LESS -> truth(a.high() < b.low(), a.low() >= b.high());
      case LESS_OR_EQUAL -> truth(a.high() <= b.low(), a.low() > b.high());
      case EQUAL ->
          truth(
              a.isPoint() && b.isPoint() && a.low() == b.low(),
              a.high() < b.low() || b.high() < a.low());
      case AND -> truth(isTrue(a) && isTrue(b), isFalse(a) || isFalse(b));
      case OR -> truth(isTrue(a) || isTrue(b), isFalse(a) && isFalse(b));
      case NOT -> truth(isFalse(a), isTrue(a));
      case IF -> isTrue(a) ? b : isFalse(a) ? c : b.hull(c);
      case MIN -> new Interval(Math.min(a.low(), b.low()), Math.min(a.high(), b.high()));
      case MAX -> new Interval(Math.max(a.low(), b.low()), Math.max(a.high(), b.high()));
      case ABS -> a.abs();
      case SIGN, FLOOR, CBRT, EXP, EXPM1, ATAN, SINH, TANH, ASINH, ERF, ERFC ->
          monotone(operator, a);
      case SQRT, LOG, LOG10 -> monotone(operator, a.clamp(0, Double.POSITIVE_INFINITY));
      case LOG1P -> monotone(operator, a.clamp(-1, Double.POSITIVE_INFINITY));
      case ACOSH -> monotone(operator, a.clamp(1, Double.POSITIVE_INFINITY));
      case ASIN, ACOS, ATANH -> monotone(operator, a.clamp(-1, 1));
      case COSH, SECH -> monotone(operator, a.abs());
      case SIN -> wave(operator, a, Math.PI / 2);
      case COS -> wave(operator, a, 0);
      case TAN -> meets(a, Math.PI / 2, Math.PI) ? Interval.ENTIRE : monotone(operator, a);
      case ATAN2 -> angle(a, b);
      case BESSELJ -> bessel(a, b);
      case CALL -> throw new IllegalArgumentException("a call can only be sampled");
    };
  }

  private static boolean isTrue(Interval test) {
    return !test.contains(0);
  }

  private static boolean isFalse(Interval test) {
    return test.low() == 0 && test.high() == 0;
  }

  private static Interval truth(boolean always, boolean never) {
    return always ? TRUE : never ? FALSE : UNDECIDED;
  }

  private static Interval monotone(Operator operator, Interval a) {
    return Interval.between(value(operator, a.low(), 0, 0), value(operator, a.high(), 0, 0));
  }

  private static Interval power(Interval base, Interval exponent) {
    double n = exponent.low();
    if (exponent.isPoint() && n == Math.rint(n)) {
      Interval from = n % 2 == 0 ? base.abs() : base;
      Interval raised = raised(from, Math.abs(n));
      return n < 0 ? raised.reciprocal() : raised;
    }
    // A negative base has powers only where the exponent is whole.
    boolean signed = base.low() < 0 && Math.floor(exponent.high()) >= n;
    Interval size = (signed ? base : base.clamp(0, Double.POSITIVE_INFINITY)).abs();
    Interval raised = raised(size, n).hull(raised(size, exponent.high()));
    return signed ? raised.hull(raised.negate()) : raised;
  }

  private static Interval raised(Interval base, double exponent) {
    return Interval.between(Math.pow(base.low(), exponent), Math.pow(base.high(), exponent));
  }

  private static Interval wave(Operator operator, Interval a, double crest) {
    Interval ends = monotone(operator, a);
    return new Interval(
        meets(a, crest + Math.PI, 2 * Math.PI) ? -1 : ends.low(),
        meets(a, crest, 2 * Math.PI) ? 1 : ends.high());
  }

  /** Whether the interval holds {@code phase + k period} for a whole k. */
  private static boolean meets(Interval a, double phase, double period) {
    return Math.floor((a.high() - phase) / period) >= Math.ceil((a.low() - phase) / period);
  }

  /** Off the branch cut, the angle over a box is extreme at its corners. */
  private static Interval angle(Interval y, Interval x) {
    if (x.low() <= 0 && y.contains(0)) {
      return new Interval(-Math.PI, Math.PI);
    }
    return Interval.between(Math.atan2(y.low(), x.low()), Math.atan2(y.low(), x.high()))
        .hull(Interval.between(Math.atan2(y.high(), x.low()), Math.atan2(y.high(), x.high())));
  }

  /** |J_n| is at most 1 if n is whole or not negative, and 2 J_n' = J_(n-1) - J_(n+1). */
  private static Interval bessel(Interval order, Interval x) {
    double n = order.low();
    double middle = value(Operator.BESSELJ, n, x.at(0.5), 0);
    if (x.isPoint()) {
      return Interval.of(middle);
    }
    if (n == Math.rint(n) || n >= 1) {
      return new Interval(middle - x.width() / 2, middle + x.width() / 2).clamp(-1, 1);
    }
    return n >= 0 ? new Interval(-1, 1) : Interval.ENTIRE;
  }
}
