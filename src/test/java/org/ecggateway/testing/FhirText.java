package org.ecggateway.testing;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ecggateway.ecg.Lead;

/** The parts of FHIR resources in JSON, for a test to bend as a device might. */
public final class FhirText {
  public static final String MDC = "urn:iso:std:iso:11073:10101";
  public static final String ECG = code(MDC, "131328");
  public static final String SUBJECT = "\"subject\": {\"reference\": \"Patient/1\"}";
  public static final String TIME = time("00");

  /** Three samples of lead II: 5, 10 and 15 µV. */
  public static final String SMALL =
      observation(ECG, SUBJECT, TIME, components(lead(Lead.II, "1 2 3")));

  private FhirText() {}

  public static String time(String seconds) {
    return "\"effectiveDateTime\": \"2024-03-05T10:15:" + seconds + "+01:00\"";
  }

  public static String code(String system, String... codes) {
    return Stream.of(codes)
        .map(code -> "{\"system\": \"" + system + "\", \"code\": \"" + code + "\"}")
        .collect(Collectors.joining(", ", "\"code\": {\"coding\": [", "]}"));
  }

  public static String code(Lead... leads) {
    return code(
        MDC, Stream.of(leads).map(lead -> "" + (131328 + lead.number())).toArray(String[]::new));
  }

  /** At 500 Hz and 5 µV a count. */
  public static String sampled(int dimensions, String data) {
    return """
        "valueSampledData": {"origin": {"value": 0, "code": "mV"}, "period": 2, "factor": 0.005,
          "dimensions": %d, "data": "%s"}"""
        .formatted(dimensions, data);
  }

  public static String lead(Lead lead, String data) {
    return object(code(lead), sampled(1, data));
  }

  public static String components(String... components) {
    return "\"component\": [" + String.join(",\n", components) + "]";
  }

  public static String observation(String... members) {
    return object(
        "\"resourceType\": \"Observation\", \"status\": \"final\"", String.join(",\n", members));
  }

  public static String bundle(String... entries) {
    return object(
        "\"resourceType\": \"Bundle\", \"type\": \"collection\"",
        "\"entry\": [" + String.join(",\n", entries) + "]");
  }

  public static String entry(String resource) {
    return object("\"resource\": " + resource);
  }

  public static String entry(String fullUrl, String resource) {
    return object("\"fullUrl\": \"" + fullUrl + "\"", "\"resource\": " + resource);
  }

  public static String object(String... members) {
    return "{" + String.join(",\n", members) + "}";
  }
}
