package org.ecggateway.report;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.ecggateway.ecg.Door;
import org.ecggateway.ecg.Ecg;
import org.ecggateway.ecg.Interpretation;
import org.jspecify.annotations.Nullable;

/**
 * What the gateway has to say about one recording, before it takes any format.
 *
 * @param id the same in every format, version and delivery, so that a receiver can spot a repeat.
 *     It must differ between gateways too: a UUID serves.
 * @param issued when this version was made
 */
public record Report(
    String id,
    Instant issued,
    Status status,
    Ecg ecg,
    Interpretation interpretation,
    Source source,
    Revision revision) {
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
   * @param study the UID of the DICOM study that holds the ECG or its report, if one does
   */
  public record Source(
      @Nullable Door door,
      @Nullable String sender,
      @Nullable String messageId,
      @Nullable String study) {
    public Source(@Nullable Door door, @Nullable String sender, @Nullable String messageId) {
      this(door, sender, messageId, null);
    }

    public static Source file(String name) {
      return new Source(null, null, name);
    }
  }

  public Report {
    if (!ID.matcher(id).matches()) {
      throw new IllegalArgumentException("A report's ID is 1 to 40 letters, digits or hyphens");
    }
  }

  /** The first version. */
  public Report(
      String id,
      Instant issued,
      Status status,
      Ecg ecg,
      Interpretation interpretation,
      Source source) {
    this(id, issued, status, ecg, interpretation, source, Revision.FIRST);
  }

  /** This report, with its ECG in that DICOM study. */
  public Report inStudy(@Nullable String uid) {
    return new Report(
        id,
        issued,
        status,
        ecg,
        interpretation,
        new Source(source.door, source.sender, source.messageId, uid),
        revision);
  }

  public Conclusion conclusion() {
    return Conclusion.of(interpretation);
  }

  public CartWording cart() {
    return CartWording.of(ecg.cart());
  }

  /** Differs between versions, for what must not be mistaken for a repeat of an earlier one. */
  public String versionId() {
    return revision.version() == 1 ? id : id + ".v" + revision.version();
  }

  /** Why this report must not be acted on, if it must not. These stand before its conclusion. */
  public List<String> notices() {
    List<String> notices = new ArrayList<>();
    String withdrawn = revision.withdrawn();
    if (withdrawn != null) {
      String reason = Phrases.oneLine(withdrawn);
      notices.add(
          "WITHDRAWN: this report must not be used."
              + (reason.isEmpty() ? "" : " Reason: " + Phrases.withFullStop(reason)));
    }
    if (!revision.production()) {
      notices.add("TEST DATA: the source did not send this ECG for clinical use.");
    }
    return notices;
  }

  /** The conclusion's lines, with what a reader must know of this version. */
  public List<String> lines() {
    List<String> lines = new ArrayList<>(notices());
    lines.addAll(conclusion().lines());
    if (revision.version() > 1) {
      lines.add("This is version " + revision.version() + ", which replaces any earlier one.");
    }
    return lines;
  }
}
