package org.ecggateway.journal;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;

/** The folder of an SQLite journal, held by one process. */
final class DataFolder implements AutoCloseable {
  private final FileChannel lock;

  DataFolder(Path folder) throws IOException {
    create(folder);
    lock = FileChannel.open(folder.resolve("journal.lock"), CREATE, WRITE);
    if (!locked()) {
      lock.close();
      throw new IOException(
          "Another gateway is using "
              + folder
              + ". Stop it, or choose another folder with --data.");
    }
  }

  static Path journalIn(Path folder) {
    return folder.resolve("journal.db");
  }

  private static void create(Path folder) throws IOException {
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
        if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
          Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx------"));
        }
      }
      if (!Files.isWritable(folder)) {
        throw new FileSystemException(folder.toString());
      }
    } catch (FileSystemException e) {
      throw new IOException(
          "The gateway cannot write to a folder at " + folder + ". Choose another with --data.", e);
    }
  }

  private boolean locked() throws IOException {
    try {
      return lock.tryLock() != null;
    } catch (OverlappingFileLockException e) {
      return false;
    }
  }

  @Override
  public void close() {
    try {
      lock.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
