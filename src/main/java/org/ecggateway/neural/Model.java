package org.ecggateway.neural;

/** A trained model, ready to use from any number of threads. */
public interface Model {
  Manifest manifest();

  /** What runs it, in words for a log. */
  String engine();
}
