package org.ecggateway.route;

/** What an HTTP user may do. */
public enum Role {
  /** Post ECGs. */
  SENDER,
  /** Read messages and reports. */
  VIEWER,
  /** Everything: also replay, analyse again, and read the audit trail. */
  OPERATOR
}
