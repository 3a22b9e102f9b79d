package org.ecggateway.ecg;

/** Which lead a trace is: one of the twelve, or another. */
public sealed interface LeadName permits Lead, OtherLead {
  /** The name as it is printed. */
  String label();

  /** False where the source says only that it is an ECG. */
  default boolean known() {
    return true;
  }
}
