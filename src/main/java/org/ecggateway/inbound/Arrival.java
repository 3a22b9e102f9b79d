package org.ecggateway.inbound;

import org.ecggateway.ecg.Origin;
import org.jspecify.annotations.Nullable;

/**
 * A whole message that has come to a door.
 *
 * @param messageId the sender's own name for it: SOP Instance UID, MSH-10, or a FHIR identifier
 * @param bytes a file that the readers know: DICOM with its meta header, HL7 without its frame
 * @param digest what stays the same when it is sent again; null for the SHA-256 of all its bytes
 */
@SuppressWarnings("ArrayRecordComponent") // Too large to copy, and never compared.
public record Arrival(
    Origin origin, @Nullable String messageId, byte[] bytes, @Nullable String digest) {
  public Arrival(Origin origin, @Nullable String messageId, byte[] bytes) {
    this(origin, messageId, bytes, null);
  }
}
