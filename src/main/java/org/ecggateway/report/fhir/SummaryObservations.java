package org.ecggateway.report.fhir;

import static org.ecggateway.report.fhir.Elements.OWN;
import static org.ecggateway.report.fhir.Elements.concept;
import static org.ecggateway.report.fhir.Observations.component;
import static org.ecggateway.report.fhir.Observations.measured;
import static org.ecggateway.report.fhir.Observations.result;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ecggateway.ecg.Episode;
import org.ecggateway.ecg.RhythmSummary;
import org.ecggateway.ecg.RhythmSummary.Hour;
import org.ecggateway.report.SummaryWording;
import org.jspecify.annotations.Nullable;

/** A long recording's summary: its figures, its course in time, and the episodes that matter. */
final class SummaryObservations {
  private SummaryObservations() {}

  /** By the key that each has among a report's results. */
  static Map<String, ObjectNode> of(RhythmSummary summary) {
    Map<String, ObjectNode> results = new LinkedHashMap<>();
    results.put("long-summary", figures(summary));
    results.put(
        "rate-trend",
        result(concept(OWN, "rate-trend", "Trend of the heart rate"))
            .set(
                "valueSampledData",
                series(
                    summary.trendSeconds(),
                    "/min",
                    summary.trend().stream().map(rate -> rate == 0 ? "E" : rate.toString()))));
    results.put("hourly", hours(summary.hours()));
    List<Episode> shown =
        summary.exhibits().stream()
            .map(RhythmSummary.Exhibit::episode)
            .filter(one -> one.kind() != Episode.Kind.SLOWEST && one.kind() != Episode.Kind.FASTEST)
            .toList();
    for (int i = 0; i < shown.size(); i++) {
      results.put("episode-" + (i + 1), episode(shown.get(i)));
    }
    return results;
  }

  private static ObjectNode figures(RhythmSummary summary) {
    ObjectNode result = result(concept(OWN, "long-summary", "Summary of a long recording"));
    for (SummaryWording.Figure figure : SummaryWording.figures(summary)) {
      if (figure.ucum().isEmpty()) {
        component(result, concept(OWN, figure.code(), figure.label()))
            .put("valueInteger", (int) figure.value());
      } else {
        measured(result, figure.code(), figure.label(), figure.value(), figure.ucum());
      }
    }
    return result;
  }

  private static ObjectNode hours(List<Hour> hours) {
    ObjectNode result = result(concept(OWN, "hourly", "Hourly table"));
    record Column(String code, String label, String ucum, Function<Hour, @Nullable Number> value) {}
    for (Column column :
        List.of(
            new Column(
                "analysed", "Time analysed", "s", hour -> Math.round(hour.analysedSeconds())),
            new Column("beats", "Beats", "1", Hour::beats),
            new Column("rate-lowest", "Lowest rate", "/min", Hour::lowestRate),
            new Column("rate-mean", "Mean rate", "/min", Hour::meanRate),
            new Column("rate-highest", "Highest rate", "/min", Hour::highestRate),
            new Column("beats-v", "Ventricular beats", "1", Hour::ventricular),
            new Column("ventricular-runs", "Ventricular runs", "1", Hour::ventricularRuns),
            new Column("beats-s", "Supraventricular beats", "1", Hour::supraventricular),
            new Column(
                "supraventricular-runs", "Supraventricular runs", "1", Hour::supraventricularRuns),
            new Column("episodes-pause", "Pauses", "1", Hour::pauses),
            new Column("af-duration", "Time in AF", "s", hour -> Math.round(hour.afSeconds())))) {
      component(result, concept(OWN, column.code, column.label))
          .set(
              "valueSampledData",
              series(
                  3600,
                  column.ucum,
                  hours.stream().map(hour -> Objects.toString(column.value.apply(hour), "E"))));
    }
    return result;
  }

  private static ObjectNode episode(Episode episode) {
    ObjectNode result = result(concept(OWN, "episode", "Episode"));
    result.set(
        "valueCodeableConcept",
        concept(OWN, "episode-" + Observations.key(episode.kind()), SummaryWording.name(episode)));
    if (!episode.certain()) {
      Observations.possible(result);
    }
    measured(result, "onset", "Time from the start of the recording", episode.startSeconds(), "s");
    measured(result, "length", "Length", episode.seconds(), "s");
    if (episode.beats() > 0) {
      component(result, concept(OWN, "beats", "Beats")).put("valueInteger", episode.beats());
      measured(result, "rate-mean", "Mean rate", episode.perMinute(), "/min");
    }
    return result;
  }

  /** E stands for a value that could not be had. */
  private static ObjectNode series(int stepSeconds, String ucum, Stream<String> values) {
    ObjectNode data = Elements.object().set("origin", Elements.quantity(0, ucum));
    return data.put("period", 1000 * stepSeconds)
        .put("dimensions", 1)
        .put("data", values.collect(Collectors.joining(" ")));
  }
}
