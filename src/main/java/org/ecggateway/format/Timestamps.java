package org.ecggateway.format;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Collection;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ecggateway.ecg.Timestamp;
import org.jspecify.annotations.Nullable;

/** Reads the times of HL7 (DTM, TS), DICOM (DA, DT) and FHIR, partial or over-precise. */
public final class Timestamps {
  private static final String FRACTION_AND_ZONE =
      "(?:[.,](\\d+))?)?)?)?)?)? ?(Z|[+-]\\d\\d(?::?\\d\\d)?)?";
  private static final Pattern COMPACT =
      Pattern.compile(
          "(\\d{4})(?:(\\d\\d)(?:(\\d\\d)(?:(\\d\\d)(?:(\\d\\d)(?:(\\d\\d)(?:\\.?(\\d+))?)?)?)?)?)?"
              + "(Z|[+-]\\d{4})?");
  private static final Pattern ISO =
      Pattern.compile(
          "(\\d{4})(?:[-.](\\d\\d)(?:[-.](\\d\\d)(?:[T ](\\d\\d)(?::(\\d\\d)(?::(\\d\\d)"
              + FRACTION_AND_ZONE);

  private static final List<Timestamp.Precision> PRECISIONS = List.of(Timestamp.Precision.values());

  private Timestamps() {}

  /**
   * The time in {@code YYYY[MM[DD[HH[MM[SS[.S...]]]]]][+ZZZZ]} or in ISO 8601's extended form. Null
   * if the text is empty or no such time.
   */
  public static @Nullable Timestamp parse(@Nullable String text) {
    String time = text == null ? "" : text.strip();
    Matcher parts = COMPACT.matcher(time);
    if (!parts.matches()) {
      parts = ISO.matcher(time);
    }
    try {
      return parts.matches() && field(parts, 1, 0) > 0 ? of(parts) : null;
    } catch (DateTimeException e) {
      return null;
    }
  }

  /** As {@link #parse(String)}, with a warning if {@code what} is there but cannot be read. */
  public static @Nullable Timestamp parse(
      @Nullable String text, String what, Collection<String> warnings) {
    Timestamp time = parse(text);
    if (time == null && text != null && !text.isBlank()) {
      warnings.add(what + " is not a valid date or time, and was left out");
    }
    return time;
  }

  private static Timestamp of(Matcher parts) {
    String fraction = parts.group(7) == null ? "" : parts.group(7);
    int second = field(parts, 6, 0);
    LocalDateTime local =
        LocalDateTime.of(
            field(parts, 1, 0),
            field(parts, 2, 1),
            field(parts, 3, 1),
            field(parts, 4, 0),
            field(parts, 5, 0),
            second == 60 ? 59 : second,
            Integer.parseInt((fraction + "000000000").substring(0, 9)));
    int finest = 0;
    while (finest < 3 && parts.group(finest + 2) != null) {
      finest++;
    }
    String zone = parts.group(8);
    return new Timestamp(local, PRECISIONS.get(finest), zone == null ? null : ZoneOffset.of(zone));
  }

  private static int field(Matcher parts, int group, int absent) {
    return parts.group(group) == null ? absent : Integer.parseInt(parts.group(group));
  }
}
