package org.ecggateway.format.wfdb;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import org.ecggateway.ecg.MalformedException;

/**
 * A MATLAB array.
 *
 * @param rows 0 if it is empty, complex, or has more than two dimensions
 * @param body the elements after its name
 */
record MatArray(int kind, int rows, int columns, String name, ByteBuffer body) {
  static final int STRUCT = 2;
  static final int CHAR = 4;
  private static final int DOUBLE = 6;
  private static final int SINGLE = 7;
  private static final int UINT64 = 15;
  private static final int COMPLEX = 0x800;
  private static final int LONGEST_NAME = 64;
  private static final int MAX_FIELDS = 256;

  static MatArray of(MatElement element) {
    if (element.type() != MatElement.MATRIX) {
      throw new MalformedException(
          "The MAT file has type " + element.type() + " where an array belongs");
    }
    ByteBuffer in = view(element.data());
    if (!in.hasRemaining()) {
      return new MatArray(DOUBLE, 0, 0, "", in);
    }
    int flags = (int) MatElement.next(in).number(0);
    MatElement size = MatElement.next(in);
    String name = MatElement.next(in).text(0, LONGEST_NAME);
    boolean plain = size.count() == 2 && (flags & COMPLEX) == 0;
    return new MatArray(
        flags & 0xFF, plain ? (int) size.number(0) : 0, plain ? (int) size.number(1) : 0, name, in);
  }

  boolean isFloatingPoint() {
    return kind == DOUBLE || kind == SINGLE;
  }

  boolean isOneNumber() {
    return kind >= DOUBLE && kind <= UINT64 && rows == 1 && columns == 1;
  }

  /** The numbers or characters, column by column. */
  MatElement values() {
    MatElement values = MatElement.next(view(body));
    if (kind != CHAR && values.count() != (long) rows * columns) {
      throw new MalformedException(
          "The MAT file declares "
              + rows
              + " by "
              + columns
              + " values but holds "
              + values.count());
    }
    return values;
  }

  /** The fields of a struct. */
  Map<String, MatArray> fields() {
    ByteBuffer in = view(body);
    int width = (int) MatElement.next(in).number(0);
    MatElement names = MatElement.next(in);
    if (width < 1 || width > LONGEST_NAME || names.count() / width > MAX_FIELDS) {
      throw new MalformedException("The MAT file's struct has too many fields, or too long a name");
    }
    Map<String, MatArray> fields = new HashMap<>();
    for (int from = 0; from < names.count(); from += width) {
      fields.put(names.text(from, width), of(MatElement.next(in)));
    }
    return fields;
  }

  private static ByteBuffer view(ByteBuffer buffer) {
    return buffer.duplicate().order(buffer.order());
  }
}
