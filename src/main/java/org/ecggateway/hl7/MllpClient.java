package org.ecggateway.hl7;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.ProtocolException;
import java.util.function.Predicate;
import org.ecggateway.ecg.MalformedException;

/** The sending end of one MLLP connection. */
public final class MllpClient {
  private static final int MAX_REPLY_BYTES = 1 << 20;
  private static final int MAX_STALE_REPLIES = 8;

  private final Frames frames;
  private final OutputStream out;
  private final Predicate<Acknowledgement> awaited;
  private String previous = "";

  public MllpClient(InputStream in, OutputStream out) {
    this(in, out, answer -> false);
  }

  /** {@code awaited} is offered each answer to another message, and says whether it expected it. */
  public MllpClient(InputStream in, OutputStream out, Predicate<Acknowledgement> awaited) {
    this.frames = new Frames(in);
    this.out = out;
    this.awaited = awaited;
  }

  /** Sends a message and waits for its own answer, passing over late ones to earlier messages. */
  public Acknowledgement send(byte[] message, String controlId) throws IOException {
    Frames.write(out, message);
    for (int stale = 0; stale <= MAX_STALE_REPLIES; ) {
      Acknowledgement answer = read();
      // A peer that could not read the header cannot name the message that it refuses.
      boolean unnamedRefusal = answer.controlId().isEmpty() && !answer.accepted();
      if (answer.controlId().equals(controlId) || unnamedRefusal) {
        previous = controlId;
        return answer;
      }
      if (!awaited.test(answer)) {
        if (previous.isEmpty() || !answer.controlId().equals(previous)) {
          throw new ProtocolException("The peer answered another message: " + answer.text());
        }
        stale++;
      }
    }
    throw new ProtocolException("The peer keeps answering an earlier message");
  }

  /** Whether some of an answer has been received, and not yet read. */
  public boolean hasMore() {
    return frames.hasMore();
  }

  /** The peer's next answer, to whichever message. */
  public Acknowledgement read() throws IOException {
    try {
      return Acknowledgement.parse(frames.read(MAX_REPLY_BYTES));
    } catch (MalformedException e) {
      throw new ProtocolException("The peer's answer is no acknowledgement. " + e.getMessage());
    }
  }
}
