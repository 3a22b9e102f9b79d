package org.ecggateway.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.ecggateway.journal.Backlog;
import org.ecggateway.journal.Journal;
import org.ecggateway.route.Destination;
import org.jspecify.annotations.Nullable;

/** A courier for each destination of the configuration in force. */
final class Couriers {
  private final Journal journal;
  private final Load load;
  private final Metrics metrics;
  private final Map<String, Courier> current = new ConcurrentHashMap<>();
  private final List<Crew> crews = new ArrayList<>();

  Couriers(Journal journal, Load load, Metrics metrics) {
    this.journal = journal;
    this.load = load;
    this.metrics = metrics;
  }

  /**
   * The courier of a destination that has changed ends what it has in hand, and a new one goes on.
   */
  synchronized void serve(Map<String, Destination> destinations) {
    crews.removeIf(Crew::ended);
    for (Courier courier : List.copyOf(current.values())) {
      if (!courier.destination.equals(destinations.get(courier.destination.name()))) {
        current.remove(courier.destination.name());
        courier.crew.stop();
      }
    }
    destinations.forEach(
        (name, destination) -> {
          if (!current.containsKey(name)) {
            Courier courier = new Courier(destination, journal, metrics);
            current.put(name, courier);
            crews.add(courier.crew);
            courier.start();
            metrics.watchQueue(name, () -> load.snapshot().of(name));
            metrics.watchFlag("ecg.destination.up", () -> !isDown(name), "destination", name);
          }
        });
  }

  void wake(String destination) {
    Courier courier = current.get(destination);
    if (courier != null) {
      courier.crew.bell.ring();
    }
  }

  Health.DestinationHealth health(Destination destination, Backlog queue) {
    Courier.Contact last = lastContact(destination.name());
    return new Health.DestinationHealth(
        destination.name(),
        destination.target().type(),
        destination.target().address(),
        last == null ? Health.State.UNTRIED : last.down() ? Health.State.DOWN : Health.State.UP,
        last == null ? null : last.at(),
        last == null ? null : last.outcome().answer(),
        queue);
  }

  private Courier.@Nullable Contact lastContact(String destination) {
    Courier courier = current.get(destination);
    return courier == null ? null : courier.last();
  }

  private boolean isDown(String destination) {
    Courier.Contact contact = lastContact(destination);
    return contact != null && contact.down();
  }

  synchronized List<Crew> crews() {
    return List.copyOf(crews);
  }
}
