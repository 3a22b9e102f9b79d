package org.ecggateway.neural;

/** A model, a recipe or a data set cannot be used. The message names the file and the cause. */
public final class ModelException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public ModelException(String reason) {
    super(reason);
  }

  public ModelException(String reason, Throwable cause) {
    super(reason, cause);
  }
}
