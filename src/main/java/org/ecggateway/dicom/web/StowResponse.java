package org.ecggateway.dicom.web;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.ecggateway.dicom.Status;
import org.ecggateway.dicom.Tag;

/** What became of each part of a request (PS3.18 10.5.3, annex I). */
public record StowResponse(List<Instance> instances) {
  public static final String JSON = "application/dicom+json";
  public static final String XML = "application/dicom+xml";
  private static final ObjectMapper MAPPER = new ObjectMapper();

  /** The UIDs are empty where a part was too damaged to show them. */
  public record Instance(String sopClass, String sopInstance, Status status) {
    /** A failed instance must have both UIDs, so one without them is another kind of failure. */
    private int sequence() {
      return status.succeeded()
          ? Tag.REFERENCED_SOP_SEQUENCE
          : sopClass.isEmpty() || sopInstance.isEmpty()
              ? Tag.OTHER_FAILURES_SEQUENCE
              : Tag.FAILED_SOP_SEQUENCE;
    }
  }

  public StowResponse {
    instances = List.copyOf(instances);
  }

  static StowResponse fromJson(byte[] body) throws IOException {
    JsonNode root = MAPPER.readTree(body);
    // Some servers wrap the one data set in an array.
    JsonNode dataSet = root.isArray() ? root.path(0) : root;
    List<Instance> instances = new ArrayList<>();
    for (int sequence :
        List.of(
            Tag.FAILED_SOP_SEQUENCE, Tag.OTHER_FAILURES_SEQUENCE, Tag.REFERENCED_SOP_SEQUENCE)) {
      for (JsonNode item : values(dataSet, sequence)) {
        int code =
            sequence == Tag.REFERENCED_SOP_SEQUENCE
                ? 0
                : values(item, Tag.FAILURE_REASON).path(0).asInt(Status.PROCESSING_FAILURE);
        instances.add(
            new Instance(
                values(item, Tag.REFERENCED_SOP_CLASS_UID).path(0).asText(),
                values(item, Tag.REFERENCED_SOP_INSTANCE_UID).path(0).asText(),
                new Status(code, values(item, Tag.ERROR_COMMENT).path(0).asText())));
      }
    }
    return new StowResponse(instances);
  }

  /** 200 if all were stored, 202 if some, 503 if none but they may be later, or else 409. */
  public int httpStatus() {
    long stored = instances.stream().filter(instance -> instance.status().succeeded()).count();
    if (stored > 0) {
      return stored == instances.size() ? 200 : 202;
    }
    return instances.stream().anyMatch(instance -> instance.status().passing()) ? 503 : 409;
  }

  /** In the DICOM JSON model (PS3.18 annex F). */
  public String toJson() {
    return tree().toString();
  }

  /** In the native DICOM model (PS3.19 A.1). */
  public String toXml() {
    StringBuilder xml = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    xml.append("<NativeDicomModel xmlns=\"http://dicom.nema.org/PS3.19/models/NativeDICOM\">");
    appendXml(xml, tree());
    return xml.append("</NativeDicomModel>").toString();
  }

  private ObjectNode tree() {
    ObjectNode root = MAPPER.createObjectNode();
    // Nothing can be retrieved from here, so the URL is present and empty.
    put(root, Tag.RETRIEVE_URL, "UR", "");
    List.of(Tag.FAILED_SOP_SEQUENCE, Tag.REFERENCED_SOP_SEQUENCE, Tag.OTHER_FAILURES_SEQUENCE)
        .forEach(tag -> putSequence(root, tag));
    return root;
  }

  private void putSequence(ObjectNode root, int tag) {
    boolean stored = tag == Tag.REFERENCED_SOP_SEQUENCE;
    ArrayNode items = MAPPER.createArrayNode();
    for (Instance instance : instances) {
      if (instance.sequence() != tag) {
        continue;
      }
      ObjectNode item = items.addObject();
      if (!stored) {
        put(item, Tag.ERROR_COMMENT, "LO", instance.status().comment());
      }
      if (tag != Tag.OTHER_FAILURES_SEQUENCE) {
        put(item, Tag.REFERENCED_SOP_CLASS_UID, "UI", instance.sopClass());
        put(item, Tag.REFERENCED_SOP_INSTANCE_UID, "UI", instance.sopInstance());
      }
      if (stored) {
        put(item, Tag.RETRIEVE_URL, "UR", "");
      } else {
        item.putObject(key(Tag.FAILURE_REASON))
            .put("vr", "US")
            .putArray("Value")
            .add(instance.status().code());
      }
    }
    if (!items.isEmpty()) {
      root.putObject(key(tag)).put("vr", "SQ").set("Value", items);
    }
  }

  private static void put(ObjectNode dataSet, int tag, String vr, String value) {
    ObjectNode attribute = dataSet.putObject(key(tag)).put("vr", vr);
    if (!value.isEmpty()) {
      attribute.putArray("Value").add(value);
    }
  }

  private static void appendXml(StringBuilder xml, JsonNode dataSet) {
    for (Map.Entry<String, JsonNode> attribute : dataSet.properties()) {
      xml.append(
          "<DicomAttribute tag=\"%s\" vr=\"%s\">"
              .formatted(attribute.getKey(), attribute.getValue().path("vr").asText()));
      int number = 0;
      for (JsonNode value : attribute.getValue().path("Value")) {
        String element = value.isObject() ? "Item" : "Value";
        xml.append('<').append(element).append(" number=\"").append(++number).append("\">");
        appendXml(xml, value);
        xml.append(
            value
                .asText()
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replaceAll("[\\p{Cntrl}\\uFFFE\\uFFFF]", " "));
        xml.append("</").append(element).append('>');
      }
      xml.append("</DicomAttribute>");
    }
  }

  private static JsonNode values(JsonNode dataSet, int tag) {
    return dataSet.path(key(tag)).path("Value");
  }

  private static String key(int tag) {
    return HexFormat.of().withUpperCase().toHexDigits(tag);
  }
}
