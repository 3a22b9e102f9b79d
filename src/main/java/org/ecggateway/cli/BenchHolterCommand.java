package org.ecggateway.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.ecggateway.analysis.Analyzer;
import org.ecggateway.bench.HolterBench;
import org.ecggateway.ecg.Ecg;
import org.ecggateway.ecg.Waveform;
import org.ecggateway.format.Formats;
import org.ecggateway.neural.ModelStore;
import org.ecggateway.neural.engine.Engine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "holter",
    description = "Times a day of three leads from its file to its report, and a tenth of it.")
@SuppressWarnings("NullAway.Init")
final class BenchHolterCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(
      paramLabel = "FILE",
      description = "Recordings to play end to end. Default: simulated ones.")
  List<Path> files = new ArrayList<>();

  @Option(names = "--hours", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
  double hours = 24;

  @Override
  public Integer call() throws IOException {
    if (!(hours >= 0.1 && hours <= 240)) {
      throw new ParameterException(spec.commandLine(), "--hours must lie between 0.1 and 240");
    }
    List<Waveform> sources =
        files.stream().flatMap(file -> Formats.read(file).stream()).map(Ecg::waveform).toList();
    new HolterBench(new Analyzer(new ModelStore(Home.models(), Engine.AUTO)), sources, hours)
        .run(spec.commandLine().getOut());
    return 0;
  }
}
