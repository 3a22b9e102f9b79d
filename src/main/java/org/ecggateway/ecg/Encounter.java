package org.ecggateway.ecg;

import org.jspecify.annotations.Nullable;

/**
 * The visit in which an ECG was recorded, as the source said.
 *
 * @param reference a literal FHIR reference such as {@code Encounter/7}, from a FHIR source
 */
public record Encounter(@Nullable Identifier identifier, @Nullable String reference) {
  public static final Encounter NONE = new Encounter(null, null);
}
