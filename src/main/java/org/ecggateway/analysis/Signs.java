package org.ecggateway.analysis;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ecggateway.ecg.Amplitudes;
import org.ecggateway.ecg.CriticalLimits;
import org.ecggateway.ecg.Ecg;
import org.ecggateway.ecg.Lead;
import org.ecggateway.ecg.Measurements;
import org.ecggateway.ecg.Rhythm;
import org.ecggateway.ecg.Timestamp;
import org.ecggateway.signal.Complex;
import org.ecggateway.signal.Conduction;
import org.ecggateway.signal.Measurer;
import org.jspecify.annotations.Nullable;

/**
 * All that the rules may consult.
 *
 * @param beats those of the strip that was measured
 * @param strips the same and every other strip in which a passing event is looked for
 * @param ectopy a beat model's counts, if one ran
 * @param pauseMs the longest time without a beat
 */
record Signs(
    Ecg ecg,
    CriticalLimits limits,
    Measurements measured,
    Likelihoods model,
    Conduction beats,
    List<Conduction> strips,
    @Nullable Rhythm ectopy,
    int pauseMs,
    boolean twelveLeads,
    boolean armsReversed) {
  static final int ADULT_YEARS = 18;
  static final int WIDE_QRS_MS = 120;

  private static final Amplitudes NO_WAVES = new Amplitudes(0, 0, 0, 0, 0, 0, 0);

  /** Of one strip of one lead, with no model. */
  static Signs ofStrip(Ecg ecg, CriticalLimits limits, Conduction strip) {
    double rr = Arrays.stream(strip.intervals()).average().orElse(Double.NaN);
    return new Signs(
        ecg,
        limits,
        Measurer.rate(1000 * rr),
        new Likelihoods(List.of(), null),
        strip,
        List.of(strip),
        null,
        0,
        false,
        false);
  }

  /** Whoever is a child today was one when the ECG was recorded, though its date be unknown. */
  static int years(Ecg ecg) {
    Integer age = ecg.age();
    Timestamp born = ecg.patient().birthDate();
    if (age != null || born == null) {
      return Objects.requireNonNullElse(age, ADULT_YEARS);
    }
    return (int) ChronoUnit.YEARS.between(born.local(), LocalDateTime.now(ZoneOffset.UTC));
  }

  boolean child() {
    return years(ecg) < ADULT_YEARS;
  }

  Signs with(Measurements other) {
    return new Signs(
        ecg, limits, other, model, beats, strips, ectopy, pauseMs, twelveLeads, armsReversed);
  }

  /** Per minute; 0 if it is unknown, as are the intervals. */
  int rate() {
    return Objects.requireNonNullElse(measured.heartRate(), 0);
  }

  int qrs() {
    return Objects.requireNonNullElse(measured.qrsMs(), 0);
  }

  boolean wide() {
    return qrs() >= WIDE_QRS_MS;
  }

  String rateBasis() {
    return rate() == 0 ? "rate not measurable" : "rate " + rate() + "/min";
  }

  String qrsBasis() {
    return measured.qrsMs() == null ? "QRS not measurable" : "QRS " + qrs() + " ms";
  }

  /** All zero for a lead that could not be measured. */
  Amplitudes waves(Lead lead) {
    return measured.amplitudes().getOrDefault(lead, NO_WAVES);
  }

  /** The level at the J point in µV. */
  int st(Lead lead) {
    return measured.stMicrovolts().getOrDefault(lead, 0);
  }

  /** The median change from one RR interval to the next, as a share of the usual one. */
  double jitter() {
    double[] rr = beats.intervals();
    return rr.length < 2
        ? 0
        : median(
                IntStream.range(1, rr.length)
                    .mapToDouble(k -> Math.abs(rr[k] - rr[k - 1]))
                    .toArray())
            / median(rr);
  }

  /** Whether four in five RR intervals lie within 7 % of the usual one. */
  boolean regular() {
    double[] rr = beats.intervals();
    double usual = median(rr);
    return rr.length >= 2
        && 5 * Arrays.stream(rr).filter(one -> Math.abs(one / usual - 1) < 0.07).count()
            >= 4L * rr.length;
  }

  /** The share of the dominant complexes that follow a P wave of their own at a steady distance. */
  double conducted() {
    double[] pr =
        beats.complexes().stream()
            .filter(c -> c.dominant() && c.seconds() > 0.3)
            .mapToDouble(beats::pr)
            .toArray();
    double usual = median(Arrays.stream(pr).filter(Double::isFinite).toArray());
    return Arrays.stream(pr).map(one -> Math.abs(one - usual) <= 0.03 ? 1 : 0).average().orElse(0);
  }

  /** An RR interval, in seconds, with room for a beat, after two that did not come early. */
  Optional<Double> droppedBeat() {
    for (Conduction strip : strips) {
      List<Complex> all = strip.complexes();
      double usual = median(strip.intervals());
      for (int k = 1; k < all.size(); k++) {
        Complex last = all.get(k - 1);
        boolean steady =
            last.dominant()
                && Math.abs(last.interval() / all.get(Math.max(0, k - 2)).interval() - 1) < 0.12;
        double rr = all.get(k).interval();
        if (steady ? rr > 1.6 * last.interval() : last.dominant() && rr > 1.7 * usual) {
          return Optional.of(rr);
        }
      }
    }
    return Optional.empty();
  }

  /** Such as "II 0.21, III 0.25 mV". */
  static String millivolts(List<Lead> leads, ToIntFunction<Lead> microvolts) {
    return leads.stream()
        .map(
            lead ->
                String.format(
                    Locale.ROOT, "%s %.2f", lead.label(), microvolts.applyAsInt(lead) / 1000.0))
        .collect(Collectors.joining(", ", "", " mV"));
  }

  /** NaN if there are no values. */
  static double median(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return sorted.length == 0
        ? Double.NaN
        : (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
  }
}
