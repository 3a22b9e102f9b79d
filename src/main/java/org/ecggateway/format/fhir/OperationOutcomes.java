package org.ecggateway.format.fhir;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.hl7.fhir.r4.model.OperationOutcome;
import org.hl7.fhir.r4.model.OperationOutcome.IssueSeverity;
import org.hl7.fhir.r4.model.OperationOutcome.IssueType;

/** What the gateway says when it answers a FHIR request with no other resource. */
public final class OperationOutcomes {
  private OperationOutcomes() {}

  public static OperationOutcome of(IssueSeverity severity, IssueType type, String text) {
    OperationOutcome outcome = new OperationOutcome();
    outcome.addIssue().setSeverity(severity).setCode(type).setDiagnostics(printable(text));
    return outcome;
  }

  /**
   * The error that goes with an HTTP status. It is plain JSON, since HAPI's first use takes too
   * long for a thread that serves other requests.
   */
  public static JsonNode error(int status, String reason) {
    IssueType type =
        switch (status) {
          case 401 -> IssueType.LOGIN;
          case 403 -> IssueType.FORBIDDEN;
          case 404 -> IssueType.NOTFOUND;
          case 429 -> IssueType.THROTTLED;
          default -> status < 500 ? IssueType.INVALID : IssueType.TRANSIENT;
        };
    ObjectNode outcome =
        JsonNodeFactory.instance.objectNode().put("resourceType", "OperationOutcome");
    outcome
        .putArray("issue")
        .addObject()
        .put("severity", "error")
        .put("code", type.toCode())
        .put("diagnostics", printable(reason));
    return outcome;
  }

  /** A reason may quote the sender's bytes, and XML cannot hold every one of those. */
  private static String printable(String text) {
    return text.replaceAll("[\\p{Cntrl}\\p{Cs}\\p{Cn}]", " ");
  }
}
