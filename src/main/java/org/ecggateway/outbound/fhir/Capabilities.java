package org.ecggateway.outbound.fhir;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.ecggateway.outbound.Outcome;
import org.ecggateway.route.Transport.Fhir.Style;

/** Finds out which style a FHIR server will take, by what it declares and by two searches. */
final class Capabilities {
  private static final String REPORT = "DiagnosticReport";

  private final FhirClient ehr;

  Capabilities(FhirClient ehr) {
    this.ehr = ehr;
  }

  /** Delivered only if this style will work. */
  Outcome judge(Style style) throws IOException {
    HttpAnswer metadata = ehr.get("/metadata");
    JsonNode statement = metadata.json();
    if (!metadata.succeeded()
        || !statement.path("resourceType").asText().equals("CapabilityStatement")) {
      return Outcome.refused("No CapabilityStatement at /metadata. " + metadata.describe());
    }
    String version = statement.path("fhirVersion").asText();
    if (!version.isEmpty() && !version.startsWith("4.")) {
      return Outcome.refused("The server speaks FHIR " + version + ", and reports are R4");
    }
    // The statement is often public, so this is the first test of the credentials.
    HttpAnswer reports = ehr.get("/DiagnosticReport?identifier=urn:ecg-gateway:report%7Cprobe");
    if (reports.status() == 401) {
      return Outcome.refused("The credentials are not accepted. " + reports.describe());
    }
    boolean patients =
        findsNothing(ehr.get("/Patient?identifier=urn:ecg-gateway:probe%7Cprobe"), "Patient");
    JsonNode server =
        statement
            .path("rest")
            .valueStream()
            .filter(rest -> !rest.path("mode").asText().equals("client"))
            .findFirst()
            .orElse(statement.path("none"));
    String name = ("FHIR " + version + " " + statement.at("/software/name").asText()).strip();
    String blind =
        patients
            ? ""
            : ". It offers no search for patients, so birth date, sex and merges cannot be checked there";
    if (server.isMissingNode()) {
      return Outcome.delivered(
          name + ". It declares no interactions, so no style is known to work" + blind);
    }
    List<String> transaction = againstTransaction(server);
    List<String> single = againstSingleReport(server, patients, findsNothing(reports, REPORT));
    boolean works = (style == Style.TRANSACTION ? transaction : single).isEmpty();
    boolean any = transaction.isEmpty() || single.isEmpty();
    String words =
        name
            + ". "
            + (any ? "" : "No style will work, so use an HL7 v2 destination. ")
            + verdict(Style.TRANSACTION, transaction)
            + "; "
            + verdict(Style.REPORT, single)
            + (!works && any ? ". Set the style that will" : "")
            + (any && !offers(resource(server, REPORT), "update")
                ? ". It cannot update a DiagnosticReport, so none can be corrected or withdrawn there"
                : "")
            + blind;
    return works ? Outcome.delivered(words) : Outcome.refused(words);
  }

  private static List<String> againstTransaction(JsonNode server) {
    List<String> lacks = new ArrayList<>();
    if (!offers(server, "transaction")) {
      lacks.add("no transactions");
    }
    for (String type : List.of(REPORT, "Observation", "Device", "Provenance")) {
      JsonNode resource = resource(server, type);
      if (!offers(resource, "create")) {
        lacks.add("no create of " + type);
      } else if (!resource.path("conditionalCreate").asBoolean(true)
          && !type.equals("Provenance")) {
        lacks.add("no conditional create of " + type);
      }
    }
    return lacks;
  }

  private static List<String> againstSingleReport(
      JsonNode server, boolean patients, boolean reports) {
    List<String> lacks = new ArrayList<>();
    JsonNode resource = resource(server, REPORT);
    if (!offers(resource, "create")) {
      lacks.add("no create of " + REPORT);
    }
    if (!reports && !resource.path("searchParam").findValuesAsText("name").contains("identifier")) {
      lacks.add("no search for a report by identifier");
    }
    if (!patients) {
      lacks.add("no search for a patient by identifier");
    }
    return lacks;
  }

  private static String verdict(Style style, List<String> lacks) {
    return "style: "
        + style.name().toLowerCase(Locale.ROOT)
        + (lacks.isEmpty() ? " will work" : " will not (" + String.join(", ", lacks) + ")");
  }

  /** One that finds something by a made-up number has ignored the number. */
  private static boolean findsNothing(HttpAnswer answer, String type) {
    return answer.succeeded()
        && FhirClient.isSearchset(answer.json())
        && FhirClient.found(answer.json(), type).isEmpty();
  }

  private static JsonNode resource(JsonNode server, String type) {
    return server
        .path("resource")
        .valueStream()
        .filter(each -> each.path("type").asText().equals(type))
        .findFirst()
        .orElse(server.path("none"));
  }

  private static boolean offers(JsonNode level, String interaction) {
    return level.path("interaction").findValuesAsText("code").contains(interaction);
  }
}
