package org.ecggateway.ecg;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/**
 * A time as its source gave it: perhaps partial, perhaps without a zone.
 *
 * @param local the earliest moment that the source's text can mean
 */
public record Timestamp(LocalDateTime local, Precision precision, @Nullable ZoneOffset offset) {
  /** The finest field that the source gave; {@code TIME} is the hour or anything finer. */
  public enum Precision {
    YEAR,
    MONTH,
    DAY,
    TIME
  }

  public static Timestamp of(OffsetDateTime time) {
    return new Timestamp(time.toLocalDateTime(), Precision.TIME, time.getOffset());
  }

  public static Timestamp of(LocalDate date) {
    return new Timestamp(date.atStartOfDay(), Precision.DAY, null);
  }

  /** This time, placed in {@code zone} if it has no offset of its own. */
  public Timestamp orInZone(ZoneId zone) {
    return offset != null ? this : new Timestamp(local, precision, local.atZone(zone).getOffset());
  }
}
