package org.sdtm.core.internal.march;

import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import org.sdtm.core.integrator.StepFailedException;
import org.sdtm.core.internal.support.CheckpointData;

/** Chooses the steps of a pass, and takes them from where the solution stands to the end. */
interface Marcher {
  /** The pass, as its steps see it. */
  interface Host {
    /** The index of the state to save next. */
    int saved();

    /** Its time; infinite once all are saved. */
    double due();

    /** Saves a state, in the present basis, as the one that is due. */
    void save(double[] state);

    /** As {@link StopSearch#within}. */
    OptionalDouble stopWithin(
        double from, double to, DoubleFunction<double[]> states, boolean cheap);

    /** Saves the last state, at a time not after the one that is due. None is due from then on. */
    void stop(double time, double[] state);

    /** To be called after each accepted step. */
    void stepped();

    /** To be called wherever a checkpoint could be made, and at the end. */
    void betweenSteps();
  }

  /**
   * Goes on from what {@link #save} left, unless that is empty.
   *
   * @throws StepFailedException if no step can be taken
   */
  void march(CheckpointData checkpoint);

  /** Saves what the steps hold besides the solution. */
  void save(CheckpointData checkpoint);
}
