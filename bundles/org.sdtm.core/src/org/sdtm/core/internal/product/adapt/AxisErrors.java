package org.sdtm.core.internal.product.adapt;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.sdtm.core.basis.Target;
import org.sdtm.core.internal.discretization.StepEnd;
import org.sdtm.core.internal.product.space.TensorSpace;
import org.sdtm.core.internal.system.Scales;
import org.sdtm.core.internal.system.Unknown;

/**
 * The error indicator of each axis for one state: the tail of its spectrum, or what the probes find
 * missing, whichever is larger.
 *
 * @param sizes by unknown, what its errors are relative to
 * @param layers by axis, the thickness of the boundary layers that the equations predict
 */
public record AxisErrors(
    Spectrum spectrum,
    double[] state,
    double[] sizes,
    double[] tails,
    double[] probed,
    IntToDoubleFunction layers) {
  /**
   * A field that the others determine, as a pressure or a flow that is at rest, is noise at this
   * share of their terms: their rounding, times the derivatives that pass it on.
   */
  private static final double INHERITED_ROUNDING = 1e-7;

  /**
   * Of a state that nothing is compared with.
   *
   * @param elapsed the share of the time span so far. After the start a velocity does not count: it
   *     is rougher than its field, which shows all of it that matters
   */
  public static AxisErrors ofTails(
      TensorSpace space,
      Spectrum spectrum,
      double[] state,
      Scales scales,
      double allowed,
      double elapsed) {
    double[] counted = sizes(space, state, scales);
    // A field that grows from zero will be judged by its later size, up to that of the others.
    Arrays.setAll(
        counted,
        i ->
            elapsed > 0
                ? Math.max(counted[i], Math.min(scales.natural(i), scales.norm(state, i) / elapsed))
                : counted[i]);
    Arrays.setAll(
        counted, i -> Math.max(counted[i], INHERITED_ROUNDING / allowed * scales.swamping(i)));
    for (Unknown unknown : space.system().unknowns()) {
      if (unknown.velocity() >= 0 && elapsed > 0) {
        counted[unknown.velocity()] = Double.POSITIVE_INFINITY;
      }
    }
    Arrays.setAll(counted, i -> scales.isExempt(i) ? Double.POSITIVE_INFINITY : counted[i]);
    double[] tails = new double[space.shape().length];
    Arrays.setAll(tails, axis -> spectrum.tail(state, counted, axis));
    return new AxisErrors(
        spectrum, state, counted, tails, new double[tails.length], _ -> Double.POSITIVE_INFINITY);
  }

  /** With what the state's projection misses of the functions themselves. */
  public AxisErrors against(TensorSpace space, Target functions) {
    return new AxisErrors(
        spectrum, state, sizes, tails, ResidualProbe.misfits(space, functions, sizes), layers);
  }

  /**
   * At the end of a step; with what the basis misses of the equations there, if that is asked for.
   */
  public AxisErrors at(StepEnd step, Supplier<ResidualProbe> probe, boolean probes) {
    return new AxisErrors(
        spectrum,
        state,
        sizes,
        tails,
        probes ? probe.get().errors(step) : probed,
        axis -> probe.get().layerThickness(axis, step));
  }

  public double of(int axis) {
    return Math.max(tails[axis], probed[axis]);
  }

  public double largest() {
    return IntStream.range(0, tails.length).mapToDouble(this::of).max().orElseThrow();
  }

  static double[] sizes(TensorSpace space, double[] state, Scales scales) {
    double[] sizes = new double[space.system().count()];
    Arrays.setAll(
        sizes, unknown -> Math.max(scales.reference(unknown), scales.norm(state, unknown)));
    return sizes;
  }
}
