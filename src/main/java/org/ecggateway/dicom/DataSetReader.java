package org.ecggateway.dicom;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.AbstractList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Parses a data set in place (PS3.5 7). Values are views of the input. Sequences are checked at
 * once, but an item is built only when it is asked for, so that a day's beat annotations cost four
 * bytes each.
 */
final class DataSetReader {
  static final int DEEPEST = 32;
  static final int MOST_ELEMENTS_IN_A_SET = 10_000;
  static final int MOST_ELEMENTS = 8_000_000;
  static final int UNDEFINED_LENGTH = -1;
  private static final int HEADER = 8;

  private final ByteBuffer in;
  private TransferSyntax syntax;
  private int at;
  private int elements;

  DataSetReader(ByteBuffer bytes, int start, TransferSyntax syntax) {
    this.in = bytes.duplicate().order(syntax.order());
    this.at = start;
    this.syntax = syntax;
  }

  int position() {
    return at;
  }

  /** Reads as long as the elements are of the file meta group. */
  DataSet readMeta() {
    DataSet meta = new DataSet();
    while (in.limit() - at >= HEADER && in.getShort(at) == 2) {
      readElement(meta, in.limit(), 0);
    }
    return meta;
  }

  DataSet readAll() {
    DataSet dataSet = new DataSet();
    int lastNonZero = in.limit() - 1;
    while (lastNonZero >= at && in.get(lastNonZero) == 0) {
      lastNonZero--;
    }
    // Some writers fill the last block of a file with zeros.
    while (at <= lastNonZero) {
      readElement(dataSet, in.limit(), 0);
    }
    return dataSet;
  }

  /** With {@code into} null, it only checks the element and passes over it. */
  private void readElement(@Nullable DataSet into, int end, int depth) {
    int tag = readTag(end);
    if (tag >>> 16 == Tag.ITEM >>> 16) {
      throw new DicomException("A sequence item or delimiter is out of place at byte " + (at - 4));
    }
    Vr stated = syntax.explicitVr() ? readVr(tag) : Vr.UN;
    int length = readLength(stated, end);
    Vr vr = stated == Vr.UN ? Dictionary.vr(tag) : stated;
    int valueEnd = length == UNDEFINED_LENGTH ? end : endOf(tag, length, end);
    List<DataSet> items = List.of();
    Bytes value = Bytes.EMPTY;
    if (vr == Vr.SQ || (vr == Vr.UN && length == UNDEFINED_LENGTH)) {
      vr = Vr.SQ;
      items = readSequence(into, stated, length == UNDEFINED_LENGTH, valueEnd, depth + 1);
    } else if (length == UNDEFINED_LENGTH) {
      value = readFragments(tag, end);
    } else {
      items = vr == Vr.UN ? readIfSequence(into, valueEnd, depth + 1) : List.of();
      vr = items.isEmpty() ? vr : Vr.SQ;
      value = readValue(tag, stated, valueEnd - at, into != null);
    }
    if (into != null) {
      add(into, new Element(tag, vr, value, items));
    }
  }

  /** A private sequence that has lost its VR shows only by the items in its value. */
  private List<DataSet> readIfSequence(@Nullable DataSet parent, int end, int depth) {
    int start = at;
    if (end - at < HEADER || in.get(at) != (byte) 0xFE || in.get(at + 1) != (byte) 0xFF) {
      return List.of();
    }
    try {
      return readSequence(parent, Vr.UN, false, end, depth);
    } catch (DicomException notASequence) {
      // A failed try is slow, so it counts for many elements against the limit.
      elements += 1000;
      at = start;
      return List.of();
    }
  }

  private Bytes readValue(int tag, Vr stated, int length, boolean wanted) {
    boolean swapped = in.order() == ByteOrder.BIG_ENDIAN;
    if (swapped && length % stated.wordSize() != 0) {
      throw new DicomException("The length of " + Tag.name(tag) + " does not suit its VR");
    }
    at += length;
    if (!wanted) {
      return Bytes.EMPTY;
    }
    return Bytes.ofBigEndian(in.slice(at - length, length), swapped ? stated.wordSize() : 1);
  }

  private static void add(DataSet into, Element element) {
    Element earlier = into.add(element);
    if (earlier != null && (element.vr() == Vr.SQ || !earlier.value().sameAs(element.value()))) {
      throw new DicomException(Tag.name(element.tag()) + " occurs twice");
    }
    if (into.elements().size() > MOST_ELEMENTS_IN_A_SET) {
      throw new DicomException("A data set has more than " + MOST_ELEMENTS_IN_A_SET + " elements");
    }
  }

  private List<DataSet> readSequence(
      @Nullable DataSet parent, Vr stated, boolean delimited, int end, int depth) {
    if (depth > DEEPEST) {
      throw new DicomException("Sequences are nested more than " + DEEPEST + " deep");
    }
    TransferSyntax outer = syntax;
    // Whatever is inside UN is implicit and little-endian (PS3.5 6.2.2).
    use(stated == Vr.UN ? TransferSyntax.IMPLICIT_LITTLE_ENDIAN : outer);
    try {
      IntStream.Builder starts = IntStream.builder();
      while (delimited ? !passDelimiter(Tag.SEQUENCE_DELIMITATION, end) : at < end) {
        starts.add(at);
        readItem(null, end, depth);
      }
      return parent == null
          ? List.of()
          : new Items(parent, syntax, starts.build().toArray(), end, depth);
    } finally {
      use(outer);
    }
  }

  private void readItem(@Nullable DataSet into, int end, int depth) {
    if (readTag(end) != Tag.ITEM) {
      throw new DicomException("A sequence lacks an item or its end at byte " + (at - 4));
    }
    int length = readInt();
    boolean delimited = length == UNDEFINED_LENGTH;
    int itemEnd = delimited ? end : endOf(Tag.ITEM, length, end);
    while (delimited ? !passDelimiter(Tag.ITEM_DELIMITATION, end) : at < itemEnd) {
      readElement(into, itemEnd, depth);
    }
  }

  /** Compressed pixels (PS3.5 A.4), which are kept as they are. */
  private Bytes readFragments(int tag, int end) {
    int start = at;
    while (!passDelimiter(Tag.SEQUENCE_DELIMITATION, end)) {
      if (tag != Tag.PIXEL_DATA || readTag(end) != Tag.ITEM) {
        throw new DicomException(Tag.name(tag) + " cannot have an undefined length");
      }
      int length = readInt();
      at = endOf(tag, length, end);
    }
    return Bytes.of(in.slice(start, at - start));
  }

  private int readTag(int end) {
    require(HEADER, end);
    if (++elements > MOST_ELEMENTS) {
      throw new DicomException("The object has more than " + MOST_ELEMENTS + " elements");
    }
    at += 4;
    return tagAt(at - 4);
  }

  private Vr readVr(int tag) {
    Vr vr = Vr.of(in.get(at), in.get(at + 1));
    if (vr == null) {
      throw new DicomException(Tag.name(tag) + " has no valid VR");
    }
    return vr;
  }

  private int readLength(Vr stated, int end) {
    if (syntax.explicitVr()) {
      at += 4;
      if (!stated.hasLongHeader()) {
        return in.getShort(at - 2) & 0xFFFF;
      }
      require(4, end);
    }
    return readInt();
  }

  private boolean passDelimiter(int delimiter, int end) {
    require(HEADER, end);
    boolean found = tagAt(at) == delimiter;
    at += found ? HEADER : 0;
    return found;
  }

  private int tagAt(int offset) {
    return in.getShort(offset) << 16 | (in.getShort(offset + 2) & 0xFFFF);
  }

  private int readInt() {
    at += 4;
    return in.getInt(at - 4);
  }

  private int endOf(int tag, int length, int end) {
    if (length < 0 || length > end - at) {
      throw new DicomException(
          "Cut short: "
              + Tag.name(tag)
              + " declares "
              + Integer.toUnsignedString(length)
              + " bytes, "
              + (end - at)
              + " remain");
    }
    return at + length;
  }

  private void require(int count, int end) {
    if (end - at < count) {
      throw new DicomException("Cut short: the data ends inside an element at byte " + at);
    }
  }

  private void use(TransferSyntax other) {
    syntax = other;
    in.order(other.order());
  }

  /** Items that have been checked, and are parsed each time that one is read. */
  private final class Items extends AbstractList<DataSet> {
    private final DataSet parent;
    private final TransferSyntax encoding;
    private final int[] starts;
    private final int end;
    private final int depth;

    Items(DataSet parent, TransferSyntax encoding, int[] starts, int end, int depth) {
      this.parent = parent;
      this.encoding = encoding;
      this.starts = starts;
      this.end = end;
      this.depth = depth;
    }

    @Override
    public DataSet get(int index) {
      DataSet item = new DataSet(parent);
      new DataSetReader(in, starts[index], encoding).readItem(item, end, depth);
      return item;
    }

    @Override
    public int size() {
      return starts.length;
    }
  }
}
