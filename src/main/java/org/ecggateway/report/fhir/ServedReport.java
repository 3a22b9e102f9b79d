package org.ecggateway.report.fhir;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The resources of a stored transaction as a server returns them: with IDs, and with references
 * that mean something outside a transaction. The DiagnosticReport has the report's ID, and the
 * others that ID, a dot and a suffix, so that any ID leads to its report.
 */
public final class ServedReport {
  private final Map<String, ObjectNode> resources = new LinkedHashMap<>();

  public ServedReport(byte[] transaction) {
    JsonNode entries = Elements.decode(transaction).path("entry");
    JsonNode report = entries.at("/0/resource");
    String reportId = report.at("/identifier/0/value").asText();
    Map<String, String> locations = new HashMap<>();
    for (JsonNode entry : entries) {
      JsonNode content = entry.path("resource");
      String type = content.path("resourceType").asText();
      String id =
          switch (type) {
            case "Device" -> reportId + ".model-" + resources.size();
            case "Provenance" -> reportId + ".provenance";
            default -> content.at("/identifier/0/value").asText();
          };
      ObjectNode resource = Elements.resource(type).put("id", id).setAll((ObjectNode) content);
      resource.withObjectProperty("meta").set("lastUpdated", report.path("issued"));
      resources.put(type + "/" + id, resource);
      locations.put(entry.path("fullUrl").asText(), type + "/" + id);
    }
    resources.values().forEach(resource -> relink(resource, locations));
  }

  /** The ID of the report that holds the resource with this ID. */
  public static String reportIdOf(String resourceId) {
    return resourceId.split("\\.", 2)[0];
  }

  public Optional<ObjectNode> read(String type, String id) {
    return Optional.ofNullable(resources.get(type + "/" + id));
  }

  public List<ObjectNode> all(String type) {
    return resources.values().stream()
        .filter(resource -> resource.path("resourceType").asText().equals(type))
        .toList();
  }

  private static void relink(ObjectNode resource, Map<String, String> locations) {
    for (JsonNode link : resource.findParents("reference")) {
      String target = link.path("reference").asText();
      if (target.contains("?")) {
        // The patient's identifier stands beside the conditional reference.
        ((ObjectNode) link).remove("reference");
      } else {
        ((ObjectNode) link).put("reference", locations.getOrDefault(target, target));
      }
    }
  }
}
