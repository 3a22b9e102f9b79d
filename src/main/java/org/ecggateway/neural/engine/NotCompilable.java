package org.ecggateway.neural.engine;

/** Why a graph must run on DL4J. */
final class NotCompilable extends RuntimeException {
  private static final long serialVersionUID = 1L;

  NotCompilable(String reason) {
    super(reason);
  }
}
