package org.sdtm.core.internal.product.adapt;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.sdtm.core.internal.discretization.SizeHistory;
import org.sdtm.core.internal.discretization.StepEnd;
import org.sdtm.core.internal.product.space.TensorSpace;
import org.sdtm.core.internal.support.CheckpointData;
import org.sdtm.problem.Axis;
import org.sdtm.problem.Problem;
import org.sdtm.problem.TimeSpan;

/**
 * What an instability makes of the waves that a basis leaves out. A ripple far under the tolerance
 * may grow into the whole pattern, and two passes that both lack it would agree. So for a ladder of
 * wavenumbers on each axis, what the probes find missing is carried forward at the growth rate of
 * the {@link FrozenSymbol}.
 */
public final class UnresolvedGrowth {
  /** A band of unstable waves is narrower than this only within 1% of its threshold. */
  private static final double RUNG_RATIO = 1.1;

  /** In half waves along the axis: from what the least basis holds, to what the largest does. */
  private static final double[] RUNGS =
      DoubleStream.iterate(8, waves -> waves < Sizing.MAX_FUNCTIONS, waves -> RUNG_RATIO * waves)
          .toArray();

  /** The half waves that an axis holds to about 1e-5, for each of its functions. */
  private static final double RESOLVED_SHARE = 0.6;

  /**
   * The rates are taken anew when the run is this much older, and at least this often in the time
   * span.
   */
  private static final double AGEING = 1.5;

  private static final int MIN_SAMPLES = 10;

  /** An axis gains at most this factor over its widest, so that a false alarm stays affordable. */
  private static final double MAX_GROWTH = 3;

  private final TimeSpan span;
  private final double[] lengths;

  /**
   * By axis and rung: the relative size that the missing waves have reached, and their last rate.
   */
  private double[] missing;

  private double[] rates;

  /** The unknowns' sizes at the last sample, and its time. */
  private double[] sizes = {};

  private double time;
  private double largest;

  /**
   * By axis: the functions that the next pass needs, until when, and the most that this one has
   * had.
   */
  private double[] needed;

  private double[] until;
  private double[] widest;

  public UnresolvedGrowth(Problem problem) {
    span = problem.time();
    time = span.start();
    lengths = problem.domain().axes().stream().mapToDouble(Axis::length).toArray();
    missing = new double[lengths.length * RUNGS.length];
    rates = new double[missing.length];
    needed = new double[lengths.length];
    until = new double[lengths.length];
    widest = new double[lengths.length];
  }

  /**
   * The largest relative error that missing waves may have grown to; 0 while that is within the
   * aim.
   */
  public double largest() {
    return Math.min(1, largest);
  }

  /** Takes what each axis misses of the initial state, in place of all that came before. */
  public void start(TensorSpace space, double[] missed) {
    Arrays.fill(missing, 0);
    seed(space, missed);
  }

  /** Takes what the functions of each axis miss, relative to the solution. */
  public void seed(TensorSpace space, double[] missed) {
    for (int axis = 0; axis < lengths.length; axis++) {
      double functions = space.sizes().get(axis).evenFunctions();
      widest[axis] = Math.max(widest[axis], functions);
      for (int rung = 0; rung < RUNGS.length; rung++) {
        int at = axis * RUNGS.length + rung;
        missing[at] =
            RUNGS[rung] > RESOLVED_SHARE * functions
                ? Math.max(missing[at], missed[axis])
                : missing[at];
      }
    }
  }

  /** Carries the missing waves to the end of a step, if a sample is due. */
  public void advance(StepEnd step, AxisErrors errors, ResidualProbe probe, double aim) {
    double now = step.horizon().time();
    boolean first = sizes.length == 0;
    if (!first
        && now - span.start() < AGEING * (time - span.start())
        && now - time < (span.end() - span.start()) / MIN_SAMPLES) {
      return;
    }
    // Only growth beyond the solution's own adds to a relative error.
    double grown = Double.POSITIVE_INFINITY;
    for (int i = 0; i < sizes.length; i++) {
      grown = errors.sizes()[i] / sizes[i] < grown ? errors.sizes()[i] / sizes[i] : grown;
    }
    double own = Double.isFinite(grown) ? Math.max(1, grown) : 1;
    FrozenSymbol symbol = probe.symbol(step);
    for (int axis = 0; axis < lengths.length; axis++) {
      double[] present = rates(symbol, axis);
      for (int rung = 0; rung < RUNGS.length; rung++) {
        int at = axis * RUNGS.length + rung;
        double mean = first ? present[rung] : (rates[at] + present[rung]) / 2;
        rates[at] = present[rung];
        // Past 1 the waves are no longer small, and the linear rate says nothing more.
        missing[at] =
            missing[at] > 0 ? Math.min(1, missing[at] * Math.exp(mean * (now - time)) / own) : 0;
        if (mean > 0 && missing[at] > Math.max(aim, 2 * errors.of(axis))) {
          largest = Math.max(largest, missing[at]);
          needed[axis] = Math.max(needed[axis], RUNGS[rung] / RESOLVED_SHARE);
          until[axis] = now;
        }
      }
    }
    sizes = errors.sizes();
    time = now;
  }

  /** The history that makes the next pass hold the unstable waves from its start. */
  public SizeHistory raised(SizeHistory history) {
    SizeHistory raised = history;
    for (int axis = 0; axis < lengths.length; axis++) {
      if (needed[axis] > 0) {
        raised =
            raised.atLeast(
                Sizing.NUMBERS_PER_AXIS * axis,
                Sizing.NUMBERS_PER_AXIS * lengths.length,
                Math.min(needed[axis], MAX_GROWTH * widest[axis]),
                until[axis]);
      }
    }
    return raised;
  }

  public void save(CheckpointData data) {
    data.put("missing", missing).put("rates", rates).put("sizes", sizes).put("time", time);
    data.put("largest", largest).put("needed", needed).put("until", until).put("widest", widest);
  }

  public void restore(CheckpointData data) {
    missing = data.array("missing").clone();
    rates = data.array("rates").clone();
    sizes = data.array("sizes");
    time = data.number("time");
    largest = data.number("largest");
    needed = data.array("needed").clone();
    until = data.array("until").clone();
    widest = data.array("widest").clone();
  }

  /**
   * With the longest waves along the other axes. A rate that rises without bound is that of means
   * which are ill-posed, though the equations are not, and counts as 0.
   */
  private double[] rates(FrozenSymbol symbol, int axis) {
    double[] wavenumbers = Arrays.stream(lengths).map(length -> Math.PI / length).toArray();
    double[] found = new double[RUNGS.length];
    for (int rung = 0; rung < found.length; rung++) {
      wavenumbers[axis] = RUNGS[rung] * Math.PI / lengths[axis];
      double rate = symbol.growthRate(wavenumbers);
      found[rung] = Double.isFinite(rate) ? rate : 0;
    }
    double last = found[found.length - 1];
    boolean unbounded = last > 0 && last > Math.sqrt(RUNG_RATIO) * found[found.length - 2];
    return unbounded ? new double[found.length] : found;
  }
}
