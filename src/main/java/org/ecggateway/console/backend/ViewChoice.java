package org.ecggateway.console.backend;

import jakarta.ws.rs.QueryParam;
import java.util.Objects;
import java.util.Optional;
import org.ecggateway.analysis.Analyzer;
import org.ecggateway.console.Problem;
import org.ecggateway.ecg.MarkedBeat;
import org.ecggateway.ecg.Measurements;
import org.ecggateway.report.Report;
import org.ecggateway.report.print.EcgSvg;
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

  boolean averaged() {
    return "beat".equals(layout);
  }

  String draw(Report report) {
    if (!averaged()) {
      return EcgSvg.render(report, view());
    }
    Measurements reported = report.interpretation().measurements();
    return (reported.qrsMs() == null
            ? Optional.<MarkedBeat>empty()
            : Analyzer.averageBeat(report.ecg()))
        .map(beat -> EcgSvg.render(beat, reported, view()))
        .orElseThrow(() -> new Problem(422, "No average beat was measured in this recording."));
  }

  View view() {
    if (layout != null && !layout.matches("4x3|12x1|beat")) {
      throw Problem.badRequest("layout must be 4x3, 12x1 or beat");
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
