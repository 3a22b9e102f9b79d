package org.ecggateway.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.OffsetDateTime;
import org.ecggateway.ecg.Finding;
import org.ecggateway.report.Reports;
import org.ecggateway.report.fhir.FhirReport;
import org.junit.jupiter.api.Test;

class SmallEhrTest {
  private final byte[] report =
      FhirReport.transaction(Reports.of(Reports.ECG, Reports.finding(Finding.AF)));

  @Test
  void aReportSentTwiceIsStoredOnceOnItsPatient() throws Exception {
    try (SmallEhr ehr = new SmallEhr()) {
      ehr.register(Reports.ECG.patient());
      assertThat(post(ehr).body()).contains("201 Created").doesNotContain("200 OK");
      assertThat(post(ehr).body()).contains("200 OK").doesNotContain("201 Created");

      assertThat(ehr.resources("DiagnosticReport"))
          .extracting(stored -> stored.at("/subject/reference").asText())
          .containsExactly("Patient/1");
      assertThat(ehr.resources("Provenance")).hasSize(1);
    }
  }

  @Test
  void nothingIsStoredForAPatientWhomItDoesNotKnow() throws Exception {
    try (SmallEhr ehr = new SmallEhr()) {
      assertThat(post(ehr).statusCode()).isEqualTo(400);
      assertThat(ehr.resources("Device")).isEmpty();
      assertThat(ehr.resources("Patient")).isEmpty();
    }
  }

  @Test
  void aPatientIsFoundByNumberWithWhatTheGatewayCompares() throws Exception {
    try (SmallEhr ehr = new SmallEhr()) {
      ehr.register(
          SimulatedEcg.NORMAL.recordedAt(OffsetDateTime.parse("2024-01-01T00:00Z")).patient());
      ehr.register(Reports.ECG.patient());

      assertThat(get(ehr, "/Patient?identifier=urn:oid:2.999.1.1%7CSIM-AF").body())
          .contains("\"total\":1", "1950-01-01", "\"male\"", "Fibrillation");
      assertThat(get(ehr, "/Patient/1").body()).contains("SIM-NORMAL");
      assertThat(get(ehr, "/Patient/3").statusCode()).isEqualTo(404);
    }
  }

  @Test
  void anUpdateReplacesTheVersionThatWasReadAndNoOther() throws Exception {
    byte[] update =
        """
        {"type": "transaction", "entry": [{
          "resource": {"resourceType": "DiagnosticReport", "status": "entered-in-error"},
          "request": {"method": "PUT", "url": "DiagnosticReport/2", "ifMatch": "W/\\"1\\""}}]}
        """
            .getBytes(UTF_8);
    try (SmallEhr ehr = new SmallEhr()) {
      ehr.register(Reports.ECG.patient());
      post(ehr);

      assertThat(post(ehr, update).statusCode()).isEqualTo(200);
      assertThat(post(ehr, update).body()).contains("has changed");
      assertThat(ehr.resources("DiagnosticReport"))
          .extracting(stored -> stored.path("status").asText())
          .containsExactly("entered-in-error");
    }
  }

  @Test
  void aConditionalUpdateCreatesWhatIsNotThereAndReplacesWhatIs() throws Exception {
    byte[] update =
        """
        {"type": "transaction", "entry": [{
          "resource": {"resourceType": "DiagnosticReport", "identifier": [{"value": "R"}]},
          "request": {"method": "PUT", "url": "DiagnosticReport?identifier=R"}}]}
        """
            .getBytes(UTF_8);
    try (SmallEhr ehr = new SmallEhr()) {
      assertThat(post(ehr, update).body()).contains("201 Created");
      assertThat(post(ehr, update).body()).contains("200 OK");

      assertThat(ehr.resources("DiagnosticReport"))
          .extracting(stored -> stored.at("/meta/versionId").asText())
          .containsExactly("2");
    }
  }

  private static HttpResponse<String> get(SmallEhr ehr, String path) throws Exception {
    HttpRequest request = HttpRequest.newBuilder(URI.create(ehr.url() + path)).build();
    return HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofString());
  }

  private HttpResponse<String> post(SmallEhr ehr) throws Exception {
    return post(ehr, report);
  }

  private static HttpResponse<String> post(SmallEhr ehr, byte[] bundle) throws Exception {
    HttpRequest request =
        HttpRequest.newBuilder(ehr.url())
            .POST(HttpRequest.BodyPublishers.ofByteArray(bundle))
            .build();
    return HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofString());
  }
}
