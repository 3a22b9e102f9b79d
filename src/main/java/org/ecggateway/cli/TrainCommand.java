package org.ecggateway.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.ecggateway.ecg.Waveform;
import org.ecggateway.format.wfdb.WfdbSignals;
import org.ecggateway.neural.BeatClassifier;
import org.ecggateway.neural.EnsembleSettings;
import org.ecggateway.neural.Manifest;
import org.ecggateway.neural.ModelException;
import org.ecggateway.neural.RhythmClassifier;
import org.ecggateway.neural.beats.BeatTraining;
import org.ecggateway.neural.engine.Engine;
import org.ecggateway.neural.rhythm.RhythmTraining;
import org.ecggateway.neural.training.EnsembleTraining;
import org.ecggateway.neural.training.RecipeFile;
import org.ecggateway.neural.training.TrainingJob;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
    name = "train",
    description = "Trains a model on labelled recordings. Run it again to resume.")
@SuppressWarnings("NullAway.Init")
final class TrainCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Mixin DataOptions data;

  @Option(
      names = "--recipe",
      paramLabel = "NAME|FILE",
      description = "A recipe in config/recipes, or a file. Default: ${DEFAULT-VALUE}.")
  String recipe = "twelve-lead";

  @Option(
      names = {"-o", "--out"},
      required = true,
      paramLabel = "DIR",
      description = "Where the model goes.")
  Path out;

  @Option(
      names = "--checkpoints",
      paramLabel = "DIR",
      description = "Default: the model's folder with .checkpoints after its name.")
  @Nullable Path checkpoints;

  @Option(
      names = "--noise",
      paramLabel = "DIR",
      description = "WFDB records of noise, for a recipe that adds it.")
  @Nullable Path noise;

  @Option(names = "--members", paramLabel = "N", description = "Train only an ensemble's first N.")
  int members = Integer.MAX_VALUE;

  @Option(names = "--threads", paramLabel = "N", description = "Default: one for each core.")
  int threads = Runtime.getRuntime().availableProcessors();

  @Option(names = "--engine", paramLabel = "auto|dl4j", description = "Default: auto.")
  Engine engine = Engine.AUTO;

  @Override
  public Integer call() throws IOException {
    if (members < 1 || threads < 1) {
      throw new ParameterException(spec.commandLine(), "--members and --threads must be 1 or more");
    }
    Path shipped = Home.config().resolve("recipes").resolve(recipe + ".yaml");
    RecipeFile file = RecipeFile.read(Files.exists(shipped) ? shipped : Path.of(recipe));
    Path beside = Path.of(out.toAbsolutePath().normalize() + ".checkpoints");
    TrainingJob job =
        new TrainingJob(
            data.path,
            out,
            checkpoints == null ? beside : checkpoints,
            engine,
            threads,
            spec.commandLine().getErr());
    Manifest model =
        switch (file.kind()) {
          case EnsembleSettings.KIND ->
              EnsembleTraining.train(file, data.open(), noise(), job, members);
          case BeatClassifier.KIND -> BeatTraining.train(file, AnnotatedRecords.in(data.path), job);
          case RhythmClassifier.KIND -> RhythmTraining.train(file, new DataFiles(), noise(), job);
          default -> throw new ModelException(recipe + " has the unknown kind " + file.kind());
        };
    spec.commandLine()
        .getOut()
        .println("Wrote " + model.name() + " " + model.version() + " to " + out);
    return 0;
  }

  private List<Waveform> noise() throws IOException {
    List<Waveform> signals = new ArrayList<>();
    if (noise != null) {
      try (Stream<Path> files = Files.isDirectory(noise) ? Files.list(noise) : Stream.empty()) {
        for (Path header : files.filter(f -> f.toString().endsWith(".hea")).sorted().toList()) {
          signals.addAll(WfdbSignals.read(header));
        }
      }
      if (signals.isEmpty()) {
        throw new ModelException(noise + " is not a folder of WFDB records");
      }
    }
    return signals;
  }
}
