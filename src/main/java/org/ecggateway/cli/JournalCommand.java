package org.ecggateway.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.ecggateway.journal.Backup;
import org.ecggateway.route.Configuration;
import org.ecggateway.route.file.Overrides;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "journal", description = "Backs up and restores an SQLite journal.")
final class JournalCommand {
  @SuppressWarnings("NullAway.Init") // picocli sets it.
  @Spec
  private CommandSpec spec;

  @Command(description = "Copies the journal to FILE. The gateway may be running.")
  void backup(@Mixin Place place, @Parameters(paramLabel = "FILE") Path file) throws IOException {
    spec.commandLine()
        .getOut()
        .printf("Copied %d messages to %s%n", Backup.write(place.folder("pg_dump"), file), file);
  }

  @Command(description = "Makes FILE the journal of a data folder that has none.")
  void restore(@Mixin Place place, @Parameters(paramLabel = "FILE") Path file) throws IOException {
    Path folder = place.folder("pg_restore");
    spec.commandLine()
        .getOut()
        .printf("Restored %d messages to %s%n", Backup.restore(file, folder), folder);
  }

  static final class Place {
    @Mixin private final ConfigOptions config = new ConfigOptions();

    @Option(
        names = "--data",
        paramLabel = "DIR",
        description = "The journal's folder. Default: the configuration's.")
    private @Nullable Path data;

    /** With --data the configuration is not read, so a nightly job needs none of its secrets. */
    Path folder(String postgresTool) throws IOException {
      if (data != null) {
        return data;
      }
      Configuration configuration =
          Configurations.at(config.path(), Overrides.NONE, System.getenv()).read();
      if (configuration.storage().postgres() != null) {
        throw new IOException(
            "The journal is in PostgreSQL: use " + postgresTool + ", as docs/operations.md shows");
      }
      return configuration.data();
    }
  }
}
