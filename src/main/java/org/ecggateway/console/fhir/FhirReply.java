package org.ecggateway.console.fhir;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.util.List;
import org.ecggateway.format.fhir.FhirParsers;
import org.ecggateway.format.fhir.OperationOutcomes;

/** Answers in JSON, or in XML where {@code _format} or the Accept header prefers that. */
public final class FhirReply {
  private final boolean xml;
  private final boolean pretty;

  public FhirReply(UriInfo uri, HttpHeaders headers) {
    String format = uri.getQueryParameters().getFirst("_format");
    xml = format != null ? format.contains("xml") : prefersXml(headers);
    pretty = "true".equals(uri.getQueryParameters().getFirst("_pretty"));
  }

  static ObjectNode resource(String type) {
    return JsonNodeFactory.instance.objectNode().put("resourceType", type);
  }

  Response ok(JsonNode resource) {
    return reply(200, resource);
  }

  public Response failure(int status, String reason) {
    return reply(status, OperationOutcomes.error(status, reason));
  }

  private Response reply(int status, JsonNode resource) {
    String body = pretty ? resource.toPrettyString() : resource.toString();
    if (xml) {
      body =
          FhirParsers.xml()
              .setPrettyPrint(pretty)
              .encodeResourceToString(FhirParsers.json().parseResource(body));
    }
    return send(status, body);
  }

  private Response send(int status, String body) {
    String type = "application/fhir+" + (xml ? "xml" : "json") + ";charset=UTF-8";
    return Response.status(status).type(type).entity(body.getBytes(UTF_8)).build();
  }

  private static boolean prefersXml(HttpHeaders headers) {
    List<String> accepted =
        headers.getAcceptableMediaTypes().stream().map(MediaType::getSubtype).toList();
    return !accepted.isEmpty()
        && accepted.get(0).matches("xml|fhir\\+xml|xml\\+fhir")
        && accepted.stream().noneMatch(type -> type.contains("json"));
  }
}
