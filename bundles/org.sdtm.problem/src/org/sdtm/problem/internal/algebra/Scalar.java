package org.sdtm.problem.internal.algebra;

import static org.sdtm.problem.formula.Formulas.add;
import static org.sdtm.problem.formula.Formulas.divide;
import static org.sdtm.problem.formula.Formulas.multiply;
import static org.sdtm.problem.formula.Formulas.subtract;

import java.util.List;
import java.util.function.UnaryOperator;
import org.sdtm.problem.formula.Constant;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.Formulas;
import org.sdtm.problem.formula.Operation;
import org.sdtm.problem.formula.Operator;

/** A real or complex formula, as its real and imaginary parts. */
public record Scalar(Expr re, Expr im, Kind kind) {
  /** It follows from the text alone, so that no value of a parameter makes a field real. */
  public enum Kind {
    REAL,
    /** Real, and the root of a sum of squares, whose powers need no root. */
    MODULUS,
    COMPLEX
  }

  public static final Scalar ZERO = real(Formulas.ZERO);
  public static final Scalar ONE = real(Formulas.ONE);
  public static final Scalar I = complex(Formulas.ZERO, Formulas.ONE);

  public static Scalar real(Expr value) {
    return new Scalar(value, Formulas.ZERO, Kind.REAL);
  }

  public static Scalar complex(Expr re, Expr im) {
    return new Scalar(re, im, Kind.COMPLEX);
  }

  /** The Euclidean length of real components. */
  static Scalar modulus(List<Expr> components) {
    if (components.size() == 1) {
      return real(Formulas.apply(Operator.ABS, components.getFirst()));
    }
    Expr squares =
        components.stream().map(each -> multiply(each, each)).reduce(Formulas.ZERO, Formulas::add);
    // The maximum changes no value. It gives the slope 0 in place of 0/0 to a field at rest.
    Expr guarded =
        Formulas.dependsOnFields(squares)
            ? Formulas.apply(Operator.MAX, squares, Formulas.ZERO)
            : squares;
    Expr root = Formulas.apply(Operator.SQRT, guarded);
    return root instanceof Operation ? new Scalar(root, Formulas.ZERO, Kind.MODULUS) : real(root);
  }

  public boolean isComplex() {
    return kind == Kind.COMPLEX;
  }

  /** The real part, and the imaginary one if it is complex. */
  public List<Expr> parts() {
    return isComplex() ? List.of(re, im) : List.of(re);
  }

  /** Applies a real linear map, such as a derivative. */
  public Scalar map(UnaryOperator<Expr> linear) {
    return isComplex() ? complex(linear.apply(re), linear.apply(im)) : real(linear.apply(re));
  }

  public Scalar plus(Scalar other) {
    return isComplex() || other.isComplex()
        ? complex(add(re, other.re), add(im, other.im))
        : real(add(re, other.re));
  }

  public Scalar minus(Scalar other) {
    return isComplex() || other.isComplex()
        ? complex(subtract(re, other.re), subtract(im, other.im))
        : real(subtract(re, other.re));
  }

  public Scalar negated() {
    return map(Formulas::negate);
  }

  public Scalar times(Scalar other) {
    if (kind == Kind.MODULUS && equals(other)) {
      return powerOfModulus(2);
    }
    return isComplex() || other.isComplex()
        ? complex(
            subtract(multiply(re, other.re), multiply(im, other.im)),
            add(multiply(re, other.im), multiply(im, other.re)))
        : real(multiply(re, other.re));
  }

  public Scalar over(Scalar other) {
    if (!other.isComplex()) {
      return map(part -> divide(part, other.re));
    }
    if (Formulas.isZero(other.im)) {
      return complex(divide(re, other.re), divide(im, other.re));
    }
    if (Formulas.isZero(other.re)) {
      return complex(divide(im, other.im), Formulas.negate(divide(re, other.im)));
    }
    Expr squares = other.squaredModulus();
    return times(other.conjugate()).map(part -> divide(part, squares));
  }

  public Scalar power(Scalar exponent) {
    if (isComplex() || exponent.isComplex()) {
      return ComplexFunctions.power(this, exponent);
    }
    return kind == Kind.MODULUS && exponent.re instanceof Constant(double value)
        ? powerOfModulus(value)
        : real(Formulas.apply(Operator.POWER, re, exponent.re));
  }

  public Scalar conjugate() {
    return isComplex() ? complex(re, Formulas.negate(im)) : this;
  }

  public Scalar abs() {
    return modulus(parts());
  }

  /** From -pi, which is left out, to pi. */
  public Scalar arg() {
    return real(Formulas.apply(Operator.ATAN2, im, re));
  }

  Expr squaredModulus() {
    return add(multiply(re, re), multiply(im, im));
  }

  /** An even power is a polynomial, and smooth also where the modulus is zero. */
  private Scalar powerOfModulus(double exponent) {
    Expr squares = ((Operation) re).argument(0);
    if (exponent % 2 == 0 && squares instanceof Operation max && max.operator() == Operator.MAX) {
      squares = max.argument(0);
    }
    return real(Formulas.apply(Operator.POWER, squares, Formulas.constant(exponent / 2)));
  }
}
