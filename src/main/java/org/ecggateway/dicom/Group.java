package org.ecggateway.dicom;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;

/** The two small groups that stand apart from a data set, each with an encoding of its own. */
public final class Group {
  private Group() {}

  /** A command set (PS3.7 6.3). */
  public static byte[] encodeCommand(DataSet command) {
    return encode(0, command, TransferSyntax.IMPLICIT_LITTLE_ENDIAN);
  }

  public static DataSet decodeCommand(byte[] command) {
    return new DataSetReader(ByteBuffer.wrap(command), 0, TransferSyntax.IMPLICIT_LITTLE_ENDIAN)
        .readAll();
  }

  /** The preamble and file meta information that make a file of a data set (PS3.10 7.1). */
  public static byte[] fileHeader(String sopClass, String sopInstance, TransferSyntax syntax) {
    DataSet meta =
        new DataSet()
            .put(Tag.FILE_META_INFORMATION_VERSION, Vr.OB, ByteBuffer.wrap(new byte[] {0, 1}))
            .put(Tag.MEDIA_STORAGE_SOP_CLASS_UID, sopClass)
            .put(Tag.MEDIA_STORAGE_SOP_INSTANCE_UID, sopInstance)
            .put(Tag.TRANSFER_SYNTAX_UID, syntax.uid())
            .put(Tag.IMPLEMENTATION_CLASS_UID, Uid.IMPLEMENTATION_CLASS)
            .put(Tag.IMPLEMENTATION_VERSION_NAME, Uid.IMPLEMENTATION_VERSION);
    byte[] group = encode(2, meta, TransferSyntax.EXPLICIT_LITTLE_ENDIAN);
    ByteBuffer header = ByteBuffer.allocate(DicomObject.PREAMBLE + Integer.BYTES + group.length);
    return header.position(DicomObject.PREAMBLE).putInt(DicomObject.DICM).put(group).array();
  }

  private static byte[] encode(int group, DataSet elements, TransferSyntax syntax) {
    try {
      ByteArrayOutputStream body = new ByteArrayOutputStream();
      new DataSetWriter(body, syntax).write(elements);
      ByteArrayOutputStream whole = new ByteArrayOutputStream();
      new DataSetWriter(whole, syntax).writeGroupLength(group, body.size());
      body.writeTo(whole);
      return whole.toByteArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
