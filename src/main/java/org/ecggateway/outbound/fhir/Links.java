package org.ecggateway.outbound.fhir;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.ecggateway.outbound.Outcome;
import org.ecggateway.outbound.Sender;
import org.ecggateway.report.fhir.Search;
import org.jspecify.annotations.Nullable;

/**
 * Gives a report the EHR's own references to its patient, and to that patient's visit and order.
 */
final class Links {
  private static final Pattern ID = Pattern.compile("(?!\\.+$)[A-Za-z0-9.-]{1,64}");

  private final FhirClient ehr;
  private final ObjectNode bundle;
  private final ObjectNode report;

  Links(FhirClient ehr, ObjectNode bundle) {
    this.ehr = ehr;
    this.bundle = bundle;
    this.report = (ObjectNode) bundle.at("/entry/0/resource");
  }

  /** Whether it is a relative reference to a resource of this type. */
  static boolean isLiteral(String reference, String type) {
    return reference.startsWith(type + "/")
        && ID.matcher(reference.substring(type.length() + 1)).matches();
  }

  static String idOf(String reference) {
    return reference.replaceFirst("/_history/.*", "").replaceFirst(".*/", "");
  }

  /**
   * Changes the bundle. Gives the outcome if it cannot be sent.
   *
   * @param literalOnly whether the EHR cannot find the patient by itself
   */
  Optional<Outcome> resolve(Sender.AtPeer atPeer, boolean literalOnly, @Nullable String performer)
      throws IOException {
    if (performer != null) {
      report.putArray("performer").addObject().put("reference", performer);
    }
    String patient =
        atPeer.patient() != null ? atPeer.patient() : report.at("/subject/reference").asText();
    boolean linked = !atPeer.withdrawal() && (report.has("encounter") || report.has("basedOn"));
    boolean needed = literalOnly && !atPeer.withdrawal();
    if (patient.startsWith("Patient?") && (needed || linked)) {
      JsonNode answer = needed ? ehr.read("/" + patient) : quietly("/" + patient);
      List<JsonNode> found =
          FhirClient.found(answer, "Patient").stream()
              .filter(one -> has(one, report.at("/subject/identifier")))
              .toList();
      if (found.size() == 1) {
        patient = "Patient/" + found.get(0).path("id").asText();
      } else if (needed) {
        return Optional.of(notFound(answer, found.size()));
      }
    }
    for (JsonNode subject : bundle.findValues("subject")) {
      if (!patient.isEmpty()) {
        ((ObjectNode) subject).put("reference", patient);
      }
    }
    if (linked && isLiteral(patient, "Patient")) {
      linkVisit(patient);
      linkOrder(patient);
    }
    return Optional.empty();
  }

  private static Outcome notFound(JsonNode answer, int count) {
    if (!FhirClient.isSearchset(answer)) {
      return Outcome.refused("The EHR offers no search for patients, which style: report needs");
    }
    return count == 0
        ? Outcome.unknownPatient("A search finds no such patient in the EHR")
        : Outcome.refused("The EHR has " + count + " patients under this number");
  }

  private void linkVisit(String patient) {
    if (report.path("encounter") instanceof ObjectNode visit) {
      link(visit, "Encounter", patient);
      bundle
          .findParents("encounter")
          .forEach(resource -> ((ObjectNode) resource).set("encounter", visit));
    }
  }

  /** An order's several numbers may all lead to it, and one link is enough. */
  private void linkOrder(String patient) {
    Set<String> orders = new HashSet<>();
    for (JsonNode order : report.path("basedOn")) {
      link((ObjectNode) order, "ServiceRequest", patient);
      if (order.has("reference") && !orders.add(order.path("reference").asText())) {
        ((ObjectNode) order).remove("reference");
      }
    }
  }

  private void link(ObjectNode link, String type, String patient) {
    String given = link.path("reference").asText();
    if (isLiteral(given, type)) {
      JsonNode target = quietly("/" + given);
      if (target.path("resourceType").asText().equals(type)
          && target.at("/subject/reference").isTextual()
          && !isOf(target, patient)) {
        link.remove("reference");
        link.put("display", "The source named one of another patient");
      }
    }
    JsonNode number = link.path("identifier");
    if (!link.has("reference") && number.isObject()) {
      String token =
          number.has("system")
              ? Search.token(number.path("system").asText(), number.path("value").asText())
              : Search.literal(number.path("value").asText());
      List<JsonNode> found =
          new ArrayList<>(
              FhirClient.found(
                  quietly("/" + type + "?identifier=" + token + "&patient=" + idOf(patient)),
                  type));
      found.removeIf(
          one ->
              !has(one, number)
                  || !isOf(one, patient)
                  || one.path("status").asText().equals("entered-in-error"));
      if (found.size() == 1) {
        link.put("reference", type + "/" + found.get(0).path("id").asText());
      }
    }
  }

  private static boolean isOf(JsonNode resource, String patient) {
    String subject = resource.at("/subject/reference").asText();
    return subject.contains("Patient/") && idOf(subject).equals(idOf(patient));
  }

  /** A server may ignore a parameter that it does not know, and answer with everything. */
  private static boolean has(JsonNode resource, JsonNode number) {
    return resource
        .path("identifier")
        .valueStream()
        .anyMatch(
            own ->
                own.path("value").equals(number.path("value"))
                    && (!number.has("system") || own.path("system").equals(number.path("system"))));
  }

  /** A link is worth no delay, and the gateway may well lack the right to look. */
  private JsonNode quietly(String path) {
    try {
      return ehr.read(path);
    } catch (IOException e) {
      return bundle.missingNode();
    }
  }
}
