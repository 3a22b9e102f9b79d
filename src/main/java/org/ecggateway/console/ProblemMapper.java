package org.ecggateway.console;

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
        : response.type(Pages.HTML).entity(pages.of("problem").data("reason", reason).render()).build();
  }
}
