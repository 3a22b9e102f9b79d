package org.ecggateway.console.view;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A page of parked deliveries, the newest first.
 *
 * @param total on all pages
 * @param next the value of {@code before} for the page after this one; null on the last
 */
public record ParkedList(long total, List<Entry> deliveries, @Nullable Long next) {
  /** {@code answer} is the peer's last. */
  public record Entry(
      long id,
      String destination,
      @Nullable Instant parkedAt,
      int tries,
      @Nullable String answer,
      MessageView message) {}
}
