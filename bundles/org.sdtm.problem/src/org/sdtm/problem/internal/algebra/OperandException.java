package org.sdtm.problem.internal.algebra;

/** An operation was given what it cannot take. Whoever reads the formula adds the place. */
public final class OperandException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String reason;

  public OperandException(String reason) {
    super(reason);
    this.reason = reason;
  }

  /** The cause, in words for the user. */
  public String reason() {
    return reason;
  }
}
