package org.ecggateway.inbound.http;

import io.quarkus.vertx.http.runtime.CurrentVertxRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import org.ecggateway.ecg.Door;
import org.ecggateway.ecg.Origin;
import org.jspecify.annotations.Nullable;

/** Whoever made the current HTTP request. Their role was checked before any resource ran. */
@Singleton
public final class Caller {
  static final String USER = "ecg.user";

  private final CurrentVertxRequest current;

  Caller(CurrentVertxRequest current) {
    this.current = current;
  }

  /** Null on a loopback gateway with no authentication. */
  public @Nullable String user() {
    return current.getCurrent().get(USER);
  }

  public String address() {
    RoutingContext context = current.getCurrent();
    return context.request().remoteAddress().hostAddress();
  }

  public Origin origin(Door door) {
    return Origin.of(door, address(), user());
  }
}
