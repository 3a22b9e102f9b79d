package org.ecggateway.ecg;

import org.jspecify.annotations.Nullable;

/**
 * The request that an ECG answers, as the source said.
 *
 * @param reference a literal FHIR reference such as {@code ServiceRequest/7}, from a FHIR source
 */
public record Order(
    @Nullable Identifier placer,
    @Nullable Identifier filler,
    @Nullable Identifier accession,
    @Nullable String reference) {
  public static final Order NONE = new Order(null, null, null, null);
}
