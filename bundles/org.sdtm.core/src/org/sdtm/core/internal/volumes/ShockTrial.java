package org.sdtm.core.internal.volumes;

import org.sdtm.core.basis.EarlierBasis;
import org.sdtm.core.cells.EulerScheme;
import org.sdtm.core.integrator.Scheme;
import org.sdtm.core.integrator.StepFailedException;
import org.sdtm.core.integrator.Stepper;
import org.sdtm.core.internal.context.Run;
import org.sdtm.core.internal.context.RunEnded;
import org.sdtm.core.internal.discretization.Horizon;
import org.sdtm.core.internal.discretization.Resolution;
import org.sdtm.core.internal.discretization.SizeHistory;
import org.sdtm.core.internal.discretization.SpatialMethod;
import org.sdtm.core.internal.discretization.StepEnd;
import org.sdtm.core.internal.system.Scales;
import org.sdtm.core.internal.volumes.grid.VolumeSystem;

/**
 * Tells whether a smooth start breaks, by two quick solves. A smooth solution is as steep on the
 * finer grid as on the coarser, and a shock four times as steep.
 */
public final class ShockTrial {
  private static final double FINER = 4;

  /** The geometric mean of the two cases. */
  private static final double BREAKING = 2;

  /** The times at which the two are compared. */
  private static final int LOOKS = 50;

  /**
   * In cells times steps: about a second. A wave that has not broken by then is left to a smooth
   * basis.
   */
  private static final double MAX_WORK = 5e5;

  /** Enough to follow a wave as it steepens. */
  private static final double AIM = 1e-2;

  private final VolumeDiscretization space;
  private final Stepper stepper;
  private final Scales scales;
  private double[] state;
  private double time;

  private ShockTrial(Run run, VolumeMethod method, Scheme scheme, double enlargement) {
    scales = run.sizes().scales();
    space =
        new VolumeDiscretization(
            run,
            method,
            new Resolution(
                0,
                AIM,
                enlargement,
                EarlierBasis.ofWidth(0),
                SizeHistory.NONE,
                Resolution.ANY_WIDTH,
                false),
            new SpatialMethod.Host(scales, run.algebra(), () -> AIM, true, () -> {}));
    time = run.problem().time().start();
    state = space.start(new Horizon(time, 0, 0, 0)).state();
    stepper = scheme.start(space.system());
  }

  /** A solve that fails shows no shock. */
  public static boolean breaks(Run run, VolumeMethod method, EulerScheme scheme) {
    try {
      ShockTrial coarse = new ShockTrial(run, method, scheme, 1);
      ShockTrial fine = new ShockTrial(run, method, scheme, FINER);
      for (int look = 1; look <= LOOKS; look++) {
        double until = run.problem().time().start() + run.configuration().span() * look / LOOKS;
        if (!fine.advance(until, scheme) || !coarse.advance(until, scheme)) {
          return false;
        }
        if (fine.space.steepness(fine.state) > BREAKING * coarse.space.steepness(coarse.state)) {
          return true;
        }
      }
      return false;
    } catch (StepFailedException | RunEnded failure) {
      return false;
    }
  }

  private boolean advance(double until, EulerScheme scheme) {
    while (time < until) {
      if (space.usage().work() > MAX_WORK) {
        return false;
      }
      double step =
          Math.min(
              until - time,
              scheme.stepRatio() * ((VolumeSystem) space.system()).longestEulerStep(time, state));
      double[] next = new double[state.length];
      stepper.attempt(time, step, state, next);
      time = step == until - time ? until : time + step;
      state = next;
      Horizon now = new Horizon(time, 0, 0, 0);
      space.observe(state, scales);
      space.estimate(new StepEnd(step, state, state, false, now, false));
      space
          .coarsen(state, now)
          .ifPresent(
              transfer -> {
                state = transfer.state();
                stepper.moveTo(space.system(), transfer.map());
              });
    }
    return true;
  }
}
