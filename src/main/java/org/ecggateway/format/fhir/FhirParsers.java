package org.ecggateway.format.fhir;

import ca.uhn.fhir.context.FhirContext;
import ca.uhn.fhir.context.PerformanceOptionsEnum;
import ca.uhn.fhir.parser.IParser;

/** HAPI's parsers of FHIR R4. */
public final class FhirParsers {
  private static final FhirContext CONTEXT = FhirContext.forR4();

  static {
    // Or the first Observation has every type scanned that it could refer to, which takes seconds.
    CONTEXT.setPerformanceOptions(PerformanceOptionsEnum.DEFERRED_MODEL_SCANNING);
  }

  private FhirParsers() {}

  public static IParser json() {
    return CONTEXT.newJsonParser();
  }

  public static IParser xml() {
    return CONTEXT.newXmlParser();
  }
}
