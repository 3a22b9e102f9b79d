package org.ecggateway.outbound.queue;

/** Whether reports are getting through to a destination, by its latest answers. */
public enum Progress {
  /** Nothing has been sent since the start. */
  UNTRIED,
  UP,
  /** It cannot be reached, or it fails. */
  DOWN,
  /** It answers, and does not take what it is sent. */
  REFUSING
}
