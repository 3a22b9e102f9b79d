package org.ecggateway.hl7;

import java.util.Iterator;
import java.util.NoSuchElementException;
import org.ecggateway.ecg.MalformedException;

/** Walks through a message. A segment ends at CR, LF or both, and each MSH sets the dialect. */
final class Segments implements Iterator<Segment> {
  /** Three leads for a day in pieces of a second, each with its attributes, are 1.2 million. */
  private static final int MAX_SEGMENTS = 2_000_000;

  private final byte[] bytes;
  private Dialect dialect = Dialect.STANDARD;
  private int at;
  private int count;

  Segments(byte[] bytes) {
    this.bytes = bytes;
    this.at = skipBlanks(bytes, 0);
  }

  /** Passes over line ends, padding, the bytes of an MLLP frame and byte-order marks. */
  static int skipBlanks(byte[] bytes, int from) {
    int at = from;
    while (at < bytes.length) {
      if (bytes[at] >= 0 && bytes[at] <= ' ') {
        at++;
      } else if (startsWith(bytes, at, "\u00ef\u00bb\u00bf")) {
        at += 3;
      } else {
        break;
      }
    }
    return at;
  }

  /** Whether a segment that declares delimiters starts here: of a message, a batch or a file. */
  static boolean isHeader(byte[] bytes, int at) {
    return (startsWith(bytes, at, "MSH")
            || startsWith(bytes, at, "BHS")
            || startsWith(bytes, at, "FHS"))
        && at + 3 < bytes.length
        && bytes[at + 3] > ' '
        && !Character.isLetterOrDigit(bytes[at + 3]);
  }

  @Override
  public boolean hasNext() {
    return at < bytes.length;
  }

  @Override
  public Segment next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    if (++count > MAX_SEGMENTS) {
      throw new MalformedException(
          "The message has more than the limit of " + MAX_SEGMENTS + " segments");
    }
    int from = at;
    if (!startsSegment(from)) {
      throw new MalformedException(
          "Segment " + count + " does not begin with a name; is there a line break in a field?");
    }
    int to = lineEnd(from);
    at = skipBlanks(bytes, to);
    // Senders leave line feeds in free text and in Base64.
    boolean freeText = startsWith(bytes, from, "OBX") || startsWith(bytes, from, "NTE");
    while (freeText && hasNext() && bytes[at - 1] == '\n' && !startsSegment(at)) {
      to = lineEnd(at);
      at = skipBlanks(bytes, to);
    }
    if (isHeader(bytes, from)) {
      dialect = Dialect.of(bytes, from, to);
      Segment header = new Segment(bytes, from, to, count, dialect);
      // Japanese senders name ASCII or nothing first, and then the set that they switch to.
      dialect = dialect.in(header.get(18)).in(header.get(18, 1, 1, 1));
    }
    return new Segment(bytes, from, to, count, dialect);
  }

  private boolean startsSegment(int from) {
    for (int i = from; i < from + 3; i++) {
      if (i == bytes.length || !(Character.isUpperCase(bytes[i]) || Character.isDigit(bytes[i]))) {
        return false;
      }
    }
    int after = from + 3;
    return after == bytes.length
        || endsLine(bytes[after])
        || bytes[after] == dialect.field()
        || (isHeader(bytes, from) && bytes[after] != '+' && bytes[after] != '/');
  }

  private int lineEnd(int from) {
    int end = from;
    while (end < bytes.length && !endsLine(bytes[end])) {
      end++;
    }
    return end;
  }

  private static boolean endsLine(byte value) {
    return value == '\r' || value == '\n' || value == Frames.END;
  }

  private static boolean startsWith(byte[] bytes, int at, String text) {
    for (int i = 0; i < text.length(); i++) {
      if (at + i >= bytes.length || bytes[at + i] != (byte) text.charAt(i)) {
        return false;
      }
    }
    return true;
  }
}
