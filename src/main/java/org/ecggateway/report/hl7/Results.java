package org.ecggateway.report.hl7;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.ecggateway.ecg.BeatClass;
import org.ecggateway.ecg.Finding;
import org.ecggateway.ecg.Interpretation;
import org.ecggateway.ecg.Measurements;
import org.ecggateway.ecg.Rhythm;
import org.ecggateway.ecg.Score;
import org.ecggateway.hl7.SegmentBuilder;
import org.ecggateway.report.Conclusion;
import org.ecggateway.report.Measure;
import org.ecggateway.report.Report;
import org.ecggateway.report.RhythmWording;
import org.jspecify.annotations.Nullable;

/** The OBX segments of a report. */
final class Results {
  private static final String IMPRESSION = "8601-7";
  private static final String OWN = "99ECGGW";

  /** MDC_ECG_AMPL_ST; the lead's number is added to it. */
  private static final int MDC_ST_AMPLITUDE = 131840;

  private final List<SegmentBuilder> segments = new ArrayList<>();
  private final Report report;

  private Results(Report report) {
    this.report = report;
  }

  static String of(Report report, byte @Nullable [] pdf) {
    Results results = new Results(report);
    Conclusion conclusion = report.conclusion();
    Interpretation interpretation = report.interpretation();
    results.conclusion(conclusion);
    List<Score> findings = Conclusion.findings(interpretation);
    for (int i = 0; i < findings.size(); i++) {
      results.finding(findings.get(i), Integer.toString(i + 2));
    }
    for (Measure measure : conclusion.measurements()) {
      Measure.Type type = measure.type();
      results.number(measure.value(), type.ucum(), type.loinc(), type.label(), "LN");
    }
    if (conclusion.kind() != Conclusion.Kind.UNREADABLE) {
      results.stLevels(interpretation.measurements());
      Optional.ofNullable(interpretation.rhythm()).ifPresent(results::rhythm);
    }
    if (pdf != null) {
      results
          .add("ED", "11524-6", "EKG study", "LN")
          .set(5, "", "AP", "PDF", "Base64", Base64.getEncoder().encodeToString(pdf));
    }
    return results.segments.stream().map(SegmentBuilder::encode).collect(Collectors.joining());
  }

  /** A segment a line, because many receivers show only the first repetition of OBX-5. */
  private void conclusion(Conclusion conclusion) {
    String flag =
        switch (conclusion.kind()) {
          case NORMAL -> "N";
          case ABNORMAL -> "A";
          case INCONCLUSIVE, RHYTHM, UNREADABLE -> "";
        };
    for (String line : conclusion.lines()) {
      add("TX", IMPRESSION, "EKG impression", "LN").set(4, "1").set(5, line).set(8, flag);
    }
  }

  private void finding(Score score, String subId) {
    add("CWE", IMPRESSION, "EKG impression", "LN")
        .set(4, subId)
        .set(5, score.finding().snomed(), Conclusion.wording(score), "SCT")
        .set(8, score.finding() == Finding.NORMAL ? "N" : "A")
        .set(9, plain(score.probability()));
    number(score.probability(), "", "probability", "Probability", OWN).set(4, subId);
    number(score.threshold(), "", "threshold", "Threshold", OWN).set(4, subId);
    number(score.votes(), "", "votes", "Votes", OWN).set(4, subId);
    number(score.members(), "", "members", "Members", OWN).set(4, subId);
  }

  private void stLevels(Measurements measurements) {
    measurements
        .stMicrovolts()
        .forEach(
            (lead, level) -> {
              String code = Integer.toString(MDC_ST_AMPLITUDE + lead.number());
              number(level, "uV", code, "ST level " + lead.label(), "MDC")
                  .set(8, measurements.stElevation().contains(lead) ? "H" : "");
            });
  }

  private void rhythm(Rhythm rhythm) {
    number((double) Math.round(rhythm.seconds()), "s", "duration", "Readable signal", OWN);
    ifMeasured(rhythm.minRate(), "/min", "rate-min", "Slowest rate");
    ifMeasured(rhythm.maxRate(), "/min", "rate-max", "Fastest rate");
    ifMeasured(rhythm.longestRrMs(), "ms", "rr-max", "Longest RR interval");
    number(rhythm.pauses(), "", "pauses", "Pauses", OWN);
    for (BeatClass kind : BeatClass.values()) {
      String key = kind.name().toLowerCase(Locale.ROOT);
      String beats = RhythmWording.name(kind) + " beats";
      number(rhythm.beats().getOrDefault(kind, 0), "", "beats-" + key, "Number of " + beats, OWN);
      number(rhythm.burden(kind), "%", "burden-" + key, "Share of " + beats, OWN);
    }
  }

  private void ifMeasured(@Nullable Integer value, String ucum, String code, String text) {
    if (value != null) {
      number(value, ucum, code, text, OWN);
    }
  }

  private SegmentBuilder number(double value, String ucum, String... code) {
    SegmentBuilder obx = add("NM", code).set(5, plain(value));
    return ucum.isEmpty() ? obx : obx.set(6, ucum, ucum, "UCUM");
  }

  private SegmentBuilder add(String type, String... code) {
    SegmentBuilder obx =
        new SegmentBuilder("OBX")
            .set(1, Integer.toString(segments.size() + 1))
            .set(2, type)
            .set(3, code)
            // Table 0085: preliminary, or partial.
            .set(11, report.status() == Report.Status.PRELIMINARY ? "P" : "S")
            .time(14, report.ecg().recordedAt());
    segments.add(obx);
    return obx;
  }

  private static String plain(double value) {
    return BigDecimal.valueOf(Math.round(value * 1000), 3).stripTrailingZeros().toPlainString();
  }
}
