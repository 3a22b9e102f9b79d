package org.ecggateway.neural.beats;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.UUID;
import java.util.function.DoubleSupplier;
import org.deeplearning4j.nn.graph.ComputationGraph;
import org.ecggateway.neural.Manifest;
import org.ecggateway.neural.ModelException;
import org.ecggateway.neural.engine.Learner;
import org.ecggateway.neural.engine.Output;
import org.ecggateway.neural.engine.SavedGraph;
import org.ecggateway.neural.training.Checkpoint;
import org.ecggateway.neural.training.Job;
import org.ecggateway.neural.training.Losses;
import org.ecggateway.neural.training.Optimizer;
import org.ecggateway.neural.training.Progress;
import org.ecggateway.neural.training.RecipeFile;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/** Trains a beat model and writes its folder. A resumed run ends as an unbroken one. */
public final class BeatTraining {
  private final BeatRecipe recipe;
  private final BeatRecipe.Training how;
  private final Job job;
  private final TrainingExamples examples;

  private BeatTraining(BeatRecipe recipe, BeatRecords data, Job job) {
    this.recipe = recipe;
    this.how = recipe.training();
    this.job = job;
    this.examples = new TrainingExamples(recipe, data, job.log());
  }

  public static Manifest train(RecipeFile file, BeatRecords data, Job job) throws IOException {
    BeatRecipe recipe = file.as(BeatRecipe.class);
    Files.createDirectories(job.out());
    new BeatTraining(recipe, data, job).run().write(job.out().resolve(BeatClassifier.FILE));
    return Manifest.write(
        job.out(),
        recipe.name(),
        BeatClassifier.KIND,
        recipe.description(),
        List.of(BeatClassifier.FILE),
        recipe.settings());
  }

  private SavedGraph run() throws IOException {
    SavedGraph graph = SavedGraph.of(recipe.graph());
    try (Learner learner =
        job.engine().learner(graph, recipe.input().shapes(), how.batch(), job.threads())) {
      job.log().println(graph.parameterCount() + " parameters, on " + learner.engine());
      Optimizer optimizer = optimizer(learner);
      Checkpoint checkpoint = checkpoint();
      double[] done = {0};
      checkpoint.restore(done, optimizer.state());
      Progress progress = new Progress(job.log(), how.epochs() - (int) done[0]);
      for (int epoch = (int) done[0]; epoch < how.epochs(); epoch++) {
        double loss = epoch(epoch, learner, optimizer);
        checkpoint.save(new double[] {epoch + 1}, optimizer.state());
        String line =
            String.format(Locale.ROOT, "Epoch %d of %d: loss %.4f", epoch + 1, how.epochs(), loss);
        progress.advance(line + validate(graph.withParameters(learner.parameters())));
      }
      return withPriors(graph.withParameters(learner.parameters()));
    }
  }

  private double epoch(int epoch, Learner learner, Optimizer optimizer) {
    Random random = new Random(recipe.seed() + 1_000_003L * (epoch + 1));
    List<Example> order = new ArrayList<>(examples.training());
    Collections.shuffle(order, random);
    int steps = order.size() / how.batch();
    double total = 0;
    for (int step = 0; step < steps; step++) {
      List<Example> batch = order.subList(step * how.batch(), (step + 1) * how.batch());
      DoubleSupplier learn = () -> learn(batch, learner, random);
      total += step == 0 ? quietly(learn) : learn.getAsDouble();
      if (!Double.isFinite(total)) {
        throw new ModelException("Training diverged. Lower the rate.");
      }
      long done = (long) epoch * steps + step;
      optimizer.step(
          how.rate() * how.schedule().factor(done, (long) how.epochs() * steps), done + 1);
    }
    return total / steps;
  }

  private double learn(List<Example> batch, Learner learner, Random random) {
    float[][][] inputs = new float[batch.size()][][];
    float[][] targets = new float[batch.size()][recipe.classes()];
    for (int i = 0; i < inputs.length; i++) {
      inputs[i] = recipe.input().apart(batch.get(i).input());
      targets[i][batch.get(i).label()] = 1;
      if (i < (int) (how.swappedShare() * batch.size())) {
        inputs[i][0] = recipe.input().apart(batch.get(i + 1).input())[0];
      }
      for (int k = 0; k < recipe.input().contextWidth(); k++) {
        inputs[i][1][k] += (float) (how.contextNoise() * random.nextGaussian());
      }
    }
    return learner.learn(inputs, Losses.crossEntropy(Output.SOFTMAX, targets), random.nextLong());
  }

  /** SameDiff M2.1 prints a line for each operation when it first differentiates a layer. */
  static double quietly(DoubleSupplier work) {
    PrintStream out = System.out;
    System.setOut(new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8));
    try {
      return work.getAsDouble();
    } finally {
      System.setOut(out);
    }
  }

  private String validate(SavedGraph graph) {
    if (examples.validation().isEmpty()) {
      return "";
    }
    BeatInput input = recipe.input();
    Predictions predictions =
        new Predictions(job.engine().network(withPriors(graph), input.shapes()), input);
    ExampleScore score = new ExampleScore(recipe.settings().outputs());
    examples.validation().forEach(example -> score.ask(predictions, example));
    predictions.flush();
    return "; held out: " + score.summary();
  }

  private SavedGraph withPriors(SavedGraph trained) {
    ComputationGraph graph = trained.toDl4j();
    INDArray bias = graph.getOutputLayer(0).getParam("b");
    bias.addi(Nd4j.createFromArray(examples.priorShifts()).reshape(bias.shape()));
    return SavedGraph.of(graph);
  }

  private Optimizer optimizer(Learner learner) {
    return switch (how.optimizer()) {
      case SGD -> Optimizer.sgd(learner, how.momentum(), how.weightDecay());
      case ADAM -> Optimizer.adam(learner, how.momentum(), how.weightDecay());
      case ADAMW -> Optimizer.adamW(learner, how.momentum(), how.weightDecay());
    };
  }

  /** Named after all that decides the run. */
  private Checkpoint checkpoint() {
    String run =
        List.of(recipe.seed(), recipe.classes(), recipe.network(), how, examples.fingerprint())
            .toString();
    UUID name = UUID.nameUUIDFromBytes(run.getBytes(StandardCharsets.UTF_8));
    return new Checkpoint(job.checkpoints().resolve(name + ".checkpoint"));
  }
}
