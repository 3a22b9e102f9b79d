package org.ecggateway.cli;

import java.nio.file.Path;

/** Where the gateway is installed. The launcher says so; without it, the working directory. */
final class Home {
  private Home() {}

  static Path models() {
    return root().resolve("models");
  }

  static Path config() {
    return root().resolve("config");
  }

  static Path root() {
    return Path.of(System.getProperty("ecg.home", "."));
  }
}
