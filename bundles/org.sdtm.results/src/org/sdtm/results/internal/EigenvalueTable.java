package org.sdtm.results.internal;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.sdtm.core.run.SavedState;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.Formulas;
import org.sdtm.problem.formula.Time;
import org.sdtm.problem.function.ExternalFunction;
import org.sdtm.problem.inspect.EigenvalueSymbol;

/** One part of the saved eigenvalues, as a function of the mode's number. */
public record EigenvalueTable(double[] parts) implements ExternalFunction {
  /** The part under this name in {@link SavedState}; 0 where the result has none. */
  public static EigenvalueTable of(Store store, String measure) {
    return new EigenvalueTable(
        IntStream.range(0, store.contents().times().length)
            .mapToDouble(state -> store.state(state).measures().getOrDefault(measure, 0.0))
            .toArray());
  }

  /**
   * That of one state. The digits count from the larger part, so a part that is rounding is left
   * out.
   */
  public static String text(Map<String, Double> measures, int digits) {
    double re = measures.getOrDefault(SavedState.EIGENVALUE, 0.0);
    double im = measures.getOrDefault(SavedState.EIGENVALUE_IMAGINARY, 0.0);
    BigDecimal larger = BigDecimal.valueOf(Math.max(Math.abs(re), Math.abs(im)));
    int scale = digits - larger.precision() + larger.scale();
    BigDecimal real = BigDecimal.valueOf(re).setScale(scale, RoundingMode.HALF_EVEN);
    BigDecimal imaginary = BigDecimal.valueOf(im).setScale(scale, RoundingMode.HALF_EVEN);
    return text(real)
        + (imaginary.signum() == 0 ? "" : (im < 0 ? " - " : " + ") + text(imaginary.abs()) + "i");
  }

  private static String text(BigDecimal number) {
    BigDecimal plain = number.stripTrailingZeros();
    return (plain.scale() < 0 && number.scale() >= 0 ? plain.toPlainString() : plain.toString())
        .replace('E', 'e');
  }

  /** A formula with the result's eigenvalues in place of their symbol. */
  static Expr in(Expr formula, Store store) {
    return EigenvalueSymbol.occursIn(formula)
        ? EigenvalueSymbol.replace(
            formula,
            call(store, SavedState.EIGENVALUE),
            call(store, SavedState.EIGENVALUE_IMAGINARY))
        : formula;
  }

  private static Expr call(Store store, String measure) {
    return Formulas.call(measure, of(store, measure), List.of(new Time()));
  }

  @Override
  public double value(double[] arguments) {
    return parts[(int) arguments[0] - 1];
  }

  @Override
  public double derivative(double[] arguments, int[] orders) {
    return 0;
  }
}
