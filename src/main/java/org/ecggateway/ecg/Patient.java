package org.ecggateway.ecg;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Whose ECG it is, as the source said.
 *
 * @param identifiers all that the source gave, the one to report under first
 * @param reference a literal FHIR reference such as {@code Patient/123}, from a FHIR source
 * @param statedAge years at the time of recording, where the source gave a number
 */
public record Patient(
    List<Identifier> identifiers,
    @Nullable String reference,
    @Nullable PersonName name,
    @Nullable Timestamp birthDate,
    @Nullable Integer statedAge,
    Sex sex) {
  public static final Patient UNKNOWN = new Patient(List.of(), null, null, null, null, Sex.UNKNOWN);

  public Patient {
    identifiers = List.copyOf(identifiers);
  }

  /** Whether an EHR could tell who this is. A name alone is not enough. */
  public boolean identified() {
    return reference != null || !identifiers.isEmpty();
  }

  /** What people know the patient by: the first identifier, or else the reference's ID. */
  public @Nullable String id() {
    if (!identifiers.isEmpty()) {
      return identifiers.get(0).value();
    }
    return reference == null ? null : reference.substring(reference.lastIndexOf('/') + 1);
  }
}
