package org.ecggateway.format.fhir;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import ca.uhn.fhir.parser.IJsonLikeParser;
import ca.uhn.fhir.parser.IParser;
import ca.uhn.fhir.parser.json.jackson.JacksonStructure;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.ecggateway.ecg.MalformedException;
import org.ecggateway.format.markup.Document;
import org.ecggateway.format.markup.Xml;
import org.ecggateway.format.markup.XmlElement;
import org.hl7.fhir.instance.model.api.IBaseResource;
import org.hl7.fhir.r4.model.Bundle;
import org.hl7.fhir.r4.model.Observation;
import org.hl7.fhir.r4.model.Resource;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** A resource in JSON or XML, parsed within the limits. */
public record FhirMessage(Resource resource, Document document) {
  private static final String KEY = "\"resourceType\"";
  private static final Pattern JSON = Pattern.compile("\\{\\s*\"");
  private static final int MAX_QUOTE = 300;

  public static boolean recognises(byte[] bytes) {
    String start = Document.start(bytes);
    if (JSON.matcher(start).lookingAt()) {
      // The keys of an object come in any order.
      byte[] end = Arrays.copyOfRange(bytes, Math.max(0, bytes.length - (1 << 16)), bytes.length);
      return start.contains(KEY)
          || start.matches("(?s).*\"(valueSampledData|fullUrl|coding)\".*")
          || new String(end, ISO_8859_1).contains(KEY);
    }
    return !Xml.rootName(bytes).isEmpty() && start.matches("(?s).*[\"']http://hl7.org/fhir[\"'].*");
  }

  public static FhirMessage parse(byte[] bytes) {
    Document document = new Document(bytes);
    boolean xml = document.text().startsWith("<");
    if (!xml && !document.text().startsWith("{")) {
      throw new MalformedException("The content is not a FHIR resource in JSON or XML");
    }
    try {
      return new FhirMessage((Resource) (xml ? fromXml(document) : fromJson(document)), document);
    } catch (MalformedException e) {
      throw e;
    } catch (RuntimeException e) {
      // HAPI reports bad input by many kinds of exception.
      String detail = String.valueOf(e.getMessage()).replaceAll("HAPI-\\d+: ", "");
      detail = Document.withoutMarks(detail).replaceAll("\\s+", " ");
      throw new MalformedException(
          "The FHIR resource cannot be read: "
              + detail.substring(0, Math.min(detail.length(), MAX_QUOTE)),
          e);
    }
  }

  public String type() {
    return resource.fhirType();
  }

  /** The sender's own name for the message: a business identifier, as {@code system|value}. */
  public @Nullable String identifier() {
    org.hl7.fhir.r4.model.Identifier identifier =
        resource instanceof Bundle bundle
            ? bundle.getIdentifier()
            : resource instanceof Observation observation
                ? observation.getIdentifierFirstRep()
                : null;
    if (identifier == null || identifier.getValue() == null) {
      return null;
    }
    return (identifier.getSystem() == null ? "" : identifier.getSystem() + "|")
        + identifier.getValue();
  }

  private static IBaseResource fromXml(Document document) {
    XmlElement root = Xml.parse(document);
    Guards.check(root, "");
    if (document.text().contains("<!DOCTYPE")) {
      throw new MalformedException("FHIR does not allow a DTD");
    }
    Map<String, String> ids = new HashMap<>();
    for (XmlElement entry : root.all("entry")) {
      entry
          .one("resource")
          .children()
          .forEach(
              resource ->
                  ids.put(
                      entry.one("fullUrl").attribute("value"),
                      resource.one("id").attribute("value")));
    }
    return withIds(
        configured(FhirParsers.xml()).parseResource(Guards.withPoints(document.text())), ids);
  }

  private static IBaseResource fromJson(Document document) {
    JacksonStructure structure = new JacksonStructure();
    ObjectNode root = Guards.tree(document);
    structure.setNativeObject(root);
    Map<String, String> ids = new HashMap<>();
    root.path("entry")
        .forEach(
            entry ->
                ids.put(entry.path("fullUrl").asString(""), entry.at("/resource/id").asString("")));
    return withIds(
        ((IJsonLikeParser) configured(FhirParsers.json())).parseResource(structure), ids);
  }

  /** HAPI puts an entry's {@code fullUrl} in place of its ID, which references may use too. */
  private static IBaseResource withIds(IBaseResource resource, Map<String, String> byFullUrl) {
    if (resource instanceof Bundle bundle) {
      for (Bundle.BundleEntryComponent entry : bundle.getEntry()) {
        String id = byFullUrl.getOrDefault(entry.getFullUrl(), "");
        if (!id.isEmpty() && entry.getResource() != null) {
          entry.getResource().setId(id);
        }
      }
    }
    return resource;
  }

  private static IParser configured(IParser parser) {
    return parser.setParserErrorHandler(new Leniency());
  }
}
