package org.ecggateway.inbound.http;

import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.ext.ExceptionMapper;
import jakarta.ws.rs.ext.Provider;
import org.ecggateway.journal.JournalException;

/** Answers "try later" while the database is away. */
@Provider
public final class JournalFaults implements ExceptionMapper<JournalException> {
  @Override
  public Response toResponse(JournalException fault) {
    return Response.status(Response.Status.SERVICE_UNAVAILABLE)
        .header("Retry-After", 10)
        .type("text/plain;charset=UTF-8")
        .entity("The journal is not available\n")
        .build();
  }
}
