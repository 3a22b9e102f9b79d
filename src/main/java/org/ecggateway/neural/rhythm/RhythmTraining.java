package org.ecggateway.neural.rhythm;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import org.ecggateway.ecg.Waveform;
import org.ecggateway.neural.Manifest;
import org.ecggateway.neural.ModelException;
import org.ecggateway.neural.RhythmClassifier;
import org.ecggateway.neural.RhythmOdds;
import org.ecggateway.neural.RhythmSettings;
import org.ecggateway.neural.RhythmWindow;
import org.ecggateway.neural.SingleNetwork;
import org.ecggateway.neural.Split;
import org.ecggateway.neural.engine.Network;
import org.ecggateway.neural.engine.OutputActivation;
import org.ecggateway.neural.engine.SavedGraph;
import org.ecggateway.neural.engine.Shape;
import org.ecggateway.neural.training.Losses;
import org.ecggateway.neural.training.Phase;
import org.ecggateway.neural.training.RecipeFile;
import org.ecggateway.neural.training.TrainingJob;
import org.ecggateway.neural.training.TrainingLoop;
import org.ecggateway.neural.training.TrainingProgress;
import org.ecggateway.neural.training.TrainingTask;

/** Trains a rhythm model and writes its folder. */
public final class RhythmTraining implements TrainingTask<RhythmExample> {
  private final RhythmRecipe recipe;
  private final TrainingJob job;
  private final Disturbances disturbances;
  private final List<RhythmExample> examples = new ArrayList<>();
  private final Map<String, List<RhythmExample>> heldOut = new LinkedHashMap<>();
  private final int digest;

  private RhythmTraining(
      RhythmRecipe recipe, RhythmFiles files, List<Waveform> noise, TrainingJob job) {
    this.recipe = recipe;
    this.job = job;
    this.disturbances = new Disturbances(noise);
    RhythmExamples real = new RhythmExamples();
    for (RhythmSettings.Source source : recipe.sets()) {
      int before = real.all().size();
      real.add(new RhythmData(job.data(), source, Split.Subset.TRAINING, files));
      job.log()
          .println(source.folder() + ": " + (real.all().size() - before) + " windows an epoch");
      RhythmExamples watched = new RhythmExamples();
      watched.add(new RhythmData(job.data(), source, Split.Subset.VALIDATION, files));
      if (!watched.all().isEmpty()) {
        heldOut.put(source.folder(), watched.all());
      }
    }
    if (real.all().isEmpty()) {
      throw new ModelException("The recipe's sets leave nothing to train on");
    }
    examples.addAll(real.all());
    examples.addAll(Runs.examples(real.templates()));
    examples.addAll(disturbances.examples(real.all()));
    job.log().println("made from those: " + (examples.size() - real.all().size()));
    digest = real.digest();
  }

  public static Manifest train(
      RecipeFile file, RhythmFiles files, List<Waveform> noise, TrainingJob job)
      throws IOException {
    RhythmRecipe recipe = file.as(RhythmRecipe.class);
    if (noise.isEmpty()) {
      throw new ModelException(
          "A rhythm model must learn what noise is: name its records with --noise");
    }
    RhythmTraining task = new RhythmTraining(recipe, files, noise, job);
    Files.createDirectories(job.out());
    TrainingProgress progress = new TrainingProgress(job.log(), recipe.training().epochs());
    new TrainingLoop<>(task, recipe.how(), job, progress)
        .run(recipe.name(), SavedGraph.of(recipe.graph()))
        .write(job.out().resolve(SingleNetwork.FILE));
    return Manifest.write(
        job.out(),
        recipe.name(),
        RhythmClassifier.KIND,
        recipe.description(),
        List.of(SingleNetwork.FILE),
        new RhythmSettings(RhythmOdds.NAMES, recipe.sets()));
  }

  @Override
  public List<Shape> shapes() {
    return RhythmWindow.SHAPES;
  }

  @Override
  public OutputActivation output() {
    return OutputActivation.SIGMOID;
  }

  @Override
  public List<RhythmExample> examples() {
    return examples;
  }

  @Override
  public String fingerprint() {
    int labels = examples.stream().map(RhythmExample::truth).toList().hashCode();
    return List.of(recipe.network(), digest, labels, disturbances.fingerprint()).toString();
  }

  @Override
  public float[][][] inputs(List<RhythmExample> batch, SplittableRandom random) {
    float[][][] inputs = new float[batch.size()][][];
    for (int i = 0; i < inputs.length; i++) {
      float[] window = batch.get(i).window().apply(random);
      disturbances.vary(window, random);
      inputs[i] = RhythmWindow.inputs(window);
    }
    return inputs;
  }

  @Override
  public float[] targets(RhythmExample example) {
    return example.truth().toArray();
  }

  @Override
  public HeldOutScore validate(SavedGraph graph, Phase.Keep keep) {
    Network network = job.engine().network(graph, shapes());
    StringJoiner summary = new StringJoiner(", ").setEmptyValue("nothing");
    double total = 0;
    for (Map.Entry<String, List<RhythmExample>> set : heldOut.entrySet()) {
      SplittableRandom random = new SplittableRandom(recipe.seed());
      float[] outputs = new float[network.outputs()];
      double loss = 0;
      for (RhythmExample example : set.getValue()) {
        network.predict(RhythmWindow.inputs(example.window().apply(random)), outputs);
        loss += Losses.crossEntropy(output(), outputs, targets(example)) / set.getValue().size();
      }
      summary.add(String.format(Locale.ROOT, "%s %.3f", set.getKey(), loss));
      total += loss;
    }
    return new HeldOutScore(-total, summary.toString());
  }
}
