package org.ecggateway.report.fhir;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.UUID;

/** A transaction Bundle that can be sent again. Its only conditions are on identifiers. */
final class Transaction {
  private final ObjectNode bundle = Elements.resource("Bundle").put("type", "transaction");
  private final ArrayNode entries = bundle.putArray("entry");

  /** The URL by which the other entries refer to the resource with this identifier. */
  static String urlOf(String system, String value) {
    return "urn:uuid:" + UUID.nameUUIDFromBytes((system + "|" + value).getBytes(UTF_8));
  }

  /** Adds a resource under a business identifier, and returns it to be filled in. */
  ObjectNode create(String type, String system, String value) {
    ObjectNode resource = Elements.resource(type);
    add(resource, system, value)
        .put("method", "POST")
        .put("url", type)
        .put("ifNoneExist", "identifier=" + Search.token(system, value));
    resource.putArray("identifier").addObject().put("system", system).put("value", value);
    return resource;
  }

  /** The same for a type that has no identifier, and so takes an ID of our choosing. */
  ObjectNode put(String type, String system, String value) {
    String id = urlOf(system, value).substring("urn:uuid:".length());
    ObjectNode resource = Elements.resource(type).put("id", id);
    add(resource, system, value).put("method", "PUT").put("url", type + "/" + id);
    return resource;
  }

  ObjectNode bundle() {
    return bundle;
  }

  /** Returns the entry's request. */
  private ObjectNode add(ObjectNode resource, String system, String value) {
    ObjectNode entry = entries.addObject().put("fullUrl", urlOf(system, value));
    entry.set("resource", resource);
    return entry.putObject("request");
  }
}
