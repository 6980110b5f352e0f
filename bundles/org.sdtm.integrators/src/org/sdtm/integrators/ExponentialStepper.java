package org.sdtm.integrators;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.eclipse.jdt.annotation.Nullable;
import org.sdtm.core.integrator.SemiDiscreteSystem;
import org.sdtm.core.integrator.StepFailedException;
import org.sdtm.core.integrator.Stepper;
import org.sdtm.core.product.SemilinearSystem;
import org.sdtm.core.product.SemilinearSystem.LinearPart;
import org.sdtm.core.product.SemilinearSystem.Operator;
import org.sdtm.core.product.SemilinearSystem.PhiFunctions;

/** Steps of any size by the {@link Exponential} scheme. */
final class ExponentialStepper implements Stepper {
  /** Equal steps differ by the rounding of their times. */
  private static final double SAME_STEP = 1e-10;

  /**
   * A new L or choice of precision costs about a step, and one a little out of date costs nothing.
   */
  private static final int STEPS_PER_REVIEW = 40;

  /**
   * The error of the scheme's quadrature for a cubic, over h phi_1 and the cubic's coefficient: at
   * most 0.016, near z = -4.
   */
  private static final double CUBIC_ERROR = 0.02;

  /**
   * The same for a wave that turns within a step. The quadrature then misses all of N's effect on
   * it, which is an eighth of the cubic's coefficient, and with one sign over several hundred
   * steps.
   */
  private static final double MISSED_WAVE_ERROR = 0.4;

  /**
   * The estimate stands for the error at the end, as Radau's does by being of much lower order than
   * its scheme. These steps are short, and the errors of a few hundred add up.
   */
  private static final double ACCUMULATION = 100;

  /** Under this accuracy, the rounding of single precision would all but always be too much. */
  private static final double MIN_ROUGH_ACCURACY = 1e-5;

  /** Rounding may make this share of the estimate, which shortens the steps by a few percent. */
  private static final double ROUNDING_SHARE = 0.2;

  private static final Operator ONE = multiple(1);

  private SemiDiscreteSystem system;
  private @Nullable LinearPart linear;
  private @Nullable PhiFunctions phi;
  private double phiStep;
  private int linearAge;

  /**
   * Whether the rates are in single precision, and for how many more attempts that is known to do.
   */
  private boolean rough;

  private int untilReview;

  /** The state that {@link #rate} belongs to, and its time; NaN if there is none. */
  private double[] start = {};

  private double startTime = Double.NaN;
  private double[] rate = {};

  /** The same for the end of the last attempt. */
  private double[] end = {};

  private double endTime;
  private double[] endRate = {};

  /** D_5 of the step before and its size, which is 0 if there is none. */
  private double[] lastChange = {};

  private double lastStep;
  private double attemptedStep;

  /** D_2 to D_5. */
  private double[][] changes = {};

  /** N at the start. */
  private double[] remainder = {};

  private double[] stage = {};
  private double[] work = {};

  ExponentialStepper(SemiDiscreteSystem system) {
    this.system = system;
    allocate();
  }

  @Override
  public double attempt(double time, double step, double[] state, double[] next) {
    if (!(Math.abs(time - startTime) <= SAME_STEP * step) || !Arrays.equals(state, start)) {
      System.arraycopy(state, 0, start, 0, state.length);
      startTime = Double.NaN;
      lastStep = 0;
      rough = false;
      untilReview = 0;
      evaluate(time, start, rate);
      startTime = time;
    }
    PhiFunctions functions = prepare(time, step);
    attemptedStep = step;
    if (--untilReview < 0) {
      choosePrecision(time, step, functions);
    }
    copy(rate, remainder);
    if (linear instanceof LinearPart part) {
      part.addTo(-1, start, remainder);
    }
    copy(start, stage);
    functions.halfFirst().addTo(step / 2, rate, stage);
    change(time + step / 2, stage, changes[0]);

    functions.halfSecond().addTo(step, changes[0], stage);
    change(time + step / 2, stage, changes[1]);

    copy(start, end);
    functions.first().addTo(step, rate, end);
    copy(end, stage);
    functions.second().addTo(2 * step, changes[1], stage);
    change(time + step, stage, changes[2]);

    Vectors.add(changes[0], 1, changes[1]);
    Vectors.combine(work, 2, changes[0], -1, changes[2]);
    functions.second().addTo(step, work, end);
    Vectors.combine(work, -4, changes[0], 4, changes[2]);
    functions.third().addTo(step, work, end);
    change(time + step, end, changes[3]);
    endTime = time + step;
    copy(end, next);
    double estimate = ACCUMULATION * estimate(step, functions);
    if (!Double.isFinite(estimate)) {
      untilReview = 0;
      throw new StepFailedException("the solution is not finite");
    }
    return estimate;
  }

  @Override
  public void accept() {
    double[] spare = start;
    start = end;
    end = spare;
    spare = rate;
    rate = endRate;
    endRate = spare;
    spare = lastChange;
    lastChange = changes[3];
    changes[3] = spare;
    startTime = endTime;
    lastStep = attemptedStep;
    linearAge++;
  }

  @Override
  public void moveTo(SemiDiscreteSystem moved, UnaryOperator<double[]> transfer) {
    system = moved;
    linear = null;
    allocate();
  }

  /** The step before serves only the estimate. */
  @Override
  public Optional<List<double[]>> history() {
    return Optional.of(List.of());
  }

  /**
   * The larger of two errors. One is the change if D_5 took the place of D_4, which gives a scheme
   * of order 3 (Whalen, Brio and Moloney 2015). That is blind to a source and to waves that are
   * quicker than a step, so the other is the part of N that is cubic in time, from its divided
   * difference over this step and the one before.
   */
  private double estimate(double step, PhiFunctions functions) {
    Vectors.combine(work, 1, changes[3], -1, changes[2]);
    Arrays.fill(stage, 0);
    functions.third().addTo(4 * step, work, stage);
    functions.second().addTo(-step, work, stage);
    double embedded = system.relativeSize(stage, end);
    if (lastStep == 0) {
      return embedded;
    }
    double back = lastStep / step;
    Vectors.combine(work, -2 / (0.5 + back), changes[0], 2 / (1 + back), changes[3]);
    Vectors.add(work, 1 / (back * (back + 0.5) * (back + 1)), lastChange);
    Arrays.fill(stage, 0);
    functions.first().addTo(CUBIC_ERROR * step, work, stage);
    functions.oscillation().addTo(MISSED_WAVE_ERROR * step, work, stage);
    return Math.max(embedded, system.relativeSize(stage, end));
  }

  /**
   * Takes single precision if the change that its rounding makes in this step is small. No fixed
   * rule would do: terms may cancel, or leave its range.
   */
  private void choosePrecision(double time, double step, PhiFunctions functions) {
    untilReview = STEPS_PER_REVIEW;
    if (rough) {
      rough = false;
      evaluate(time, start, rate);
    }
    if (system instanceof SemilinearSystem semilinear && system.accuracy() >= MIN_ROUGH_ACCURACY) {
      copy(start, stage);
      try {
        semilinear.solveAndRateRoughly(time, stage, endRate);
      } catch (StepFailedException noisy) {
        return;
      }
      Vectors.combine(work, 1, endRate, -1, rate);
      Arrays.fill(stage, 0);
      functions.first().addTo(step, work, stage);
      rough =
          ACCUMULATION * system.relativeSize(stage, start) <= ROUNDING_SHARE * system.accuracy();
    }
  }

  /**
   * Writes N at this point less N at the start, and leaves the point's rate in {@link #endRate}.
   */
  private void change(double time, double[] state, double[] change) {
    evaluate(time, state, endRate);
    Vectors.combine(change, 1, endRate, -1, remainder);
    LinearPart part = linear;
    if (part != null) {
      part.addTo(-1, state, change);
    }
  }

  private void evaluate(double time, double[] state, double[] out) {
    if (system instanceof SemilinearSystem semilinear) {
      if (rough) {
        semilinear.solveAndRateRoughly(time, state, out);
      } else {
        semilinear.solveAndRate(time, state, out);
      }
    } else {
      system.enforce(time, state);
      system.rate(time, state, out);
    }
  }

  private PhiFunctions prepare(double time, double step) {
    if (!(system instanceof SemilinearSystem semilinear)) {
      return new PhiFunctions(
          ONE, multiple(0.5), ONE, multiple(0.5), multiple(1.0 / 6), multiple(0));
    }
    LinearPart part = linear;
    PhiFunctions known = phi;
    if (part == null || !part.constant() && linearAge >= STEPS_PER_REVIEW) {
      part = semilinear.diagonalPart(time, start);
      linear = part;
      linearAge = 0;
      lastStep = 0;
      known = null;
    }
    if (known == null || Math.abs(step - phiStep) > SAME_STEP * step) {
      // The old ones are dropped first, as they are six states each.
      phi = null;
      known = part.phi(step);
      phi = known;
      phiStep = step;
    }
    return known;
  }

  private void allocate() {
    double[][] vectors = new double[12][system.size()];
    changes = Arrays.copyOf(vectors, 4);
    start = vectors[4];
    rate = vectors[5];
    end = vectors[6];
    endRate = vectors[7];
    lastChange = vectors[8];
    stage = vectors[9];
    work = vectors[10];
    remainder = vectors[11];
    startTime = Double.NaN;
  }

  private static void copy(double[] from, double[] to) {
    System.arraycopy(from, 0, to, 0, from.length);
  }

  private static Operator multiple(double value) {
    return (factor, x, y) -> Vectors.add(y, factor * value, x);
  }
}
