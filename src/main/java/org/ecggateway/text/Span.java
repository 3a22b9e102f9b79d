package org.ecggateway.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

/** A stretch of a message's bytes, which is never copied because it may be most of the heap. */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
public record Span(byte[] bytes, int from, int to) {
  public static Span of(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    return new Span(bytes, 0, bytes.length);
  }

  public int length() {
    return to - from;
  }

  public boolean contains(char ascii) {
    for (int at = from; at < to; at++) {
      if (bytes[at] == ascii) {
        return true;
      }
    }
    return false;
  }

  /** At most the first {@code count} bytes, as a character each. */
  public String start(int count) {
    return new String(bytes, from, Math.min(count, length()), ISO_8859_1);
  }
}
