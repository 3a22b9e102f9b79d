package org.ecggateway.testing;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Stream;
import org.opentest4j.TestAbortedException;

/** What tests need from outside the project. If it is absent they skip, or in CI they fail. */
public final class Outside {
  private static final Path SHARED = Path.of("../shared").toAbsolutePath().normalize();

  private Outside() {}

  /** A file from a real device. */
  public static Path sample(String name) {
    return existing(SHARED.resolve("samples").resolve(name));
  }

  /** A folder for each release, with what it stored and answered. */
  public static List<Path> releases() throws IOException {
    try (Stream<Path> all = Files.list(existing(SHARED.resolve("released")))) {
      return all.filter(Files::isDirectory).sorted().toList();
    }
  }

  /** A file that an earlier gateway got wrong. */
  public static Path faultFile(String name) {
    return existing(SHARED.resolve("faults").resolve(name));
  }

  /** A file in a vendor's or a Holter's format. */
  public static Path vendorFile(String name) {
    return existing(SHARED.resolve("vendors").resolve(name));
  }

  /** A WFDB folder (ptbxl, chapman, mitdb, ludb): under $ECG_TEST_DATA, or unpacked to target/. */
  public static synchronized Path dataSet(String name) {
    Path root = Path.of(System.getenv().getOrDefault("ECG_TEST_DATA", "target/data"));
    if (!Files.isDirectory(root.resolve(name))) {
      String unpack = existing(SHARED.resolve("data/unpack")).toString();
      String staging = root.resolve("unpacking-" + ProcessHandle.current().pid()).toString();
      Run run = Run.of(tool("python3"), unpack, staging, name);
      if (run.status() != 0) {
        throw missing(name + " could not be unpacked: " + run.err());
      }
      try {
        Files.move(Path.of(staging, name), root.resolve(name), StandardCopyOption.ATOMIC_MOVE);
      } catch (IOException e) {
        // Another test JVM may have been first.
        if (!Files.isDirectory(root.resolve(name))) {
          throw new UncheckedIOException(e);
        }
      }
    }
    return root.resolve(name).toAbsolutePath();
  }

  /** The full path of a program on the PATH. */
  public static String tool(String name) {
    return Stream.of((System.getenv("PATH") + ":/usr/sbin").split(File.pathSeparator, -1))
        .map(folder -> Path.of(folder, name))
        .filter(Files::isExecutable)
        .map(Path::toString)
        .findFirst()
        .orElseThrow(() -> missing(name + " is not installed"));
  }

  /** What to throw to skip the test for this reason, or in CI to fail it. */
  public static RuntimeException missing(String reason) {
    return System.getenv("CI") == null
        ? new TestAbortedException(reason)
        : new IllegalStateException(reason);
  }

  private static Path existing(Path path) {
    if (!Files.exists(path)) {
      throw missing(path + " is absent");
    }
    return path;
  }
}
