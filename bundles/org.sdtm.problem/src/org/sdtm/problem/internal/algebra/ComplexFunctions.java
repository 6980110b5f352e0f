package org.sdtm.problem.internal.algebra;

import static org.sdtm.problem.formula.Formulas.apply;
import static org.sdtm.problem.formula.Formulas.constant;
import static org.sdtm.problem.formula.Formulas.multiply;

import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.sdtm.problem.formula.Constant;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.Formulas;
import org.sdtm.problem.formula.Operator;

/** Elementary functions of z = a + ib. Roots, powers and the logarithm take principal values. */
public final class ComplexFunctions {
  /** Whole powers up to this are products, which are smooth at 0 and have no branch cut. */
  private static final int MAX_MULTIPLIED_POWER = 1 << 20;

  private static final Map<String, UnaryOperator<Scalar>> BY_NAME =
      Map.ofEntries(
          Map.entry("abs", Scalar::abs),
          Map.entry("sqrt", z -> power(z, Scalar.real(constant(0.5)))),
          Map.entry("exp", ComplexFunctions::exp),
          Map.entry("log", ComplexFunctions::log),
          Map.entry("ln", ComplexFunctions::log),
          Map.entry("log2", z -> log(z).over(Scalar.real(constant(Math.log(2))))),
          Map.entry("log10", z -> log(z).over(Scalar.real(constant(Math.log(10))))),
          Map.entry("sinh", ComplexFunctions::sinh),
          Map.entry("cosh", ComplexFunctions::cosh),
          Map.entry("tanh", ComplexFunctions::tanh),
          Map.entry("sech", ComplexFunctions::sech),
          Map.entry("csch", z -> Scalar.ONE.over(sinh(z))),
          Map.entry("coth", z -> Scalar.ONE.over(tanh(z))),
          Map.entry("sin", z -> sinh(z.times(Scalar.I)).over(Scalar.I)),
          Map.entry("cos", z -> cosh(z.times(Scalar.I))),
          Map.entry("tan", z -> tanh(z.times(Scalar.I)).over(Scalar.I)),
          Map.entry("sec", z -> sech(z.times(Scalar.I))),
          Map.entry("csc", z -> Scalar.I.over(sinh(z.times(Scalar.I)))),
          Map.entry("cot", z -> Scalar.I.over(tanh(z.times(Scalar.I)))));

  private ComplexFunctions() {}

  /** The built-in function of one argument with this name, if it takes complex numbers. */
  public static Optional<UnaryOperator<Scalar>> find(String name) {
    UnaryOperator<Scalar> function = BY_NAME.get(name);
    return function == null ? Optional.empty() : Optional.of(function);
  }

  static Scalar power(Scalar z, Scalar exponent) {
    if (!Formulas.isZero(exponent.im())) {
      return exp(exponent.times(log(z)));
    }
    Expr p = exponent.re();
    if (p instanceof Constant(double n) && n % 1 == 0 && Math.abs(n) <= MAX_MULTIPLIED_POWER) {
      Scalar product = product(z, (int) Math.abs(n));
      return n < 0 ? Scalar.ONE.over(product) : product;
    }
    return polar(z.abs().power(Scalar.real(p)).re(), multiply(p, z.arg().re()));
  }

  private static Scalar product(Scalar z, int factors) {
    if (factors == 0) {
      return Scalar.complex(Formulas.ONE, Formulas.ZERO);
    }
    Scalar half = product(z, factors / 2);
    Scalar even = half.times(half);
    return factors % 2 == 0 ? even : even.times(z);
  }

  private static Scalar exp(Scalar z) {
    return polar(apply(Operator.EXP, z.re()), z.im());
  }

  private static Scalar log(Scalar z) {
    return Scalar.complex(
        multiply(constant(0.5), apply(Operator.LOG, z.squaredModulus())), z.arg().re());
  }

  private static Scalar sinh(Scalar z) {
    return onEllipse(apply(Operator.SINH, z.re()), apply(Operator.COSH, z.re()), z.im());
  }

  private static Scalar cosh(Scalar z) {
    return onEllipse(apply(Operator.COSH, z.re()), apply(Operator.SINH, z.re()), z.im());
  }

  /** Both sinh z and cosh z are divided by cosh a, so that nothing overflows. */
  private static Scalar tanh(Scalar z) {
    Expr tanh = apply(Operator.TANH, z.re());
    return onEllipse(tanh, Formulas.ONE, z.im()).over(onEllipse(Formulas.ONE, tanh, z.im()));
  }

  private static Scalar sech(Scalar z) {
    Scalar scaledCosh = onEllipse(Formulas.ONE, apply(Operator.TANH, z.re()), z.im());
    return Scalar.real(apply(Operator.SECH, z.re())).over(scaledCosh);
  }

  private static Scalar polar(Expr radius, Expr angle) {
    return onEllipse(radius, radius, angle);
  }

  /** p cos(angle) + i q sin(angle). */
  private static Scalar onEllipse(Expr p, Expr q, Expr angle) {
    return Scalar.complex(
        multiply(p, apply(Operator.COS, angle)), multiply(q, apply(Operator.SIN, angle)));
  }
}
