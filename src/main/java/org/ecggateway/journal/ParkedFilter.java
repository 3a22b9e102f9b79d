package org.ecggateway.journal;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Chooses among the parked deliveries. A null filter lets everything through.
 *
 * @param answer a part of the peer's last answer, in any letter case
 * @param from of the time of parking, inclusive; {@code until} is exclusive
 */
public record ParkedFilter(
    @Nullable String destination,
    @Nullable Long message,
    @Nullable String answer,
    @Nullable Instant from,
    @Nullable Instant until) {
  public static final ParkedFilter ALL = new ParkedFilter(null, null, null, null, null);

  Where where() {
    return new Where()
        .and("state = 'PARKED'")
        .and("destination = ?", destination)
        .and("message = ?", message)
        .contains("lower(coalesce(answer, ''))", answer)
        .and("ended_at >= ?", from)
        .and("ended_at < ?", until);
  }
}
