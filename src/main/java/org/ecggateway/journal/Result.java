package org.ecggateway.journal;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What analysis made of a message. */
public record Result(
    MessageStatus status,
    @Nullable String reason,
    @Nullable String route,
    List<NewReport> reports) {
  public static Result without(MessageStatus status, String reason, @Nullable String route) {
    return new Result(status, reason, route, List.of());
  }
}
