package org.ecggateway.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ecggateway.analysis.Analyzer;
import org.ecggateway.dicom.AttributePath;
import org.ecggateway.hl7.FieldPath;
import org.ecggateway.neural.ModelException;
import org.ecggateway.neural.ModelStore;
import org.ecggateway.neural.engine.Engine;
import org.ecggateway.route.Configuration;
import org.ecggateway.route.file.ConfigurationFile;
import org.ecggateway.route.file.Overrides;
import org.ecggateway.route.file.Vocabulary;

/** Joins the configuration file to this installation's environment, formats and models. */
final class Configurations implements Vocabulary {
  private Configurations() {}

  static ConfigurationFile at(Path path, Overrides overrides, Map<String, String> environment) {
    return new ConfigurationFile(path, Home.root(), overrides, environment, new Configurations());
  }

  /** Every installed model is checked against its hashes, and those for every ECG are loaded. */
  static ModelStore checkedModels(Configuration configuration) {
    ModelStore models = new ModelStore(configuration.models(), Engine.AUTO);
    loadRouted(models, configuration);
    for (String name : models.names()) {
      if (name.equals(Analyzer.DEFAULT_RHYTHM_MODEL)) {
        models.get(name);
      } else if (!routed(configuration).contains(name)) {
        models.manifest(name);
      }
    }
    return models;
  }

  static void loadRouted(ModelStore models, Configuration configuration) {
    routed(configuration).forEach(models::get);
  }

  private static List<String> routed(Configuration configuration) {
    return configuration.routes().stream()
        .flatMap(route -> Stream.concat(Stream.of(route.profile()), route.shadows().stream()))
        .flatMap(profile -> ModelStore.orDefault(profile.models()).stream())
        .toList();
  }

  @Override
  public void checkDicomAttribute(String name) {
    AttributePath.parse(name);
  }

  @Override
  public void checkHl7Field(String name) {
    FieldPath.parse(name);
  }

  @Override
  public List<String> modelsIn(Path folder) {
    try {
      return new ModelStore(folder, Engine.AUTO).names();
    } catch (ModelException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }
}
