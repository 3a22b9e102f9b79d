package org.ecggateway.journal;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A page of the reports that are not superseded, the newest first. A null filter lets everything
 * through.
 *
 * @param patient a literal {@code Patient/ID} reference; a bare ID also matches any identifier's
 *     value
 * @param patientSystem with {@code patientValue}, a patient identifier; an empty system means none
 * @param from of the time of recording, inclusive; {@code until} is exclusive
 * @param before the last {@code seq} of the page before this one
 */
public record ReportQuery(
    @Nullable String id,
    @Nullable String patient,
    @Nullable String patientSystem,
    @Nullable String patientValue,
    @Nullable Instant from,
    @Nullable Instant until,
    @Nullable Long before,
    int limit) {
  public static ReportQuery latest(int limit) {
    return new ReportQuery(null, null, null, null, null, null, null, limit);
  }
}
