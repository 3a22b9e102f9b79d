package org.ecggateway.work;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.composite.CompositeMeterRegistry;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The gateway's meters. A label never names a patient, and has few values. */
public final class Metrics {
  private static final Duration[] BUCKETS =
      LongStream.of(5, 10, 25, 50, 100, 200, 500, 1000, 5000, 30_000, 300_000, 3_600_000)
          .mapToObj(Duration::ofMillis)
          .toArray(Duration[]::new);

  private final CompositeMeterRegistry registry = new CompositeMeterRegistry();

  private final Set<List<Object>> gauges = ConcurrentHashMap.newKeySet();

  public void publishTo(MeterRegistry target) {
    registry.add(target);
  }

  /** Labels come as name, value, name, value. */
  public Counter counter(String name, Object... labels) {
    return registry.counter(name, tags(labels));
  }

  public void time(String name, Duration duration, Object... labels) {
    Timer.builder(name)
        .tags(tags(labels))
        .serviceLevelObjectives(BUCKETS)
        .register(registry)
        .record(duration);
  }

  /** The first value that is given for a name and its labels stays. */
  public void gauge(String name, Supplier<Number> value, Object... labels) {
    if (gauges.add(List.of(name, List.of(labels)))) {
      Gauge.builder(name, value).tags(tags(labels)).register(registry);
    }
  }

  private static String[] tags(Object... labels) {
    return Stream.of(labels)
        .map(
            label ->
                label instanceof Enum<?> constant
                    ? constant.name().toLowerCase(Locale.ROOT)
                    : label.toString())
        .toArray(String[]::new);
  }
}
