package org.ecggateway.format.fhir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.ecggateway.testing.FhirText.ECG;
import static org.ecggateway.testing.FhirText.SMALL;
import static org.ecggateway.testing.FhirText.SUBJECT;
import static org.ecggateway.testing.FhirText.bundle;
import static org.ecggateway.testing.FhirText.entry;
import static org.ecggateway.testing.FhirText.observation;
import static org.ecggateway.testing.Reading.all;
import static org.ecggateway.testing.Reading.assertRejected;
import static org.ecggateway.testing.Reading.assertSkipped;
import static org.ecggateway.testing.Reading.one;

import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.ecggateway.ecg.Ecg;
import org.ecggateway.ecg.Identifier;
import org.ecggateway.ecg.Lead;
import org.ecggateway.ecg.Patient;
import org.ecggateway.ecg.PersonName;
import org.ecggateway.ecg.Sex;
import org.ecggateway.testing.ScriptedServer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FhirPatientTest {
  private static final Identifier RECORD = new Identifier("TEST-1", null, "urn:oid:2.999.7");
  private static final String PATIENT =
      """
      {"resourceType": "Patient", "id": "1", "gender": "female", "birthDate": "1954-03-06",
       "name": [{"use": "maiden", "family": "Former"}, {"use": "official", "family": "Müller", "given": ["Test"]}],
       "identifier": [{"use": "old", "value": "OLD-1"}, {"system": "urn:oid:2.999.7", "value": "TEST-1"}]}""";

  @Test
  void ageAndSexComeFromAContainedOrBundledPatient() {
    for (String message :
        List.of(
            about("#1").replaceFirst("\\{", "{\"contained\": [" + PATIENT + "],"),
            bundle(entry(SMALL), entry(PATIENT)),
            bundle(entry("urn:uuid:o", SMALL), entry("urn:uuid:p", PATIENT)),
            bundle(entry("urn:uuid:p", PATIENT), entry(about("urn:uuid:p"))),
            bundle(
                entry("https://a.example.org/Patient/1", PATIENT),
                entry("https://a.example.org/Observation/2", about("Patient/1/_history/3"))))) {
      Ecg ecg = one(message);

      assertThat(ecg.patient().identifiers()).containsExactly(RECORD);
      assertThat(ecg.patient().name()).isEqualTo(new PersonName("Müller", "Test"));
      assertThat(ecg.patient().sex()).isEqualTo(Sex.FEMALE);
      assertThat(ecg.age()).isEqualTo(69);
    }
  }

  @Test
  void aPatientWhoIsOnlyInTheSameBundleIsNotTheSubject() {
    assertThat(one(bundle(entry(PATIENT), entry(about("Patient/2")))).patient().identifiers())
        .isEmpty();
    assertThat(one(bundle(entry(PATIENT), entry(SMALL.replace(SUBJECT + ",", "")))).patient())
        .isEqualTo(Patient.UNKNOWN);
    assertThat(
            one(bundle(
                    entry("https://a.example.org/Patient/1", PATIENT),
                    entry("https://b.example.org/Observation/2", SMALL)))
                .patient()
                .identifiers())
        .isEmpty();
  }

  @Test
  void anIdThatOnlyTheMessageKnowsIsNoReference() {
    String request =
        "{\"fullUrl\": \"urn:uuid:p\", \"request\": {\"method\": \"%s\", \"url\": \"%s\"}, \"resource\": "
            + PATIENT
            + "}";

    assertThat(
            one(bundle(request.formatted("POST", "Patient"), entry(SMALL))).patient().reference())
        .isNull();
    assertThat(
            one(bundle(request.formatted("PUT", "Patient/1"), entry(about("urn:uuid:p"))))
                .patient()
                .reference())
        .isEqualTo("Patient/1");
    assertThat(one(about("urn:uuid:p")).patient().identified()).isFalse();
  }

  @Test
  void aSubjectMayBeAnIdentifierOrASearchForOne() {
    String logical =
        SMALL.replace(
            "\"reference\": \"Patient/1\"",
            "\"identifier\": {\"system\": \"urn:oid:2.999.7\", \"value\": \"TEST-1\"}");

    assertThat(one(logical).patient().identifiers()).containsExactly(RECORD);
    assertThat(one(about("Patient?identifier=urn:oid:2.999.7%7CTEST-1")).patient().identifiers())
        .containsExactly(RECORD);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Group/1",
        "Device/1",
        "Patient?name=Test",
        "Patient?identifier=1,2",
        "Patient?identifier=1&active=true",
        "#absent"
      })
  void anythingElseNamesNobody(String reference) {
    assertThat(one(about(reference)).patient().identified()).isFalse();
  }

  @Test
  void aPatientInDoubtGivesNoRecording() {
    String other =
        SMALL.replace(
            "\"Patient/1\"",
            "\"Patient/1\", \"identifier\": {\"system\": \"urn:oid:2.999.7\", \"value\": \"TEST-2\"}");
    String parent = observation(ECG, SUBJECT, "\"hasMember\": [{\"reference\": \"urn:uuid:m\"}]");

    assertSkipped(bundle(entry(PATIENT), entry(other)), "patient is in doubt");
    assertSkipped(
        bundle(entry("urn:uuid:m", about("Patient/2")), entry(parent)), "patient is in doubt");
    assertSkipped(
        SMALL.replace(SUBJECT, SUBJECT + ", \"focus\": [{\"reference\": \"Patient/fetus\"}]"),
        "patient is in doubt");
    assertRejected(
        bundle(entry(PATIENT), entry(PATIENT.replace("TEST-1", "TEST-2")), entry(SMALL)),
        "several different resources");
  }

  @Test
  void twoPatientsLeadsNeverMix() {
    assertThat(all(bundle(entry(SMALL), entry(about("Patient/2").replace("131330", "131329")))))
        .extracting(ecg -> ecg.patient().id(), ecg -> ecg.waveform().leads().keySet())
        .containsExactly(tuple("1", Set.of(Lead.II)), tuple("2", Set.of(Lead.I)));
  }

  @Test
  void noUrlInAMessageIsFollowed() {
    try (ScriptedServer server = new ScriptedServer()) {
      String patient = server.url("/fhir/Patient/1").toString();

      assertThat(one(about(patient)).patient().reference()).isEqualTo(patient);
      assertSkipped(
          observation(
              ECG,
              "\"hasMember\": [{\"reference\": \"" + server.url("/fhir/Observation/1") + "\"}]"),
          "no URL is followed");
      assertThat(server.requests()).isEmpty();
    }
  }

  @Test
  void membersThatListEachOtherAreReadOnce() {
    UnaryOperator<String> listing =
        other ->
            SMALL.replace(
                SUBJECT, SUBJECT + ", \"hasMember\": [{\"reference\": \"" + other + "\"}]");

    assertThat(
            all(
                bundle(
                    entry("urn:a", listing.apply("urn:b")),
                    entry("urn:b", listing.apply("urn:a")))))
        .hasSize(1);
  }

  private static String about(String reference) {
    return SMALL.replace("Patient/1", reference);
  }
}
