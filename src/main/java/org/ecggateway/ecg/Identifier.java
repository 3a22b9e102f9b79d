package org.ecggateway.ecg;

import org.jspecify.annotations.Nullable;

/**
 * A number that somebody issued for a patient, a visit or an order.
 *
 * @param issuer the issuer's local name: DICOM's Issuer of Patient ID, HL7's namespace ID
 * @param system the issuer as a URI: FHIR's system, or {@code urn:oid:} and a universal ID
 */
public record Identifier(String value, @Nullable String issuer, @Nullable String system) {
  public static Identifier of(String value) {
    return new Identifier(value, null, null);
  }
}
