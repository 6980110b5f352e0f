package org.sdtm.core.internal.control;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sdtm.core.internal.context.Timetable;

/**
 * A gap between two passes that grows exponentially in time.
 *
 * @param rate the mean, in e-folds per unit of time
 * @param until the time at which the passes have become unrelated, or else the last one
 * @param unrelated whether they have
 * @param logGap the logarithm of a low guess of the relative gap, had it not been bounded by the
 *     size of the solution
 */
record ErrorGrowth(double rate, double until, boolean unrelated, double logGap) {
  /** Unrelated states differ by 1.4 times their spread, and growth slows well before that. */
  private static final double UNRELATED = 0.3;

  /** An error in a wave's speed grows as t, and one in a soliton's height as t^2. */
  private static final int DRIFT_POWER = 2;

  /** Growth must outdo such a drift by this much, which the scatter of steps' errors does not. */
  private static final double OVER_DRIFT = 3;

  /** Rates over a short stretch of a chaotic solution scatter about twofold. */
  private static final double SURE_SHARE = 0.5;

  /** Patterns that have settled keep their distance to well within this share. */
  private static final double SWING = 0.02;

  /** Two rises and two falls; a pattern that is still settling seldom has as many. */
  private static final int MIN_SWINGS = 4;

  /** That of the field in which it is worst, if there is any. */
  static Optional<ErrorGrowth> of(List<GapHistory.Sums> history, Timetable timetable) {
    if (history.size() < 2) {
      return Optional.empty();
    }
    double start = timetable.time(0);
    double[] ages =
        history.stream().skip(1).mapToDouble(row -> timetable.time(row.index()) - start).toArray();
    GapHistory.Sums total = history.getLast();
    return IntStream.range(0, total.gaps().length)
        .mapToObj(
            field ->
                of(
                    start,
                    ages,
                    gaps(history, field),
                    Math.sqrt(total.gaps()[field] / total.norms()[field])))
        .flatMap(Optional::stream)
        .max(Comparator.comparingDouble(ErrorGrowth::logGap));
  }

  /**
   * That of one field.
   *
   * @param gaps at each age, relative to the field's spread about its mean, which may drift
   * @param overall the relative gap over all times
   */
  static Optional<ErrorGrowth> of(double start, double[] ages, double[] gaps, double overall) {
    int last =
        IntStream.range(0, gaps.length)
            .filter(i -> gaps[i] >= UNRELATED)
            .findFirst()
            .orElse(gaps.length - 1);
    boolean exponential =
        IntStream.range(0, last)
            .anyMatch(
                i ->
                    gaps[last]
                        > OVER_DRIFT * gaps[i] * Math.pow(ages[last] / ages[i], DRIFT_POWER));
    double rate = Math.log(gaps[last] / gaps[0]) / (ages[last] - ages[0]);
    if (!exponential || !(rate > 0) || Double.isInfinite(rate)) {
      return Optional.empty();
    }
    // An instability that ends in a steady pattern amplifies errors no further.
    boolean restless =
        swings(Arrays.copyOfRange(gaps, (last + gaps.length) / 2, gaps.length)) >= MIN_SWINGS;
    double unseen = restless ? SURE_SHARE * rate * (ages[ages.length - 1] - ages[last]) : 0;
    return Optional.of(
        new ErrorGrowth(
            rate, start + ages[last], gaps[last] >= UNRELATED, Math.log(overall) + unseen));
  }

  /** Whether passes that err this many times less would still differ by over the tolerance. */
  boolean defeats(double gain, double tolerance) {
    return logGap > Math.log(gain * tolerance);
  }

  double tenfoldTime() {
    return Math.log(10) / rate;
  }

  private static double[] gaps(List<GapHistory.Sums> history, int field) {
    double[] gaps = new double[history.size() - 1];
    Arrays.setAll(
        gaps,
        i ->
            Math.sqrt(
                (history.get(i + 1).gaps()[field] - history.get(i).gaps()[field])
                    / (history.get(i + 1).spreads()[field] - history.get(i).spreads()[field])));
    return gaps;
  }

  /** The number of alternate rises and falls. */
  private static int swings(double[] values) {
    int count = 0;
    double direction = 0;
    double extreme = values[0];
    for (double value : values) {
      double change = value - extreme;
      if (change * direction > 0) {
        extreme = value;
      } else if (Math.abs(change) > SWING * extreme) {
        count++;
        direction = Math.signum(change);
        extreme = value;
      }
    }
    return count;
  }
}
