package org.ecggateway.route.file;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.ecggateway.dicom.AttributePath;
import org.ecggateway.hl7.FieldPath;

/** Configuration files for tests, with two models installed. */
public final class Configs implements Vocabulary {
  private Configs() {}

  public static ConfigurationFile write(Path folder, String yaml) {
    return write(folder, yaml, Overrides.NONE, Map.of());
  }

  static ConfigurationFile write(
      Path folder, String yaml, Overrides overrides, Map<String, String> environment) {
    try {
      Path file = Files.writeString(folder.resolve("gateway.yaml"), yaml);
      return new ConfigurationFile(file, folder, overrides, environment, new Configs());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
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
    return List.of("twelve-lead", "resnet50");
  }
}
