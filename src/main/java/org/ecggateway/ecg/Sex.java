package org.ecggateway.ecg;

/** Administrative sex. */
public enum Sex {
  FEMALE,
  MALE,
  OTHER,
  UNKNOWN
}
