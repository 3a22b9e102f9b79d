package org.ecggateway.service.http;

import jakarta.inject.Singleton;
import java.util.Locale;
import org.ecggateway.service.Gateway;
import org.ecggateway.service.Health;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.HealthCheckResponseBuilder;
import org.eclipse.microprofile.health.Readiness;

/**
 * {@code /q/health/ready}. It needs no credentials, so it gives states and no answers or addresses.
 */
@Readiness
@Singleton
final class ReadinessCheck implements HealthCheck {
  private final Gateway gateway;

  ReadinessCheck(Gateway gateway) {
    this.gateway = gateway;
  }

  @Override
  public HealthCheckResponse call() {
    Health health = gateway.health();
    HealthCheckResponseBuilder response =
        HealthCheckResponse.named("ecg-gateway")
            .status(health.ready())
            .withData(
                "intake",
                health.trouble() == null
                    ? health.closedRoutes().isEmpty() ? "open" : "partly open"
                    : "refusing")
            .withData("configuration", health.configurationProblem() == null ? "current" : "stale");
    health
        .listeners()
        .forEach(door -> response.withData("listener." + door.name(), door.up() ? "up" : "down"));
    health
        .destinations()
        .forEach(
            to ->
                response.withData(
                    "destination." + to.name(), to.state().name().toLowerCase(Locale.ROOT)));
    return response.build();
  }
}
