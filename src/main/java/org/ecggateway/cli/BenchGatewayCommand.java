package org.ecggateway.cli;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.ecggateway.bench.GatewayBench;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
    name = "gateway",
    description =
        "Times a whole gateway beside Orthanc: rates, latency, memory and start-up. Needs storescu and Orthanc.")
final class BenchGatewayCommand implements Callable<Integer> {
  private static final int FEWEST = 100;

  @Option(
      names = "--messages",
      paramLabel = "N",
      description = "ECGs to send before the journal is grown tenfold. Default: ${DEFAULT-VALUE}.")
  private int messages = 20_000;

  @Option(
      names = "--dir",
      paramLabel = "DIR",
      description = "A folder on the disk to measure, with 6 GB free. Default: ${DEFAULT-VALUE}.")
  private Path parent = Path.of(System.getProperty("java.io.tmpdir"));

  @SuppressWarnings("NullAway.Init") // picocli sets it.
  @Spec
  private CommandSpec spec;

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (messages < FEWEST || !Files.isDirectory(parent)) {
      throw new ParameterException(
          spec.commandLine(), "--messages must be " + FEWEST + " or more, and --dir a folder");
    }
    find("storescu", "dcmtk");
    String orthanc = find("Orthanc", "orthanc");
    try (ScratchFolder folder =
        new ScratchFolder(Files.createTempDirectory(parent, "ecg-bench").toAbsolutePath())) {
      new GatewayBench(
              Home.root().resolve("bin/ecg-gateway"),
              orthanc,
              folder.path(),
              messages,
              spec.commandLine().getOut())
          .run();
    }
    return 0;
  }

  private static String find(String program, String debianPackage) throws IOException {
    return Stream.of((System.getenv("PATH") + ":/usr/sbin").split(File.pathSeparator, -1))
        .map(folder -> Path.of(folder, program))
        .filter(Files::isExecutable)
        .findFirst()
        .orElseThrow(
            () ->
                new IOException(
                    program
                        + " is not installed. Debian has it in the package "
                        + debianPackage
                        + "."))
        .toString();
  }
}
