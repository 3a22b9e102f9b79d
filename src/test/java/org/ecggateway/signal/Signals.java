package org.ecggateway.signal;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.ecggateway.ecg.Lead;
import org.ecggateway.ecg.Samples;
import org.ecggateway.ecg.Waveform;

/** Builds and spoils signals. */
public final class Signals {
  private Signals() {}

  public static float[] sampled(double seconds, double rateHz, DoubleUnaryOperator ofTime) {
    float[] samples = new float[(int) Math.round(seconds * rateHz)];
    for (int i = 0; i < samples.length; i++) {
      samples[i] = (float) ofTime.applyAsDouble(i / rateHz);
    }
    return samples;
  }

  public static float[] sine(double hertz, double seconds, double rateHz) {
    return sampled(seconds, rateHz, t -> Math.sin(2 * Math.PI * hertz * t + 1));
  }

  /** Each lead as the function makes it of a copy. */
  public static Waveform changed(Waveform waveform, BiFunction<Lead, float[], float[]> change) {
    Map<Lead, Samples> leads = new EnumMap<>(Lead.class);
    waveform
        .leads()
        .forEach((lead, all) -> leads.put(lead, Samples.of(change.apply(lead, all.toArray()))));
    return new Waveform(leads, waveform.rateHz());
  }

  /**
   * These leads, or all if none is named, with each value as the function makes it of time and
   * value.
   */
  public static Waveform spoilt(Waveform waveform, DoubleBinaryOperator change, Lead... leads) {
    return changed(
        waveform,
        (lead, samples) -> {
          boolean chosen = leads.length == 0 || List.of(leads).contains(lead);
          for (int i = 0; chosen && i < samples.length; i++) {
            samples[i] = (float) change.applyAsDouble(i / waveform.rateHz(), samples[i]);
          }
          return samples;
        });
  }

  public static Waveform at(double rateHz, Waveform waveform) {
    return new Waveform(
        changed(waveform, (lead, samples) -> Resampler.resample(samples, waveform.rateHz(), rateHz))
            .leads(),
        rateHz);
  }

  public static Waveform leadTwo(Waveform waveform) {
    return new Waveform(Map.of(Lead.II, waveform.lead(Lead.II)), waveform.rateHz());
  }

  public static Waveform armsSwapped(Waveform waveform) {
    Map<Lead, Samples> leads = new EnumMap<>(waveform.leads());
    leads.put(Lead.I, spoilt(waveform, (t, value) -> -value, Lead.I).lead(Lead.I));
    leads.put(Lead.II, waveform.lead(Lead.III));
    leads.put(Lead.III, waveform.lead(Lead.II));
    leads.put(Lead.AVR, waveform.lead(Lead.AVL));
    leads.put(Lead.AVL, waveform.lead(Lead.AVR));
    return new Waveform(leads, waveform.rateHz());
  }
}
