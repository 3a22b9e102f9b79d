package org.ecggateway.console.backend;

import jakarta.ws.rs.QueryParam;
import java.util.Objects;
import org.ecggateway.console.Problem;
import org.ecggateway.report.print.View;
import org.jspecify.annotations.Nullable;

/** The query parameters that say how a tracing is drawn. */
public final class ViewChoice {
  /** In whole seconds from the start of the recording. */
  @QueryParam("from")
  public @Nullable String from;

  @QueryParam("gain")
  public @Nullable String gain;

  @QueryParam("speed")
  public @Nullable String speed;

  @QueryParam("layout")
  public @Nullable String layout;

  public View view() {
    if (layout != null && !layout.matches("4x3|12x1")) {
      throw Problem.badRequest("layout must be 4x3 or 12x1");
    }
    try {
      return new View(
          number("from", from, 0),
          number("gain", gain, View.STANDARD.gain()),
          number("speed", speed, View.STANDARD.speed()),
          "12x1".equals(layout));
    } catch (IllegalArgumentException e) {
      throw Problem.badRequest(String.valueOf(e.getMessage()));
    }
  }

  private static int number(String name, @Nullable String text, long absent) {
    return (int)
        Math.min(
            Integer.MAX_VALUE, Objects.requireNonNullElse(Parameters.number(name, text), absent));
  }
}
