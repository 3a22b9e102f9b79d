package org.ecggateway.dicom.net;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;

/** Cuts a command or data set into data PDUs that the peer can take (PS3.8 annex E). */
final class FragmentOutput extends OutputStream {
  private static final int HEADERS = 12;
  private static final int LONGEST = 1 << 16;

  private final OutputStream out;
  private final ByteBuffer pdu;
  private int contextId;
  private int kind;

  FragmentOutput(OutputStream out, long peerMaxLength) {
    this.out = out;
    int length = (int) (peerMaxLength == 0 ? LONGEST : Math.min(peerMaxLength, LONGEST));
    // Some toolkits refuse a fragment of odd length.
    this.pdu = ByteBuffer.allocate(HEADERS + Math.max(2, (length - FragmentInput.HEADER) & ~1));
  }

  /** Sends a command. If it has a data set, write that next and then call {@link #finish}. */
  void send(int context, Command command) throws IOException {
    contextId = context;
    kind = FragmentInput.COMMAND;
    pdu.position(HEADERS);
    write(command.encode());
    emit(FragmentInput.LAST);
    kind = 0;
    if (!command.hasDataSet()) {
      out.flush();
    }
  }

  void finish() throws IOException {
    emit(FragmentInput.LAST);
    out.flush();
  }

  @Override
  public void write(int value) throws IOException {
    if (!pdu.hasRemaining()) {
      emit(0);
    }
    pdu.put((byte) value);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    int done = 0;
    while (done < length) {
      if (!pdu.hasRemaining()) {
        emit(0);
      }
      int count = Math.min(length - done, pdu.remaining());
      pdu.put(bytes, offset + done, count);
      done += count;
    }
  }

  private void emit(int last) throws IOException {
    int size = pdu.position();
    pdu.position(0).put((byte) Pdu.DATA).put((byte) 0).putInt(size - 6);
    pdu.putInt(size - 10).put((byte) contextId).put((byte) (kind | last));
    out.write(pdu.array(), 0, size);
  }
}
