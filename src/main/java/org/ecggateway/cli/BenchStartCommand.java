package org.ecggateway.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.ecggateway.bench.StartBench;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
    name = "start",
    description =
        "Times analyze of one file, and a new gateway's first report, each from its launch.")
final class BenchStartCommand implements Callable<Integer> {
  @Option(
      names = "--against",
      paramLabel = "DIR",
      description = "Another installation or checkout, to time in turns with this one.")
  private @Nullable Path other;

  @Option(names = "--rounds", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
  private int rounds = 7;

  @SuppressWarnings("NullAway.Init") // picocli sets it.
  @Spec
  private CommandSpec spec;

  @Override
  public Integer call() throws IOException, InterruptedException {
    List<Path> launchers =
        Stream.concat(Stream.of(Home.root()), Stream.ofNullable(other))
            .map(root -> root.resolve("bin/ecg-gateway").toAbsolutePath())
            .toList();
    if (rounds < 1 || !launchers.stream().allMatch(Files::isExecutable)) {
      throw new ParameterException(
          spec.commandLine(),
          "--rounds must be 1 or more, and --against a folder with bin/ecg-gateway");
    }
    try (ScratchFolder folder = new ScratchFolder(Files.createTempDirectory("ecg-bench"))) {
      new StartBench(launchers, folder.path(), spec.commandLine().getOut()).run(rounds);
    }
    return 0;
  }
}
