package org.ecggateway.inbound;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.function.Consumer;
import org.ecggateway.work.MemoryBudget;
import org.jspecify.annotations.Nullable;

/**
 * Gathers one message of unknown length. What is large waits on disk, so that slow senders hold no
 * heap. Writing never fails: past a limit the bytes are dropped and {@link #bytes} says why, so a
 * door can read on to the message's end and answer in its own protocol.
 */
public final class MessageBuffer extends OutputStream {
  private static final int IN_MEMORY = 192 * 1024;
  private static final int HEAD = 4096;
  private static final int BLOCK = 64 * 1024;
  private static final Duration PATIENCE = Duration.ofSeconds(20);

  private final Path spool;
  private final long limit;
  private final MemoryBudget budget;
  private final Consumer<Receipt> trace;
  private final Pending pending = new Pending();
  private byte @Nullable [] head;
  private @Nullable FileChannel file;
  private @Nullable Receipt refusal;
  private MemoryBudget.@Nullable Share share;
  private long size;

  public MessageBuffer(Path spool, long limit, MemoryBudget budget) {
    this(spool, limit, budget, unused -> {});
  }

  MessageBuffer(Path spool, long limit, MemoryBudget budget, Consumer<Receipt> trace) {
    this.trace = trace;
    this.spool = spool;
    this.limit = limit;
    this.budget = budget;
  }

  @Override
  public void write(int value) {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes) {
    write(bytes, 0, bytes.length);
  }

  @Override
  public void write(byte[] bytes, int from, int count) {
    size += count;
    for (int at = 0; at < count && refusal == null; at += BLOCK) {
      pending.write(bytes, from + at, Math.min(BLOCK, count - at));
      if (size > limit) {
        refuse(
            Receipt.rejected(
                0, "The message is larger than the limit of " + (limit >> 20) + " MB"));
      } else if (pending.size() > IN_MEMORY) {
        spill();
      }
    }
  }

  /** Takes the rest of the stream, but reads no further once the message is refused. */
  public MessageBuffer fill(InputStream in) throws IOException {
    byte[] block = new byte[16 * 1024];
    for (int count; refusal == null && (count = in.read(block)) >= 0; ) {
      write(block, 0, count);
    }
    return this;
  }

  /** How many bytes were written, kept or not. */
  public long size() {
    return size;
  }

  /** Whether {@link #bytes} is already sure to throw. */
  public boolean refused() {
    return refusal != null;
  }

  /** Up to 4 KB from the start, even of a refused message: enough to address a reply. */
  public byte[] head() {
    return head != null ? head.clone() : pending.head();
  }

  /** The whole message. Call it once; it may wait for other large messages to pass. */
  public byte[] bytes() throws RefusedException {
    try {
      return gather();
    } catch (RefusedException e) {
      trace.accept(e.receipt());
      throw e;
    }
  }

  private byte[] gather() throws RefusedException {
    if (file != null && refusal == null) {
      spill();
    }
    if (refusal != null) {
      throw new RefusedException(refusal);
    }
    try {
      share = budget.take(size, PATIENCE);
      if (share != null) {
        return file == null ? pending.toByteArray() : readBack(file);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (IOException e) {
      throw new RefusedException(diskFault(e));
    } catch (OutOfMemoryError e) {
      // One array failed to fit, which leaves everything else as it was.
      throw new RefusedException(
          Receipt.retryLater("The gateway has no memory for a message of " + (size >> 20) + " MB"));
    }
    throw new RefusedException(Receipt.retryLater("The gateway is busy with other large messages"));
  }

  private byte[] readBack(FileChannel channel) throws IOException {
    byte[] all = new byte[(int) size];
    // In blocks, because a channel copies each read through a direct buffer of that size.
    for (int at = 0; at < all.length; ) {
      int count = channel.read(ByteBuffer.wrap(all, at, Math.min(BLOCK, all.length - at)), at);
      if (count < 0) {
        throw new EOFException("the spool file is short");
      }
      at += count;
    }
    return all;
  }

  private void spill() {
    head = head();
    try {
      if (file == null) {
        Path path = Files.createTempFile(spool, "arriving", ".tmp");
        file = FileChannel.open(path, READ, WRITE, DELETE_ON_CLOSE);
      }
      pending.writeTo(Channels.newOutputStream(file));
      pending.reset();
    } catch (IOException e) {
      refuse(diskFault(e));
    }
  }

  private void refuse(Receipt receipt) {
    head = head();
    refusal = receipt;
    close();
  }

  private static Receipt diskFault(IOException e) {
    return Receipt.retryLater("The gateway cannot write to its disk: " + e.getMessage());
  }

  @Override
  public void close() {
    if (share != null) {
      share.close();
      share = null;
    }
    try {
      if (file != null) {
        file.close();
      }
    } catch (IOException e) {
      // The file has no name any more, so there is nothing left to tidy.
    }
  }

  private static final class Pending extends ByteArrayOutputStream {
    byte[] head() {
      return Arrays.copyOf(buf, Math.min(count, HEAD));
    }
  }
}
