package org.ecggateway.ecg;

import java.util.List;

/**
 * How an ECG differs from the same patient's previous one.
 *
 * @param previous that ECG's report
 * @param recordedAt that ECG's time
 * @param changes none if there is no significant change
 */
public record Comparison(String previous, Timestamp recordedAt, List<Change> changes) {
  /**
   * After the AHA, ACCF and HRS statement list (Mason and others, 2007). The names are the codes
   * that users see.
   */
  public enum Kind {
    ISCHAEMIA("new or worse ischaemia or infarction"),
    RHYTHM("significant change in rhythm"),
    CONDUCTION("new conduction abnormality"),
    REPOLARISATION("significant change in repolarisation"),
    STATUS("change in axis, voltage or chambers"),
    /** The list has no such statement, but "no significant change" would be untrue. */
    GONE("no longer stated");

    private final String display;

    Kind(String display) {
      this.display = display;
    }

    public String display() {
      return display;
    }
  }

  /** {@code basis} is what differs, such as "QTc 410 ms before, 490 ms now". */
  public record Change(Kind kind, String basis) {}

  public Comparison {
    changes = List.copyOf(changes);
  }
}
