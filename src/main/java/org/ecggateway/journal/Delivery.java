package org.ecggateway.journal;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One document on its way to one destination.
 *
 * @param type the destination's type when the document was made
 * @param name the document's file name
 * @param dueAt when a pending one is tried next
 * @param tries the attempts since it was last queued
 * @param failingSince the first of those that the peer answered with a fault
 * @param answer the peer's last answer
 */
public record Delivery(
    long id,
    long message,
    String report,
    String destination,
    String type,
    String name,
    State state,
    Instant queuedAt,
    Instant dueAt,
    int tries,
    @Nullable Instant failingSince,
    @Nullable Instant endedAt,
    @Nullable String answer) {
  public enum State {
    PENDING,
    DELIVERED,
    /** Given up, until an operator replays it. */
    PARKED,
    /** Its report was superseded first, or the route no longer sends it there. */
    CANCELLED
  }
}
