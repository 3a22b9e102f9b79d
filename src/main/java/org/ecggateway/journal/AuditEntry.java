package org.ecggateway.journal;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** One event of the audit trail. */
public record AuditEntry(
    long id,
    Instant at,
    AuditAction action,
    Actor actor,
    @Nullable Long message,
    @Nullable String patientId,
    String detail) {}
