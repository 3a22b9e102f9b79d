package org.ecggateway.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** A program that has run to its end. */
public record Run(int status, String out, String err) {
  public static final String LAUNCHER = Path.of("bin/ecg-gateway").toAbsolutePath().toString();

  /** Runs {@code bin/ecg-gateway} with these arguments. */
  public static Run gateway(String... arguments) {
    List<String> command = new ArrayList<>(List.of(LAUNCHER));
    command.addAll(List.of(arguments));
    return of(new ProcessBuilder(command));
  }

  public static Run of(String... command) {
    return of(new ProcessBuilder(command));
  }

  public static Run of(ProcessBuilder builder) {
    try {
      Path out = Files.createTempFile("run", ".out");
      Path err = Files.createTempFile("run", ".err");
      Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
      try {
        process.getOutputStream().close();
        if (!process.waitFor(5, TimeUnit.MINUTES)) {
          throw new AssertionError(builder.command() + " did not end: " + text(err));
        }
        return new Run(process.exitValue(), text(out), text(err));
      } finally {
        process.destroyForcibly();
        Files.delete(out);
        Files.delete(err);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }

  private static String text(Path file) throws IOException {
    return new String(Files.readAllBytes(file), UTF_8);
  }
}
