package org.ecggateway.neural;

import java.io.IOException;
import java.nio.file.Path;
import org.ecggateway.neural.engine.Engine;
import org.ecggateway.neural.engine.Network;

/** A trained rhythm network with its preprocessing. */
public final class RhythmClassifier implements RhythmModel {
  /** The {@code kind} in a rhythm model's recipe and manifest. */
  public static final String KIND = "rhythm";

  private final Manifest manifest;
  private final RhythmSettings settings;
  private final Network network;

  RhythmClassifier(Path folder, Manifest manifest, Engine engine) throws IOException {
    this.manifest = manifest;
    this.settings = manifest.settings(RhythmSettings.class);
    this.network =
        SingleNetwork.load(folder, manifest, engine, RhythmWindow.SHAPES, settings.outputs());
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
  public RhythmOdds read(float[] samples, double rateHz) {
    float[] outputs = new float[network.outputs()];
    network.predict(RhythmWindow.inputs(RhythmWindow.resampled(samples, rateHz)), outputs);
    return RhythmOdds.of(outputs);
  }

  public RhythmSettings settings() {
    return settings;
  }
}
