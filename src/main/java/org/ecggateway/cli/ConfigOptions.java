package org.ecggateway.cli;

import java.net.URI;
import java.nio.file.Path;
import org.ecggateway.route.file.Parsers;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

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
