package org.ecggateway.inbound;

/** A message cannot be taken in. The door answers as it would for the same receipt. */
public final class RefusedException extends Exception {
  private static final long serialVersionUID = 1L;
  private final transient Receipt receipt;

  RefusedException(Receipt receipt) {
    super(receipt.reason());
    this.receipt = receipt;
  }

  /** {@code REJECTED} if the message is too large, otherwise {@code RETRY_LATER}. */
  public Receipt receipt() {
    return receipt;
  }
}
