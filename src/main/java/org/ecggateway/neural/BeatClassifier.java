package org.ecggateway.neural;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.ObjIntConsumer;
import org.ecggateway.ecg.BeatClass;
import org.ecggateway.ecg.Samples;
import org.ecggateway.neural.beatinput.Predictions;
import org.ecggateway.neural.beatinput.Symbols;
import org.ecggateway.neural.engine.Engine;
import org.ecggateway.neural.engine.Network;

/** A trained beat network with its preprocessing. */
public final class BeatClassifier implements BeatModel {
  /** The {@code kind} in a beat model's recipe and manifest. */
  public static final String KIND = "beats";

  private final Manifest manifest;
  private final BeatSettings settings;
  private final Network network;

  private BeatClassifier(Manifest manifest, BeatSettings settings, Network network) {
    this.manifest = manifest;
    this.settings = settings;
    this.network = network;
  }

  static BeatClassifier load(Path folder, Manifest manifest, Engine engine) throws IOException {
    BeatSettings settings = manifest.settings(BeatSettings.class);
    Network network =
        SingleNetwork.load(folder, manifest, engine, settings.input().shapes(), settings.outputs());
    return new BeatClassifier(manifest, settings, network);
  }

  @Override
  public Manifest manifest() {
    return manifest;
  }

  @Override
  public String engine() {
    return network.engine();
  }

  @Override
  public BeatClass[] classify(Samples lead, double rateHz, int[] peaks) {
    BeatClass[] classes = new BeatClass[peaks.length];
    Predictions predictions = predictions();
    ask(predictions, lead, rateHz, peaks, (kind, beat) -> classes[beat] = kind);
    predictions.flush();
    return classes;
  }

  /** Asks for the class of each beat, which is passed on with the beat's number. */
  public void ask(
      Predictions predictions,
      Samples lead,
      double rateHz,
      int[] peaks,
      ObjIntConsumer<BeatClass> sink) {
    settings
        .input()
        .forEach(
            lead,
            rateHz,
            peaks,
            (input, beat) ->
                predictions.ask(
                    input,
                    answer -> sink.accept(Symbols.likeliest(answer, settings.outputs()), beat)));
  }

  public Predictions predictions() {
    return new Predictions(network, settings.input());
  }

  public BeatSettings settings() {
    return settings;
  }
}
