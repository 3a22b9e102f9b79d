package org.ecggateway.journal;

/** What has become of a message. */
public enum MessageStatus {
  /** Waiting for analysis. */
  QUEUED,
  /** It has one report or more. A reason, if there is one, says why a report is not sent. */
  ANALYZED,
  /** Well formed, but no report can follow from it. */
  SKIPPED,
  /** Malformed. The sender was told so. */
  REJECTED,
  /** Its bytes are new, but its recording has been reported before. */
  DUPLICATE,
  /** Analysis failed. It waits for an operator to have it analysed again. */
  PARKED
}
