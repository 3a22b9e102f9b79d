package org.ecggateway.dicom.net;

import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.net.ProtocolException;
import java.nio.ByteBuffer;

/** The header of a protocol data unit (PS3.8 9.3). */
record Pdu(int type, long length) {
  static final int ASSOCIATE_REQUEST = 1;
  static final int ASSOCIATE_ACCEPT = 2;
  static final int ASSOCIATE_REJECT = 3;
  static final int DATA = 4;
  static final int RELEASE_REQUEST = 5;
  static final int RELEASE_RESPONSE = 6;
  static final int ABORT = 7;

  /** For all but data PDUs, which are streamed. 128 contexts of 50 syntaxes need half of it. */
  private static final int LONGEST = 1 << 19;

  static Pdu read(DataInputStream in) throws IOException {
    int type = in.read();
    if (type < 0) {
      throw new EOFException("The peer closed the connection");
    }
    if (type < ASSOCIATE_REQUEST || type > ABORT) {
      boolean tls = type == 0x15 || type == 0x16;
      throw new ProtocolException(
          tls ? "The peer speaks TLS, and this end does not" : "The peer does not speak DICOM");
    }
    in.skipNBytes(1);
    Pdu pdu = new Pdu(type, Integer.toUnsignedLong(in.readInt()));
    if (type == ABORT) {
      throw new EOFException("The peer aborted the association");
    }
    return pdu;
  }

  static void send(OutputStream out, int type, byte... body) throws IOException {
    out.write(
        ByteBuffer.allocate(6 + body.length)
            .put((byte) type)
            .putInt(2, body.length)
            .put(6, body)
            .array());
    out.flush();
  }

  /** An abort by the service provider, with no reason given (PS3.8 9.3.8). */
  static void abort(OutputStream out) throws IOException {
    send(out, ABORT, new byte[] {0, 0, 2, 0});
  }

  ByteBuffer body(DataInputStream in) throws IOException {
    if (length > LONGEST) {
      throw new ProtocolException("A PDU of type " + type + " declares " + length + " bytes");
    }
    byte[] body = in.readNBytes((int) length);
    if (body.length < length) {
      throw new EOFException("The peer closed the connection inside a PDU");
    }
    return ByteBuffer.wrap(body);
  }

  Pdu expect(int wanted) throws ProtocolException {
    if (type != wanted) {
      throw new ProtocolException("The peer sent a PDU of type " + type + " out of turn");
    }
    return this;
  }
}
