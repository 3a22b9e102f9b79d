package org.ecggateway.inbound;

import java.io.InputStream;
import java.io.OutputStream;
import org.ecggateway.ecg.Door;
import org.ecggateway.ecg.Origin;
import org.jspecify.annotations.Nullable;

/**
 * A peer that has passed the allow-list and any TLS handshake. Both streams are buffered.
 *
 * @param certificate the subject of its certificate, under mutual TLS
 */
public record Connection(
    InputStream in, OutputStream out, String address, @Nullable String certificate) {
  public Origin origin(Door door) {
    return Origin.of(door, address, certificate);
  }
}
