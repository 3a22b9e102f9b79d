package org.ecggateway.format.fhir;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ecggateway.ecg.Samples;
import org.ecggateway.ecg.UnusableException;
import org.ecggateway.format.lead.Trace;

/** Lets the samples decide the two things that FHIR senders are known to leave unsaid. */
final class Plausibility {
  private static final int SAMPLES = 20_000;

  /** The band is narrower than a factor of 1000, so at most one of µV, mV and V fits it. */
  private static final double LEAST_MICROVOLTS = 100;

  private static final double MOST_MICROVOLTS = 20_000;
  private static final int LIMB_LEADS = 6;

  private Plausibility() {}

  /** Refuses leads, read as millivolts, whose largest swing is not that of an ECG. */
  static void requireMillivolts(List<Samples> leads) {
    double swing = 0;
    for (Samples lead : leads) {
      float low = Float.POSITIVE_INFINITY;
      float high = Float.NEGATIVE_INFINITY;
      for (float value : start(lead)) {
        low = value < low ? value : low;
        high = value > high ? value : high;
      }
      swing = Math.max(swing, high - low);
    }
    if (swing < LEAST_MICROVOLTS || swing > MOST_MICROVOLTS) {
      throw new UnusableException(
          "The scale of the leads is unknown: SampledData.origin has no unit, and mV does not fit");
    }
  }

  /** Whether the first six of twelve traces keep Einthoven's and Goldberger's equations. */
  static boolean limbLeadsAgree(List<Trace> traces) {
    List<float[]> limb =
        traces.stream().limit(LIMB_LEADS).map(trace -> start(trace.samples())).toList();
    double[][] weights = {{-1, 1}, {-0.5, -0.5}, {1, -0.5}, {-0.5, 1}};
    for (int lead = 2; lead < LIMB_LEADS; lead++) {
      double[] weight = weights[lead - 2];
      float[] own = limb.get(lead);
      double error =
          variance(
              own.length, i -> own[i] - weight[0] * limb.get(0)[i] - weight[1] * limb.get(1)[i]);
      if (!(error < 0.01 * variance(own.length, i -> own[i]))) {
        return false;
      }
    }
    return true;
  }

  private static double variance(int count, IntToDoubleFunction value) {
    double[] values =
        IntStream.range(0, count).mapToDouble(value).filter(Double::isFinite).toArray();
    double mean = Arrays.stream(values).average().orElse(0);
    return Arrays.stream(values).map(each -> (each - mean) * (each - mean)).average().orElse(0);
  }

  private static float[] start(Samples samples) {
    return samples.range(0, Math.min(samples.length(), SAMPLES));
  }
}
