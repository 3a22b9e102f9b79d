package org.ecggateway.neural;

import java.io.IOException;
import java.lang.System.Logger.Level;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.ecggateway.neural.engine.Engine;

/** A folder of models. Each is checked and loaded when it is first asked for. */
public final class ModelStore {
  /** The model for twelve leads, where none is named. */
  public static final String DEFAULT = "twelve-lead";

  private static final System.Logger LOG = System.getLogger(ModelStore.class.getName());

  private final Path root;
  private final Engine engine;
  private final Consumer<String> log;
  private final Map<String, Model> loaded = new ConcurrentHashMap<>();

  private final Map<String, String> versions = new ConcurrentHashMap<>();
  private final Set<String> announced = ConcurrentHashMap.newKeySet();

  public ModelStore(Path root, Engine engine) {
    this(root, engine, line -> LOG.log(Level.INFO, line));
  }

  /** Tells {@code log} of each model when it is first asked for, and which engine runs it. */
  public ModelStore(Path root, Engine engine, Consumer<String> log) {
    this.log = log;
    this.root = root;
    this.engine = engine;
  }

  public List<String> names() {
    try (Stream<Path> folders = Files.list(root)) {
      return folders
          .filter(folder -> Files.exists(folder.resolve(Manifest.FILE)))
          .map(folder -> folder.getFileName().toString())
          .sorted()
          .toList();
    } catch (IOException e) {
      throw new ModelException("Cannot list the models in " + root + ": " + e, e);
    }
  }

  /** The folder of a model, which is given by its name or, with a slash in it, by its path. */
  public Path folder(String name) {
    Path folder = name.contains("/") ? Path.of(name) : root.resolve(name);
    if (!Files.exists(folder.resolve(Manifest.FILE))) {
      throw new ModelException(
          "There is no model \"" + name + "\". Installed: " + String.join(", ", names()));
    }
    return folder;
  }

  /** A model's manifest, checked against its files, without loading the model. */
  public Manifest manifest(String name) {
    return Manifest.read(folder(name));
  }

  /** The version of a model as it is loaded, or else as it would be. */
  public String version(String name) {
    Model model = loaded.get(name);
    return model != null
        ? model.manifest().version()
        : versions.computeIfAbsent(name, unloaded -> manifest(unloaded).version());
  }

  /** Whether a model of this name is installed. */
  public boolean has(String name) {
    return loaded.containsKey(name) || Files.exists(root.resolve(name).resolve(Manifest.FILE));
  }

  public Model get(String name) {
    Model model = loaded.computeIfAbsent(name, this::load);
    if (announced.add(name)) {
      log.accept("Model " + name + " " + model.manifest().version() + " runs on " + model.engine());
    }
    return model;
  }

  /** Loads these in the background. Any fault is left for {@link #get} to find. */
  public void prefetch(List<String> names) {
    Thread loader =
        new Thread(
            () -> {
              try {
                names.forEach(name -> loaded.computeIfAbsent(name, this::load));
              } catch (RuntimeException e) {
                LOG.log(Level.DEBUG, "A model could not be loaded ahead", e);
              }
            },
            "models");
    loader.setDaemon(true);
    loader.start();
  }

  private Model load(String name) {
    Path folder = folder(name);
    Manifest manifest = Manifest.read(folder);
    try {
      return open(folder, manifest);
    } catch (IOException e) {
      throw new ModelException("Cannot load the model in " + folder + ": " + e.getMessage(), e);
    }
  }

  private Model open(Path folder, Manifest manifest) throws IOException {
    return switch (manifest.kind()) {
      case EnsembleSettings.KIND -> findings(folder, manifest);
      case BeatClassifier.KIND -> BeatClassifier.load(folder, manifest, engine);
      case RhythmClassifier.KIND -> new RhythmClassifier(folder, manifest, engine);
      default -> throw new IOException("its kind \"" + manifest.kind() + "\" is unknown");
    };
  }

  private FindingModel findings(Path folder, Manifest manifest) throws IOException {
    EnsembleSettings settings = manifest.settings(EnsembleSettings.class);
    return settings.adaptation() == null
        ? Ensemble.load(folder, manifest, settings, engine)
        : AdaptedEnsemble.load(folder, manifest, settings, engine);
  }

  /** These names, or the default model's if there are none. */
  public static List<String> orDefault(List<String> names) {
    return names.isEmpty() ? List.of(DEFAULT) : names;
  }
}
