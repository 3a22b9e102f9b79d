package org.ecggateway.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.ecggateway.service.TestGateway.OPERATOR;
import static org.ecggateway.service.TestGateway.SOON;

import java.time.Instant;
import org.ecggateway.chart.OrderActs;
import org.ecggateway.ecg.ProcessingId;
import org.ecggateway.inbound.Receipt;
import org.ecggateway.journal.stored.Hold;
import org.ecggateway.register.Registration;
import org.ecggateway.report.Readings;
import org.ecggateway.testing.His;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RegisterTest extends AgainstHis {
  @Test
  void aMansEcgUnderAWomansNumberIsHeld() {
    Receipt receipt =
        charted(
            His.adt("A01", "20240305080000", "1", "Testperson^Ann||19880101|F", "W^1^A"),
            ecg("1", "").replace(His.ANN, "Other^Bob||19540101|M"));

    assertThat(gateway.report(receipt).hold().kind()).isEqualTo(Hold.Kind.CONFLICT);
    assertThat(sink.received).isEmpty();
  }

  @Test
  void aReportWaitsForItsPatientsAdmissionAndThenHasTheVisit() {
    Receipt receipt = send(ecg("1", ""));
    SOON.until(() -> !gateway.attempts(receipt).isEmpty());
    assertThat(sink.received).isEmpty();

    charted(His.admit("1"));
    assertThat(orus("PV1", 19)).containsExactly("V1");
  }

  @Test
  void aMessageThatComesLateUndoesNothingNewer() {
    charted(
        His.adt("A02", "20240305090000", "1", "Married^Ann||19540101|F", "ICU^1^A"),
        His.admit("1"));

    Registration known =
        gateway.journal().register().find("1", ProcessingId.P).get(0).registration();
    assertThat(known.patient().name().family()).isEqualTo("Married");
    assertThat(known.currentVisit().orElseThrow().place().ward()).isEqualTo("ICU");
  }

  @ParameterizedTest
  @ValueSource(strings = {"O1", ""})
  void anEcgFindsItsOrderByNumberOrByPatientAndTime(String named) {
    charted(His.admit("1"), His.order("O1", "1"), ecg("1", named));

    assertThat(lastOru()).contains("OBR|1|O1^EHR|", "D2^Ordering^Olga", "V1^^^GENERAL");
    assertThat(gateway.journal().orders().countOpen()).isZero();
  }

  @Test
  void noOrderIsGuessedAmongTwoAndNoneThatWasCancelled() {
    charted(His.admit("1"), His.order("O1", "1"), His.order("O2", "1"), ecg("1", ""));
    charted(
        His.admit("2"),
        His.order("O3", "2"),
        His.order("CA", "O3", "2", His.ANN, "20240305100500", "R"),
        ecg("2", ""));

    assertThat(orus("OBR", 2)).containsExactly("", "");
    assertThat(gateway.journal().reports().unordered(Instant.EPOCH, 10)).hasSize(2);
  }

  @Test
  void anotherPatientsOrderHoldsTheReport() {
    Receipt receipt =
        charted(
            His.admit("1"),
            His.order("NW", "O2", "2", "Other^Bob||19600101|M", "20240305100000", "R"),
            ecg("1", "O2"));
    assertThat(gateway.report(receipt).hold().kind()).isEqualTo(Hold.Kind.ORDER);

    gateway.operations().release(gateway.report(receipt).id(), "It is hers", OPERATOR);
    gateway.idle();
    assertThat(orus("OBR", 2)).containsExactly("");
    assertThat(gateway.journal().orders().countOpen()).isOne();
  }

  @Test
  void anOrderThatComesLateMakesANewVersionAndAnOperatorCanMoveIt() {
    String id = gateway.report(charted(His.admit("1"), ecg("1", ""))).id();
    charted(His.order("O1", "1"), His.order("O2", "1"));
    OrderActs orders = gateway.operations().orders();
    String other =
        orders.choices(id).stream()
            .filter(entry -> !entry.answered())
            .findFirst()
            .orElseThrow()
            .order()
            .id();

    orders.attach(id, other, "The second was meant", OPERATOR);
    gateway.idle();
    orders.detach(id, "Neither", OPERATOR);
    gateway.idle();

    assertThat(orus("OBR", 2)).containsExactly("", "O1", "O2", "");
    assertThat(gateway.journal().orders().countOpen()).isEqualTo(2);
  }

  @Test
  void aRouteCanMakeAReportWaitForItsOrderButNeverAnAlert() {
    start("needsOrder: true");
    reads(Readings.critical());
    charted(His.admit("1"), ecg("1", ""));
    assertThat(sink.received).isEmpty();
    assertThat(paged("pager")).hasSize(1);

    charted(His.order("O1", "1"));
    assertThat(orus("OBR", 2)).containsExactly("O1");
  }

  @Test
  void ordersComeAsOmgAndAsFhirToo() {
    charted(His.order("O1", "1").replace("ORM^O01", "OMG^O19"));
    String request =
        """
    {"resourceType": "ServiceRequest", "id": "7", "status": "%s", "intent": "order", "priority": "stat", "identifier": [{"value": "O2"}],
     "subject": {"identifier": {"value": "1"}}, "occurrenceDateTime": "2024-03-05T10:00:00Z"}
    """;
    gateway.send(Sent.FHIR, request.formatted("active").getBytes(UTF_8));
    assertThat(gateway.journal().orders().countOpen()).isEqualTo(2);

    gateway.send(Sent.FHIR, request.formatted("revoked").getBytes(UTF_8));
    assertThat(gateway.journal().orders().countOpen()).isOne();
  }

  @Test
  void anOrderIsOnlyCancelledByAMessageWhosePatientCannotBeCompared() {
    charted(His.order("O1", "1"));
    String request =
        """
        {"resourceType": "ServiceRequest", "status": "%s", "intent": "order", "identifier": [{"value": "O1"}],
         "subject": {"reference": "Patient/2"}, "encounter": {"identifier": {"value": "V2"}}}
        """;

    Receipt changed = gateway.send(Sent.FHIR, request.formatted("active").getBytes(UTF_8));
    assertThat(changed.kind()).isEqualTo(Receipt.Kind.REJECTED);
    assertThat(changed.reason()).contains("same patient");
    charted(His.admit("1"), ecg("1", "O1"));
    assertThat(orus("PV1", 19)).containsExactly("V1");

    assertThat(gateway.send(Sent.FHIR, request.formatted("revoked").getBytes(UTF_8)).accepted())
        .isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "O1^EHR, ''",
    "ORC|NW, ORC|??",
    "1^^^GENERAL^MR, ''",
    "^^^20240305100000, ^^^yesterday"
  })
  void aMalformedOrderIsRefusedAndChangesNothing(String good, String bad) {
    Receipt receipt = offer(His.order("O1", "1").replace(good, bad));

    assertThat(receipt.kind()).isEqualTo(Receipt.Kind.REJECTED);
    assertThat(receipt.reason()).containsPattern("(ORC|OBR|PID)");
    assertThat(gateway.journal().orders().countOpen()).isZero();
    assertThat(gateway.journal().register().find("1", ProcessingId.P)).isEmpty();
  }

  @Test
  void aSitesOwnSpellingGoesInAndOut() throws Exception {
    gateway.start(
        yaml(
            "",
            "results: [text, statements], text: one, version: \"2.3\", codes: {AF: \"EKG12^Fibrillation^L\"}, fields: {PID-3.4: \"A|B\", OBR-24: CV}",
            "patientId: {match: \"0*([0-9]+)\", use: \"$1\"}"));
    charted(His.admit("123"), ecg("000123", ""));

    assertThat(lastOru())
        .contains("|P|2.3", "PID|1||123^^^A\\F\\B^MR", "EKG12^Fibrillation^L", "|CV|")
        .containsOnlyOnce("|TX|")
        .doesNotContain("|NM|");
  }
}
