package org.ecggateway.report;

import java.time.Instant;
import java.util.Locale;
import java.util.regex.Pattern;
import org.ecggateway.ecg.Door;
import org.ecggateway.ecg.Ecg;
import org.ecggateway.ecg.Interpretation;
import org.jspecify.annotations.Nullable;

/**
 * What the gateway has to say about one recording, before it takes any format.
 *
 * @param id the same in every format and every delivery, so that a receiver can spot a repeat. It
 *     must differ between gateways too: a UUID serves.
 */
public record Report(
    String id,
    Instant issued,
    Status status,
    Ecg ecg,
    Interpretation interpretation,
    Source source) {
  /** Leaves room for a suffix within the 64 characters of a FHIR ID. */
  private static final Pattern ID = Pattern.compile("[A-Za-z0-9-]{1,40}");

  /** There is no "final": only a clinician can confirm a report. */
  public enum Status {
    PRELIMINARY,
    PARTIAL;

    /** The code in FHIR. */
    public String code() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * Where the recording came from.
   *
   * @param door null for a file that was analysed directly
   * @param sender an AE title, a sending application or a user
   * @param messageId the SOP Instance UID, the control ID or the file's name
   */
  public record Source(@Nullable Door door, @Nullable String sender, @Nullable String messageId) {
    public static Source file(String name) {
      return new Source(null, null, name);
    }
  }

  public Report {
    if (!ID.matcher(id).matches()) {
      throw new IllegalArgumentException("A report's ID is 1 to 40 letters, digits or hyphens");
    }
  }

  public Conclusion conclusion() {
    return Conclusion.of(interpretation);
  }
}
