package org.ecggateway.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option by which a command finds the configuration. */
final class ConfigOptions {
  @Option(
      names = "--config",
      paramLabel = "FILE",
      defaultValue = "${env:ECG_GATEWAY_CONFIG}",
      description = "The configuration. Default: config/gateway.yaml of the installation.")
  private @Nullable Path config;

  Path path() {
    return config != null ? config : Home.config().resolve("gateway.yaml");
  }
}
