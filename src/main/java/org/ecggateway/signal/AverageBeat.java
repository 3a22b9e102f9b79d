package org.ecggateway.signal;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.ecggateway.ecg.Lead;

/**
 * The typical beat of each lead, free of baseline wander, at 500 Hz whatever the source's rate.
 *
 * @param singles for each lead, the beats that went into it
 * @param before the usual distance to the previous beat, in samples
 * @param after the same to the next beat
 */
record AverageBeat(
    Map<Lead, float[]> leads, Map<Lead, List<float[]>> singles, int before, int after) {
  static final double RATE_HZ = 500;

  /** Where the middle of the QRS complex lies. */
  static final int CENTRE = 260;

  private static final int LONGEST = CENTRE + 360;
  private static final float ROUGH_MICROVOLTS = 20;
  private static final Filter SMOOTH = Filter.lowPass(4, RATE_HZ, 35);

  static int samples(double milliseconds) {
    return (int) Math.round(milliseconds * RATE_HZ / 1000);
  }

  static int milliseconds(int samples) {
    return (int) Math.round(samples * 1000 / RATE_HZ);
  }

  /**
   * Averages the beats at these times.
   *
   * @param seconds when each beat of one shape occurs
   * @param before the usual seconds since the beat before
   * @param after the usual seconds to the next one
   */
  static AverageBeat of(
      List<Channel> channels, double rateHz, double[] seconds, double before, double after) {
    Map<Lead, float[]> leads = new EnumMap<>(Lead.class);
    Map<Lead, List<float[]>> singles = new EnumMap<>(Lead.class);
    int length = Math.min(LONGEST, CENTRE + samples(1000 * after) + samples(100));
    for (Channel channel : channels) {
      List<float[]> beats = cut(channel, rateHz, seconds, length);
      if (beats.size() >= 2) {
        float[] mean = trimmedMean(beats);
        leads.put(
            channel.lead(), channel.roughness() > ROUGH_MICROVOLTS ? SMOOTH.zeroPhase(mean) : mean);
        singles.put(channel.lead(), beats);
      }
    }
    return new AverageBeat(leads, singles, samples(1000 * before), samples(1000 * after));
  }

  int length() {
    return leads.values().iterator().next().length;
  }

  /** Needles with no slower wave beside them are interference, however well they repeat. */
  boolean isOnlySpike() {
    return !leads.isEmpty() && leads.values().stream().allMatch(AverageBeat::isOnlySpike);
  }

  private static boolean isOnlySpike(float[] lead) {
    float[] slow = RunningMedian.of(lead, samples(50));
    float height = Series.span(slow, 0, slow.length);
    return height < 60 && height < 0.05 * Series.span(lead, 0, lead.length);
  }

  /** The speed of the heart's vector in µV/ms, from changes over {@code 2 * reach} samples. */
  float[] speed(int smoothing, int reach) {
    float[] speed = new float[length()];
    for (float[] lead : leads.values()) {
      float[] smooth = smoothing == 0 ? lead : Series.smoothed(lead, smoothing);
      for (int i = reach; i < speed.length - reach; i++) {
        float change = smooth[i + reach] - smooth[i - reach];
        speed[i] += change * change;
      }
    }
    float scale = 1f / milliseconds(2 * reach);
    for (int i = 0; i < speed.length; i++) {
      speed[i] = scale * (float) Math.sqrt(speed[i] / leads.size());
    }
    for (int i = 0; i < reach; i++) {
      speed[i] = speed[reach];
      speed[speed.length - 1 - i] = speed[speed.length - 1 - reach];
    }
    return speed;
  }

  /** How far the vector is from the straight line between two of its points, in µV. */
  float[] bulge(int from, int to) {
    float[] bulge = new float[length()];
    for (float[] lead : leads.values()) {
      float start = Series.mean(lead, from - 3, from + 4);
      float slope = (Series.mean(lead, to - 3, to + 1) - start) / (to - from);
      for (int i = from; i <= to; i++) {
        float height = lead[i] - start - slope * (i - from);
        bulge[i] += height * height;
      }
    }
    for (int i = from; i <= to; i++) {
      bulge[i] = (float) Math.sqrt(bulge[i] / leads.size());
    }
    return Series.smoothed(bulge, samples(8));
  }

  /** The same for narrow waves only: how far the vector is from its own mean within reach. */
  float[] bumps(int from, int to, int reach) {
    float[] bumps = new float[length()];
    for (float[] lead : leads.values()) {
      float[] part = Series.smoothed(Series.slice(lead, from, to), samples(8));
      float[] around = Series.smoothed(part, reach);
      for (int i = 0; i < part.length; i++) {
        bumps[from + i] += (part[i] - around[i]) * (part[i] - around[i]);
      }
    }
    for (int i = from; i < to; i++) {
      bumps[i] = (float) Math.sqrt(bumps[i] / leads.size());
    }
    return bumps;
  }

  /** Beats of one shape differ in level only by the baseline, which runs straight between them. */
  private static List<float[]> cut(Channel channel, double rateHz, double[] seconds, int length) {
    float[] samples = channel.samples();
    float[] levels = new float[seconds.length];
    for (int k = 0; k < levels.length; k++) {
      levels[k] =
          Series.mean(
              samples, (int) ((seconds[k] - 0.13) * rateHz), (int) ((seconds[k] - 0.07) * rateHz));
    }
    List<float[]> beats = new ArrayList<>();
    int knot = CENTRE - samples(100);
    for (int k = 0; k < levels.length; k++) {
      if (!channel.sees(
          (int) ((seconds[k] - 0.25) * rateHz), (int) ((seconds[k] + 0.45) * rateHz))) {
        continue;
      }
      float early = drift(levels, seconds, Math.max(1, k));
      float late = drift(levels, seconds, Math.min(levels.length - 1, k + 1));
      float[] beat =
          interpolate(samples, (seconds[k] - CENTRE / RATE_HZ) * rateHz, rateHz / RATE_HZ, length);
      for (int i = 0; i < length; i++) {
        beat[i] -= levels[k] + (i - knot) * (i < knot ? early : late);
      }
      beats.add(beat);
    }
    return beats;
  }

  private static float drift(float[] levels, double[] seconds, int k) {
    return (float) ((levels[k] - levels[k - 1]) / (seconds[k] - seconds[k - 1]) / RATE_HZ);
  }

  /** Catmull-Rom interpolation, which lets beats line up more finely than they were sampled. */
  private static float[] interpolate(float[] samples, double start, double step, int length) {
    float[] out = new float[length];
    int first = (int) Math.round(start);
    int whole = (int) step;
    if (whole == step && first >= 0 && first + length * whole <= samples.length) {
      for (int i = 0; i < length; i++) {
        out[i] = samples[first + i * whole];
      }
      return out;
    }
    double last = samples.length - 2.001;
    for (int i = 0; i < length; i++) {
      double place = start + i * step;
      place = place < 1 ? 1 : place > last ? last : place;
      int at = (int) place;
      float t = (float) (place - at);
      float a = samples[at - 1];
      float b = samples[at];
      float c = samples[at + 1];
      float d = samples[at + 2];
      out[i] = b + 0.5f * t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)));
    }
    return out;
  }

  /** Leaves out the highest and the lowest value at each instant, where there are enough. */
  private static float[] trimmedMean(List<float[]> beats) {
    float[] sum = beats.get(0).clone();
    float[] high = sum.clone();
    float[] low = sum.clone();
    for (float[] beat : beats.subList(1, beats.size())) {
      for (int i = 0; i < sum.length; i++) {
        sum[i] += beat[i];
        high[i] = Math.max(high[i], beat[i]);
        low[i] = Math.min(low[i], beat[i]);
      }
    }
    boolean trim = beats.size() >= 5;
    for (int i = 0; i < sum.length; i++) {
      sum[i] = trim ? (sum[i] - high[i] - low[i]) / (beats.size() - 2) : sum[i] / beats.size();
    }
    return sum;
  }
}
