package org.ecggateway.pipeline;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.composite.CompositeMeterRegistry;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.ecggateway.ecg.Door;
import org.ecggateway.inbound.Receipt;
import org.ecggateway.journal.Backlog;
import org.ecggateway.journal.MessageStatus;
import org.ecggateway.outbound.Outcome;

/** The gateway's meters. Labels come from enums and the configuration, never from a message. */
final class Metrics {
  private static final Duration[] BUCKETS =
      LongStream.of(5, 10, 25, 50, 100, 200, 500, 1000, 5000, 30_000, 300_000, 3_600_000)
          .mapToObj(Duration::ofMillis)
          .toArray(Duration[]::new);

  private final CompositeMeterRegistry registry = new CompositeMeterRegistry();

  Metrics() {
    // A counter that appears with its first event hides that event from rate().
    for (Door door : Door.values()) {
      for (Receipt.Kind kind : Receipt.Kind.values()) {
        registry.counter("ecg.received", "door", label(door), "outcome", label(kind));
      }
    }
    registry.counter("ecg.clashes");
  }

  void publishTo(MeterRegistry target) {
    registry.add(target);
  }

  void received(Door door, Receipt.Kind kind, long nanos) {
    registry.counter("ecg.received", "door", label(door), "outcome", label(kind)).increment();
    time("ecg.acknowledgement", "door", label(door), Duration.ofNanos(nanos));
  }

  void clashed() {
    registry.counter("ecg.clashes").increment();
  }

  void analyzed(MessageStatus status, long nanos) {
    time("ecg.analysis", "status", label(status), Duration.ofNanos(nanos));
  }

  void attempted(String destination, Outcome.Kind kind) {
    registry
        .counter("ecg.attempts", "destination", destination, "outcome", label(kind))
        .increment();
  }

  void delivered(String destination, Duration sinceArrival) {
    time("ecg.delivery", "destination", destination, sinceArrival);
  }

  /** {@code destination} is empty for the queue of analysis. */
  void watchQueue(String destination, Supplier<Backlog> backlog) {
    String[] tags = {
      "queue", destination.isEmpty() ? "analysis" : "delivery", "destination", destination
    };
    gauge("ecg.queue.depth", () -> backlog.get().waiting(), tags);
    gauge("ecg.queue.parked", () -> backlog.get().parked(), tags);
    gauge("ecg.queue.age.seconds", () -> secondsSince(backlog.get()), tags);
  }

  void watchFlag(String name, BooleanSupplier flag, String... tags) {
    gauge(name, () -> flag.getAsBoolean() ? 1 : 0, tags);
  }

  void gauge(String name, Supplier<Number> value, String... tags) {
    Gauge.builder(name, value).tags(tags).register(registry);
  }

  private static double secondsSince(Backlog backlog) {
    Instant oldest = backlog.oldest();
    return oldest == null ? 0 : Duration.between(oldest, Instant.now()).toMillis() / 1000.0;
  }

  private void time(String name, String tag, String value, Duration duration) {
    Timer.builder(name)
        .tag(tag, value)
        .serviceLevelObjectives(BUCKETS)
        .register(registry)
        .record(duration);
  }

  private static String label(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}
