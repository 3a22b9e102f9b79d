package org.ecggateway.route;

import java.net.InetAddress;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a listener listens, and for whom.
 *
 * @param port 0 takes any free port
 * @param allow the addresses that may connect; all, if it is empty
 */
public record Endpoint(
    String host,
    int port,
    @Nullable Tls tls,
    List<AddressRange> allow,
    int maxConnections,
    Duration idleTimeout) {
  public static final String LOOPBACK = "127.0.0.1";
  public static final int MAX_CONNECTIONS = 200;
  public static final Duration IDLE_TIMEOUT = Duration.ofMinutes(5);

  public Endpoint {
    allow = List.copyOf(allow);
  }

  public static Endpoint loopback(int port) {
    return new Endpoint(LOOPBACK, port, null, List.of(), MAX_CONNECTIONS, IDLE_TIMEOUT);
  }

  public boolean allows(InetAddress peer) {
    return allow.isEmpty() || allow.stream().anyMatch(range -> range.contains(peer));
  }
}
