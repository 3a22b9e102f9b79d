package org.ecggateway.ecg;

/**
 * The input breaks its format or a limit, and is <em>rejected</em>. The message names the cause.
 */
public final class MalformedException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public MalformedException(String reason) {
    super(reason);
  }

  public MalformedException(String reason, Throwable cause) {
    super(reason, cause);
  }
}
