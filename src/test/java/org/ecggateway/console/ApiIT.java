package org.ecggateway.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ecggateway.demo.SimulatedEcg;
import org.ecggateway.ecg.Ecg;
import org.ecggateway.format.dicom.DicomEcgWriter;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ApiIT {
  private static final byte[] NOTHING = new byte[0];
  private static final Ecg AF = Ward.ecg(SimulatedEcg.AF, "A1", "Api", "2024-03-05T10:15:00Z");

  private static Ward ward;
  private static JsonNode first;
  private static String message;

  @BeforeAll
  static void start(@TempDir Path folder) throws IOException {
    ward = new Ward(folder);
    first = ward.admit(AF);
    message = "/api/messages/" + first.at("/message/id");
  }

  @AfterAll
  static void stop() {
    ward.close();
  }

  @Test
  void aMessageComesWithItsFindingsAndEveryAttempt() {
    assertThat(first.at("/message/route").asText()).isEqualTo("carts");
    assertThat(first.at("/reports/0/findings/0/code").asText()).isEqualTo("AF");
    assertThat(first.path("deliveries").findValuesAsText("outcome"))
        .containsExactly("delivered", "delivered");
  }

  @Test
  void theListIsSearchedAndPaged() {
    ward.admit(Ward.ecg(SimulatedEcg.NORMAL, "P1", "Paged", "2024-03-05T10:15:00Z"));
    ward.admit(Ward.ecg(SimulatedEcg.PVC, "P2", "Paged", "2024-03-05T10:15:00Z"));
    JsonNode newest = ward.json("/api/messages?q=paged&limit=1");
    JsonNode older = ward.json("/api/messages?q=paged&limit=1&before=" + newest.path("next"));

    assertThat(newest.findValuesAsText("patientId")).containsExactly("P2");
    assertThat(older.findValuesAsText("patientId")).containsExactly("P1");
    assertThat(older.path("next").isNull()).isTrue();
    assertThat(ward.json("/api/messages?q=paged&finding=pvc").findValuesAsText("patientId"))
        .containsExactly("P2");
  }

  @Test
  void aViewerMayLookAndTryButNotReplay() {
    String delivery = "/deliveries/" + first.at("/deliveries/0/id") + "/replay";
    assertThat(ward.gateway.get(message).statusCode()).isEqualTo(401);
    assertThat(ward.gateway.get("/").statusCode()).isEqualTo(401);
    assertThat(ward.post("/api/analyze", Ward.VIEWER, NOTHING).statusCode()).isEqualTo(200);
    for (String path :
        List.of(message + "/reanalyze", "/api" + delivery, delivery, "/parked/replay")) {
      assertThat(ward.post(path, Ward.VIEWER, NOTHING).statusCode()).as(path).isEqualTo(403);
    }
    String page =
        ward.gateway.get(message.substring(4), "Authorization", "Bearer " + Ward.VIEWER).body();
    assertThat(page).contains("Atrial fibrillation").doesNotContain("Replay", "Analyse again");
  }

  @Test
  void downloadsAreNamedWithoutPatientDataAndEachIsInTheAuditTrail() {
    String report = first.at("/reports/0/id").asText();
    HttpResponse<String> original =
        ward.gateway.get(message + "/original", "Authorization", "Bearer " + Ward.VIEWER);

    assertThat(original.body()).contains("DICM");
    assertThat(original.headers().firstValue("Content-Disposition"))
        .hasValue("attachment; filename=\"message-1.dcm\"");
    assertThat(ward.get("/api/reports/" + report + "/pdf").body()).startsWith("%PDF");
    assertThat(ward.get("/api/reports/" + report + "/svg").body()).startsWith("<svg");
    assertThat(ward.json("/api/reports/" + report + "/fhir"))
        .isEqualTo(ward.json("/api/deliveries/" + first.at("/deliveries/0/id") + "/document"));
    assertThat(ward.get("/fhir/AuditEvent?_count=50").body())
        .contains("test-viewer", "message-1.dcm", report + ".pdf");
  }

  @Test
  void aLivePageThatHasNotChangedAddsNothingToTheAuditTrail() {
    Matcher version =
        Pattern.compile("data-version=\"(.+?)\"").matcher(ward.get("/messages/1").body());
    assertThat(version.find()).isTrue();
    JsonNode before =
        ward.json("/fhir/AuditEvent?subtype=view&_count=1").at("/entry/0/resource/id");

    HttpResponse<String> again =
        ward.gateway.get(
            "/messages/1",
            "Authorization",
            "Bearer " + Ward.VIEWER,
            "If-None-Match",
            "\"" + version.group(1) + "\"");

    assertThat(again.statusCode()).isEqualTo(304);
    assertThat(before.asText()).isNotEmpty();
    assertThat(ward.json("/fhir/AuditEvent?subtype=view&_count=1").at("/entry/0/resource/id"))
        .isEqualTo(before);
  }

  @Test
  void aParkedReportIsReplayedByFilterOnceTheEhrKnowsThePatient() {
    Ecg ecg = Ward.ecg(SimulatedEcg.NORMAL, "U1", "Unknown", "2024-03-05T10:15:00Z");
    long id = ward.send(ecg).at("/message/id").asLong();
    assertThat(
            ward.json("/api/deliveries/parked?message=" + id).at("/deliveries/0/answer").asText())
        .contains("No resources match");
    ward.ehr.register(ecg.patient());

    String replay = "/api/deliveries/parked/replay?";
    assertThat(ward.post(replay + "destinaton=ehr", Ward.OPERATOR, NOTHING).statusCode())
        .isEqualTo(400);
    assertThat(ward.post(replay + "destination=cardiology", Ward.OPERATOR, NOTHING).body())
        .isEqualTo("{\"replayed\":0}");
    assertThat(ward.post(replay + "destination=ehr", Ward.OPERATOR, NOTHING).body())
        .isEqualTo("{\"replayed\":1}");
    assertThat(ward.settled(id).at("/deliveries/0/state").asText()).isEqualTo("delivered");
  }

  @Test
  void aFileIsAnalysedOrRoutedWithoutBeingKept() {
    byte[] file =
        DicomEcgWriter.write(Ward.ecg(SimulatedEcg.NORMAL, "T1", "Tried", "2024-03-05T10:15:00Z"));
    JsonNode trial = Ward.json(ward.post("/api/routes/try?callingAe=CART9", Ward.VIEWER, file));

    assertThat(trial.path("route").asText()).isEqualTo("carts");
    assertThat(trial.at("/reports/0/passedOver/0").asText()).isEqualTo("cardiology");
    assertThat(
            Ward.json(ward.post("/api/analyze", Ward.VIEWER, file)).at("/reports/0/kind").asText())
        .isEqualTo("normal");
    assertThat(ward.post("/api/analyze?format=pdf", Ward.VIEWER, file).body()).startsWith("%PDF");
    assertThat(ward.json("/api/messages?q=tried").path("messages")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "/api/messages?status=lost, 400, status must be one of",
    "/api/messages?before=x, 400, before must be a whole number",
    "/api/deliveries/parked?from=today, 400, from must be a time",
    "/api/messages/999, 404, There is no message 999",
    "/api/reports/x/pdf, 404, There is no such report",
    "/messages/999, 404, There is no message 999"
  })
  void aWrongRequestIsToldWhy(String path, int status, String reason) {
    assertThat(ward.get(path).statusCode()).isEqualTo(status);
    assertThat(ward.get(path).body()).contains(reason);
  }

  @Test
  void theOpenApiDescriptionHasEveryActionAndNoPage() {
    JsonNode description =
        ward.json(ward.get("/api").headers().firstValue("Location").orElseThrow());
    assertThat(description.path("paths").fieldNames())
        .toIterable()
        .contains(
            "/api/messages/{id}/reanalyze",
            "/api/deliveries/{id}/replay",
            "/api/analyze",
            "/api/routes/try")
        .doesNotContain("/", "/parked");
  }
}
