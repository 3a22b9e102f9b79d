package org.ecggateway.service.http;

import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Map;
import org.ecggateway.format.fhir.OperationOutcomes;

/** An answer to a request that gets no further, in FHIR under {@code /fhir} and else as text. */
record HttpRefusal(int status, String reason, Map<String, List<String>> headers) {
  HttpRefusal(int status, String reason) {
    this(status, reason, Map.of());
  }

  static HttpRefusal later(int status, String reason) {
    return new HttpRefusal(status, reason, Map.of("Retry-After", List.of("5")));
  }

  static HttpRefusal redirect(int status, String location) {
    return new HttpRefusal(
        status,
        "See " + location,
        Map.of("Location", List.of(location), "Cache-Control", List.of("no-store")));
  }

  void send(RoutingContext context) {
    if (context.response().ended()) {
      return;
    }
    // The body is read and dropped, or a client that is still sending would miss the answer.
    context.request().resume();
    headers.forEach(context.response()::putHeader);
    context
        .response()
        .setStatusCode(status)
        .putHeader("Content-Type", type(context))
        .end(body(context));
  }

  Response response(RoutingContext context) {
    Response.ResponseBuilder response =
        Response.status(status).type(type(context)).entity(body(context));
    headers.forEach((name, values) -> values.forEach(value -> response.header(name, value)));
    return response.build();
  }

  private static boolean inFhir(RoutingContext context) {
    return context.request().path().startsWith("/fhir");
  }

  private static String type(RoutingContext context) {
    return inFhir(context) ? "application/fhir+json" : "text/plain;charset=UTF-8";
  }

  private String body(RoutingContext context) {
    return inFhir(context) ? OperationOutcomes.error(status, reason).toString() : reason + "\n";
  }
}
