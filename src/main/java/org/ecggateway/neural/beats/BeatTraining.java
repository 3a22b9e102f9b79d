package org.ecggateway.neural.beats;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.deeplearning4j.nn.graph.ComputationGraph;
import org.ecggateway.neural.BeatClassifier;
import org.ecggateway.neural.Manifest;
import org.ecggateway.neural.ModelException;
import org.ecggateway.neural.SingleNetwork;
import org.ecggateway.neural.beatinput.BeatInput;
import org.ecggateway.neural.beatinput.Predictions;
import org.ecggateway.neural.engine.OutputActivation;
import org.ecggateway.neural.engine.SavedGraph;
import org.ecggateway.neural.engine.Shape;
import org.ecggateway.neural.training.Phase;
import org.ecggateway.neural.training.RateSchedule;
import org.ecggateway.neural.training.RecipeFile;
import org.ecggateway.neural.training.TrainingJob;
import org.ecggateway.neural.training.TrainingLoop;
import org.ecggateway.neural.training.TrainingProgress;
import org.ecggateway.neural.training.TrainingTask;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/** Trains a beat model and writes its folder. */
public final class BeatTraining implements TrainingTask<BeatExample> {
  private final BeatRecipe recipe;
  private final BeatRecipe.Learning how;
  private final TrainingJob job;
  private final TrainingExamples examples;

  private BeatTraining(BeatRecipe recipe, BeatRecords data, TrainingJob job) {
    this.recipe = recipe;
    this.how = recipe.training();
    this.job = job;
    this.examples = new TrainingExamples(recipe, data, job.log());
    if (how.schedule() instanceof RateSchedule.Plateau && examples.validation().isEmpty()) {
      throw new ModelException("A plateau schedule needs validation examples, and there are none");
    }
  }

  public static Manifest train(RecipeFile file, BeatRecords data, TrainingJob job)
      throws IOException {
    BeatRecipe recipe = file.as(BeatRecipe.class);
    BeatTraining task = new BeatTraining(recipe, data, job);
    Files.createDirectories(job.out());
    TrainingProgress progress = new TrainingProgress(job.log(), task.how.epochs());
    SavedGraph trained =
        new TrainingLoop<>(task, task.how.settings(recipe.seed()), job, progress)
            .run(recipe.name(), SavedGraph.of(recipe.graph()));
    task.withPriors(trained).write(job.out().resolve(SingleNetwork.FILE));
    return Manifest.write(
        job.out(),
        recipe.name(),
        BeatClassifier.KIND,
        recipe.description(),
        List.of(SingleNetwork.FILE),
        recipe.settings());
  }

  @Override
  public List<Shape> shapes() {
    return recipe.input().shapes();
  }

  @Override
  public OutputActivation output() {
    return OutputActivation.SOFTMAX;
  }

  @Override
  public List<BeatExample> examples() {
    return examples.training();
  }

  @Override
  public String fingerprint() {
    return List.of(recipe.classes(), recipe.network(), how, examples.fingerprint()).toString();
  }

  @Override
  public float[][][] inputs(List<BeatExample> batch, SplittableRandom random) {
    float[][][] inputs = new float[batch.size()][][];
    for (int i = 0; i < inputs.length; i++) {
      inputs[i] = recipe.input().apart(batch.get(i).input());
      if (i < (int) (how.swappedShare() * batch.size())) {
        inputs[i][0] = recipe.input().apart(batch.get(i + 1).input())[0];
      }
      for (int k = 0; k < recipe.input().contextWidth(); k++) {
        inputs[i][1][k] += (float) (how.contextNoise() * random.nextGaussian());
      }
    }
    return inputs;
  }

  @Override
  public float[] targets(BeatExample example) {
    float[] targets = new float[recipe.classes()];
    targets[example.label()] = 1;
    return targets;
  }

  @Override
  public HeldOutScore validate(SavedGraph graph, Phase.Keep keep) {
    if (examples.validation().isEmpty()) {
      return new HeldOutScore(0, "nothing");
    }
    BeatInput input = recipe.input();
    Predictions predictions =
        new Predictions(job.engine().network(withPriors(graph), input.shapes()), input);
    ExampleScore score = new ExampleScore(recipe.settings().outputs());
    examples.validation().forEach(example -> score.ask(predictions, example));
    predictions.flush();
    String summary = String.format(Locale.ROOT, "loss %.4f, %s", score.loss(), score.summary());
    return new HeldOutScore(-score.loss(), summary);
  }

  private SavedGraph withPriors(SavedGraph trained) {
    ComputationGraph graph = trained.toDl4j();
    INDArray bias = graph.getOutputLayer(0).getParam("b");
    bias.addi(Nd4j.createFromArray(examples.priorShifts()).reshape(bias.shape()));
    return SavedGraph.of(graph);
  }
}
