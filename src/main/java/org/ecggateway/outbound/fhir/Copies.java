package org.ecggateway.outbound.fhir;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import org.ecggateway.outbound.Outcome;

/**
 * What an EHR holds under a report's identifier.
 *
 * @param searched false if the EHR offers no such search, or ignores its parameter
 */
record Copies(boolean searched, List<JsonNode> all) {
  static Copies of(FhirClient ehr, ObjectNode bundle) throws IOException {
    String search = "/DiagnosticReport?" + bundle.at("/entry/0/request/ifNoneExist").asText();
    String patient = bundle.at("/entry/0/resource/subject/reference").asText();
    JsonNode answer = ehr.read(search);
    if (!FhirClient.isSearchset(answer) && Links.isLiteral(patient, "Patient")) {
      // Some search only within one chart.
      answer = ehr.read(search + "&patient=" + Links.idOf(patient));
    }
    String id = nameOf(bundle.at("/entry/0/resource"));
    List<JsonNode> reports = FhirClient.found(answer, "DiagnosticReport");
    List<JsonNode> copies = reports.stream().filter(report -> nameOf(report).equals(id)).toList();
    return new Copies(FhirClient.isSearchset(answer) && copies.size() == reports.size(), copies);
  }

  /** The outcome where only a search could keep a second copy from being made. */
  static Outcome unseen() {
    return Outcome.refused(
        "The EHR may have this report already, and offers no search by identifier that would tell. Look for it there.");
  }

  /** The identifier that the gateway gave a report or an Observation; empty for anything else. */
  static String nameOf(JsonNode resource) {
    return resource
        .path("identifier")
        .valueStream()
        .filter(
            identifier ->
                identifier.path("system").asText().matches("urn:ecg-gateway:(report|result)"))
        .map(identifier -> identifier.path("value").asText())
        .findFirst()
        .orElse("");
  }
}
