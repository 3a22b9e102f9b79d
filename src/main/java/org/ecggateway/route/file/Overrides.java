package org.ecggateway.route.file;

import java.net.URI;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** What the command line says, which counts above the environment and the file. */
public record Overrides(
    @Nullable Path data,
    @Nullable Integer httpPort,
    @Nullable Integer dicomPort,
    @Nullable Integer mllpPort,
    @Nullable URI fhirUrl) {
  public static final Overrides NONE = new Overrides(null, null, null, null, null);
}
