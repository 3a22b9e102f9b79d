package org.ecggateway.neural.beats;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.ObjIntConsumer;
import org.ecggateway.ecg.BeatClass;
import org.ecggateway.ecg.Samples;
import org.ecggateway.neural.BeatModel;
import org.ecggateway.neural.Manifest;
import org.ecggateway.neural.engine.Engine;
import org.ecggateway.neural.engine.Network;
import org.ecggateway.neural.engine.SavedGraph;

/** A trained beat network with its preprocessing. */
public final class BeatClassifier implements BeatModel {
  /** The {@code kind} in a beat model's recipe and manifest. */
  public static final String KIND = "beats";

  static final String FILE = "network.zip";

  private final Manifest manifest;
  private final BeatSettings settings;
  private final Network network;

  private BeatClassifier(Manifest manifest, BeatSettings settings, Network network) {
    this.manifest = manifest;
    this.settings = settings;
    this.network = network;
  }

  public static BeatClassifier load(Path folder, Manifest manifest, Engine engine)
      throws IOException {
    BeatSettings settings = manifest.settings(BeatSettings.class);
    if (!manifest.files().containsKey(FILE)) {
      throw new IOException("its manifest has no hash for " + FILE);
    }
    Network network =
        engine.network(SavedGraph.read(folder.resolve(FILE)), settings.input().shapes());
    if (network.outputs() != settings.outputs().size()) {
      throw new IOException(
          "its network has " + network.outputs() + " outputs, its manifest " + settings.outputs());
    }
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
  void ask(
      Predictions predictions,
      Samples lead,
      double rateHz,
      int[] peaks,
      ObjIntConsumer<BeatClass> sink) {
    Stretch.forEach(
        lead,
        rateHz,
        peaks,
        stretch -> {
          for (int beat = 0; beat < stretch.beats(); beat++) {
            int number = stretch.number(beat);
            predictions.ask(
                settings.input().of(stretch, beat),
                answer -> sink.accept(Symbols.likeliest(answer, settings.outputs()), number));
          }
        });
  }

  Predictions predictions() {
    return new Predictions(network, settings.input());
  }

  BeatSettings settings() {
    return settings;
  }
}
