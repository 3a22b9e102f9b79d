package org.ecggateway.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.ecggateway.analysis.Analyzer;
import org.ecggateway.demo.Simulator;
import org.ecggateway.ecg.Ecg;
import org.ecggateway.ecg.Patient;
import org.ecggateway.neural.EnsembleSettings;
import org.ecggateway.neural.ModelException;
import org.ecggateway.neural.ModelStore;
import org.ecggateway.neural.engine.Engine;
import org.ecggateway.neural.engine.SavedGraph;
import org.ecggateway.neural.training.EngineBench;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "engine",
    description = "Times the fused kernels beside DL4J, and a whole analysis.")
@SuppressWarnings("NullAway.Init")
final class BenchEngineCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Option(names = "--model", paramLabel = "NAME", description = "Default: ${DEFAULT-VALUE}.")
  String name = ModelStore.DEFAULT;

  @Option(names = "--rounds", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
  int rounds = 7;

  @Override
  public Integer call() throws IOException {
    ModelStore store = new ModelStore(Home.models(), Engine.AUTO);
    if (!store.manifest(name).kind().equals(EnsembleSettings.KIND)) {
      throw new ModelException(
          "This benchmark takes a twelve-lead model, which " + name + " is not");
    }
    EnsembleSettings settings = store.manifest(name).settings(EnsembleSettings.class);
    SavedGraph member =
        SavedGraph.read(store.folder(name).resolve(settings.members().get(0).file()));
    Analyzer analyzer = new Analyzer(store);
    Ecg ecg = Ecg.of(Simulator.waveform(Simulator.Pattern.NORMAL, 10, 1), Patient.UNKNOWN);
    PrintWriter out = spec.commandLine().getOut();
    out.printf(
        Locale.ROOT,
        "%s, of %d members, on %s%n",
        name,
        settings.members().size(),
        store.get(name).engine());
    new EngineBench(member, settings.input().shapes(settings.input().window()), settings.output())
        .run(() -> analyzer.analyze(ecg, List.of(name)), Math.max(1, rounds), out);
    return 0;
  }
}
