package org.ecggateway.ecg;

import java.util.Comparator;

/** Which lead a trace is: one of the twelve, or another. */
public sealed interface LeadName permits Lead, OtherLead {
  /** The twelve in their order, and then the others by name. */
  static Comparator<LeadName> order() {
    return Comparator.comparing(
            (LeadName name) -> name instanceof Lead lead ? lead : null,
            Comparator.nullsLast(Comparator.naturalOrder()))
        .thenComparing(LeadName::label);
  }

  /** The name as it is printed. */
  String label();

  /** False where the source says only that it is an ECG. */
  default boolean known() {
    return true;
  }
}
