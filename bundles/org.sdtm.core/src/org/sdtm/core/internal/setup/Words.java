package org.sdtm.core.internal.setup;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sdtm.problem.Domain;
import org.sdtm.problem.Problem;
import org.sdtm.problem.inspect.Inspection;

/** Numbers and places as messages give them, the same under any locale. */
public final class Words {
  private Words() {}

  /** At most six significant digits, with no trailing zeros. */
  public static String number(double value) {
    return digits(value, 6);
  }

  /** A time of the solver, as the file counts it. */
  public static String time(Problem problem, double time) {
    return number(fileTime(problem, time));
  }

  /**
   * The solver's time is minus the file's in a problem that is solved backward; and so the reverse.
   */
  public static double fileTime(Problem problem, double time) {
    return Inspection.of(problem).isMirrored() ? 0 - time : time;
  }

  /** At most two significant digits. */
  public static String rough(double value) {
    return digits(value, 2);
  }

  public static String place(Domain domain, double[][] coordinates, int point) {
    return place(domain, Arrays.stream(coordinates).mapToDouble(axis -> axis[point]).toArray());
  }

  public static String place(Domain domain, double[] point) {
    return IntStream.range(0, domain.dimension())
        .mapToObj(axis -> domain.axes().get(axis).name() + " = " + number(point[axis]))
        .collect(Collectors.joining(", "));
  }

  private static String digits(double value, int digits) {
    if (value == 0 || !Double.isFinite(value)) {
      return value == 0 ? "0" : Double.toString(value);
    }
    var rounded = new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    return exponent >= -3 && exponent < 6
        ? rounded.toPlainString()
        : rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
  }
}
