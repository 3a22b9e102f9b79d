package org.ecggateway.outbound.fhir;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.ecggateway.route.Credentials;
import org.ecggateway.route.Transport;
import org.jspecify.annotations.Nullable;

/** Requests to one FHIR server, under one set of credentials. It serves many threads. */
final class FhirClient {
  /** How servers say that they have no such resource, or offer no such read or search. */
  private static final Set<Integer> NOT_OFFERED = Set.of(400, 403, 404, 405, 410, 422, 501);

  private final Transport.Fhir target;
  private final Http http;
  private final Authorization authorization;

  FhirClient(Transport.Fhir target, Credentials credentials) {
    this.target = target;
    http = new Http(target.tls());
    authorization = new Authorization(credentials, http);
  }

  /** The resources of this type in the answer to a search. */
  static List<JsonNode> found(JsonNode searchset, String type) {
    return searchset
        .path("entry")
        .valueStream()
        .map(entry -> entry.path("resource"))
        .filter(resource -> resource.path("resourceType").asText().equals(type))
        .toList();
  }

  static boolean isSearchset(JsonNode answer) {
    return answer.path("type").asText().equals("searchset");
  }

  HttpAnswer get(String path) throws IOException {
    return exchange(request(path), target.timeout());
  }

  /** {@code version} is the one that is to be replaced, if any. */
  HttpAnswer write(String method, String path, JsonNode resource, @Nullable String version)
      throws IOException {
    HttpRequest.Builder request =
        request(path)
            .header("Content-Type", FhirSender.MEDIA_TYPE + "; charset=UTF-8")
            .header("Prefer", "return=minimal")
            .method(
                method,
                HttpRequest.BodyPublishers.ofByteArray(
                    HttpAnswer.JSON.writeValueAsBytes(resource)));
    return exchange(
        version == null ? request : request.header("If-Match", version), target.timeout());
  }

  JsonNode read(String path) throws IOException {
    return read(path, target.timeout());
  }

  /**
   * The answer to a GET below the base; a missing node if the server has or offers no such thing.
   *
   * @throws IOException if it may answer later
   */
  JsonNode read(String path, Duration timeout) throws IOException {
    // HAPI would otherwise repeat the result of the same search for a minute.
    HttpAnswer answer = exchange(request(path).header("Cache-Control", "no-cache"), timeout);
    if (NOT_OFFERED.contains(answer.status())) {
      return MissingNode.getInstance();
    }
    JsonNode json = answer.json();
    // A page that is not JSON is often a proxy's, for sign-in or maintenance.
    if (!answer.succeeded() || (json.isMissingNode() && answer.body().length > 0)) {
      throw new IOException(answer.describe());
    }
    return json;
  }

  private HttpRequest.Builder request(String path) {
    return HttpRequest.newBuilder(URI.create(target.url() + path))
        .header("Accept", FhirSender.MEDIA_TYPE);
  }

  private HttpAnswer exchange(HttpRequest.Builder request, Duration timeout) throws IOException {
    String header = authorization.header(timeout);
    HttpAnswer answer = http.send(authorized(request, header), timeout);
    if (answer.status() == 401 && authorization.forget(header)) {
      return http.send(authorized(request, authorization.header(timeout)), timeout);
    }
    return answer;
  }

  private static HttpRequest authorized(HttpRequest.Builder request, @Nullable String header) {
    return (header == null ? request : request.setHeader("Authorization", header)).build();
  }
}
