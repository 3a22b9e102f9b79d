package org.ecggateway.journal;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import java.io.UncheckedIOException;
import java.util.List;
import org.ecggateway.ecg.Ecg;
import org.ecggateway.ecg.Encounter;
import org.ecggateway.ecg.Interpretation;
import org.ecggateway.ecg.Order;
import org.ecggateway.ecg.Patient;
import org.ecggateway.ecg.Timestamp;
import org.ecggateway.ecg.Waveform;
import org.jspecify.annotations.Nullable;

/**
 * All that a report says, as it was when the report was made. The samples stay in the original.
 *
 * <p>It is stored as JSON under the names of these records' components, so renaming one needs a
 * migration. A test reads what the first release wrote.
 *
 * @param status {@code preliminary} or {@code partial}
 */
public record ReportContent(
    String status,
    Patient patient,
    Encounter encounter,
    Order order,
    @Nullable Timestamp recordedAt,
    List<String> warnings,
    Interpretation interpretation) {
  private static final JsonMapper JSON =
      JsonMapper.builder()
          .addModule(new JavaTimeModule())
          .defaultPropertyInclusion(
              JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, JsonInclude.Include.ALWAYS))
          .disable(MapperFeature.AUTO_DETECT_IS_GETTERS)
          .disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .build();

  public static ReportContent of(String status, Ecg ecg, Interpretation interpretation) {
    return new ReportContent(
        status,
        ecg.patient(),
        ecg.encounter(),
        ecg.order(),
        ecg.recordedAt(),
        ecg.warnings(),
        interpretation);
  }

  /** The recording as it was reported, given its samples. */
  public Ecg with(Waveform waveform) {
    return new Ecg(waveform, patient, encounter, order, recordedAt, warnings);
  }

  /** Whether a new analysis would tell a reader nothing new. Warnings do not count. */
  public boolean saysTheSameAs(ReportContent other) {
    return equals(
        new ReportContent(
            other.status,
            other.patient,
            other.encounter,
            other.order,
            other.recordedAt,
            warnings,
            other.interpretation));
  }

  String toJson() {
    try {
      return JSON.writeValueAsString(this);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  static ReportContent fromJson(String json) {
    try {
      return JSON.readValue(json, ReportContent.class);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }
}
