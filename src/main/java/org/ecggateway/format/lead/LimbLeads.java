package org.ecggateway.format.lead;

import java.util.Arrays;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ecggateway.ecg.Lead;
import org.ecggateway.ecg.LeadName;
import org.ecggateway.ecg.Samples;
import org.ecggateway.ecg.Waveform;

/** Einthoven's and Goldberger's equations, as evidence of which lead a channel holds. */
public final class LimbLeads {
  private static final int SAMPLES = 20_000;

  private LimbLeads() {}

  /** Whether these samples are what leads I and II give for III, aVR, aVL or aVF. */
  public static boolean follows(LeadName name, Samples samples, Samples one, Samples two) {
    Waveform limbs = new Waveform(Map.of(Lead.I, one, Lead.II, two), 1).withDerivedLimbLeads();
    if (!(name instanceof Lead lead) || lead == Lead.I || lead == Lead.II || !limbs.has(lead)) {
      return false;
    }
    int count = Math.min(samples.length(), SAMPLES);
    float[] own = samples.range(0, count);
    float[] derived = limbs.lead(lead).range(0, count);
    return variance(count, i -> own[i] - derived[i]) < 0.01 * variance(count, i -> own[i]);
  }

  private static double variance(int count, IntToDoubleFunction value) {
    double[] values =
        IntStream.range(0, count).mapToDouble(value).filter(Double::isFinite).toArray();
    double mean = Arrays.stream(values).average().orElse(0);
    return Arrays.stream(values).map(each -> (each - mean) * (each - mean)).average().orElse(0);
  }
}
