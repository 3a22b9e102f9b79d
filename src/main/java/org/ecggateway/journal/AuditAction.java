package org.ecggateway.journal;

/** What the audit trail records. */
public enum AuditAction {
  /** A message came to a door. */
  RECEIVE,
  /** A destination took a report. */
  DELIVER,
  /** Somebody saw a list of messages or reports. */
  SEARCH,
  /** Somebody saw one message or report. */
  VIEW,
  /** Somebody downloaded an original or a report. */
  EXPORT,
  REPLAY,
  REANALYZE,
  /** Somebody had a file analysed or routed without keeping it. */
  TRY,
  /** Retention removed a message. */
  DELETE,
  /** A request had wrong credentials, or lacked the role. */
  DENY,
  /** The routes were loaded again. */
  CONFIGURE
}
