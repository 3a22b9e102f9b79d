package org.ecggateway.dicom;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A SOP instance: read from a file (PS3.10) or a bare data set, or newly built. */
public final class DicomObject {
  static final int PREAMBLE = 128;
  static final int DICM = 0x4449434D;

  private final DataSet meta;
  private final DataSet dataSet;
  private final TransferSyntax syntax;

  /** The data set as it came, so that it can be passed on untouched. */
  private final @Nullable Bytes encoded;

  private DicomObject(
      DataSet meta, DataSet dataSet, TransferSyntax syntax, @Nullable Bytes encoded) {
    this.meta = meta;
    this.dataSet = dataSet;
    this.syntax = syntax;
    this.encoded = encoded;
  }

  /** Takes over a newly built data set, and declares UTF-8 in it if its text needs that. */
  public static DicomObject of(DataSet dataSet) {
    if (dataSet.bytes(Tag.SPECIFIC_CHARACTER_SET).length() == 0 && !isAscii(dataSet)) {
      dataSet.put(Tag.SPECIFIC_CHARACTER_SET, "ISO_IR 192");
    }
    return new DicomObject(new DataSet(), dataSet, TransferSyntax.EXPLICIT_LITTLE_ENDIAN, null);
  }

  /** Whether the bytes begin like a DICOM file, with or without preamble and meta information. */
  public static boolean recognises(byte[] bytes) {
    ByteBuffer in = ByteBuffer.wrap(bytes);
    if (afterPrefix(in) > 0) {
      return true;
    }
    // Every object has its SOP Class UID in group 0008, so only the meta group can come sooner.
    int group = bytes.length < 8 ? 0 : in.getShort(0);
    return group == 0x0200 || group == 0x0800 || (group == 0x0008 && hasVr(in, 0));
  }

  /**
   * Parses without copying, so the caller must not change the bytes afterwards.
   *
   * @throws DicomException if they are not DICOM, or are damaged
   */
  public static DicomObject parse(byte[] bytes) {
    if (!recognises(bytes)) {
      throw new DicomException("Not DICOM: no DICM prefix and no data set at the start");
    }
    ByteBuffer in = ByteBuffer.wrap(bytes);
    int start = afterPrefix(in);
    DataSetReader metaReader = new DataSetReader(in, start, littleEndianAt(in, start));
    DataSet meta = metaReader.readMeta();
    start = metaReader.position();
    TransferSyntax syntax = syntaxOf(meta, in, start);
    ByteBuffer body = in.slice(start, bytes.length - start);
    DataSetReader reader =
        syntax == TransferSyntax.DEFLATED
            ? new DataSetReader(Deflated.inflate(body), 0, syntax)
            : new DataSetReader(in, start, syntax);
    DataSet dataSet = reader.readAll();
    if (dataSet.elements().isEmpty()) {
      throw new DicomException("Cut short: the data set is empty");
    }
    return new DicomObject(meta, dataSet, syntax, Bytes.of(body));
  }

  /** The file meta information alone, which often survives damage to the rest; or nothing. */
  public static Attributes metaOf(byte[] bytes) {
    ByteBuffer in = ByteBuffer.wrap(bytes);
    try {
      return new DataSetReader(in, afterPrefix(in), littleEndianAt(in, afterPrefix(in))).readMeta();
    } catch (DicomException e) {
      return new DataSet();
    }
  }

  public DataSet dataSet() {
    return dataSet;
  }

  public TransferSyntax transferSyntax() {
    return syntax;
  }

  public String sopClassUid() {
    return either(Tag.SOP_CLASS_UID, Tag.MEDIA_STORAGE_SOP_CLASS_UID);
  }

  public String sopInstanceUid() {
    return either(Tag.SOP_INSTANCE_UID, Tag.MEDIA_STORAGE_SOP_INSTANCE_UID);
  }

  /** SHA-256 of the content, in hexadecimal. It is the same in every transfer syntax. */
  public String contentDigest() {
    return ContentDigest.of(dataSet);
  }

  /** Writes the data set alone: in its own syntax, or in explicit or implicit little-endian. */
  public void writeDataSet(OutputStream out, TransferSyntax wanted) throws IOException {
    if (encoded == null || wanted != syntax) {
      new DataSetWriter(out, wanted).write(dataSet);
      return;
    }
    encoded.writeTo(out, encoded.length());
    if (syntax == TransferSyntax.DEFLATED && encoded.length() % 2 == 1) {
      out.write(0);
    }
  }

  public void writeFile(OutputStream out) throws IOException {
    out.write(Group.fileHeader(sopClassUid(), sopInstanceUid(), syntax));
    writeDataSet(out, syntax);
  }

  public byte[] toFile() {
    try (Spool spool = new Spool()) {
      writeFile(spool);
      return spool.toByteArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private String either(int tag, int metaTag) {
    String own = dataSet.string(tag);
    return own.isEmpty() ? meta.string(metaTag) : own;
  }

  private static int afterPrefix(ByteBuffer in) {
    if (in.limit() >= PREAMBLE + 4 && in.getInt(PREAMBLE) == DICM) {
      return PREAMBLE + 4;
    }
    return in.limit() >= 6 && in.getInt(0) == DICM && in.getShort(4) == 0x0200 ? 4 : 0;
  }

  /** Between implicit and explicit VR the bytes decide, because files are often mislabelled. */
  private static TransferSyntax syntaxOf(DataSet meta, ByteBuffer in, int start) {
    Optional<TransferSyntax> declared = TransferSyntax.of(meta.string(Tag.TRANSFER_SYNTAX_UID));
    if (declared
        .filter(s -> s == TransferSyntax.DEFLATED || s.order() == ByteOrder.BIG_ENDIAN)
        .isPresent()) {
      return declared.get();
    }
    return hasVr(in, start) && in.getShort(start) == 0x0008
        ? TransferSyntax.EXPLICIT_BIG_ENDIAN
        : littleEndianAt(in, start);
  }

  private static TransferSyntax littleEndianAt(ByteBuffer in, int start) {
    return hasVr(in, start)
        ? TransferSyntax.EXPLICIT_LITTLE_ENDIAN
        : TransferSyntax.IMPLICIT_LITTLE_ENDIAN;
  }

  private static boolean hasVr(ByteBuffer in, int start) {
    return in.limit() - start >= 6 && Vr.of(in.get(start + 4), in.get(start + 5)) != null;
  }

  private static boolean isAscii(DataSet dataSet) {
    return dataSet.elements().stream()
        .allMatch(
            element ->
                element.vr().isText()
                    ? CharacterSet.isAscii(element.value().head(Integer.MAX_VALUE))
                    : element.items().stream().allMatch(DicomObject::isAscii));
  }
}
