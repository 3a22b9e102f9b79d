package org.ecggateway.cli.send;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.ecggateway.ecg.Ecg;

/** Takes messages to one of a gateway's doors. */
interface Courier {
  /** The door's answer, in a line. */
  record Answer(boolean accepted, String text) {}

  /** Whether the door takes these bytes as they are. */
  boolean takes(byte[] file);

  /** The messages in a file that the door takes. */
  default List<byte[]> split(byte[] file) {
    return List.of(file);
  }

  void encode(Ecg ecg, OutputStream out) throws IOException;

  Answer send(byte[] message) throws IOException;
}
