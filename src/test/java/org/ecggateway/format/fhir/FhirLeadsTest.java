package org.ecggateway.format.fhir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ecggateway.testing.FhirText.ECG;
import static org.ecggateway.testing.FhirText.MDC;
import static org.ecggateway.testing.FhirText.SMALL;
import static org.ecggateway.testing.FhirText.SUBJECT;
import static org.ecggateway.testing.FhirText.TIME;
import static org.ecggateway.testing.FhirText.bundle;
import static org.ecggateway.testing.FhirText.code;
import static org.ecggateway.testing.FhirText.components;
import static org.ecggateway.testing.FhirText.entry;
import static org.ecggateway.testing.FhirText.lead;
import static org.ecggateway.testing.FhirText.object;
import static org.ecggateway.testing.FhirText.observation;
import static org.ecggateway.testing.FhirText.sampled;
import static org.ecggateway.testing.FhirText.time;
import static org.ecggateway.testing.Reading.all;
import static org.ecggateway.testing.Reading.assertRejected;
import static org.ecggateway.testing.Reading.assertSkipped;
import static org.ecggateway.testing.Reading.one;
import static org.ecggateway.testing.Reading.values;

import ca.uhn.fhir.context.FhirContext;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.ecggateway.ecg.Ecg;
import org.ecggateway.ecg.Lead;
import org.ecggateway.ecg.Timestamp;
import org.ecggateway.testing.Reading;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class FhirLeadsTest {
  private static final String ONE = sampled(1, "1 2");
  private static final String TWO = sampled(1, "3 5");

  static Stream<String> layouts() {
    String first = observation("\"id\": \"a\"", code(Lead.I), ONE);
    String second = observation("\"id\": \"b\"", code(Lead.II), TWO);
    String members = "[{\"reference\": \"Observation/b\"}, {\"reference\": \"urn:uuid:a\"}]";
    return Stream.of(
        panel(lead(Lead.II, "3 5"), lead(Lead.I, "1 2")),
        panel(lead(Lead.I, "1"), lead(Lead.II, "3"), lead(Lead.I, "2"), lead(Lead.II, "5")),
        bundle(
            entry(observation(code(Lead.I), SUBJECT, TIME, ONE)),
            entry(observation(code(Lead.II), SUBJECT, TIME, TWO))),
        bundle(
            entry("urn:uuid:a", first),
            entry(second),
            entry(observation(ECG, SUBJECT, TIME, "\"hasMember\": " + members))),
        bundle(
            entry("urn:uuid:a", first),
            entry(second),
            entry(
                object(
                    "\"resourceType\": \"DiagnosticReport\"",
                    SUBJECT,
                    TIME,
                    "\"result\": " + members))),
        observation(
            ECG,
            SUBJECT,
            TIME,
            "\"contained\": [" + first + "," + second + "]",
            "\"hasMember\": [{\"reference\": \"#a\"}, {\"reference\": \"#b\"}]"),
        observation(code(Lead.II, Lead.I), SUBJECT, TIME, sampled(2, "3 1 5 2")),
        observation("\"code\": {\"text\": \"Leads: II, I\"}", SUBJECT, TIME, sampled(2, "3 1 5 2")),
        observation(
            ECG,
            SUBJECT,
            TIME,
            sampled(2, "3 1 5 2"),
            components(object(code(Lead.II)), object(code(Lead.I)))));
  }

  @ParameterizedTest(name = "layout {index}")
  @MethodSource("layouts")
  void everyLayoutGivesTheSameRecordingInJsonAndInXml(String json) {
    FhirContext hapi = FhirContext.forR4Cached();
    String xml =
        hapi.newXmlParser()
            .encodeResourceToString(
                hapi.newJsonParser()
                    .setOverrideResourceIdWithBundleEntryFullUrl(false)
                    .parseResource(json));

    for (Ecg ecg : List.of(one(json), one(xml))) {
      assertThat(ecg.waveform().lead(Lead.I).toArray()).containsExactly(5, 10);
      assertThat(ecg.waveform().lead(Lead.III).toArray()).containsExactly(10, 15);
      assertThat(ecg.waveform().rateHz()).isEqualTo(500);
      assertThat(ecg.patient().reference()).isEqualTo("Patient/1");
      assertThat(ecg.recordedAt())
          .isEqualTo(Timestamp.of(OffsetDateTime.parse("2024-03-05T10:15:00+01:00")));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "I, LP7386-8, 272729005", "II, LP7387-6, 272730000", "III, LP7388-4, 272731001",
        "AVR, LP7385-0, 257474006",
    "AVL, LP7384-3, 257473000", "AVF, LP7383-5, 257472005", "V1, LP7389-2, 257475007",
        "V2, LP7390-0, 257476008",
    "V3, LP7391-8, 257477004", "V4, LP7392-6, 257478009", "V5, LP7393-4, 257479001",
        "V6, LP7394-2, 257480003"
  })
  void aLeadIsKnownInMdcLoincOrSnomed(Lead lead, String loinc, String snomed) {
    for (String code :
        List.of(
            code(lead),
            code(lead).replace(MDC, "urn:oid:2.16.840.1.113883.6.24"),
            code("http://loinc.org", loinc),
            code("http://snomed.info/sct", snomed),
            "\"code\": {\"text\": \"Lead " + lead.label() + "\"}")) {
      assertThat(one(panel(object(code, ONE))).waveform().leads()).containsOnlyKeys(lead);
    }
  }

  @Test
  void aLeadInDoubtIsRefused() {
    assertSkipped(panel(object(code(Lead.I, Lead.II), ONE)), "different leads");
    assertSkipped(
        panel(lead(Lead.V1, "1").replace("331\"", "331\", \"display\": \"MDC_ECG_ELEC_POTL_III\"")),
        "lead is in doubt");
    assertSkipped(
        panel(lead(Lead.V1, "1").replace("}]}", "}], \"text\": \"Lead III\"}")),
        "lead is in doubt");

    assertSkipped(observation(code(Lead.I, Lead.II), sampled(3, "1 2 3")), "do not fit the 3");
    assertSkipped(
        panel(object(code("http://vendor.example.org", "131330"), ONE)), "no ECG samples");
  }

  @Test
  void aWaveformThatNamesNoLeadDoesNotSpoilThoseThatDo() {
    Ecg ecg =
        one(
            panel(
                lead(Lead.II, "1 2"),
                object(ECG, sampled(1, "1 2 3")),
                object(code(MDC, "131339"), TWO)));

    assertThat(ecg.waveform().leads()).containsOnlyKeys(Lead.II);
    assertThat(ecg.warnings()).singleElement().asString().contains("another length or rate");
  }

  @Test
  void twelveUnnamedDimensionsAreReadOnlyIfTheLimbLeadsBearOutTheirOrder() {
    IntFunction<List<Integer>> instant =
        i -> {
          int one = 2 * (i % 7);
          int two = 2 * (i % 11);
          return List.of(
              one,
              two,
              two - one,
              -(one + two) / 2,
              one - two / 2,
              two - one / 2,
              1,
              2,
              3,
              4,
              5,
              6);
        };

    assertThat(
            Reading.lead(
                observation(
                    ECG, sampled(12, values(600, " ", i -> instant.apply(i / 12).get(i % 12)))),
                Lead.V4))
        .containsOnly(20);
    Ecg reversed =
        one(
            observation(
                ECG, sampled(12, values(600, " ", i -> instant.apply(i / 12).get(11 - i % 12)))));
    assertThat(reversed.waveform().leads()).isEmpty();
    assertThat(reversed.waveform().others()).hasSize(12);
    assertThat(reversed.warnings()).singleElement().asString().contains("does not say which leads");
  }

  @Test
  void theOriginIsAddedInItsOwnUnitAndLettersAreMissingSamples() {
    String message =
        panel(lead(Lead.II, "40 E L U -1.5e1"))
            .replace("0, \"code\": \"mV\"", "100, \"unit\": \"µV\"")
            .replace("0.005", "2.75");

    assertThat(Reading.lead(message, Lead.II))
        .containsExactly(210, Float.NaN, Float.NaN, Float.NaN, 58.75f);
    assertThat(Reading.lead(SMALL.replace("\"factor\": 0.005,", ""), Lead.II))
        .containsExactly(1000, 2000, 3000);
  }

  @Test
  void aScaleOrARateIsNeverGuessed() {
    assertSkipped(SMALL.replace("mV", "mm[Hg]"), "scale");
    assertSkipped(SMALL.replace("\"mV\"", "\"mV\", \"unit\": \"uV\""), "differ");
    assertSkipped(
        panel(lead(Lead.II, "0 900")).replace(", \"code\": \"mV\"", "").replace("0.005", "1"),
        "mV does not fit");
    assertSkipped(SMALL.replace("0.005", "0"), "zero");
    assertSkipped(SMALL.replace("\"period\": 2", "\"period\": 0.002"), "milliseconds");
    assertSkipped(SMALL.replace("\"period\": 2", "\"period\": 500"), "not that of an ECG");
    assertRejected(SMALL.replace("\"period\": 2,", ""), "period", "is missing");
    assertRejected(SMALL.replace("period", "interval"), "R4 has no element 'interval'");
    assertRejected(SMALL.replace("factor", "gain"), "no element 'gain'");
    assertRejected(SMALL.replace("subject", "Subject"), "Subject");
    assertRejected(SMALL.replace("0.005", "null"), "factor");
    assertRejected(SMALL.replace("0.005", "{\"value\": 0.005}"), "factor");
    assertRejected(SMALL.replace("0.005", "0.005, \"factor\": 1"), "same key twice");
    assertRejected(SMALL.replace("1 2 3", "1,2,3"), "not a number");
    assertRejected(observation(code(Lead.I, Lead.II), sampled(2, "1 2 3")), "do not fill rows");
  }

  @Test
  void observationsThatFollowEachOtherAreOneRecording() {
    IntFunction<String> second =
        n ->
            entry(
                observation(
                    code(Lead.II),
                    SUBJECT,
                    time("0" + n),
                    sampled(1, values(500, " ", i -> 500 * n + i))));

    List<Ecg> all = all(bundle(second.apply(1), second.apply(9), second.apply(0)));

    assertThat(all).extracting(ecg -> ecg.waveform().length()).containsExactly(1000, 500);
    assertThat(all.get(0).waveform().lead(Lead.II).range(499, 2)).containsExactly(2495, 2500);
  }

  @Test
  void aMedianBeatIsNotJoinedToTheRhythmLabelledOrNot() {
    String rhythm = lead(Lead.II, values(5000, " ", i -> i % 9));
    String beat = lead(Lead.II, values(600, " ", i -> 7));

    assertThat(Reading.lead(panel(beat, rhythm), Lead.II)).hasSize(5000).startsWith(0, 5);
    assertThat(Reading.lead(panel(rhythm, beat), Lead.II)).hasSize(5000);
    assertSkipped(panel(beat.replace("}]}", "}], \"text\": \"Median beat\"}")), "no ECG samples");
  }

  @Test
  void twoVersionsOfOneStretchOfTimeAreNotJoined() {
    String period =
        "\"effectivePeriod\": {\"start\": \"2024-03-05T10:15:00Z\", \"end\": \"2024-03-05T10:15:0%dZ\"}";
    String twice =
        components(
            lead(Lead.II, values(1000, " ", i -> i)), lead(Lead.II, values(1000, " ", i -> -i)));

    assertThat(Reading.lead(observation(ECG, period.formatted(4), twice), Lead.II)).hasSize(2000);
    assertSkipped(observation(ECG, period.formatted(2), twice), "given twice");
  }

  @Test
  void whatItsSenderHasWithdrawnOrQualifiedGivesNoRecording() {
    String modifier = "\"modifierExtension\": [{\"url\": \"urn:test\", \"valueBoolean\": true}]";

    assertSkipped(SMALL.replace("final", "entered-in-error"), "entered in error");
    assertSkipped(observation(modifier, code(Lead.II), ONE), "modifier extension");
    assertSkipped(panel(object(modifier, code(Lead.II), ONE)), "modifier extension");
  }

  @Test
  void whatDoesNotMatterIsOverlooked() {
    String extra =
        "{\"vendor\": {\"a\": [1]}, \"meta\": {\"profile\": \"urn:test\"}, \"text\": {\"status\": \"generated\", \"div\": \"<p>\"},";

    assertThat(Reading.lead("\uFEFF\n" + extra + SMALL.substring(1), Lead.II))
        .containsExactly(5, 10, 15);
    assertThat(
            Reading.lead(
                SMALL
                    .replace("1 2 3", " 1\\n2\\t 3 ")
                    .replace("0.005", "\"5e-3\"")
                    .replace(": 1,", ": 1.0,"),
                Lead.II))
        .containsExactly(5, 10, 15);
  }

  private static String panel(String... components) {
    return observation(ECG, SUBJECT, TIME, components(components));
  }
}
