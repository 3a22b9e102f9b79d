package org.ecggateway.report.fhir;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Optional;

/**
 * A second form of a transaction that an EHR refused. The patient and the findings never change.
 */
public final class Fallback {
  /** The same code system as {@link FhirReport#LABELS}, by the name that HL7 v3 gives it. */
  private static final String LABELS_OID = "urn:oid:2.16.840.1.113883.5.1063";

  private Fallback() {}

  /** What is worth sending after this answer from the EHR, if anything is. */
  public static Optional<byte[]> after(byte[] transaction, String answer) {
    ObjectNode bundle = Elements.decode(transaction);
    boolean changed = answer.contains(FhirReport.AI_ASSERTED) && relabel(bundle);
    changed = changed || (answer.matches("(?is).*effective.?period.*") && toPeriod(bundle));
    return changed || unlink(bundle) ? Optional.of(Elements.encode(bundle)) : Optional.empty();
  }

  /** A server that validates by the terminology published with R4 does not know AIAST. */
  private static boolean relabel(ObjectNode bundle) {
    boolean changed = false;
    for (JsonNode coding : bundle.findParents("system")) {
      if (coding.path("system").asText().equals(FhirReport.LABELS)) {
        ((ObjectNode) coding).put("system", LABELS_OID);
        changed = true;
      }
    }
    return changed;
  }

  /** Oracle Health takes a report's time only as a period. */
  private static boolean toPeriod(ObjectNode bundle) {
    ObjectNode report = (ObjectNode) bundle.at("/entry/0/resource");
    JsonNode time = report.remove("effectiveDateTime");
    if (time != null) {
      report.putObject("effectivePeriod").<ObjectNode>set("start", time).set("end", time);
    }
    return time != null;
  }

  /** A visit or an order that the EHR does not know becomes text, and loses no report. */
  private static boolean unlink(ObjectNode bundle) {
    boolean changed = false;
    for (JsonNode link : bundle.findParents("reference")) {
      String type = link.path("type").asText();
      if (type.equals("Encounter") || type.equals("ServiceRequest")) {
        ((ObjectNode) link).set("display", ((ObjectNode) link).remove("reference"));
        changed = true;
      }
    }
    return changed;
  }
}
