package org.sdtm.figures.views;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.sdtm.figures.ColourMap;
import org.sdtm.figures.HeatMap;
import org.sdtm.figures.Interval;
import org.sdtm.figures.Scale;

/**
 * How values become colours, or heights in a line chart. What is left empty suits the values.
 *
 * @param logarithmic whether to show sizes on a logarithmic scale
 */
public record Colouring(
    boolean logarithmic, Optional<Interval> range, Optional<ColourMap> colours) {
  /**
   * A quantity with less than this share of its range on one side of zero counts as of one sign.
   */
  private static final double ONE_SIGNED = 0.1;

  /** A colour bar with its limits. */
  public record Bar(Scale scale, ColourMap colours) {}

  public Colouring {
    if (logarithmic && range.isPresent() && range.get().low() <= 0) {
      throw Choices.fault("--range", "a logarithmic scale needs limits above zero");
    }
  }

  public static Colouring of(boolean logarithmic) {
    return new Colouring(logarithmic, Optional.empty(), Optional.empty());
  }

  /** Checks the limits that a user gave. */
  public static Interval range(List<Double> limits) {
    if (limits.size() != 2
        || !(limits.get(0) < limits.get(1)
            && limits.stream().allMatch(limit -> Math.abs(limit) < 1e300))) {
      throw Choices.fault("--range", "give a low and a higher number, as in -1,1");
    }
    return new Interval(limits.get(0), limits.get(1));
  }

  /** With these colours, unless others were chosen. */
  Colouring or(ColourMap fallback) {
    return new Colouring(logarithmic, range, Optional.of(colours.orElse(fallback)));
  }

  /** The values, or on a logarithmic scale their sizes. */
  public double[] shown(double[] values) {
    return logarithmic ? DoubleStream.of(values).map(Math::abs).toArray() : values;
  }

  /** The name of what is shown of a quantity. */
  public String label(String name) {
    return logarithmic ? "|" + name + "|" : name;
  }

  public Scale scale(String label) {
    return new Scale(label, logarithmic, false, range);
  }

  /** One bar for several sets of values. */
  public Bar bar(String label, List<double[]> values) {
    double[] extremes = extremes(values);
    DoubleSummaryStatistics all = DoubleStream.of(extremes).summaryStatistics();
    boolean aboutZero =
        range
            .map(given -> given.low() == -given.high())
            .orElse(
                Math.min(-all.getMin(), all.getMax())
                    > ONE_SIGNED * Math.abs(all.getMax() - all.getMin()));
    ColourMap map = colours.orElse(aboutZero ? ColourMap.DIVERGING : ColourMap.SEQUENTIAL);
    Interval span = HeatMap.span(extremes, scale(label), aboutZero ? map : ColourMap.SEQUENTIAL);
    return new Bar(range.isPresent() ? scale(label) : within(label, span), map);
  }

  /** The scale between two positions. */
  Scale within(String label, Interval span) {
    return logarithmic
        ? scale(label).within(Math.pow(10, span.low()), Math.pow(10, span.high()))
        : scale(label).within(span.low(), span.high());
  }

  /** The lowest, the lowest positive and the highest finite value, as far as there are any. */
  static double[] extremes(List<double[]> values) {
    double low = Double.POSITIVE_INFINITY;
    double lowPositive = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (double[] some : values) {
      for (double value : some) {
        if (Double.isFinite(value)) {
          low = Math.min(low, value);
          high = Math.max(high, value);
          lowPositive = value > 0 ? Math.min(lowPositive, value) : lowPositive;
        }
      }
    }
    return DoubleStream.of(low, lowPositive, high).filter(Double::isFinite).toArray();
  }
}
