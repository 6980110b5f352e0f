package org.sdtm.problem.inspect;

import java.util.List;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.Formulas;
import org.sdtm.problem.formula.Operation;
import org.sdtm.problem.formula.Time;
import org.sdtm.problem.function.ExternalFunction;

/** The eigenvalue in a formula: two functions of the mode's number, which stands as the time. */
public final class EigenvalueSymbol {
  public static final Expr REAL = part("eigenvalue");
  public static final Expr IMAGINARY = part("imag(eigenvalue)");

  private EigenvalueSymbol() {}

  /** The formula with these values for the two parts. */
  public static Expr replace(Expr formula, Expr real, Expr imaginary) {
    return Formulas.replace(
        Formulas.replace(formula, (Operation) REAL, real), (Operation) IMAGINARY, imaginary);
  }

  public static boolean occursIn(Expr formula) {
    return Formulas.dependsOnTime(formula)
        && Formulas.parts(formula).stream()
            .anyMatch(part -> REAL.equals(part) || IMAGINARY.equals(part));
  }

  /** Its value serves only the checks that sample a formula before the eigenvalue is known. */
  private static Expr part(String name) {
    return Formulas.call(
        name,
        new ExternalFunction() {
          @Override
          public double value(double[] arguments) {
            return 1;
          }

          @Override
          public double derivative(double[] arguments, int[] orders) {
            return 0;
          }
        },
        List.of(new Time()));
  }
}
