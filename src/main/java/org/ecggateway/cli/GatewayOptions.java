package org.ecggateway.cli;

import java.net.URI;
import java.nio.file.Path;
import org.ecggateway.route.file.Overrides;
import org.ecggateway.route.file.Parsers;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** What {@code serve} and {@code check} can say above the configuration. */
final class GatewayOptions {
  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "The journal's folder. Default: data of the installation.")
  private @Nullable Path data;

  @Option(
      names = "--http-port",
      paramLabel = "N",
      converter = Port.class,
      description = "Default: 8080. 0 takes a free port.")
  private @Nullable Integer httpPort;

  @Option(
      names = "--dicom-port",
      paramLabel = "N",
      converter = Port.class,
      description = "Default: 11112.")
  private @Nullable Integer dicomPort;

  @Option(
      names = "--mllp-port",
      paramLabel = "N",
      converter = Port.class,
      description = "Default: 2575.")
  private @Nullable Integer mllpPort;

  @Option(
      names = "--fhir-url",
      paramLabel = "URL",
      converter = Url.class,
      defaultValue = "${env:ECG_GATEWAY_FHIR_URL}",
      description = "Adds this EHR to the default route.")
  private @Nullable URI fhirUrl;

  Overrides overrides() {
    return new Overrides(data, httpPort, dicomPort, mllpPort, fhirUrl);
  }

  static final class Port implements ITypeConverter<Integer> {
    @Override
    public Integer convert(String text) {
      if (!text.matches("[0-9]{1,5}") || Integer.parseInt(text) > 65535) {
        throw new TypeConversionException("a port is a number from 0 to 65535");
      }
      return Integer.valueOf(text);
    }
  }

  static final class Url implements ITypeConverter<URI> {
    @Override
    public URI convert(String text) {
      try {
        return Parsers.url(text);
      } catch (IllegalArgumentException e) {
        throw new TypeConversionException(e.getMessage());
      }
    }
  }
}
