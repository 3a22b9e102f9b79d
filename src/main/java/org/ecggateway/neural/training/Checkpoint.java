package org.ecggateway.neural.training;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.ecggateway.neural.ModelException;

/** A run's arrays and counters in one file, which is replaced whole or not at all. */
public record Checkpoint(Path file) {
  private static final int MAGIC = 0x45434701;

  public void save(double[] counters, List<float[]> arrays) throws IOException {
    Files.createDirectories(file.toAbsolutePath().getParent());
    Path partial = file.resolveSibling(file.getFileName() + ".partial");
    try (DataOutputStream out =
        new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(partial)))) {
      out.writeInt(MAGIC);
      for (double counter : counters) {
        out.writeDouble(counter);
      }
      for (float[] array : arrays) {
        ByteBuffer bytes = ByteBuffer.allocate(array.length * Float.BYTES);
        bytes.asFloatBuffer().put(array);
        out.write(bytes.array());
      }
    }
    Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
  }

  /** Fills the counters and arrays with what was saved, and says whether anything was. */
  public boolean restore(double[] counters, List<float[]> arrays) throws IOException {
    if (!Files.exists(file)) {
      return false;
    }
    long floats = arrays.stream().mapToLong(array -> array.length).sum();
    long size = Integer.BYTES + (long) counters.length * Double.BYTES + floats * Float.BYTES;
    try (DataInputStream in =
        new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
      if (Files.size(file) != size || in.readInt() != MAGIC) {
        throw new ModelException(
            file + " is not a checkpoint of this run. Delete it to start again.");
      }
      for (int i = 0; i < counters.length; i++) {
        counters[i] = in.readDouble();
      }
      for (float[] array : arrays) {
        ByteBuffer.wrap(in.readNBytes(array.length * Float.BYTES)).asFloatBuffer().get(array);
      }
    }
    return true;
  }
}
