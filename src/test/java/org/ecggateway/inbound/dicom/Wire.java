package org.ecggateway.inbound.dicom;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ecggateway.dicom.DataSet;
import org.ecggateway.dicom.DicomObject;
import org.ecggateway.dicom.Group;
import org.ecggateway.dicom.Tag;
import org.ecggateway.dicom.TransferSyntax;
import org.ecggateway.dicom.Uid;

/** PDUs byte by byte, for the things that DCMTK's tools will not send. */
final class Wire {
  static final String IMPLICIT = "1.2.840.10008.1.2";
  static final int COMMAND = 1;
  static final int LAST = 2;
  static final byte[] RELEASE = pdu(5, new byte[4]);
  static final byte[] ABORT = pdu(7, new byte[4]);

  private Wire() {}

  static byte[] request(int maxLength, byte[]... contexts) {
    byte[] titles = "\0\1\0\0ECG_GATEWAY     CART            ".getBytes(US_ASCII);
    byte[] user = item(0x50, item(0x51, ByteBuffer.allocate(4).putInt(maxLength).array()));
    return pdu(
        1,
        join(
            titles,
            new byte[32],
            item(0x10, "1.2.840.10008.3.1.1.1".getBytes(US_ASCII)),
            join(contexts),
            user));
  }

  static byte[] request() {
    return request(0, context(1, Uid.GENERAL_ECG, IMPLICIT));
  }

  static byte[] context(int id, String sopClass, String... syntaxes) {
    byte[][] items =
        Arrays.stream(syntaxes)
            .map(syntax -> item(0x40, syntax.getBytes(US_ASCII)))
            .toArray(byte[][]::new);
    return item(
        0x20,
        join(
            new byte[] {(byte) id, 0, 0, 0}, item(0x30, sopClass.getBytes(US_ASCII)), join(items)));
  }

  static byte[] store(String sopInstance) {
    return Group.encodeCommand(
        new DataSet()
            .put(Tag.AFFECTED_SOP_CLASS_UID, Uid.GENERAL_ECG)
            .put(Tag.COMMAND_FIELD, 1)
            .put(Tag.MESSAGE_ID, 7)
            .put(Tag.COMMAND_DATA_SET_TYPE, 0)
            .put(Tag.AFFECTED_SOP_INSTANCE_UID, sopInstance));
  }

  static byte[] implicit(DataSet dataSet) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      DicomObject.of(dataSet).writeDataSet(out, TransferSyntax.IMPLICIT_LITTLE_ENDIAN);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toByteArray();
  }

  /** A command and its data set in one PDU. */
  static byte[] message(int context, String sopInstance, byte[] dataSet) {
    return pdu(
        4,
        join(
            fragment(context, COMMAND | LAST, store(sopInstance)),
            fragment(context, LAST, dataSet)));
  }

  static byte[] fragment(int context, int control, byte[] bytes) {
    return ByteBuffer.allocate(6 + bytes.length)
        .putInt(2 + bytes.length)
        .put((byte) context)
        .put((byte) control)
        .put(bytes)
        .array();
  }

  static byte[] pdu(int type, byte[] body) {
    return ByteBuffer.allocate(6 + body.length)
        .putShort((short) (type << 8))
        .putInt(body.length)
        .put(body)
        .array();
  }

  static byte[] join(byte[]... parts) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    Arrays.stream(parts).forEach(all::writeBytes);
    return all.toByteArray();
  }

  static List<byte[]> pdus(byte[] stream) {
    List<byte[]> pdus = new ArrayList<>();
    int at = 0;
    while (at < stream.length) {
      int end = at + 6 + ByteBuffer.wrap(stream).getInt(at + 2);
      pdus.add(Arrays.copyOfRange(stream, at, end));
      at = end;
    }
    return pdus;
  }

  /** The responses in a stream whose data PDUs have one fragment each. */
  static List<DataSet> responses(byte[] stream) {
    List<DataSet> responses = new ArrayList<>();
    ByteArrayOutputStream command = new ByteArrayOutputStream();
    for (byte[] pdu : pdus(stream)) {
      if (pdu[0] == 4) {
        command.write(pdu, 12, pdu.length - 12);
        if ((pdu[11] & LAST) != 0) {
          responses.add(Group.decodeCommand(command.toByteArray()));
          command.reset();
        }
      }
    }
    return responses;
  }

  private static byte[] item(int type, byte[] body) {
    return ByteBuffer.allocate(4 + body.length).putInt(type << 24 | body.length).put(body).array();
  }
}
