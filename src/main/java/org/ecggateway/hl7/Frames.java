package org.ecggateway.hl7;

import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.ProtocolException;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** MLLP: a message is 0x0B, its bytes, 0x1C and 0x0D. Frames may arrive cut anywhere. */
public final class Frames {
  static final byte START = 0x0B;
  static final byte END = 0x1C;
  private static final Pattern HTTP = Pattern.compile("(?s)(GET|HEAD|POST|PUT|OPTIONS) .*");

  /** What {@link #seek} found. */
  public enum Start {
    FRAME,
    /** The end of a frame that had no start. */
    STRAY_END,
    CLOSED
  }

  /** What {@link #copy} came to. */
  public enum Progress {
    MORE,
    WHOLE,
    /** The input ended, or the sender began another frame. */
    ABANDONED
  }

  private final InputStream in;
  private final byte[] block = new byte[16 << 10];
  private int at;
  private int end;

  public Frames(InputStream in) {
    this.in = in;
  }

  public static void write(OutputStream out, byte[] message) throws IOException {
    out.write(START);
    out.write(message);
    out.write(new byte[] {END, '\r'});
    out.flush();
  }

  /** Whether the start of another frame has been received already. */
  boolean hasMore() {
    return IntStream.range(at, end).anyMatch(i -> block[i] == START);
  }

  /** Passes over whatever lies between frames. */
  public Start seek() throws IOException {
    StringBuilder stray = new StringBuilder();
    while (fill()) {
      byte next = block[at++];
      if (next == START) {
        return Start.FRAME;
      }
      if (next == END && !stray.isEmpty()) {
        return Start.STRAY_END;
      }
      if (stray.length() < 8 && (next > ' ' || !stray.isEmpty())) {
        // A web page can make a browser post to this port, with a frame in the body.
        if (HTTP.matcher(stray.append((char) next)).matches()) {
          throw new ProtocolException("The peer speaks HTTP, not MLLP");
        }
      }
    }
    return Start.CLOSED;
  }

  /** Copies the next bytes of the frame that {@link #seek} found. */
  public Progress copy(OutputStream out) throws IOException {
    if (!fill()) {
      return Progress.ABANDONED;
    }
    int from = at;
    while (at < end && block[at] != END && block[at] != START) {
      at++;
    }
    out.write(block, from, at - from);
    if (at == end) {
      return Progress.MORE;
    }
    if (block[at] == START) {
      return Progress.ABANDONED;
    }
    at++;
    if (!fill()) {
      return Progress.ABANDONED;
    }
    if (block[at] == '\r' || block[at] == '\n') {
      at++;
      return Progress.WHOLE;
    }
    if (block[at] == START) {
      return Progress.WHOLE;
    }
    out.write(END);
    return Progress.MORE;
  }

  /** The next whole frame, which must be no longer than {@code limit} bytes. */
  public byte[] read(int limit) throws IOException {
    for (Start start = seek(); start != Start.CLOSED; start = seek()) {
      ByteArrayOutputStream message = new ByteArrayOutputStream();
      Progress progress = start == Start.FRAME ? Progress.MORE : Progress.ABANDONED;
      while (progress == Progress.MORE) {
        progress = copy(message);
        if (message.size() > limit) {
          throw new ProtocolException("The peer's answer is longer than " + limit + " bytes");
        }
      }
      if (progress == Progress.WHOLE) {
        return message.toByteArray();
      }
    }
    throw new EOFException("The peer closed the connection without an answer");
  }

  private boolean fill() throws IOException {
    if (at == end) {
      at = 0;
      end = 0;
      end = Math.max(in.read(block), 0);
    }
    return at < end;
  }
}
