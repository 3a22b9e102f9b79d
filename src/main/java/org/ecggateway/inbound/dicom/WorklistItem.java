package org.ecggateway.inbound.dicom;

import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.ecggateway.dicom.DataSet;
import org.ecggateway.dicom.Tag;
import org.ecggateway.dicom.Text;
import org.ecggateway.dicom.Uid;
import org.ecggateway.ecg.Doctor;
import org.ecggateway.ecg.Encounter;
import org.ecggateway.ecg.Identifier;
import org.ecggateway.ecg.Patient;
import org.ecggateway.ecg.PersonName;
import org.ecggateway.ecg.ProcessingId;
import org.ecggateway.ecg.Sex;
import org.ecggateway.ecg.Timestamp;
import org.ecggateway.journal.Journal;
import org.ecggateway.register.PlacedOrder;
import org.ecggateway.register.Registration;
import org.ecggateway.register.Visit;
import org.ecggateway.route.Route;
import org.jspecify.annotations.Nullable;

/** An order as the worklist shows it, with its patient as the register has them now. */
record WorklistItem(Journal journal, Route route) {
  private static final int SHORT = 16;
  private static final int LONG = 64;

  /**
   * None if the patient has no number that DICOM can hold.
   *
   * @param station any cart may take any order, so each is shown as the caller's own
   */
  Optional<DataSet> of(PlacedOrder order, String station) {
    Patient ordered = survivor(order.patient());
    Optional<Registration> registered = journal.register().of(ordered, ProcessingId.P);
    Patient patient = route.localize(registered.map(Registration::patient).orElse(ordered));
    if (patient.identifiers().isEmpty()
        || Text.whole(patient.identifiers().get(0).value(), LONG).isEmpty()) {
      return Optional.empty();
    }
    Identifier number = patient.identifiers().get(0);
    Identifier visit =
        Optional.ofNullable(order.visit().value())
            .map(Encounter::identifier)
            .or(() -> registered.flatMap(Registration::currentVisit).map(Visit::number))
            .orElse(null);
    Identifier placer = order.numbers().placer();
    Timestamp born = patient.birthDate();
    String doctor =
        name(Optional.ofNullable(order.doctor().value()).map(Doctor::name).orElse(null));
    String description =
        Text.longString(order.ordered().get(1).isEmpty() ? "ECG" : order.ordered().get(1));
    return Optional.of(
        new DataSet()
            .put(Tag.PATIENT_NAME, name(patient.name()))
            .put(Tag.PATIENT_ID, number.value())
            .put(
                Tag.ISSUER_OF_PATIENT_ID,
                Text.whole(
                    Objects.toString(number.issuer(), Objects.toString(number.system(), "")), LONG))
            .put(
                Tag.PATIENT_BIRTH_DATE,
                born == null || born.precision().compareTo(Timestamp.Precision.DAY) < 0
                    ? ""
                    : DateTimeFormatter.BASIC_ISO_DATE.format(born.local()))
            .put(
                Tag.PATIENT_SEX,
                patient.sex() == Sex.UNKNOWN ? "" : patient.sex().name().substring(0, 1))
            .put(Tag.ADMISSION_ID, visit == null ? "" : Text.whole(visit.value(), LONG))
            .put(Tag.CURRENT_PATIENT_LOCATION, Text.longString(order.place().display()))
            .put(Tag.ACCESSION_NUMBER, order.accession())
            .put(
                Tag.PLACER_ORDER_NUMBER_IMAGING_SERVICE_REQUEST,
                placer == null ? "" : Text.whole(placer.value(), LONG))
            .put(Tag.REFERRING_PHYSICIAN_NAME, doctor)
            .put(Tag.REQUESTING_PHYSICIAN, doctor)
            .put(
                Tag.STUDY_INSTANCE_UID,
                Uid.isValid(order.study()) ? order.study() : Uid.derive("order " + order.id()))
            .put(Tag.REQUESTED_PROCEDURE_ID, order.shortId())
            .put(Tag.REQUESTED_PROCEDURE_DESCRIPTION, description)
            .put(Tag.REQUESTED_PROCEDURE_PRIORITY, order.urgency().name())
            .put(
                Tag.REASON_FOR_THE_REQUESTED_PROCEDURE,
                Text.longString(Objects.toString(order.reason().value(), "")))
            .put(Tag.SCHEDULED_PROCEDURE_STEP_SEQUENCE, step(order, station, description)));
  }

  private DataSet step(PlacedOrder order, String station, String description) {
    Timestamp wanted = order.wantedAt();
    LocalDateTime start =
        wanted.precision() == Timestamp.Precision.TIME
            ? LocalDateTime.ofInstant(wanted.instant(), route.timeZone())
            : wanted.local();
    return new DataSet()
        .put(Tag.MODALITY, "ECG")
        .put(Tag.SCHEDULED_STATION_AE_TITLE, station)
        .put(
            Tag.SCHEDULED_PROCEDURE_STEP_START_DATE, DateTimeFormatter.BASIC_ISO_DATE.format(start))
        .put(
            Tag.SCHEDULED_PROCEDURE_STEP_START_TIME,
            DateTimeFormatter.ofPattern("HHmmss").format(start))
        .put(Tag.SCHEDULED_PERFORMING_PHYSICIAN_NAME, "")
        .put(Tag.SCHEDULED_PROCEDURE_STEP_DESCRIPTION, description)
        .put(Tag.SCHEDULED_PROCEDURE_STEP_ID, order.shortId())
        .put(Tag.SCHEDULED_PROCEDURE_STEP_LOCATION, Text.whole(order.place().ward(), SHORT))
        .put(Tag.SCHEDULED_PROCEDURE_STEP_STATUS, "SCHEDULED");
  }

  /**
   * Merges are followed at each query, so that undoing one gives the order back to its own patient.
   */
  private Patient survivor(Patient patient) {
    return route.localize(patient).identifiers().stream()
        .limit(1)
        .flatMap(
            number ->
                journal.merges().leadingFrom(number, ProcessingId.P, route::localize).stream())
        .reduce((earlier, later) -> later)
        .map(last -> patient.withIdentifiers(List.of(last.survivor()), List.of()))
        .orElse(patient);
  }

  private static String name(@Nullable PersonName name) {
    return name == null
        ? ""
        : Text.personName(name.family(), name.given()).replaceFirst("\\^$", "");
  }
}
