package org.ecggateway.neural;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.ecggateway.neural.engine.Engine;
import org.ecggateway.neural.engine.Network;
import org.ecggateway.neural.engine.SavedGraph;
import org.ecggateway.neural.engine.Shape;

/** The weights of a model that is one network. */
public final class SingleNetwork {
  public static final String FILE = "network.zip";

  private SingleNetwork() {}

  static Network load(
      Path folder, Manifest manifest, Engine engine, List<Shape> inputs, List<String> outputs)
      throws IOException {
    if (!manifest.files().containsKey(FILE)) {
      throw new IOException("its manifest has no hash for " + FILE);
    }
    Network network = engine.network(SavedGraph.read(folder.resolve(FILE)), inputs);
    if (network.outputs() != outputs.size()) {
      throw new IOException(
          "its network has " + network.outputs() + " outputs, its manifest " + outputs);
    }
    return network;
  }
}
