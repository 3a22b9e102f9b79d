package org.ecggateway.dicom;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Collects an object whose length is not known beforehand: in memory while it is small, then in a
 * private temporary file. A growing array would need twice a Holter's size in heap.
 */
public final class Spool extends OutputStream {
  /** The most bytes that one object may have, also after inflation. */
  public static final int LARGEST = 320 << 20;

  private static final int IN_MEMORY = 1 << 20;

  private byte[] buffer = new byte[1 << 17];
  private int buffered;
  private int size;
  private @Nullable FileChannel file;

  @Override
  public void write(int b) throws IOException {
    write(new byte[] {(byte) b}, 0, 1);
  }

  /** Throws {@link DicomException} past {@link #LARGEST}. */
  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    if (length > LARGEST - size) {
      throw new DicomException("The object is larger than the limit of " + (LARGEST >> 20) + " MB");
    }
    size += length;
    int done = 0;
    while (done < length) {
      if (buffered == IN_MEMORY) {
        spill();
      } else if (buffered == buffer.length) {
        buffer = Arrays.copyOf(buffer, 2 * buffered);
      }
      int count = Math.min(length - done, buffer.length - buffered);
      System.arraycopy(bytes, offset + done, buffer, buffered, count);
      buffered += count;
      done += count;
    }
  }

  public int size() {
    return size;
  }

  /** What was written, without a copy on the heap. It stays valid after {@link #close}. */
  public ByteBuffer view() throws IOException {
    return file == null
        ? ByteBuffer.wrap(buffer, 0, size).slice()
        : spill().map(FileChannel.MapMode.READ_ONLY, 0, size);
  }

  public byte[] toByteArray() throws IOException {
    if (file == null) {
      return Arrays.copyOf(buffer, size);
    }
    FileChannel channel = spill();
    byte[] all = new byte[size];
    int done = 0;
    while (done < size) {
      // In pieces, because a channel reads through a native buffer of the size that is asked for.
      int count = channel.read(ByteBuffer.wrap(all, done, Math.min(IN_MEMORY, size - done)), done);
      if (count < 0) {
        throw new IOException("A temporary file has lost its end");
      }
      done += count;
    }
    return all;
  }

  @Override
  public void close() throws IOException {
    if (file != null) {
      file.close();
    }
  }

  private FileChannel spill() throws IOException {
    if (file == null) {
      file =
          FileChannel.open(
              Files.createTempFile("ecg-gateway", ".spool"), READ, WRITE, DELETE_ON_CLOSE);
    }
    ByteBuffer pending = ByteBuffer.wrap(buffer, 0, buffered);
    while (pending.hasRemaining()) {
      file.write(pending);
    }
    buffered = 0;
    return file;
  }
}
