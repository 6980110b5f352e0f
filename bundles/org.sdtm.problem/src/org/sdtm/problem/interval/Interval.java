package org.sdtm.problem.interval;

/**
 * A closed interval, whose ends may be infinite. Ends are rounded to nearest, as enclosures only
 * guide a search whose findings are confirmed by real values.
 */
public record Interval(double low, double high) {
  public static final Interval ENTIRE =
      new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** An end that is not a number, as from a difference of infinities, bounds nothing. */
  public Interval {
    low = Double.isNaN(low) ? Double.NEGATIVE_INFINITY : low;
    high = Double.isNaN(high) ? Double.POSITIVE_INFINITY : high;
  }

  public static Interval of(double value) {
    return new Interval(value, value);
  }

  public static Interval between(double a, double b) {
    return new Interval(Math.min(a, b), Math.max(a, b));
  }

  public double width() {
    return high - low;
  }

  public boolean isPoint() {
    return low == high;
  }

  public boolean contains(double value) {
    return low <= value && value <= high;
  }

  /** The point at a share of the way from the low end. */
  public double at(double share) {
    return low + share * (high - low);
  }

  public Interval hull(Interval other) {
    return new Interval(Math.min(low, other.low), Math.max(high, other.high));
  }

  public Interval clamp(double min, double max) {
    return new Interval(Math.clamp(low, min, max), Math.clamp(high, min, max));
  }

  /** The largest size of a value in it. */
  public double magnitude() {
    return Math.max(-low, high);
  }

  /** The least size of a value in it. */
  public double mignitude() {
    return Math.max(0, Math.max(low, -high));
  }

  public Interval negate() {
    return new Interval(-high, -low);
  }

  public Interval abs() {
    return contains(0)
        ? new Interval(0, Math.max(-low, high))
        : between(Math.abs(low), Math.abs(high));
  }

  public Interval plus(Interval other) {
    return new Interval(low + other.low, high + other.high);
  }

  public Interval times(Interval other) {
    return between(product(low, other.low), product(low, other.high))
        .hull(between(product(high, other.low), product(high, other.high)));
  }

  public Interval reciprocal() {
    if (low > 0 || high < 0) {
      return new Interval(1 / high, 1 / low);
    }
    if (low == 0 && high > 0) {
      return new Interval(1 / high, Double.POSITIVE_INFINITY);
    }
    return high == 0 && low < 0 ? new Interval(Double.NEGATIVE_INFINITY, 1 / low) : ENTIRE;
  }

  /** An infinite end stands for large numbers, whose product with zero is zero. */
  private static double product(double a, double b) {
    return a == 0 || b == 0 ? 0 : a * b;
  }
}
