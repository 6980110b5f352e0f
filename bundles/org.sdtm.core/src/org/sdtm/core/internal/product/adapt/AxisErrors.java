package org.sdtm.core.internal.product.adapt;

import java.util.Arrays;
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
 */
public record AxisErrors(
    Spectrum spectrum, double[] state, double[] sizes, double[] tails, double[] probed) {
  /**
   * Of a state that nothing is compared with.
   *
   * @param initial else a velocity does not count: it is rougher than its field, which shows all of
   *     it that matters
   */
  public static AxisErrors ofTails(
      TensorSpace space, Spectrum spectrum, double[] state, Scales scales, boolean initial) {
    double[] counted = sizes(space, state, scales);
    for (Unknown unknown : space.system().unknowns()) {
      if (unknown.velocity() >= 0 && !initial) {
        counted[unknown.velocity()] = Double.POSITIVE_INFINITY;
      }
    }
    double[] tails = new double[space.shape().length];
    Arrays.setAll(tails, axis -> spectrum.tail(state, counted, axis));
    return new AxisErrors(spectrum, state, counted, tails, new double[tails.length]);
  }

  /** With what the state's projection misses of the functions themselves. */
  public AxisErrors against(TensorSpace space, Target functions) {
    return new AxisErrors(
        spectrum, state, sizes, tails, ResidualProbe.misfits(space, functions, sizes));
  }

  /** With what the basis misses of the equations at the end of this step. */
  public AxisErrors against(ResidualProbe probe, StepEnd step) {
    return new AxisErrors(spectrum, state, sizes, tails, probe.errors(step));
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
