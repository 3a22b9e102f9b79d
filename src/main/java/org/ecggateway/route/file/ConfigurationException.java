package org.ecggateway.route.file;

import java.util.List;

/** The configuration cannot be used. Each line of the message names a place and a likely fix. */
public final class ConfigurationException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public ConfigurationException(List<String> problems) {
    super(String.join("\n", problems));
  }
}
