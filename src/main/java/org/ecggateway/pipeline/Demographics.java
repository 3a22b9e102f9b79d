package org.ecggateway.pipeline;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.ecggateway.ecg.Ecg;
import org.ecggateway.ecg.Identifier;
import org.ecggateway.ecg.Patient;
import org.ecggateway.ecg.Sex;
import org.ecggateway.ecg.Timestamp;
import org.ecggateway.outbound.fhir.FhirSender;
import org.ecggateway.route.Target;
import org.jspecify.annotations.Nullable;

/** Asks a route's EHR for the age and sex of a patient whom a message names only by reference. */
final class Demographics {
  private static final Duration TIMEOUT = Duration.ofSeconds(5);

  /** An EHR that is down must not slow the analysis of every message by a timeout. */
  private static final Duration REST = Duration.ofSeconds(15);

  private final Map<Target.Fhir, FhirSender> clients = new ConcurrentHashMap<>();
  private final Map<Target.Fhir, Instant> restingUntil = new ConcurrentHashMap<>();

  Ecg complete(Ecg ecg, Target.Fhir ehr) {
    Patient patient = ecg.patient();
    String reference = patient.reference();
    boolean aged = patient.birthDate() != null || patient.statedAge() != null;
    if (reference == null || (aged && patient.sex() != Sex.UNKNOWN)) {
      return ecg;
    }
    if (Instant.now().isAfter(restingUntil.getOrDefault(ehr, Instant.EPOCH))) {
      try {
        Optional<JsonNode> found =
            clients.computeIfAbsent(ehr, FhirSender::new).patient(reference, TIMEOUT);
        return found
            .filter(known -> isSame(patient, known))
            .map(known -> ecg.withPatient(merge(patient, known, aged)))
            .orElse(ecg);
      } catch (IOException e) {
        restingUntil.put(ehr, Instant.now().plus(REST));
      }
    }
    List<String> warnings = new ArrayList<>(ecg.warnings());
    warnings.add("The EHR could not be asked for the patient's age and sex.");
    return new Ecg(
        ecg.waveform(), patient, ecg.encounter(), ecg.order(), ecg.recordedAt(), warnings);
  }

  /** A reference from another system can name somebody else here; an identifier shows that. */
  private static boolean isSame(Patient patient, JsonNode known) {
    return patient.identifiers().isEmpty()
        || patient.identifiers().stream()
            .anyMatch(
                ours ->
                    known
                        .path("identifier")
                        .valueStream()
                        .anyMatch(theirs -> isSame(ours, theirs)));
  }

  private static boolean isSame(Identifier ours, JsonNode theirs) {
    return ours.value().equals(theirs.path("value").asText())
        && (ours.system() == null || ours.system().equals(theirs.path("system").asText()));
  }

  private static Patient merge(Patient patient, JsonNode known, boolean aged) {
    Sex sex =
        switch (known.path("gender").asText()) {
          case "female" -> Sex.FEMALE;
          case "male" -> Sex.MALE;
          case "other" -> Sex.OTHER;
          default -> Sex.UNKNOWN;
        };
    return new Patient(
        patient.identifiers(),
        patient.reference(),
        patient.name(),
        aged ? patient.birthDate() : date(known.path("birthDate").asText()),
        patient.statedAge(),
        patient.sex() == Sex.UNKNOWN ? sex : patient.sex());
  }

  private static @Nullable Timestamp date(String text) {
    try {
      return switch (text.length()) {
        case 4 ->
            new Timestamp(
                LocalDate.parse(text + "-01-01").atStartOfDay(), Timestamp.Precision.YEAR, null);
        case 7 ->
            new Timestamp(
                LocalDate.parse(text + "-01").atStartOfDay(), Timestamp.Precision.MONTH, null);
        default -> Timestamp.of(LocalDate.parse(text));
      };
    } catch (DateTimeParseException e) {
      return null;
    }
  }
}
