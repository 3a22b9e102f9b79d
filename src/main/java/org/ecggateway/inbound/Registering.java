package org.ecggateway.inbound;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ecggateway.ecg.Ecg;
import org.ecggateway.ecg.Identifier;
import org.ecggateway.ecg.MalformedException;
import org.ecggateway.ecg.Patient;
import org.ecggateway.ecg.ProcessingId;
import org.ecggateway.format.Content;
import org.ecggateway.journal.Journal;
import org.ecggateway.journal.stored.RegisterChange;
import org.ecggateway.register.OrderPriority;
import org.ecggateway.register.PlacedOrder;
import org.ecggateway.route.RegisterSettings;
import org.jspecify.annotations.Nullable;

/** What a message tells the register, as the door finds it. */
public record Registering(
    Journal journal, @Nullable RegisterSettings settings, ProcessingId processingId) {
  /**
   * Orders for other departments are left out.
   *
   * @throws MalformedException for an order that cannot be taken
   */
  public RegisterChange of(Content content) {
    if (content instanceof Content.Orders placed) {
      if (settings == null) {
        throw new MalformedException("Orders are taken only while the gateway keeps a register");
      }
      return new RegisterChange(
          processingId,
          List.of(),
          List.of(),
          placed.orders().stream().filter(order -> isOurs(order, settings)).toList());
    }
    return settings != null && content instanceof Content.PatientEvent event
        ? new RegisterChange(processingId, event.registrations(), event.merges(), List.of())
        : RegisterChange.NONE;
  }

  private boolean isOurs(PlacedOrder news, RegisterSettings register) {
    Optional<PlacedOrder> known = journal.orders().known(news, processingId);
    if (known.isPresent() && differ(known.get().patient(), news.patient())) {
      throw new MalformedException(
          "The register has this order's number for another patient. Cancel that order, and place one under a new number");
    }
    // A cancellation need name no patient. Any other message could bring somebody else's visit.
    if (known.isPresent()
        && !news.cancelled()
        && cannotBeCompared(known.get().patient(), news.patient())) {
      throw new MalformedException(
          "It is not known whether this is the same patient as in the register's order, as one has only a number and the other only a reference. Give both");
    }
    return known.isPresent() || register.takes(news);
  }

  private static boolean cannotBeCompared(Patient known, Patient now) {
    return known.identified()
        && now.identified()
        && (known.identifiers().isEmpty() || now.identifiers().isEmpty())
        && (known.reference() == null || now.reference() == null);
  }

  private boolean differ(Patient known, Patient now) {
    if (known.identifiers().isEmpty() || now.identifiers().isEmpty()) {
      return known.reference() != null
          && now.reference() != null
          && !known.reference().equals(now.reference());
    }
    Set<String> theirs =
        known.identifiers().stream().map(Identifier::value).collect(Collectors.toSet());
    return now.identifiers().stream()
        .flatMap(number -> journal.merges().withRetired(number.value()).stream())
        .noneMatch(theirs::contains);
  }

  /** Whether an ECG names an order that is STAT, or its patient has an open one. */
  boolean isStat(Ecg ecg) {
    return settings != null
        && Stream.concat(
                journal.orders().namedBy(ecg.order(), processingId).stream(),
                journal
                    .orders()
                    .ofPatient(Stream.ofNullable(ecg.patient().id()).toList(), processingId)
                    .stream()
                    .filter(entry -> !entry.answered()))
            .anyMatch(
                entry -> entry.order().active() && entry.order().urgency() == OrderPriority.STAT);
  }
}
