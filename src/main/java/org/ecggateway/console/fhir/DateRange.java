package org.ecggateway.console.fhir;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ecggateway.console.Problem;
import org.jspecify.annotations.Nullable;

/**
 * The span that {@code date} parameters allow (R4 3.1.1.4.7). A value stands for its whole year,
 * month, day, minute or second.
 *
 * @param from inclusive; {@code until} is exclusive
 */
record DateRange(@Nullable Instant from, @Nullable Instant until) {
  static final DateRange ALL = new DateRange(null, null);

  private static final Pattern VALUE =
      Pattern.compile(
          "(?<prefix>eq|ge|gt|le|lt|sa|eb)?(?<year>\\d{4})(?<month>-\\d\\d)?(?<day>-\\d\\d)?"
              + "(?:(?<time>T\\d\\d:\\d\\d)(?<second>:\\d\\d(?<fraction>\\.\\d+)?)?"
              + "(?<zone>Z|[+-]\\d\\d:\\d\\d)?)?");

  /**
   * What is left of this range under one more parameter. A value with no zone is in the given one.
   */
  DateRange and(String parameter, ZoneId zone) {
    // A plus sign that was not encoded arrives as a space.
    Matcher value = VALUE.matcher(parameter.replace(' ', '+'));
    ZonedDateTime first = value.matches() ? start(value, zone) : null;
    if (first == null) {
      throw Problem.badRequest(
          "date must be like 2024-03-05 or ge2024-03-05T10:15:00Z, with eq, ge, gt, le, lt, sa or eb");
    }
    Instant start = first.toInstant();
    Instant end = first.plus(1, precision(value)).toInstant();
    return switch (Objects.requireNonNullElse(value.group("prefix"), "eq")) {
      case "ge" -> notBefore(start);
      case "gt", "sa" -> notBefore(end);
      case "le" -> before(end);
      case "lt", "eb" -> before(start);
      default -> notBefore(start).before(end);
    };
  }

  private DateRange notBefore(Instant time) {
    return from == null || time.isAfter(from) ? new DateRange(time, until) : this;
  }

  private DateRange before(Instant time) {
    return until == null || time.isBefore(until) ? new DateRange(from, time) : this;
  }

  private static @Nullable ZonedDateTime start(Matcher value, ZoneId zone) {
    String local =
        value.group("year")
            + Objects.requireNonNullElse(value.group("month"), "-01")
            + Objects.requireNonNullElse(value.group("day"), "-01")
            + Objects.requireNonNullElse(value.group("time"), "T00:00")
            + Objects.requireNonNullElse(value.group("second"), "");
    try {
      String offset = value.group("zone");
      return LocalDateTime.parse(local).atZone(offset == null ? zone : ZoneOffset.of(offset));
    } catch (DateTimeException e) {
      return null;
    }
  }

  private static ChronoUnit precision(Matcher value) {
    if (value.group("fraction") != null) {
      return ChronoUnit.MILLIS;
    }
    if (value.group("time") != null) {
      return value.group("second") != null ? ChronoUnit.SECONDS : ChronoUnit.MINUTES;
    }
    if (value.group("day") != null) {
      return ChronoUnit.DAYS;
    }
    return value.group("month") != null ? ChronoUnit.MONTHS : ChronoUnit.YEARS;
  }
}
