package org.sdtm.core.internal.march;

import java.util.Arrays;
import org.sdtm.core.internal.support.CheckpointData;
import org.sdtm.problem.TimeSpan;

/** The longest step in each stretch of the time span. Immutable but for {@link #record}. */
public final class StepLimits {
  /** As many as the default saved times: finer ones would only copy single steps. */
  private static final int STRETCHES = 100;

  private final TimeSpan span;
  private final double[] longest = new double[STRETCHES];

  /** The same throughout. */
  public StepLimits(TimeSpan span, double step) {
    this.span = span;
    Arrays.fill(longest, step);
  }

  /** For a step that starts at this time. */
  public double at(double time) {
    return longest[stretch(time, 1e-9)];
  }

  public StepLimits dividedBy(double factor) {
    StepLimits shorter = new StepLimits(span, 0);
    Arrays.setAll(shorter.longest, i -> longest[i] / factor);
    return shorter;
  }

  public void save(CheckpointData data) {
    data.put("end", span.end()).put("longest", longest);
  }

  /**
   * Those that were saved, perhaps for a shorter span.
   *
   * @param beyond past the old end, the limit is this multiple of the longest
   */
  public static StepLimits recall(CheckpointData data, TimeSpan span, double beyond) {
    double[] old = data.array("longest");
    double stretching = (span.end() - span.start()) / (data.number("end") - span.start());
    StepLimits limits = new StepLimits(span, beyond * Arrays.stream(old).max().orElseThrow());
    for (int i = 0; i < STRETCHES && i * stretching < STRETCHES; i++) {
      int to = (int) Math.min(STRETCHES, Math.ceil((i + 1) * stretching));
      limits.longest[i] = Arrays.stream(old, (int) (i * stretching), to).max().orElseThrow();
    }
    return limits;
  }

  /** Notes a step that was taken. */
  void record(double end, double step) {
    int first = stretch(end - step, 1e-9);
    for (int i = first; i <= Math.max(first, stretch(end, -1e-9)); i++) {
      longest[i] = Math.max(longest[i], step);
    }
  }

  /** Gives this step to the stretches in which none was recorded. */
  void fill(double step) {
    Arrays.setAll(longest, i -> longest[i] > 0 ? longest[i] : step);
  }

  private int stretch(double time, double nudge) {
    double share = (time - span.start()) / (span.end() - span.start());
    return Math.clamp((long) (share * STRETCHES + nudge), 0, STRETCHES - 1);
  }
}
