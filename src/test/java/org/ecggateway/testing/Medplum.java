package org.ecggateway.testing;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** Medplum's own router over its repository in memory. It lasts as long as the tests do. */
public final class Medplum {
  private static final String VERSION = "5.2.13";
  private static URI base;

  private Medplum() {}

  public static synchronized URI shared() throws IOException {
    if (base == null) {
      Path folder = Files.createDirectories(Path.of("target/medplum").toAbsolutePath());
      Run install =
          Run.of(
              Outside.tool("npm"),
              "install",
              "--prefix",
              folder.toString(),
              "--no-audit",
              "--ignore-scripts",
              "--prefer-offline",
              "@medplum/fhir-router@" + VERSION,
              "@medplum/core@" + VERSION,
              "@medplum/definitions@" + VERSION);
      if (install.status() != 0) {
        throw Outside.missing("Medplum's router could not be installed: " + install.err());
      }
      Path script =
          Files.copy(
              Path.of("src/test/resources/medplum.mjs"),
              folder.resolve("medplum.mjs"),
              StandardCopyOption.REPLACE_EXISTING);
      int port = Daemon.freePort();
      Daemon.start(folder, port, "node", script, port);
      base = URI.create("http://127.0.0.1:" + port + "/fhir");
    }
    return base;
  }
}
