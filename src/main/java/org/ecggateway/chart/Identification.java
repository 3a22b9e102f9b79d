package org.ecggateway.chart;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ecggateway.ecg.Ecg;
import org.ecggateway.ecg.Identifier;
import org.ecggateway.ecg.Merge;
import org.ecggateway.ecg.Patient;
import org.ecggateway.ecg.ProcessingId;
import org.ecggateway.ecg.Sex;
import org.ecggateway.ehr.Ehr;
import org.ecggateway.ehr.NoAnswer;
import org.ecggateway.journal.Journal;
import org.ecggateway.journal.stored.Hold;
import org.ecggateway.route.Configuration;
import org.ecggateway.route.Route;
import org.ecggateway.route.Transport;
import org.ecggateway.work.Deadline;
import org.jspecify.annotations.Nullable;

/** Finds out whose ECG it is: by the route's issuers, by ADT's merges, and in the route's EHR. */
final class Identification {
  /** How long analysis waits for an EHR. It is asked again before anything is sent to it. */
  private static final Duration BRIEFLY = Duration.ofSeconds(2);

  /**
   * How long an EHR that failed is left out of analysis, unless a delivery finds it well sooner.
   */
  private static final Duration REST = Duration.ofMinutes(1);

  private static final Hold NO_PATIENT =
      new Hold(
          Hold.Kind.NO_PATIENT,
          "The ECG has no patient identifier or reference, and a patient is never guessed",
          null,
          null);

  private static final Hold RING =
      new Hold(
          Hold.Kind.AMBIGUOUS, "The merges of the patient's number lead in a ring", null, null);

  /** How long an EHR is waited for. */
  enum Patience {
    BRIEF,
    /** The destination's timeout. */
    FULL
  }

  private final @Nullable Journal journal;
  private final Function<Transport.Fhir, Ehr> connect;
  private final Map<Transport.Fhir, Ehr> clients = new ConcurrentHashMap<>();
  private final Map<Transport.Fhir, Deadline> rests = new ConcurrentHashMap<>();

  /** Without a journal, as in a trial, no merge and no register is known. */
  Identification(@Nullable Journal journal, Function<Transport.Fhir, Ehr> connect) {
    this.journal = journal;
    this.connect = connect;
  }

  /** As far as the route and ADT tell. {@code read} is the recording as its source gave it. */
  Identity locally(Ecg read, ProcessingId processingId, Route route, Configuration configuration) {
    Transport.Fhir ehr = ehrOf(route, configuration);
    List<String> bases = ehr == null ? List.of() : bases(ehr, route);
    Ecg ecg = route.localize(read);
    Hold hold = ecg.patient().identified() ? null : NO_PATIENT;
    if (ehr != null) {
      ecg = EhrReferences.localize(ecg, bases);
      if (EhrReferences.isForeign(ecg.patient().reference())) {
        if (namesItsIssuer(read.patient(), route)) {
          ecg = EhrReferences.unlink(ecg, null);
        } else {
          hold =
              new Hold(
                  Hold.Kind.FOREIGN,
                  "The patient is known only on another FHIR server than the EHR",
                  null,
                  null);
        }
      }
    }
    Patient claimed = ecg.patient();
    List<Identifier> trail =
        claimed.identifiers().isEmpty()
            ? List.of()
            : trail(claimed.identifiers().get(0), processingId, route);
    if (trail.size() < 2) {
      return new Identity(ecg, claimed, processingId, null, null, hold, null);
    } else if (Set.copyOf(trail).size() < trail.size()) {
      return new Identity(ecg, claimed, processingId, null, null, RING, null);
    }
    Patient survivor = renumbered(claimed, List.of(trail.get(trail.size() - 1)), null);
    return new Identity(
        ecg.withPatient(survivor), claimed, processingId, trail.get(0), null, hold, null);
  }

  /**
   * Asks the route's EHR, or else the register. Beside an EHR, the register can only contradict.
   *
   * @param vouched whether an operator has chosen the patient, so that the number needs nothing to
   *     confirm it
   */
  Identity confirm(
      Identity identity,
      Route route,
      Configuration configuration,
      Patience patience,
      boolean vouched) {
    Transport.Fhir ehr = ehrOf(route, configuration);
    if (route.ehr() == null || identity.hold() != null) {
      return identity;
    } else if (ehr == null) {
      return inRegister(identity, route, vouched);
    }
    Hold doubt = route.registered() && !vouched ? inRegister(identity, route, false).hold() : null;
    return doubt != null && doubt.kind() == Hold.Kind.CONFLICT
        ? identity.withHold(doubt)
        : inEhr(identity, route, ehr, patience, vouched);
  }

  private Identity inRegister(Identity identity, Route route, boolean vouched) {
    try {
      return new PatientMatch(identity, route, register(route, identity.processingId()), vouched)
          .decide();
    } catch (NoAnswer e) {
      return unanswered(identity, e);
    }
  }

  private PatientSource register(Route route, ProcessingId processingId) {
    return new RegisterSearch(Objects.requireNonNull(journal), route, processingId);
  }

  private Identity inEhr(
      Identity identity, Route route, Transport.Fhir ehr, Patience patience, boolean vouched) {
    Deadline rest = rests.get(ehr);
    if (patience == Patience.BRIEF && rest != null && !rest.passed()) {
      return unanswered(
          identity, new NoAnswer(NoAnswer.Kind.UNAVAILABLE, "The EHR did not answer a moment ago"));
    }
    try {
      Deadline prompt = Deadline.in(BRIEFLY);
      Identity found =
          new PatientMatch(identity, route, search(ehr, route, patience), vouched).decide();
      if (!prompt.passed()) {
        rests.remove(ehr);
      }
      return found;
    } catch (NoAnswer e) {
      if (e.kind() == NoAnswer.Kind.UNAVAILABLE) {
        rests.put(
            ehr,
            Deadline.in(
                Collections.max(List.of(REST, Objects.requireNonNullElse(e.retryAfter(), REST)))));
      }
      return unanswered(identity, e);
    }
  }

  private static Identity unanswered(Identity identity, NoAnswer why) {
    Ecg ecg = identity.ecg();
    boolean complete = ecg.age() != null && ecg.patient().sex() != Sex.UNKNOWN;
    return identity
        .withEcg(
            complete
                ? ecg
                : ecg.withWarning("The EHR could not be asked for the patient's age and sex."))
        .unanswered(why);
  }

  /** The one patient in use whom the route's EHR has under this number, for a person to look at. */
  Optional<Patient> lookUp(
      Identifier number, ProcessingId processingId, Route route, Configuration configuration)
      throws NoAnswer {
    Transport.Fhir ehr = ehrOf(route, configuration);
    if (route.ehr() == null) {
      return Optional.empty();
    }
    PatientSource search =
        ehr == null ? register(route, processingId) : search(ehr, route, Patience.FULL);
    Identifier local = route.localize(number);
    List<KnownPatient> found = search.survivors(search.byNumber(local));
    return found.size() == 1 ? Optional.of(found.get(0).patient(local)) : Optional.empty();
  }

  private PatientSearch search(Transport.Fhir ehr, Route route, Patience patience) {
    return new PatientSearch(
        clients.computeIfAbsent(ehr, connect),
        bases(ehr, route),
        patience == Patience.FULL ? ehr.timeout() : BRIEFLY);
  }

  private static Transport.@Nullable Fhir ehrOf(Route route, Configuration configuration) {
    return route.ehr() != null
            && configuration.destination(route.ehr()).target() instanceof Transport.Fhir ehr
        ? ehr
        : null;
  }

  private static List<String> bases(Transport.Fhir ehr, Route route) {
    return Stream.concat(Stream.of(ehr.url().toString()), route.ehrAliases().stream()).toList();
  }

  /**
   * The route's {@code defaultSystem} is for this hospital's numbers, and not for another server's.
   */
  private static boolean namesItsIssuer(Patient read, Route route) {
    return read.identifiers().stream()
        .anyMatch(
            number ->
                (number.issuer() != null || number.system() != null)
                    && route.localize(number).system() != null);
  }

  /**
   * The number, and each that merges lead to in turn. In a ring, the last is one that came before.
   */
  List<Identifier> trail(Identifier number, ProcessingId processingId, Route route) {
    List<Merge> merges =
        journal == null
            ? List.of()
            : journal.merges().leadingFrom(number, processingId, route::localize);
    return Stream.concat(
            Stream.of(number), merges.stream().map(merge -> route.localize(merge.survivor())))
        .toList();
  }

  static Patient renumbered(Patient patient, List<Identifier> numbers, @Nullable String reference) {
    return new Patient(
        numbers,
        reference,
        patient.name(),
        patient.birthDate(),
        patient.statedAge(),
        patient.sex());
  }
}
