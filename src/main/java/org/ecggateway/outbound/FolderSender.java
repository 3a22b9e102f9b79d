package org.ecggateway.outbound;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;

/** Writes each document whole under a hidden name, syncs it, and then gives it its own. */
final class FolderSender implements Sender {
  private final Path folder;

  FolderSender(Path folder) {
    this.folder = folder;
  }

  @Override
  public Outcome send(Payload payload) throws IOException {
    Path target = folder.resolve(payload.name());
    Path partial = write(payload.bytes());
    try {
      Files.move(partial, target, ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(partial);
    }
    try (FileChannel names = FileChannel.open(folder)) {
      names.force(true);
    } catch (IOException e) {
      // Some file systems cannot sync a folder, and there the rename is all that can be done.
    }
    return Outcome.delivered("Wrote " + target);
  }

  @Override
  public Outcome probe() throws IOException {
    Files.delete(write(new byte[0]));
    return Outcome.delivered("The folder can be written to");
  }

  private Path write(byte[] bytes) throws IOException {
    Path partial = folder.resolve("." + UUID.randomUUID() + ".partial");
    try {
      if (!Files.isDirectory(folder)) {
        // Not its parents: if they are missing, a share is probably not mounted.
        Files.createDirectory(folder);
      }
      try (FileChannel file = FileChannel.open(partial, CREATE_NEW, WRITE)) {
        Channels.newOutputStream(file).write(bytes);
        file.force(true);
      }
      return partial;
    } catch (IOException e) {
      if (Files.exists(partial)) {
        Files.delete(partial);
      }
      String reason =
          e instanceof FileSystemException
              ? "it or its parent is missing, or not writable"
              : e.getMessage();
      throw new IOException("Cannot write to " + folder + ": " + reason, e);
    }
  }
}
