package org.ecggateway.report;

import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;
import org.ecggateway.ecg.Timestamp;
import org.jspecify.annotations.Nullable;

/** Words for a moment of a recording, by the time of day if its start is known. */
public record RecordingClock(@Nullable Timestamp start) {
  /** Such as 1:02:03. */
  public static String elapsed(double seconds) {
    long whole = (long) seconds;
    return String.format(Locale.ROOT, "%d:%02d:%02d", whole / 3600, whole / 60 % 60, whole % 60);
  }

  /** Such as 45 s, 30 min or 23 h 59 min. */
  public static String duration(double seconds) {
    long minutes = Math.round(seconds / 60);
    return Math.round(seconds) < 120
        ? Math.round(seconds) + " s"
        : minutes < 120 ? minutes + " min" : minutes / 60 + " h " + minutes % 60 + " min";
  }

  /** Whether it tells the time of day. */
  public boolean known() {
    return at(0).isPresent();
  }

  /** For an axis or a table: the time of day, or else the time since the start. */
  public String brief(double seconds, boolean toTheSecond) {
    String full =
        at(seconds).map(time -> format("HH:mm:ss", time)).orElseGet(() -> elapsed(seconds));
    return toTheSecond ? full : full.substring(0, full.length() - ":00".length());
  }

  /** Such as "1:02:03 (5 Mar 11:17:03)". */
  public String full(double seconds) {
    return elapsed(seconds)
        + at(seconds).map(time -> " (" + format("d MMM HH:mm:ss", time) + ")").orElse("");
  }

  private Optional<LocalDateTime> at(double seconds) {
    return Optional.ofNullable(start)
        .filter(time -> time.precision() == Timestamp.Precision.TIME)
        .map(time -> time.local().plusSeconds((long) seconds));
  }

  private static String format(String pattern, LocalDateTime time) {
    return DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH).format(time);
  }
}
