package org.ecggateway.hl7;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.ProtocolException;
import org.ecggateway.ecg.MalformedException;

/** The sending end of one MLLP connection. */
public final class MllpClient {
  private static final int MAX_REPLY_BYTES = 1 << 20;
  private static final int MAX_STALE_REPLIES = 8;

  private final Frames frames;
  private final OutputStream out;
  private String previous = "";

  public MllpClient(InputStream in, OutputStream out) {
    this.frames = new Frames(in);
    this.out = out;
  }

  /** Sends a message and waits for its own answer, passing over late ones to earlier messages. */
  public Acknowledgement send(byte[] message, String controlId) throws IOException {
    Frames.write(out, message);
    for (int i = 0; i <= MAX_STALE_REPLIES; i++) {
      Acknowledgement answer = read();
      // A peer that could not read the header cannot name the message that it refuses.
      boolean unnamedRefusal = answer.controlId().isEmpty() && !answer.accepted();
      if (answer.controlId().equals(controlId) || unnamedRefusal) {
        previous = controlId;
        return answer;
      }
      if (previous.isEmpty() || !answer.controlId().equals(previous)) {
        throw new ProtocolException("The peer answered another message: " + answer.text());
      }
    }
    throw new ProtocolException("The peer keeps answering an earlier message");
  }

  private Acknowledgement read() throws IOException {
    try {
      return Acknowledgement.parse(frames.read(MAX_REPLY_BYTES));
    } catch (MalformedException e) {
      throw new ProtocolException("The peer's answer is no acknowledgement. " + e.getMessage());
    }
  }
}
