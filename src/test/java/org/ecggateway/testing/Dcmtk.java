package org.ecggateway.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** DCMTK and dicom3tools, as independent readers and writers of DICOM. */
public final class Dcmtk {
  private Dcmtk() {}

  public static Run run(String tool, Object... arguments) {
    List<String> command = new ArrayList<>(List.of(Outside.tool(tool)));
    for (Object argument : arguments) {
      command.add(argument.toString());
    }
    return Run.of(new ProcessBuilder(command));
  }

  /** Runs a tool on a file with these bytes. */
  public static Run on(byte[] file, String tool, String... options) {
    return withFiles(file, (in, out) -> run(tool, arguments(options, in)));
  }

  /** What a tool such as dcmconv or dump2dcm makes of the input. */
  public static byte[] convert(byte[] input, String tool, String... options) {
    return withFiles(
        input,
        (in, out) -> {
          Run run = run(tool, arguments(options, in, out));
          assertThat(run.status()).as(run.err()).isZero();
          return Files.readAllBytes(out);
        });
  }

  /** Asserts that dciodvfy knows the file as this IOD, and finds no error in it. */
  public static void assertValid(byte[] file, String iod) {
    List<String> lines = on(file, "dciodvfy").err().lines().toList();
    assertThat(lines).contains(iod).noneMatch(line -> line.contains("Error"));
  }

  private interface Job<T> {
    T run(Path in, Path out) throws IOException;
  }

  private static <T> T withFiles(byte[] input, Job<T> job) {
    try {
      Path in = Files.write(Files.createTempFile("dcmtk", ".in"), input);
      Path out = Files.createTempFile("dcmtk", ".out");
      try {
        return job.run(in, out);
      } finally {
        Files.delete(in);
        Files.deleteIfExists(out);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Object[] arguments(String[] options, Path... files) {
    List<Object> all = new ArrayList<>(List.of(options));
    all.addAll(List.of(files));
    return all.toArray();
  }
}
