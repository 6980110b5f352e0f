package org.sdtm.core.internal.steady;

/** A pass has found no solution. */
public final class NoSteadyState extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** What it found instead. */
  public enum Reason {
    /** The iteration did not converge. */
    UNCONVERGED,
    /** Pseudo-time led to a state that grows without bound. */
    RUNS_AWAY,
    /** The Jacobian is singular, and the sources feed its null space. */
    INCONSISTENT,
    /** The Jacobian is singular, and they do not. */
    NOT_UNIQUE
  }

  private final Reason reason;

  public NoSteadyState(Reason reason, String detail) {
    super(detail);
    this.reason = reason;
  }

  public Reason reason() {
    return reason;
  }
}
