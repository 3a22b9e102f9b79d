package org.ecggateway.demo;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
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

  private HttpResponse<String> post(SmallEhr ehr) throws Exception {
    HttpRequest request =
        HttpRequest.newBuilder(ehr.url())
            .POST(HttpRequest.BodyPublishers.ofByteArray(report))
            .build();
    return HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofString());
  }
}
