package org.sdtm.core.run;

import java.util.Optional;
import org.sdtm.problem.Problem;

/**
 * Receives what a run saves, in order, on the solver's thread. A recorder that cannot write throws
 * {@link java.io.UncheckedIOException}, which ends the run as failed.
 *
 * <p>A run makes one or more passes over the time span. The first is the answer from its first
 * state on. A later one begins with {@link #passStarted}, and becomes the answer only at {@link
 * #passKept}; one that is followed by another start, or by {@link #finish}, is dropped.
 *
 * <p>A recorder with a {@link #resumption} goes on with the answer that it holds.
 */
public interface Recorder {
  /** Keeps nothing. */
  Recorder NONE = new Recorder() {};

  /** The work that this run is to go on from. */
  default Optional<Resumption> resumption() {
    return Optional.empty();
  }

  /**
   * The problem of the passes that begin from now on: a real one may prove to have complex modes.
   */
  default void problem(Problem problem) {}

  /** The tables as used by this pass. A later call replaces an earlier one. */
  default void settings(Settings settings) {}

  /** The basis of the states that follow. */
  default void basis(BasisRecord basis) {}

  /**
   * The next saved state of this pass. Times increase: those of a problem that is solved backward
   * are minus its own, here and in redraws.
   */
  default void state(SavedState state) {}

  /** This pass drew its basis again. */
  default void redraw(Redraw redraw) {}

  /** Where this pass stands. A later call replaces an earlier one. */
  default void checkpoint(Checkpoint checkpoint) {}

  /** A remark about the whole run; it outlives the pass. */
  default void note(String text) {}

  /** Begins a further pass, which starts empty. */
  default void passStarted() {}

  /** Goes on with the further pass of the {@link #resumption}. */
  default void passResumed() {}

  /** Drops the further pass. What follows belongs to the answer. */
  default void passDropped() {}

  /** Makes the further pass the answer, in place of the earlier one. */
  default void passKept() {}

  /** The last call of a run. */
  default void finish(Outcome outcome) {}
}
