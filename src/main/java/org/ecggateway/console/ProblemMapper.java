package org.ecggateway.console;

import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import jakarta.ws.rs.ext.ExceptionMapper;
import jakarta.ws.rs.ext.Provider;
import java.util.Map;
import org.ecggateway.console.fhir.FhirReply;
import org.ecggateway.console.page.Pages;

/** Answers a problem in the language of the place where it arose: FHIR, JSON or HTML. */
@Provider
public final class ProblemMapper implements ExceptionMapper<Problem> {
  private final Pages pages;
  private final UriInfo uri;
  private final HttpHeaders headers;

  ProblemMapper(Pages pages, UriInfo uri, HttpHeaders headers) {
    this.pages = pages;
    this.uri = uri;
    this.headers = headers;
  }

  @Override
  public Response toResponse(Problem problem) {
    String reason = String.valueOf(problem.getMessage());
    if (uri.getPath().startsWith("/fhir")) {
      return new FhirReply(uri, headers).failure(problem.status(), reason);
    }
    Response.ResponseBuilder response = Response.status(problem.status());
    return uri.getPath().startsWith("/api")
        ? response.type(MediaType.APPLICATION_JSON).entity(Map.of("error", reason)).build()
        : response
            .type(Pages.HTML)
            .entity(pages.of("problem").data("reason", reason).render())
            .build();
  }
}
