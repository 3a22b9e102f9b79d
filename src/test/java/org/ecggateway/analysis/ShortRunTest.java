package org.ecggateway.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.ecggateway.ecg.BeatClass;
import org.ecggateway.ecg.Ecg;
import org.ecggateway.ecg.Episode;
import org.ecggateway.ecg.Interpretation;
import org.ecggateway.ecg.Lead;
import org.ecggateway.ecg.Patient;
import org.ecggateway.ecg.Samples;
import org.ecggateway.ecg.StatementCode;
import org.ecggateway.ecg.Waveform;
import org.ecggateway.neural.RhythmOdds;
import org.ecggateway.signal.Drawn;
import org.ecggateway.signal.Signals;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Three early beats in a sinus rhythm, of which the beat model knows only some as ventricular. */
class ShortRunTest {
  private static final Waveform SINUS = Drawn.sinus(120, 250);
  private static final int BEATS_BEFORE = 60;
  private static final double START = 59.95;
  private static final double[] FAST = {0, 0.45, 0.9};

  @ParameterizedTest
  @CsvSource({"VNV, VVV, VVV", "NVV, VVV, VVV", "VNN, VVV, VVV"})
  void aBeatOfAnotherShapeInTwoLeadsCompletesARun(String model, String two, String five) {
    Interpretation read = read(model, two, five);

    assertThat(read.codes()).contains(StatementCode.VT);
    assertThat(read.rhythm().beats().get(BeatClass.V)).isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource({"VNV, VNV, VNV", "VVN, VVN, VVN", "VNV, VVV, VNV"})
  void aBeatThatLooksNormalInEitherLeadDoesNot(String model, String two, String five) {
    Interpretation read = read(model, two, five);

    assertThat(read.codes()).doesNotContain(StatementCode.VT);
    assertThat(read.rhythm().beats().get(BeatClass.V)).isEqualTo(2);
  }

  @Test
  void threeFastBeatsInASlowerRunAreATachycardiaThoughOneIntervalIsLong() {
    double[] times = {0, 0.76, 1.39, 1.89};
    Interpretation read =
        FixedModels.analyze(
            new Waveform(
                Map.of(
                    Lead.II, lead(Lead.II, "VVVV", times), Lead.V5, lead(Lead.V5, "VVVV", times)),
                250),
            "beats " + "N".repeat(BEATS_BEFORE) + "VVVV" + "N".repeat(100));

    assertThat(read.summary().episodes())
        .singleElement()
        .matches(run -> run.kind() == Episode.Kind.VT && run.beats() == 3 && run.perMinute() > 100);
  }

  @Test
  void aSlowRunDoesNotExplainAwayFastBeatsThatTheRhythmModelHeard() {
    double[] times = {0, 0.75, 1.5, 1.9, 2.3};
    Waveform all = new Waveform(Map.of(Lead.II, lead(Lead.II, "VVVVV", times)), 250);
    Waveform strip = all.part(55 * 250, 12 * 250);
    Interpretation read =
        FixedModels.hearing(new RhythmOdds(0, 0, 0.7f, 0, 0))
            .analyze(Ecg.of(strip, Patient.UNKNOWN), List.of("beats NNNNNVVVNNNNNNNN"));

    assertThat(read.summary().episodes())
        .singleElement()
        .matches(run -> run.kind() == Episode.Kind.VT && !run.certain());
  }

  private static Interpretation read(String model, String two, String five) {
    return FixedModels.analyze(
        new Waveform(
            Map.of(Lead.II, lead(Lead.II, two, FAST), Lead.V5, lead(Lead.V5, five, FAST)), 250),
        "beats " + "N".repeat(BEATS_BEFORE) + model + "N".repeat(100));
  }

  /** They take the place of two sinus beats. A V is broad and points down. */
  private static Samples lead(Lead lead, String shapes, double[] times) {
    return Signals.spoilt(
            SINUS,
            (t, value) -> {
              if (t < START - 0.1 || t > START + Math.max(2.2, times[times.length - 1] + 0.5)) {
                return value;
              }
              double sum = 5 * Math.sin(40 * t);
              for (int k = 0; k < shapes.length(); k++) {
                double away = Math.abs(t - START - 0.1 - times[k]);
                sum +=
                    shapes.charAt(k) == 'V'
                        ? -1800 * Math.max(0, 1 - away / 0.07)
                        : 1250 * Math.max(0, 1 - away / 0.045);
              }
              return sum;
            },
            lead)
        .lead(lead);
  }
}
