package org.sdtm.core.internal.cells.adapt;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.sdtm.core.internal.cells.discrete.CellSystem;
import org.sdtm.core.internal.cells.discrete.Jacobian;

/**
 * How much the equations have amplified a small error, as an instability does. A random
 * perturbation is carried along by the linearized equations and takes the shape that grows fastest,
 * as for a Lyapunov exponent (Benettin et al. 1980). That takes time, so the figure is low.
 */
public final class Amplification {
  /**
   * With S = (s M + J)^-1 s M, the flow over the time 4/s is S times the sum of L_n(4) (1 - S)^n,
   * for Laguerre's polynomials (Norsett 1978). Five terms are L-stable and of order 4.
   */
  private static final double[] LAGUERRE = {1, -3, 1, 7.0 / 3, 1};

  private static final double REACH = 4;

  private final long seed;
  private double[] perturbation = {};
  private double time;
  private double logGain;

  /** From a time on, at which it has this gain. */
  public Amplification(long seed, double time, double gain) {
    this.seed = seed;
    this.time = time;
    logGain = Math.log(gain);
  }

  /** The most that an error of any earlier time has grown by, relative to the solution's size. */
  public double gain() {
    return Math.exp(logGain);
  }

  public void transfer(UnaryOperator<double[]> map) {
    perturbation = perturbation.length == 0 ? perturbation : map.apply(perturbation);
  }

  /** Goes on to the end of a step, with the factors that the step has left. */
  public void advance(CellSystem system, double to, double[] state) {
    Optional<Jacobian.Resolvent> resolvent = system.recentResolvent();
    if (!(to > time) || resolvent.isEmpty()) {
      return;
    }
    boolean fresh = perturbation.length == 0;
    double[] from =
        fresh
            ? resolvent
                .get()
                .apply(new SplittableRandom(seed).doubles(state.length, -1, 1).toArray())
            : perturbation;
    // It was left with the size 1, and has lost what the solution has gained since.
    double before = system.relativeSize(from, state);
    double[] later = flow(resolvent.get(), from);
    double after = system.relativeSize(later, state);
    double growth =
        Math.log(before) + Math.log(after / before) * (to - time) * resolvent.get().shift() / REACH;
    boolean sound = Double.isFinite(growth);
    perturbation = sound ? Arrays.stream(later).map(each -> each / after).toArray() : new double[0];
    logGain = Math.max(0, logGain + (sound && !fresh ? growth : 0));
    time = to;
  }

  private static double[] flow(Jacobian.Resolvent resolvent, double[] from) {
    double[] term = from.clone();
    double[] sum = new double[from.length];
    for (double factor : LAGUERRE) {
      double[] image = resolvent.apply(term);
      for (int i = 0; i < sum.length; i++) {
        sum[i] += factor * image[i];
        term[i] -= image[i];
      }
    }
    return sum;
  }
}
