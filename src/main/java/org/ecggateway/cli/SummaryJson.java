package org.ecggateway.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.ecggateway.ecg.Episode;
import org.ecggateway.ecg.RhythmSummary;
import org.jspecify.annotations.Nullable;

/** The field {@code summary} of {@code analyze --format json}. Fields are only ever added. */
final class SummaryJson {
  private SummaryJson() {}

  static void fill(ObjectNode json, RhythmSummary summary) {
    json.put("seconds", rounded(summary.seconds()))
        .put("analysedSeconds", rounded(summary.analysedSeconds()));
    ArrayNode leads = json.putArray("leads");
    summary
        .leads()
        .forEach(
            lead ->
                leads
                    .addObject()
                    .put("label", lead.label())
                    .put("known", lead.known())
                    .put("seconds", rounded(lead.seconds())));
    json.set("lowest", episode(summary.lowest()));
    json.put("meanRate", summary.meanRate());
    json.set("highest", episode(summary.highest()));
    ectopy(json.putObject("ventricular"), summary.ventricular());
    ectopy(json.putObject("supraventricular"), summary.supraventricular());
    json.put("afSeconds", rounded(summary.afSeconds()))
        .put("afBurdenPercent", rounded(summary.afBurden()));
    ObjectNode counts = json.putObject("counts");
    summary.counts().forEach((kind, count) -> counts.put(kind.name(), count));
    ArrayNode episodes = json.putArray("episodes");
    summary.episodes().forEach(episode -> episodes.add(episode(episode)));
    ArrayNode hours = json.putArray("hours");
    summary.hours().forEach(hour -> hour(hours.addObject(), hour));
    ArrayNode trend = json.put("trendSeconds", summary.trendSeconds()).putArray("trend");
    summary.trend().forEach(rate -> trend.add(rate == 0 ? null : rate));
  }

  private static void ectopy(ObjectNode json, RhythmSummary.Ectopy ectopy) {
    json.put("beats", ectopy.beats())
        .put("singles", ectopy.singles())
        .put("couplets", ectopy.couplets())
        .put("runs", ectopy.runs());
    json.set("longest", episode(ectopy.longest()));
    json.set("fastest", episode(ectopy.fastest()));
  }

  private static void hour(ObjectNode json, RhythmSummary.Hour hour) {
    json.put("analysedSeconds", rounded(hour.analysedSeconds()))
        .put("beats", hour.beats())
        .put("lowestRate", hour.lowestRate())
        .put("meanRate", hour.meanRate())
        .put("highestRate", hour.highestRate())
        .put("ventricular", hour.ventricular())
        .put("ventricularRuns", hour.ventricularRuns())
        .put("supraventricular", hour.supraventricular())
        .put("supraventricularRuns", hour.supraventricularRuns())
        .put("pauses", hour.pauses())
        .put("afSeconds", rounded(hour.afSeconds()));
  }

  private static @Nullable ObjectNode episode(@Nullable Episode episode) {
    return episode == null
        ? null
        : JsonNodeFactory.instance
            .objectNode()
            .put("kind", episode.kind().name())
            .put("startSeconds", rounded(episode.startSeconds()))
            .put("seconds", rounded(episode.seconds()))
            .put("beats", episode.beats())
            .put("perMinute", episode.perMinute())
            .put("lead", episode.lead())
            .put("certainty", episode.certain() ? "definite" : "possible");
  }

  private static double rounded(double value) {
    return Math.round(100 * value) / 100.0;
  }
}
