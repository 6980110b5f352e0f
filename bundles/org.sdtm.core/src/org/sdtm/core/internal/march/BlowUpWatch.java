package org.sdtm.core.internal.march;

import java.util.Arrays;
import org.sdtm.core.internal.context.Run;
import org.sdtm.core.internal.context.RunEnded;
import org.sdtm.core.internal.setup.Configuration;
import org.sdtm.core.internal.setup.Words;
import org.sdtm.core.internal.stability.StabilityLimit;
import org.sdtm.core.internal.support.CheckpointData;

/** Warns of an explicit step past its stability limit, and ends a pass whose solution explodes. */
final class BlowUpWatch {
  /** Past this, a cubic term is about to overflow. */
  private static final double OVERFLOW = 1e100;

  /** Growth by this factor is a blow-up if the step is unstable or the state is mostly noise. */
  private static final double SUSPECT_GROWTH = 1e3;

  /** Less growth tells where both hold. */
  private static final double UNSTABLE_GROWTH = 10;

  /**
   * A resolved solution has far less than this share of its norm in the rough half of the basis.
   */
  private static final double ROUGH_SHARE = 0.1;

  /** The advised step is this share of the limit, which is known to a few percent. */
  private static final double ADVISED_SHARE = 0.85;

  private final Run run;
  private final Evolution solution;
  private final double step;

  /** For each unknown, its largest size while it was sound. */
  private final double[] soundSizes;

  private String advice = "";
  private double limit = Double.POSITIVE_INFINITY;

  BlowUpWatch(Run run, Evolution solution, double step) {
    this.run = run;
    this.solution = solution;
    this.step = step;
    soundSizes = new double[run.system().unknowns().size()];
    Arrays.setAll(soundSizes, solution.scales()::reference);
  }

  /** To be called for each new basis. */
  void checkStability() {
    Configuration configuration = run.configuration();
    if (!configuration.scheme().explicit() || !advice.isEmpty()) {
      return;
    }
    double left = run.problem().time().end() - solution.time();
    limit =
        new StabilityLimit(
                solution.space().system(),
                solution.time(),
                solution.state(),
                solution.scales().all(),
                run.algebra())
            .of(configuration.scheme(), step, left);
    if (limit < step) {
      advice = advice();
      if (configuration.solver().step().isEmpty()) {
        throw new RunEnded(RunEnded.Reason.UNSTABLE, advice, limit);
      }
      if (solution.selfSizing()) {
        // A basis that sizes itself would chase the growing noise, and become stiffer still.
        throw new RunEnded(
            RunEnded.Reason.FAILED,
            "at t = " + Words.time(run.problem(), solution.time()) + ", " + advice);
      }
      run.warn("stability", advice);
    }
  }

  void save(CheckpointData data) {
    data.put("sound", soundSizes).put("limit", limit);
  }

  void recall(CheckpointData data) {
    System.arraycopy(data.array("sound"), 0, soundSizes, 0, soundSizes.length);
    limit = data.number("limit");
    if (limit < step) {
      advice = advice();
      run.warn("stability", advice);
    }
  }

  private String advice() {
    return "dt = %s is past the stability limit of %s in this basis; take dt = %s, or an implicit integrator"
        .formatted(
            Words.number(step),
            run.configuration().integrator().id(),
            Words.rough(ADVISED_SHARE * limit));
  }

  void checkGrowth() {
    double[] state = solution.state();

    for (int unknown = 0; unknown < soundSizes.length; unknown++) {
      double size = solution.scales().norm(state, unknown);
      double sound = Math.max(soundSizes[unknown], 1e-3 * solution.scales().natural(unknown));
      boolean smooth = solution.space().roughNorm(state, unknown) < ROUGH_SHARE * size;
      if (!(size < OVERFLOW)
          || sound > 0
              && size > (advice.isEmpty() ? SUSPECT_GROWTH : UNSTABLE_GROWTH) * sound
              && (size > SUSPECT_GROWTH * sound || !smooth)
              && !(smooth && advice.isEmpty())) {
        throw blowUp(unknown, size);
      }
      if (sound == 0 || smooth && advice.isEmpty()) {
        soundSizes[unknown] = Math.max(soundSizes[unknown], size);
      }
    }
  }

  private RunEnded blowUp(int unknown, double size) {
    return new RunEnded(
        RunEnded.Reason.FAILED,
        "the numerical solution blew up at t = %s, where '%s' %s; %s"
            .formatted(
                Words.time(run.problem(), solution.time()),
                run.system().unknowns().get(unknown).name(),
                Double.isFinite(size)
                    ? "had reached a size of " + Words.rough(size)
                    : "was not finite",
                advice.isEmpty()
                    ? "if the equation does not do so itself, try a smaller solver.dt, more points or another basis"
                    : advice));
  }
}
