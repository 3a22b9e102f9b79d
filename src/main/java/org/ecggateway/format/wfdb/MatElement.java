package org.ecggateway.format.wfdb;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.InflaterInputStream;
import org.ecggateway.ecg.MalformedException;

/**
 * A data element of a level 5 MAT file, as a view of the file's bytes. The libraries for this
 * format allocate whatever a file declares, which a gateway cannot allow.
 */
record MatElement(int type, ByteBuffer data) {
  static final int MATRIX = 14;
  private static final int COMPRESSED = 15;
  private static final int MAX_INFLATED = 64 << 20;

  /** Takes the next element off the buffer. */
  static MatElement next(ByteBuffer in) {
    if (in.remaining() < 8) {
      throw cutShort();
    }
    int tag = in.getInt();
    boolean small = tag >>> 16 != 0;
    int size = small ? tag >>> 16 : in.getInt();
    if (size < 0 || size > (small ? 4 : in.remaining())) {
      throw cutShort();
    }
    MatElement element =
        new MatElement(tag & 0xFFFF, in.slice(in.position(), size).order(in.order()));
    int padding = small ? 4 - size : element.type == COMPRESSED ? 0 : -size & 7;
    in.position(in.position() + Math.min(in.remaining(), size + padding));
    return element;
  }

  /** The element inside this one if it is compressed, or else itself. */
  MatElement inflated() {
    if (type != COMPRESSED) {
      return this;
    }
    ByteOrder order = data.order();
    byte[] packed = new byte[data.limit()];
    data.get(0, packed);
    try (InflaterInputStream in = new InflaterInputStream(new ByteArrayInputStream(packed))) {
      byte[] bytes = in.readNBytes(MAX_INFLATED + 1);
      if (bytes.length > MAX_INFLATED) {
        throw new MalformedException("The MAT file expands beyond the limit of 64 MiB");
      }
      return next(ByteBuffer.wrap(bytes).order(order));
    } catch (IOException e) {
      throw new MalformedException("The MAT file's compressed data is damaged or cut short", e);
    }
  }

  int count() {
    return data.limit()
        / switch (type) {
          case 1, 2, 16 -> 1;
          case 3, 4, 17 -> 2;
          case 5, 6, 7, 18 -> 4;
          case 9, 12, 13 -> 8;
          default ->
              throw new MalformedException(
                  "The MAT file has type " + type + " where numbers belong");
        };
  }

  double number(int index) {
    if (index >= count()) {
      throw cutShort();
    }
    return switch (type) {
      case 1 -> data.get(index);
      case 2, 16 -> data.get(index) & 0xFF;
      case 3 -> data.getShort(2 * index);
      case 4, 17 -> data.getChar(2 * index);
      case 5, 18 -> data.getInt(4 * index);
      case 6 -> Integer.toUnsignedLong(data.getInt(4 * index));
      case 7 -> data.getFloat(4 * index);
      case 9 -> data.getDouble(8 * index);
      default -> (double) data.getLong(8 * index);
    };
  }

  /** Up to {@code most} characters from {@code from} on, as far as the first NUL. */
  String text(int from, int most) {
    StringBuilder text = new StringBuilder();
    for (int i = from; i < count() && i - from < most && number(i) != 0; i++) {
      text.append((char) number(i));
    }
    return text.toString();
  }

  private static MalformedException cutShort() {
    return new MalformedException("The MAT file is cut short, or a length in it is wrong");
  }
}
