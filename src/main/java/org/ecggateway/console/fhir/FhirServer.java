package org.ecggateway.console.fhir;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import org.ecggateway.console.Problem;
import org.ecggateway.console.desk.Trail;
import org.ecggateway.journal.AuditAction;
import org.ecggateway.journal.Journal;
import org.ecggateway.journal.StoredReport;
import org.ecggateway.report.fhir.ServedReport;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/** Reads and searches the reports. */
@Path("/fhir")
@Tag(name = "FHIR")
public final class FhirServer {
  private static final String REPORT = "DiagnosticReport";

  private final Journal journal;
  private final Trail trail;

  FhirServer(Journal journal, Trail trail) {
    this.journal = journal;
    this.trail = trail;
  }

  @GET
  @Path("metadata")
  @Operation(summary = "The capability statement")
  public Response metadata(@Context UriInfo uri, @Context HttpHeaders headers) throws IOException {
    try (InputStream statement = FhirServer.class.getResourceAsStream("/fhir/capabilities.json")) {
      return new FhirReply(uri, headers).ok(new ObjectMapper().readTree(statement));
    }
  }

  @GET
  @Path("{type: DiagnosticReport|Observation|Device|Provenance}/{id}")
  @Operation(summary = "A report, or one of the resources that belong to it")
  public Response read(
      @PathParam("type") String type,
      @PathParam("id") String id,
      @Context UriInfo uri,
      @Context HttpHeaders headers) {
    Problem absent = Problem.notFound(type + " with this ID");
    StoredReport report =
        journal.reports().find(ServedReport.reportIdOf(id)).orElseThrow(() -> absent);
    ObjectNode resource = served(report).flatMap(r -> r.read(type, id)).orElseThrow(() -> absent);
    if (report.superseded() && resource.has("status")) {
      resource.put("status", "cancelled");
    }
    trail.record(AuditAction.VIEW, report.message(), type + "/" + id);
    return new FhirReply(uri, headers).ok(resource);
  }

  @GET
  @Path(REPORT)
  @Operation(summary = "Searches the reports by patient, patient.identifier, identifier and date")
  public Response search(@Context UriInfo uri, @Context HttpHeaders headers) {
    ReportSearch search = new ReportSearch(uri.getQueryParameters(), ZoneId.systemDefault());
    List<StoredReport> found = journal.reports().search(search.query());
    List<StoredReport> page = found.stream().limit(search.pageSize()).toList();
    trail.listed("FHIR reports", page.stream().map(StoredReport::message));

    ObjectNode bundle = FhirReply.resource("Bundle").put("type", "searchset");
    bundle.put("total", journal.reports().count(search.query()));
    link(bundle, "self", uri.getRequestUri());
    if (!page.isEmpty() && found.size() > page.size()) {
      long last = page.get(page.size() - 1).seq();
      link(
          bundle,
          "next",
          uri.getRequestUriBuilder().replaceQueryParam(ReportSearch.CURSOR, last).build());
    }
    for (ServedReport report : page.stream().flatMap(r -> served(r).stream()).toList()) {
      add(bundle, report.all(REPORT), "match", uri);
      add(bundle, search.withResults() ? report.all("Observation") : List.of(), "include", uri);
    }
    return new FhirReply(uri, headers).ok(bundle);
  }

  private Optional<ServedReport> served(StoredReport report) {
    return journal.reports().fhir(report.id()).map(ServedReport::new);
  }

  private static void link(ObjectNode bundle, String relation, URI url) {
    bundle
        .withArrayProperty("link")
        .addObject()
        .put("relation", relation)
        .put("url", url.toASCIIString());
  }

  private static void add(ObjectNode bundle, List<ObjectNode> resources, String mode, UriInfo uri) {
    for (ObjectNode resource : resources) {
      String path =
          "fhir/" + resource.path("resourceType").asText() + "/" + resource.path("id").asText();
      ObjectNode entry = bundle.withArrayProperty("entry").addObject();
      entry.put("fullUrl", uri.getBaseUri().resolve(path).toString()).set("resource", resource);
      entry.putObject("search").put("mode", mode);
    }
  }
}
