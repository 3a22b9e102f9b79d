package org.ecggateway.format.fhir;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.ecggateway.ecg.Ecg;
import org.ecggateway.ecg.Identifier;
import org.ecggateway.ecg.LeadName;
import org.ecggateway.ecg.Order;
import org.ecggateway.ecg.OtherLead;
import org.ecggateway.ecg.Patient;
import org.ecggateway.ecg.Samples;
import org.ecggateway.ecg.Sex;
import org.ecggateway.ecg.Timestamp;
import org.ecggateway.format.field.Ages;
import org.ecggateway.format.field.Decimals;
import org.ecggateway.format.field.LeadCodes;
import org.ecggateway.format.lead.Counts;
import org.hl7.fhir.r4.model.CodeableConcept;
import org.hl7.fhir.r4.model.Coding;
import org.hl7.fhir.r4.model.DateTimeType;
import org.hl7.fhir.r4.model.DateType;
import org.hl7.fhir.r4.model.Enumerations.AdministrativeGender;
import org.hl7.fhir.r4.model.Identifier.IdentifierUse;
import org.hl7.fhir.r4.model.Observation;
import org.hl7.fhir.r4.model.Quantity;
import org.hl7.fhir.r4.model.Reference;
import org.hl7.fhir.r4.model.SampledData;
import org.jspecify.annotations.Nullable;

/** Writes an ECG as one Observation in JSON, with a component a lead and the patient contained. */
public final class FhirWriter {
  private static final String MDC = "urn:iso:std:iso:11073:10101";
  private static final String LOINC = "http://loinc.org";
  private static final String HL7 = "http://terminology.hl7.org/CodeSystem/";

  private FhirWriter() {}

  /** FHIR has no time without a zone, so such a time is written as one in {@code zone}. */
  public static void write(Ecg ecg, ZoneId zone, OutputStream stream) throws IOException {
    Observation observation = observation(ecg, zone);
    List<Counts> leads = new ArrayList<>();
    // The samples are streamed in where this stands, so that they are never all in one string.
    String slot = UUID.randomUUID().toString();
    for (Map.Entry<LeadName, Samples> each : ecg.waveform().all().entrySet()) {
      LeadName lead = each.getKey();
      Counts counts = new Counts(each.getValue());
      leads.add(counts);
      SampledData data =
          new SampledData()
              .setOrigin(quantity(0, "uV"))
              .setPeriod(Decimals.plain(1000 / ecg.waveform().rateHz()))
              .setFactor(counts.step())
              .setDimensions(1)
              .setData(slot);
      observation
          .addComponent()
          .setCode(
              concept(MDC, LeadCodes.mdcCode(lead), LeadCodes.mdcName(lead))
                  .setText(lead instanceof OtherLead ? lead.label() : null))
          .setValue(data);
    }
    Integer age = ecg.patient().statedAge();
    if (age != null) {
      observation
          .addComponent()
          .setCode(concept(LOINC, Ages.LOINC, "Age"))
          .setValue(quantity(age, "a"));
    }
    String json = FhirParsers.json().setPrettyPrint(true).encodeResourceToString(observation);
    Iterator<String> parts = List.of(json.split(slot, -1)).iterator();
    Writer out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8));
    for (Counts counts : leads) {
      out.write(parts.next());
      counts.write(' ', "E", out);
    }
    out.write(parts.next() + "\n");
    out.flush();
  }

  private static Observation observation(Ecg ecg, ZoneId zone) {
    Observation observation = new Observation().setStatus(Observation.ObservationStatus.FINAL);
    observation
        .addIdentifier()
        .setSystem("urn:ietf:rfc:3986")
        .setValue("urn:uuid:" + Counts.fingerprint(ecg));
    observation.addCategory(concept(HL7 + "observation-category", "procedure", "Procedure"));
    observation.setCode(concept(LOINC, "11524-6", "EKG study"));
    observation.getCode().addCoding(new Coding(MDC, "131328", "MDC_ECG_ELEC_POTL"));
    org.hl7.fhir.r4.model.Patient patient = patient(ecg.patient());
    if (!patient.hasIdentifier()
        && !patient.hasName()
        && !patient.hasBirthDate()
        && !patient.hasGender()) {
      observation.getSubject().setReference(ecg.patient().reference());
    } else {
      observation.addContained(patient.setId("patient"));
      observation.getSubject().setReference("#patient");
    }
    if (ecg.recordedAt() != null) {
      observation.setEffective(new DateTimeType(text(ecg.recordedAt().orInZone(zone))));
    }
    observation.getEncounter().setReference(ecg.encounter().reference());
    observation.getEncounter().setIdentifier(identifier(ecg.encounter().identifier(), "VN"));
    Order order = ecg.order();
    observation.addBasedOn().setReference(order.reference());
    observation.addBasedOn().setIdentifier(identifier(order.placer(), "PLAC"));
    observation.addBasedOn().setIdentifier(identifier(order.filler(), "FILL"));
    observation.addBasedOn().setIdentifier(identifier(order.accession(), "ACSN"));
    return observation;
  }

  private static org.hl7.fhir.r4.model.Patient patient(Patient source) {
    org.hl7.fhir.r4.model.Patient patient = new org.hl7.fhir.r4.model.Patient();
    source.identifiers().forEach(each -> patient.addIdentifier(identifier(each, each.type())));
    source
        .others()
        .forEach(
            each ->
                patient.addIdentifier(
                    identifier(each, each.type()).setUse(IdentifierUse.SECONDARY)));
    if (source.name() != null) {
      patient
          .addName()
          .setFamily(text(source.name().family()))
          .addGiven(text(source.name().given()));
    }
    if (source.birthDate() != null) {
      patient.setBirthDateElement(new DateType(day(source.birthDate())));
    }
    if (source.sex() != Sex.UNKNOWN) {
      patient.setGender(AdministrativeGender.valueOf(source.sex().name()));
    }
    if (source.reference() != null) {
      patient
          .addLink()
          .setType(org.hl7.fhir.r4.model.Patient.LinkType.REFER)
          .setOther(new Reference(source.reference()));
    }
    return patient;
  }

  private static org.hl7.fhir.r4.model.Identifier identifier(
      @Nullable Identifier source, @Nullable String type) {
    org.hl7.fhir.r4.model.Identifier identifier = new org.hl7.fhir.r4.model.Identifier();
    if (source != null) {
      identifier.setSystem(source.system()).setValue(source.value());
      identifier.getAssigner().setDisplay(source.issuer());
      if (source.start() != null) {
        identifier.getPeriod().setStartElement(new DateTimeType(day(source.start())));
      }
      if (source.end() != null) {
        identifier.getPeriod().setEndElement(new DateTimeType(day(source.end())));
      }
      if (type != null) {
        identifier.setType(concept(HL7 + "v2-0203", type, null));
      }
    }
    return identifier;
  }

  private static String day(Timestamp time) {
    return text(time).replaceFirst("T.*", "");
  }

  private static String text(Timestamp time) {
    String date = time.local().toLocalDate().toString();
    return switch (time.precision()) {
      case YEAR -> date.substring(0, 4);
      case MONTH -> date.substring(0, 7);
      case DAY -> date;
      case TIME ->
          DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time.local())
              + Objects.toString(time.offset(), "");
    };
  }

  /** A FHIR string has no control characters. */
  private static String text(String name) {
    return name.replaceAll("\\p{Cntrl}", " ").strip();
  }

  private static CodeableConcept concept(String system, String code, @Nullable String display) {
    return new CodeableConcept(new Coding(system, code, display));
  }

  private static Quantity quantity(int value, String ucum) {
    return new Quantity(value).setUnit(ucum).setSystem("http://unitsofmeasure.org").setCode(ucum);
  }
}
