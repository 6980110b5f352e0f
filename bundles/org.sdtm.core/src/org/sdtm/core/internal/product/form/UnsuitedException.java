package org.sdtm.core.internal.product.form;

/** The product basis cannot take this problem. The message completes "because". */
public final class UnsuitedException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public UnsuitedException(String reason) {
    super(reason);
  }
}
