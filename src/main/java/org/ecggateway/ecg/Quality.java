package org.ecggateway.ecg;

import java.util.List;

/**
 * How far a recording can be trusted.
 *
 * @param readable false if it is too poor for any finding
 * @param notes whole sentences for a clinician, such as "Lead V3 is flat."
 */
public record Quality(boolean readable, List<String> notes) {
  public static final Quality GOOD = new Quality(true, List.of());

  public Quality {
    notes = List.copyOf(notes);
  }
}
