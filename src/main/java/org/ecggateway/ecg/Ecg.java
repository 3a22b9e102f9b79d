package org.ecggateway.ecg;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One recording of one patient, whatever format it came in.
 *
 * @param warnings what the reader had to assume or leave out, without patient data
 * @param cart the source's own reading, which is never passed off as the gateway's
 * @param timing what is wrong with the time that the source stated
 */
public record Ecg(
    Waveform waveform,
    Patient patient,
    Encounter encounter,
    Order order,
    @Nullable Timestamp recordedAt,
    List<String> warnings,
    CartReading cart,
    Set<Caveat> caveats,
    Timing timing) {
  private static final int OLDEST = 125;
  private static final int ADULT = 18;

  public Ecg {
    warnings = List.copyOf(warnings);
    caveats = caveats.isEmpty() ? Set.of() : Collections.unmodifiableSet(EnumSet.copyOf(caveats));
  }

  /** A recording whose time is not in doubt. */
  public Ecg(
      Waveform waveform,
      Patient patient,
      Encounter encounter,
      Order order,
      @Nullable Timestamp recordedAt,
      List<String> warnings,
      CartReading cart,
      Set<Caveat> caveats) {
    this(waveform, patient, encounter, order, recordedAt, warnings, cart, caveats, Timing.NONE);
  }

  /** A recording whose source gave no reading and no caveat. To copy one, use a "with" method. */
  public Ecg(
      Waveform waveform,
      Patient patient,
      Encounter encounter,
      Order order,
      @Nullable Timestamp recordedAt,
      List<String> warnings) {
    this(waveform, patient, encounter, order, recordedAt, warnings, CartReading.NONE, Set.of());
  }

  /** A recording of which nothing is known but its samples and its patient. */
  public static Ecg of(Waveform waveform, Patient patient) {
    return new Ecg(waveform, patient, Encounter.NONE, Order.NONE, null, List.of());
  }

  /**
   * Completed years at the time of recording: from the two dates, or else as stated. Somebody whose
   * partial date of birth leaves it open is not yet 18.
   */
  public @Nullable Integer age() {
    Timestamp born = patient.birthDate();
    Integer stated = patient.statedAge();
    if (born != null && recordedAt != null && !recordedAt.local().isBefore(born.local())) {
      long years =
          ChronoUnit.YEARS.between(born.local().toLocalDate(), recordedAt.local().toLocalDate());
      boolean exact = born.precision().compareTo(Timestamp.Precision.DAY) >= 0;
      if (years <= OLDEST && (exact || stated == null)) {
        return (int)
            (exact || years != ADULT
                ? years
                : ChronoUnit.YEARS.between(lastDay(born), recordedAt.local().toLocalDate()));
      }
    }
    return stated != null && stated >= 0 && stated <= OLDEST ? stated : null;
  }

  public Ecg withWaveform(Waveform other) {
    return new Ecg(other, patient, encounter, order, recordedAt, warnings, cart, caveats, timing);
  }

  public Ecg withPatient(Patient other) {
    return new Ecg(waveform, other, encounter, order, recordedAt, warnings, cart, caveats, timing);
  }

  public Ecg withEncounter(Encounter other) {
    return new Ecg(waveform, patient, other, order, recordedAt, warnings, cart, caveats, timing);
  }

  public Ecg withOrder(Order other) {
    return new Ecg(
        waveform, patient, encounter, other, recordedAt, warnings, cart, caveats, timing);
  }

  public Ecg withRecordedAt(@Nullable Timestamp other) {
    return new Ecg(waveform, patient, encounter, order, other, warnings, cart, caveats, timing);
  }

  public Ecg withWarnings(List<String> other) {
    return new Ecg(waveform, patient, encounter, order, recordedAt, other, cart, caveats, timing);
  }

  public Ecg withCart(CartReading other) {
    return new Ecg(
        waveform, patient, encounter, order, recordedAt, warnings, other, caveats, timing);
  }

  public Ecg withCaveats(Set<Caveat> other) {
    return new Ecg(waveform, patient, encounter, order, recordedAt, warnings, cart, other, timing);
  }

  public Ecg withTiming(Timing other) {
    return new Ecg(waveform, patient, encounter, order, recordedAt, warnings, cart, caveats, other);
  }

  /** This recording with one more warning. */
  public Ecg withWarning(String warning) {
    List<String> all = new ArrayList<>(warnings);
    all.add(warning);
    return withWarnings(all);
  }

  private static LocalDate lastDay(Timestamp partial) {
    return partial
        .local()
        .toLocalDate()
        .plusMonths(partial.precision() == Timestamp.Precision.YEAR ? 12 : 1)
        .minusDays(1);
  }

  /**
   * Readers decode samples on demand, and several steps read them all. This decodes them once,
   * unless a lead has over 20,000 samples.
   */
  public Ecg decoded() {
    if (waveform.length() > 20_000) {
      return this;
    }
    Map<LeadName, Samples> leads = waveform.all();
    leads.replaceAll((lead, samples) -> Samples.of(samples.toArray()));
    return withWaveform(Waveform.of(leads, waveform.rateHz()));
  }
}
