package org.ecggateway.outbound.fhir;

import static org.ecggateway.outbound.fhir.Copies.nameOf;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ecggateway.journal.Delivery;
import org.ecggateway.outbound.Outcome;
import org.ecggateway.outbound.Sender;
import org.jspecify.annotations.Nullable;

/**
 * Turns a later version of a report, which is made of conditional creates like the first, into
 * changes to what the EHR holds. Nothing is deleted, and no resource moves to another patient.
 */
final class FhirUpdate {
  private static final String IN_ERROR = "entered-in-error";
  private static final Set<String> OURS = Set.of("registered", "partial", "preliminary");
  private static final Pattern OBSERVATION =
      Pattern.compile("(?:.*/)?(Observation/(?!\\.+$)[A-Za-z0-9.-]{1,64})(?:/_history/.*)?");

  private final ObjectNode bundle;
  private final Sender.AtPeer atPeer;
  private final FhirClient ehr;
  private final boolean conditional;
  private final String reportId;
  private boolean absent;

  FhirUpdate(ObjectNode bundle, Sender.AtPeer atPeer, FhirClient ehr, boolean conditional) {
    this.conditional = conditional;
    this.bundle = bundle;
    this.atPeer = atPeer;
    this.ehr = ehr;
    reportId = nameOf(bundle.at("/entry/0/resource"));
  }

  /** Reads the EHR's copy. Gives the outcome if nothing is to be sent. */
  Optional<Outcome> prepare() throws IOException {
    Copies found = Copies.of(ehr, bundle);
    List<JsonNode> copies = found.all();
    if (copies.size() > 1) {
      return Optional.of(
          Outcome.refused(
              "The EHR has " + copies.size() + " copies of this report. Mend them there."));
    }
    if (copies.isEmpty()) {
      absent = found.searched();
      if (absent && atPeer.earlier() == Delivery.Reach.PERHAPS) {
        return atPeer.withdrawal() ? Optional.of(neverArrived()) : Optional.empty();
      }
      if (!conditional) {
        return unconditionally();
      }
      // It cannot be seen, or may yet appear. Either way this takes its place.
      change(Map.of());
      return Optional.empty();
    }
    JsonNode report = copies.get(0);
    Map<String, JsonNode> held = new LinkedHashMap<>(Map.of(reportId, report));
    for (JsonNode result : report.path("result")) {
      Matcher address = OBSERVATION.matcher(result.path("reference").asText());
      JsonNode observation = address.matches() ? ehr.read("/" + address.group(1)) : result;
      if (!nameOf(observation).isEmpty()) {
        held.put(nameOf(observation), observation);
      }
    }
    for (JsonNode copy : held.values()) {
      String status = copy.path("status").asText();
      if (!OURS.contains(status) && !(atPeer.withdrawal() && status.equals(IN_ERROR))) {
        return Optional.of(
            Outcome.refused(
                "The EHR's %s is %s, so a clinician owns it and it was left as it is. Have it %s there."
                    .formatted(
                        address(copy), status, atPeer.withdrawal() ? "withdrawn" : "reviewed")));
      }
    }
    change(held);
    return Optional.empty();
  }

  /** With no copy in sight, and no condition that would meet one which appears later. */
  private Optional<Outcome> unconditionally() {
    if (!absent) {
      return Optional.of(Copies.unseen());
    }
    if (!atPeer.again()) {
      return Optional.of(
          Outcome.failed(
              "The EHR does not show the earlier version, so it will be asked once more"));
    }
    return atPeer.withdrawal() ? Optional.of(neverArrived()) : Optional.empty();
  }

  /** An EHR that does not know the patient, and shows no copy, has nothing to withdraw. */
  Outcome judge(Outcome sent) {
    return absent && atPeer.withdrawal() && sent.kind() == Outcome.Kind.UNKNOWN_PATIENT
        ? neverArrived()
        : sent;
  }

  private static Outcome neverArrived() {
    return Outcome.delivered("The EHR does not have the report, so there is nothing to withdraw");
  }

  private void change(Map<String, JsonNode> held) {
    Map<String, JsonNode> dropped = new LinkedHashMap<>(held);
    JsonNode report = held.get(reportId);
    ArrayNode entries = bundle.withArrayProperty("entry");
    if (atPeer.withdrawal() && report != null) {
      // The copies are marked as they stand, with the words that tell why.
      for (String field : List.of("conclusion", "presentedForm")) {
        if (entries.at("/0/resource").has(field)) {
          ((ObjectNode) report).set(field, entries.at("/0/resource/" + field));
        }
      }
      report
          .path("contained")
          .valueStream()
          .filter(part -> part.has("status"))
          .forEach(part -> ((ObjectNode) part).put("status", IN_ERROR));
      entries.removeAll();
    }
    for (JsonNode entry : entries) {
      ObjectNode resource = (ObjectNode) entry.path("resource");
      String name = nameOf(resource);
      if (!name.isEmpty()) {
        if (report != null && report.has("subject")) {
          resource.set("subject", report.path("subject"));
          resource
              .path("contained")
              .forEach(part -> ((ObjectNode) part).set("subject", report.path("subject")));
        }
        put((ObjectNode) entry, dropped.remove(name));
      }
    }
    for (JsonNode copy : dropped.values()) {
      // A status does not pass from a report to its Observations.
      ObjectNode entry =
          entries.addObject().set("resource", ((ObjectNode) copy).put("status", IN_ERROR));
      put(entry, copy);
    }
  }

  /** In place of the copy that was read, and only that version of it; or else by its identifier. */
  private static void put(ObjectNode entry, @Nullable JsonNode copy) {
    String conditional =
        entry.at("/request/url").asText() + "?" + entry.at("/request/ifNoneExist").asText();
    ObjectNode request =
        entry
            .putObject("request")
            .put("method", "PUT")
            .put("url", copy == null ? conditional : address(copy));
    if (copy != null) {
      entry.withObjectProperty("resource").set("id", copy.path("id"));
      if (copy.at("/meta/versionId").isTextual()) {
        request.put("ifMatch", "W/\"" + copy.at("/meta/versionId").asText() + "\"");
      }
    }
  }

  private static String address(JsonNode resource) {
    return resource.path("resourceType").asText() + "/" + resource.path("id").asText();
  }
}
