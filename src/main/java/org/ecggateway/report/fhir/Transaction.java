package org.ecggateway.report.fhir;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.UUID;

/** A transaction Bundle in which every create is conditional, so that it can be sent again. */
final class Transaction {
  private final ObjectNode bundle = Elements.resource("Bundle").put("type", "transaction");
  private final ArrayNode entries = bundle.putArray("entry");

  /** The URL by which the other entries refer to the resource with this identifier. */
  static String urlOf(String system, String value) {
    return "urn:uuid:" + UUID.nameUUIDFromBytes((system + "|" + value).getBytes(UTF_8));
  }

  /** Adds a resource under a business identifier, and returns it to be filled in. */
  ObjectNode create(String type, String system, String value) {
    ObjectNode resource = add(type, "identifier", system, value);
    resource.putArray("identifier").addObject().put("system", system).put("value", value);
    return resource;
  }

  /** The same for a type that has no identifier, where a tag stands in for one. */
  ObjectNode createTagged(String type, String system, String value) {
    ObjectNode resource = add(type, "_tag", system, value);
    resource.putObject("meta").putArray("tag").add(Elements.coding(system, value));
    return resource;
  }

  ObjectNode bundle() {
    return bundle;
  }

  private ObjectNode add(String type, String parameter, String system, String value) {
    ObjectNode resource = Elements.resource(type);
    ObjectNode entry = entries.addObject().put("fullUrl", urlOf(system, value));
    entry.set("resource", resource);
    entry
        .putObject("request")
        .put("method", "POST")
        .put("url", type)
        .put("ifNoneExist", parameter + "=" + Search.token(system, value));
    return resource;
  }
}
