package org.ecggateway.neural.beats;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.ecggateway.neural.training.RecipeFile;

/** The recipes in config/recipes. */
final class Recipes {
  private Recipes() {}

  static BeatRecipe shipped(String name) {
    return RecipeFile.read(path(name)).as(BeatRecipe.class);
  }

  /** A copy in the folder, given pairs of a regular expression and its replacement. */
  static RecipeFile changed(String name, Path folder, String... changes) throws IOException {
    String text = Files.readString(path(name));
    for (int i = 0; i < changes.length; i += 2) {
      String before = text;
      text = text.replaceAll(changes[i], changes[i + 1]);
      if (text.equals(before)) {
        throw new IllegalArgumentException(name + " has no " + changes[i]);
      }
    }
    return RecipeFile.read(Files.writeString(folder.resolve("recipe.yaml"), text));
  }

  private static Path path(String name) {
    return Path.of("config/recipes", name + ".yaml");
  }
}
