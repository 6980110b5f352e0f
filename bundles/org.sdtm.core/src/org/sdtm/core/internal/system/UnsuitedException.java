package org.sdtm.core.internal.system;

/** A kind of basis cannot take this problem. The message completes "because". */
public final class UnsuitedException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public UnsuitedException(String reason) {
    super(reason);
  }
}
