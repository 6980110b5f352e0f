package org.sdtm.figures;

import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * A labelled axis or colour bar. Without limits it spans its data.
 *
 * <p>A <i>position</i> is a value as it is laid out: itself, or its decimal logarithm.
 *
 * @param whole whether its values are whole numbers, so that its ticks should be
 */
public record Scale(String label, boolean logarithmic, boolean whole, Optional<Interval> limits) {
  /** Beyond this, as in a run that blew up, the length of a span could overflow. */
  private static final double LARGEST = 1e300;

  /** Values that differ by a smaller share of their size differ by rounding only. */
  private static final double FLAT = 1e-11;

  public Scale {
    if (logarithmic && limits.isPresent() && limits.get().low() <= 0) {
      throw new IllegalArgumentException("the limits of a logarithmic scale must be positive");
    }
  }

  public static Scale linear(String label) {
    return new Scale(label, false, false, Optional.empty());
  }

  public static Scale log(String label) {
    return new Scale(label, true, false, Optional.empty());
  }

  /** A linear scale of whole numbers. */
  public static Scale count(String label) {
    return new Scale(label, false, true, Optional.empty());
  }

  /** This scale with fixed limits. */
  public Scale within(double low, double high) {
    return new Scale(label, logarithmic, whole, Optional.of(new Interval(low, high)));
  }

  /** NaN for a value that the scale cannot show. */
  public double position(double value) {
    double position = logarithmic ? Math.log10(value) : value;
    return Double.isFinite(position) ? Math.clamp(position, -LARGEST, LARGEST) : Double.NaN;
  }

  /** The positions of the limits, or else those that hold the values. */
  public Interval span(DoubleStream values) {
    if (limits.isPresent()) {
      return new Interval(position(limits.get().low()), position(limits.get().high()));
    }
    DoubleSummaryStatistics all =
        values.map(this::position).filter(Double::isFinite).summaryStatistics();
    if (all.getCount() == 0) {
      return new Interval(0, 1);
    }
    double size = Math.max(Math.abs(all.getMin()), Math.abs(all.getMax()));
    if (all.getMax() - all.getMin() > Math.max(FLAT * size, 1 / LARGEST)) {
      return new Interval(all.getMin(), all.getMax());
    }
    double margin = logarithmic || size < 1 / LARGEST ? 0.5 : size / 10;
    margin = whole ? Math.max(1, margin) : margin;
    return new Interval(all.getMin() - margin, all.getMax() + margin);
  }
}
