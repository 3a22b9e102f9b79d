package org.ecggateway.format.fhir;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ecggateway.ecg.OtherLead;
import org.ecggateway.ecg.UnusableException;
import org.ecggateway.format.field.Ages;
import org.ecggateway.format.field.LeadCode;
import org.ecggateway.format.field.LeadCodes;
import org.ecggateway.format.field.OtherLeads;
import org.hl7.fhir.r4.model.CodeableConcept;
import org.hl7.fhir.r4.model.Coding;

/** What the code of an Observation, or of one of its components, says about leads. */
final class ObservationCodes {
  private static final Pattern ECG =
      Pattern.compile("131328|11524-6|34534-8|28010-7|LP6244-0|29303009|268400002|164847006");
  private static final Pattern AVERAGED =
      Pattern.compile("(?is).*(median|representative|averag).*");

  private ObservationCodes() {}

  /** The lead that the codes name, or else the one that the labels do. */
  static Optional<LeadCode> lead(CodeableConcept concept) {
    List<Coding> coded = concept.getCoding().stream().filter(ObservationCodes::isLeadCode).toList();
    coded.forEach(
        coding -> LeadCodes.agreed(coding.getSystem(), coding.getCode(), concept.getText()));
    List<Optional<LeadCode>> named =
        coded.isEmpty()
            ? labelled(concept).map(Optional::of).distinct().toList()
            : coded.stream().map(ObservationCodes::leadOf).distinct().toList();
    if (named.size() > 1) {
      throw new UnusableException("A waveform with one dimension is coded as different leads");
    }
    return named.isEmpty() ? Optional.empty() : named.get(0);
  }

  /** The lead that is none of the twelve, where {@link #lead} finds none. */
  static Optional<OtherLead> other(CodeableConcept concept) {
    return Stream.concat(
            concept.getCoding().stream()
                .flatMap(
                    coding ->
                        OtherLeads.find(
                            false,
                            coding.getSystem(),
                            coding.getCode(),
                            coding.getDisplay(),
                            concept.getText())
                            .stream()),
            OtherLeads.byLabel(concept.getText(), false).stream())
        .max(Comparator.comparing(OtherLead::known))
        .or(() -> Optional.of(OtherLeads.UNKNOWN).filter(lead -> isEcg(concept)));
  }

  /**
   * The channels of interleaved samples, where the codings or the text list one for each dimension.
   */
  static Optional<List<Optional<LeadCode>>> channels(CodeableConcept concept, int dimensions) {
    Map<String, List<Optional<LeadCode>>> bySystem = new LinkedHashMap<>();
    for (Coding coding : concept.getCoding()) {
      if (isLeadCode(coding) || leadOf(coding).isPresent()) {
        bySystem
            .computeIfAbsent(String.valueOf(coding.getSystem()), key -> new ArrayList<>())
            .add(
                leadOf(coding)
                    .or(
                        () ->
                            OtherLeads.find(true, coding.getSystem(), coding.getCode())
                                .map(LeadCode::of)));
      }
    }
    List<List<Optional<LeadCode>>> lists = new ArrayList<>(bySystem.values());
    String text = Objects.requireNonNullElse(concept.getText(), "");
    lists.add(
        Stream.of(text.substring(text.lastIndexOf(':') + 1).split("[,;\\s()]+", -1))
            .map(LeadCodes::byLabel)
            .filter(Optional::isPresent)
            .toList());
    List<List<Optional<LeadCode>>> fitting =
        lists.stream().filter(list -> list.size() == dimensions).distinct().toList();
    if (fitting.size() > 1 || (fitting.isEmpty() && lists.stream().anyMatch(l -> !l.isEmpty()))) {
      throw new UnusableException(
          "The leads that the code lists do not fit the " + dimensions + " interleaved dimensions");
    }
    return fitting.stream().findFirst().map(OtherLeads::toldApart);
  }

  /** Whether it stands for an ECG as a whole, in MDC, LOINC or SNOMED CT. */
  static boolean isEcg(CodeableConcept concept) {
    return concept.getCoding().stream()
        .anyMatch(coding -> ECG.matcher(String.valueOf(coding.getCode())).matches());
  }

  /** Whether a code names a lead, be it one of the twelve or another. */
  static boolean namesLead(CodeableConcept concept) {
    return concept.getCoding().stream().anyMatch(ObservationCodes::isLeadCode);
  }

  static boolean isAge(CodeableConcept concept) {
    return concept.getCoding().stream().anyMatch(coding -> Ages.isCode(coding.getCode()));
  }

  static boolean isMedianBeat(CodeableConcept concept) {
    return Stream.concat(
            Stream.ofNullable(concept.getText()),
            concept.getCoding().stream().flatMap(coding -> Stream.ofNullable(coding.getDisplay())))
        .anyMatch(label -> AVERAGED.matcher(label).matches());
  }

  private static Stream<LeadCode> labelled(CodeableConcept concept) {
    return Stream.concat(
        concept.getCoding().stream().flatMap(coding -> leadOf(coding).stream()),
        LeadCodes.byLabel(concept.getText()).stream());
  }

  private static boolean isLeadCode(Coding coding) {
    return LeadCodes.isLeadCode(coding.getSystem(), coding.getCode());
  }

  private static Optional<LeadCode> leadOf(Coding coding) {
    return LeadCodes.agreed(coding.getSystem(), coding.getCode(), coding.getDisplay());
  }
}
