package org.ecggateway.dicom;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** A view of a value's bytes that reads as little-endian, whichever way they are stored. */
public final class Bytes {
  static final Bytes EMPTY = of(ByteBuffer.allocate(0));
  private static final int CHUNK = 1 << 15;

  private final ByteBuffer buffer;

  /** Big-endian words are reversed by flipping these bits of each offset. */
  private final int flip;

  private Bytes(ByteBuffer buffer, int flip) {
    this.buffer = buffer.order(ByteOrder.LITTLE_ENDIAN);
    this.flip = flip;
  }

  /** Wraps what remains of a buffer, which the caller must not change afterwards. */
  public static Bytes of(ByteBuffer littleEndian) {
    return new Bytes(littleEndian.slice(), 0);
  }

  static Bytes ofBigEndian(ByteBuffer words, int wordSize) {
    return new Bytes(words.slice(), wordSize - 1);
  }

  public int length() {
    return buffer.limit();
  }

  /** The unsigned number in the {@code size} bytes (1 to 8) from {@code offset} on. */
  public long unsigned(int offset, int size) {
    if (size == 2 && flip == 0) {
      return buffer.getShort(offset) & 0xFFFF;
    }
    long value = 0;
    for (int i = size - 1; i >= 0; i--) {
      value = value << 8 | (buffer.get((offset + i) ^ flip) & 0xFF);
    }
    return value;
  }

  /** A copy of at most the first {@code limit} bytes. */
  byte[] head(int limit) {
    byte[] copy = new byte[Math.min(limit, length())];
    copy(0, copy, copy.length);
    return copy;
  }

  /** Writes the first {@code count} bytes. */
  void writeTo(OutputStream out, int count) throws IOException {
    byte[] chunk = new byte[Math.min(CHUNK, count)];
    for (int done = 0; done < count; done += chunk.length) {
      int size = Math.min(chunk.length, count - done);
      copy(done, chunk, size);
      out.write(chunk, 0, size);
    }
  }

  boolean sameAs(Bytes other) {
    return flip == other.flip && buffer.equals(other.buffer);
  }

  private void copy(int from, byte[] into, int count) {
    if (flip == 0) {
      buffer.get(from, into, 0, count);
      return;
    }
    for (int i = 0; i < count; i++) {
      into[i] = buffer.get((from + i) ^ flip);
    }
  }
}
