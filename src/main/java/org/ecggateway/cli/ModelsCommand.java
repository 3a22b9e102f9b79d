package org.ecggateway.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.ecggateway.neural.Manifest;
import org.ecggateway.neural.ModelException;
import org.ecggateway.neural.ModelStore;
import org.ecggateway.neural.engine.Engine;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "models",
    description = "Lists the models and checks their files, or shows one's card.")
@SuppressWarnings("NullAway.Init")
final class ModelsCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(arity = "0..1", paramLabel = "NAME", description = "The model whose card to show.")
  @Nullable String name;

  @Override
  public Integer call() throws IOException {
    ModelStore store = new ModelStore(Home.models(), Engine.AUTO);
    PrintWriter out = spec.commandLine().getOut();
    if (name != null) {
      Path card = store.folder(name).resolve("README.md");
      out.println(line(name, store.manifest(name)));
      out.println(Files.exists(card) ? "\n" + Files.readString(card) : "It has no README.md.");
      return 0;
    }
    int status = 0;
    for (String each : store.names()) {
      try {
        out.println(line(each, store.manifest(each)));
      } catch (ModelException damaged) {
        spec.commandLine().getErr().println(each + ": " + damaged.getMessage());
        status = 1;
      }
    }
    return status;
  }

  private static String line(String name, Manifest manifest) {
    return String.format("%-20s %s  %s", name, manifest.version(), manifest.description());
  }
}
