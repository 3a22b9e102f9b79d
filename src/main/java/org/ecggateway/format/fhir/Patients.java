package org.ecggateway.format.fhir;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.ecggateway.ecg.Identifier;
import org.ecggateway.ecg.Patient;
import org.ecggateway.ecg.PersonName;
import org.ecggateway.ecg.Sex;
import org.ecggateway.format.Timestamps;
import org.hl7.fhir.r4.model.HumanName;
import org.jspecify.annotations.Nullable;

/** Reads a Patient resource, and the identifiers of anything. */
final class Patients {
  private Patients() {}

  static Patient of(org.hl7.fhir.r4.model.Patient patient, @Nullable String reference) {
    List<Identifier> identifiers =
        patient.getIdentifier().stream()
            .filter(each -> !"old".equals(each.getUseElement().getValueAsString()))
            .sorted(Comparator.comparingInt(Patients::rank))
            .flatMap(each -> identifier(each).stream())
            .toList();
    return new Patient(
        identifiers,
        reference,
        name(patient.getName()),
        Timestamps.parse(patient.getBirthDateElement().getValueAsString()),
        null,
        switch (Objects.requireNonNullElse(patient.getGenderElement().getValueAsString(), "")) {
          case "female" -> Sex.FEMALE;
          case "male" -> Sex.MALE;
          case "other" -> Sex.OTHER;
          default -> Sex.UNKNOWN;
        });
  }

  static Optional<Identifier> identifier(org.hl7.fhir.r4.model.Identifier identifier) {
    String value = identifier.getValue();
    return value == null || value.isBlank()
        ? Optional.empty()
        : Optional.of(
            new Identifier(
                value.strip(), identifier.getAssigner().getDisplay(), identifier.getSystem()));
  }

  /** The code of table 0203, such as MR or ACSN, or empty. */
  static String type(org.hl7.fhir.r4.model.Identifier identifier) {
    return identifier.getType().getCoding().stream()
        .flatMap(coding -> Stream.ofNullable(coding.getCode()))
        .findFirst()
        .orElse("");
  }

  /** A medical record number is what an EHR files under; a passport's or an insurer's is not. */
  private static int rank(org.hl7.fhir.r4.model.Identifier identifier) {
    return switch (type(identifier)) {
      case "MR" -> 0;
      case "PI", "" -> 1;
      default -> 2;
    };
  }

  private static @Nullable PersonName name(List<HumanName> names) {
    HumanName name =
        names.stream()
            .min(Comparator.comparing(each -> each.getUse() != HumanName.NameUse.OFFICIAL))
            .orElseGet(HumanName::new);
    String given = name.getGivenAsSingleString().strip();
    String family = name.getFamily() == null && given.isEmpty() ? name.getText() : name.getFamily();
    return family == null && given.isEmpty()
        ? null
        : new PersonName(family == null ? "" : family.strip(), given);
  }
}
