package org.sdtm.figures;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/** Round values along a scale, with their labels. */
public final class Ticks {
  private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

  /** Enough for two ticks in any span that is longer than rounding. */
  private static final double MOST_ROOM = 10;

  public record Tick(double position, String label) {}

  private Ticks() {}

  /**
   * About as many as {@code room}, or fewer, in a span of positions; but at least two, as one does
   * not show the scale.
   */
  public static List<Tick> within(Interval span, Scale scale, double room) {
    boolean whole = scale.whole() && Math.floor(span.high()) > Math.ceil(span.low());
    double first = whole ? Math.min(room, span.length()) : room;
    List<Tick> ticks = spaced(span, scale.logarithmic(), first);
    for (double more = Math.max(1, first); ticks.size() < 2 && more < MOST_ROOM; more *= 1.25) {
      ticks = spaced(span, scale.logarithmic(), more);
    }
    return ticks;
  }

  private static List<Tick> spaced(Interval span, boolean logarithmic, double room) {
    if (!logarithmic) {
      return linear(span, room);
    }
    if (span.length() < 0.7) {
      return linear(new Interval(Math.pow(10, span.low()), Math.pow(10, span.high())), room)
          .stream()
          .map(tick -> new Tick(Math.log10(tick.position()), tick.label()))
          .toList();
    }
    List<Tick> ticks = new ArrayList<>();
    boolean wide = span.length() > 2.2;
    int stride = wide ? (int) Math.ceil(span.length() / room) : 1;
    for (int power = Math.floorDiv((int) Math.floor(span.low()), stride) * stride;
        power <= span.high();
        power += stride) {
      for (int digit :
          wide
              ? List.of(1)
              : 3 * span.length() > room && span.length() > 1 ? List.of(1, 3) : List.of(1, 2, 5)) {
        double position = power + Math.log10(digit);
        if (position >= span.low() && position <= span.high()) {
          BigDecimal value = BigDecimal.valueOf(digit).scaleByPowerOfTen(power);
          ticks.add(new Tick(position, label(value, span.low() >= -3 && span.high() < 5)));
        }
      }
    }
    return ticks;
  }

  private static List<Tick> linear(Interval span, double room) {
    double least = span.length() / room;
    int power = (int) Math.floor(Math.log10(least));
    double leading = least / Math.pow(10, power) - 1e-9;
    BigDecimal step =
        BigDecimal.valueOf(leading <= 1 ? 1 : leading <= 2 ? 2 : leading <= 5 ? 5 : 10)
            .scaleByPowerOfTen(power);
    double size = Math.max(Math.abs(span.low()), Math.abs(span.high()));
    List<Tick> ticks = new ArrayList<>();
    long last = (long) Math.floor(span.high() / step.doubleValue() + 1e-9);
    for (long i = (long) Math.ceil(span.low() / step.doubleValue() - 1e-9); i <= last; i++) {
      BigDecimal value = step.multiply(BigDecimal.valueOf(i));
      ticks.add(
          new Tick(
              Math.clamp(value.doubleValue(), span.low(), span.high()),
              label(value, size >= 1e-3 && size < 1e6)));
    }
    return ticks;
  }

  private static String label(BigDecimal value, boolean plain) {
    BigDecimal number = value.stripTrailingZeros();
    if (plain || number.signum() == 0) {
      return number.toPlainString().replace('-', '−');
    }
    int power = number.precision() - number.scale() - 1;
    String digits = label(number.scaleByPowerOfTen(-power), true);
    StringBuilder label = new StringBuilder(digits.equals("1") ? "10" : digits + "×10");
    for (char each : Integer.toString(power).toCharArray()) {
      label.append(each == '-' ? '⁻' : SUPERSCRIPTS.charAt(each - '0'));
    }
    return label.toString();
  }
}
