package org.ecggateway.neural;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.stream.Stream;
import org.ecggateway.neural.engine.Engine;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelStoreTest {
  @TempDir Path root;
  private Path model;
  private ModelStore store;

  @BeforeEach
  void copyTheShippedModel() throws IOException {
    model = Files.createDirectory(root.resolve("copy"));
    try (Stream<Path> files = Files.list(Path.of("models/twelve-lead"))) {
      for (Path file : files.toList()) {
        Files.copy(file, model.resolve(file.getFileName()));
      }
    }
    store = new ModelStore(root, Engine.AUTO);
  }

  @Test
  void changedWeightsAreRefusedByName() throws IOException {
    Files.write(model.resolve("member-01.zip"), new byte[1], StandardOpenOption.APPEND);
    assertThatThrownBy(() -> store.get("copy"))
        .hasMessageContaining("member-01.zip does not match");
  }

  @Test
  void missingWeightsAreRefusedByName() throws IOException {
    Files.delete(model.resolve("member-01.zip"));
    assertThatThrownBy(() -> store.get("copy")).hasMessageContaining("member-01.zip is missing");
  }

  @Test
  void aModelFromALaterReleaseIsRefusedAndNotMisread() throws IOException {
    Path manifest = model.resolve("manifest.json");
    Files.writeString(
        manifest, Files.readString(manifest).replace("\"format\" : 1", "\"format\" : 2"));
    assertThatThrownBy(() -> store.get("copy")).hasMessageContaining("has format 2");
  }

  @Test
  void anUnknownNameListsTheInstalledOnes() {
    assertThatThrownBy(() -> store.get("twelve")).hasMessageEndingWith("Installed: copy");
  }

  @Test
  void everyShippedModelHasACardOfItsOwnVersionAndAllStayUnder50Megabytes() throws IOException {
    ModelStore shipped = new ModelStore(Path.of("models"), Engine.AUTO);
    assertThat(shipped.names()).contains("twelve-lead");
    for (String name : shipped.names()) {
      assertThat(shipped.folder(name).resolve("README.md"))
          .content()
          .contains(shipped.manifest(name).version());
    }
    try (Stream<Path> files = Files.walk(Path.of("models"))) {
      assertThat(files.mapToLong(file -> file.toFile().length()).sum()).isLessThan(50_000_000);
    }
  }
}
