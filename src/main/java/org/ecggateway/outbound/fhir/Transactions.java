package org.ecggateway.outbound.fhir;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Writes a report as one transaction, and each Device only with the first that names it. */
final class Transactions implements Writing {
  private static final Pattern DEVICE =
      Pattern.compile("(?:.*/)?(Device/[A-Za-z0-9.-]{1,64})(?:/_history/.*)?");

  /** Medplum's words for more than eight entries with a condition among them. */
  private static final String TOO_MANY = "strict isolation but has too many entries";

  /** What the EHR calls each Device, by its URL in a bundle; empty where it did not say. */
  private final Map<String, String> devices = new ConcurrentHashMap<>();

  private final Object firstDevice = new Object();
  private final boolean conditional;

  /** Without conditions, it suits an EHR that limits a transaction which has any. */
  Transactions(boolean conditional) {
    this.conditional = conditional;
  }

  /** Nothing was written, and only a transaction without conditions will be. */
  static final class ConditionsRefused extends IOException {
    private static final long serialVersionUID = 1L;
  }

  @Override
  public boolean conditional() {
    return conditional;
  }

  @Override
  public Answer send(FhirClient ehr, ObjectNode bundle) throws IOException {
    Answer answer = withDevices(ehr, bundle);
    if (conditional && answer.outcome().answer().contains(TOO_MANY)) {
      throw new ConditionsRefused();
    }
    if (answer.status() / 100 == 4
        && devices.values().stream()
            .anyMatch(known -> !known.isEmpty() && answer.outcome().answer().contains(known))) {
      devices.clear();
      return withDevices(ehr, bundle);
    }
    return answer;
  }

  private Answer withDevices(FhirClient ehr, ObjectNode bundle) throws IOException {
    if (newDevices(bundle).isEmpty()) {
      return post(ehr, bundle);
    }
    // Two conditional creates at once can make two Devices, and then every later one fails.
    synchronized (firstDevice) {
      if (!conditional && !newDevices(bundle).isEmpty()) {
        ObjectNode alone =
            bundle.objectNode().put("resourceType", "Bundle").put("type", "transaction");
        alone.putArray("entry").addAll(newDevices(bundle));
        Answer answer = post(ehr, alone);
        if (!answer.outcome().delivered()) {
          return answer;
        }
      }
      return post(ehr, bundle);
    }
  }

  private Answer post(FhirClient ehr, ObjectNode original) throws IOException {
    ObjectNode bundle = original.deepCopy();
    ArrayNode entries = bundle.withArrayProperty("entry");
    Map<String, String> known = Map.copyOf(devices);
    entries.removeIf(entry -> !known.getOrDefault(entry.path("fullUrl").asText(), "").isEmpty());
    for (JsonNode link : bundle.findParents("reference")) {
      String device = known.getOrDefault(link.path("reference").asText(), "");
      if (!device.isEmpty()) {
        ((ObjectNode) link).put("reference", device);
      }
    }
    for (JsonNode entry : entries) {
      // Few EHRs let a client choose an ID. A search before each repeat keeps a Provenance single.
      if (typeOf(entry).equals("Provenance") || (!conditional && !typeOf(entry).equals("Device"))) {
        PlainRequests.withoutCondition((ObjectNode) entry);
      }
    }
    HttpAnswer answer = ehr.write("POST", "", bundle, null);
    Answer judged = new Answer(answer.status(), TransactionAnswer.of(answer, entries.size()));
    for (int i = 0; judged.outcome().delivered() && i < entries.size(); i++) {
      if (typeOf(entries.get(i)).equals("Device")) {
        Matcher address =
            DEVICE.matcher(answer.json().at("/entry/" + i + "/response/location").asText());
        devices.put(
            entries.get(i).path("fullUrl").asText(), address.matches() ? address.group(1) : "");
      }
    }
    return judged;
  }

  private List<JsonNode> newDevices(ObjectNode bundle) {
    return bundle
        .path("entry")
        .valueStream()
        .filter(
            entry ->
                typeOf(entry).equals("Device")
                    && !devices.containsKey(entry.path("fullUrl").asText()))
        .toList();
  }

  private static String typeOf(JsonNode entry) {
    return entry.at("/resource/resourceType").asText();
  }
}
