package org.ecggateway.ecg;

/**
 * The input is well formed but no report can follow from it, so it is kept and <em>skipped</em>.
 * The message names the cause.
 */
public final class UnusableException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public UnusableException(String reason) {
    super(reason);
  }
}
