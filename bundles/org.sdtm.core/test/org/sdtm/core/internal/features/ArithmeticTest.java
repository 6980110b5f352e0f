package org.sdtm.core.internal.features;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.sdtm.problem.formula.Constant;
import org.sdtm.problem.formula.Coordinate;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.Formulas;
import org.sdtm.problem.formula.Operator;
import org.sdtm.problem.interval.Arithmetic;
import org.sdtm.problem.interval.Interval;

class ArithmeticTest {
  private final SplittableRandom random = new SplittableRandom(1);

  /** Whole numbers, where operators switch, are as likely as others. */
  private double end() {
    return random.nextBoolean()
        ? random.nextInt(-3, 4)
        : random.nextGaussian() * Math.pow(10, random.nextInt(-2, 3));
  }

  private Interval interval() {
    return random.nextInt(4) == 0 ? Interval.of(end()) : Interval.between(end(), end());
  }

  private double within(Interval range) {
    double inner = range.at(random.nextDouble());
    double[] choices = {range.low(), range.high(), inner, Math.rint(inner) + 0.0};
    return Math.clamp(choices[random.nextInt(choices.length)], range.low(), range.high());
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "CALL")
  void enclosuresHoldTheValuesThatFormulasGive(Operator operator) {
    int finite = 0;
    for (int trial = 0; trial < 2000; trial++) {
      Interval a =
          operator == Operator.BESSELJ ? Interval.of(random.nextInt(-6, 7) / 2.0) : interval();
      Interval b = interval();
      Interval c = interval();
      Interval enclosure = Arithmetic.enclosure(operator, a, b, c);
      double[] at = {within(a), within(b), within(c)};
      Expr[] arguments =
          Arrays.stream(at).limit(operator.arity()).mapToObj(Constant::new).toArray(Expr[]::new);
      double value = ((Constant) Formulas.apply(operator, arguments)).value();
      if (Double.isFinite(value)) {
        finite++;
        double slack = 1e-13 * Math.abs(value) + Double.MIN_NORMAL;
        assertEquals(value, Arithmetic.value(operator, at[0], at[1], at[2]), slack);
        assertTrue(
            enclosure.low() <= value + slack && value - slack <= enclosure.high(),
            () -> value + " at " + Arrays.toString(at) + " is outside " + enclosure);
      }
    }
    assertTrue(finite > 200);
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "CALL")
  void enclosuresShrinkWithTheirArguments(Operator operator) {
    double a = operator == Operator.ACOSH || operator == Operator.BESSELJ ? 2 : 0.4;
    Interval first = new Interval(a, operator == Operator.BESSELJ ? a : a + 1e-6);
    Interval other = new Interval(0.7, 0.7 + 1e-6);
    assertEquals(0, Arithmetic.enclosure(operator, first, other, other).width(), 1e-5);
  }

  @Test
  void aProductOfLikeFactorsIsASquare() {
    Tape square = new Tape(Formulas.multiply(new Coordinate(0), new Coordinate(0)), 1, new Work(9));
    assertEquals(
        new Interval(0, 4), square.enclosure(new Interval[] {new Interval(-1, 2), Interval.of(0)}));
  }
}
