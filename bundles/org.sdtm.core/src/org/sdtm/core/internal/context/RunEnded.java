package org.sdtm.core.internal.context;

/** Ends a pass before the end of the time span. The message is for the user. */
public final class RunEnded extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Why. */
  public enum Reason {
    FAILED,
    STOPPED,
    /** A step that the solver chose is past the stability limit. */
    UNSTABLE,
    /** An instability has amplified the early errors of the pass, which did not allow for that. */
    AMPLIFIED,
    /** The pass has done more work than its plan allows. */
    COSTLY,
    /** The pass will not end in the time that it was given, and leaves the rest to others. */
    TOO_SLOW,
    OUT_OF_TIME,
    OUT_OF_MEMORY
  }

  private final Reason reason;

  private final double stableStep;

  public RunEnded(Reason reason, String message) {
    this(reason, message, 0);
  }

  public RunEnded(Reason reason, String message, double stableStep) {
    super(message);
    this.reason = reason;
    this.stableStep = stableStep;
  }

  /** For an unstable step, the limit. */
  public double stableStep() {
    return stableStep;
  }

  public Reason reason() {
    return reason;
  }
}
