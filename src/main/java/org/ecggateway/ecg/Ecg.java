package org.ecggateway.ecg;

import java.time.temporal.ChronoUnit;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One recording of one patient, whatever format it came in.
 *
 * @param warnings what the reader had to assume or leave out, without patient data
 */
public record Ecg(
    Waveform waveform,
    Patient patient,
    Encounter encounter,
    Order order,
    @Nullable Timestamp recordedAt,
    List<String> warnings) {
  private static final int OLDEST = 125;

  public Ecg {
    warnings = List.copyOf(warnings);
  }

  /** A recording of which nothing is known but its samples and its patient. */
  public static Ecg of(Waveform waveform, Patient patient) {
    return new Ecg(waveform, patient, Encounter.NONE, Order.NONE, null, List.of());
  }

  /** Completed years at the time of recording: from the two dates, or else as stated. */
  public @Nullable Integer age() {
    Timestamp born = patient.birthDate();
    Integer stated = patient.statedAge();
    if (born != null && recordedAt != null && !recordedAt.local().isBefore(born.local())) {
      long years =
          ChronoUnit.YEARS.between(born.local().toLocalDate(), recordedAt.local().toLocalDate());
      boolean exact = born.precision().compareTo(Timestamp.Precision.DAY) >= 0;
      if (years <= OLDEST && (exact || stated == null)) {
        return (int) years;
      }
    }
    return stated != null && stated >= 0 && stated <= OLDEST ? stated : null;
  }

  public Ecg withPatient(Patient other) {
    return new Ecg(waveform, other, encounter, order, recordedAt, warnings);
  }
}
