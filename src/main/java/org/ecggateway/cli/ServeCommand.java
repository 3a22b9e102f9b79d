package org.ecggateway.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "serve", description = "Runs the gateway until it is stopped.")
final class ServeCommand implements Callable<Integer> {
  @Mixin private final ConfigOptions config = new ConfigOptions();
  @Mixin private final GatewayOptions options = new GatewayOptions();

  @Override
  public Integer call() throws IOException {
    return Server.run(
        options.overrides(),
        config.path(),
        System.getenv(),
        gateway -> {
          WarmUp.start(gateway);
          Server.awaitStop();
          return 0;
        });
  }
}
