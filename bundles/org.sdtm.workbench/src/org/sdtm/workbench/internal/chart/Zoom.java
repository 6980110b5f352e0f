package org.sdtm.workbench.internal.chart;

import java.util.Optional;
import org.sdtm.figures.Interval;

/** The part of a chart to show. A line chart is zoomed along x only. */
public record Zoom(Optional<Interval> x, Optional<Interval> y) {
  public static final Zoom NONE = new Zoom(Optional.empty(), Optional.empty());

  /** Beyond this share of the numbers' size, samples would no longer differ. */
  private static final double DEEPEST = 1e-10;

  public boolean isNone() {
    return x.isEmpty() && y.isEmpty();
  }

  /** What a window leaves of a whole range; all of it if that is next to nothing. */
  public static Interval clip(Optional<Interval> window, Interval whole) {
    return window
        .flatMap(
            part -> between(Math.max(part.low(), whole.low()), Math.min(part.high(), whole.high())))
        .orElse(whole);
  }

  static Optional<Interval> between(double low, double high) {
    return high - low > DEEPEST * Math.max(Math.abs(low), Math.abs(high))
        ? Optional.of(new Interval(low, high))
        : Optional.empty();
  }
}
