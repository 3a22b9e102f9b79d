package org.ecggateway.signal;

import java.util.BitSet;
import java.util.EnumSet;
import java.util.Set;
import org.ecggateway.ecg.Lead;

/**
 * One lead of a strip, with what can be said of it without looking at any other.
 *
 * @param samples with the blind stretches bridged
 * @param blind the samples that are missing, or stuck at one value
 * @param span from the lowest to the highest point of a typical two seconds, in µV
 * @param roughness the size of muscle noise and mains hum, in µV
 * @param alive whether it could hold an ECG for most of the time
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and too hot to copy.
record Channel(
    Lead lead,
    float[] samples,
    BitSet blind,
    QrsEnergy qrs,
    float span,
    float roughness,
    Set<Fault> faults,
    boolean alive) {
  private static final float FLAT_MICROVOLTS = 40;
  private static final float HUGE_MICROVOLTS = 12_000;
  private static final float ROUGH_MICROVOLTS = 35;
  private static final float WANDER_MICROVOLTS = 2000;

  /** Roughness over QRS energy, where hum is about twice as tall as the complexes. */
  private static final float DROWNED = 80;

  /** No living trace holds one value for this long, not even in a pause. */
  private static final double STUCK_SECONDS = 1;

  /**
   * Takes over the array.
   *
   * @param tolerable the share of the lead that may be lost
   */
  static Channel of(Lead lead, float[] raw, double rateHz, Filter band, double tolerable) {
    Set<Fault> faults = EnumSet.noneOf(Fault.class);
    Plateaus plateaus = Plateaus.of(raw, rateHz, STUCK_SECONDS);
    plateaus.stuck().stream().forEach(i -> raw[i] = Float.NaN);
    float[] samples = Gaps.fill(raw);
    BitSet blind = new BitSet();
    for (int i = 0; samples != raw && i < raw.length; i++) {
      blind.set(i, !Float.isFinite(raw[i]));
    }
    int stuck = plateaus.stuck().cardinality();
    int missing = blind.cardinality() - stuck;
    int factor = QrsEnergy.factor(rateHz);
    QrsEnergy qrs = QrsEnergy.of(Series.thinned(samples, factor), rateHz / factor, band);
    int block = (int) (QrsEnergy.BLOCK_SECONDS * rateHz / factor);
    float span = span(qrs.coarse(), block);
    float roughness = roughness(samples, rateHz);
    boolean low = span < FLAT_MICROVOLTS && roughness < ROUGH_MICROVOLTS;
    boolean huge = !(span < HUGE_MICROVOLTS);
    if (missing > 0) {
      faults.add(missing == raw.length ? Fault.MISSING : Fault.GAPS);
    }
    if (plateaus.clipped()) {
      faults.add(Fault.SATURATED);
    } else if (low && missing < raw.length / 2) {
      faults.add(blind.isEmpty() && qrs.peak() > 6 * qrs.floor() ? Fault.FAINT : Fault.FLAT);
    } else if (stuck > 0) {
      faults.add(Fault.FLAT_IN_PART);
    }
    if (huge) {
      faults.add(Fault.HUGE);
    } else if (roughness > ROUGH_MICROVOLTS) {
      faults.add(Fault.NOISY);
    } else if (wander(qrs.coarse(), block / 2) > WANDER_MICROVOLTS) {
      faults.add(Fault.WANDERING);
    }
    int lost = missing + Math.max(stuck, plateaus.railed());
    boolean alive =
        !low && !huge && lost <= tolerable * raw.length && roughness < DROWNED * qrs.peak();
    return new Channel(lead, samples, blind, qrs, span, roughness, faults, alive);
  }

  /** Whether the samples in this range are all there. */
  boolean sees(int from, int to) {
    int next = blind.nextSetBit(Math.max(0, from));
    return next < 0 || next >= to;
  }

  private static float span(float[] values, int block) {
    float[] spans = new float[Math.max(1, values.length / block)];
    for (int k = 0; k < spans.length; k++) {
      spans[k] = Series.span(values, k * block, (k + 1) * block);
    }
    return Series.quantile(spans, QrsEnergy.TYPICAL);
  }

  private static float wander(float[] values, int second) {
    float[] levels = Series.thinned(values, Math.min(second, values.length));
    return Series.span(levels, 0, levels.length);
  }

  /** A second difference over 9 ms, which is deaf to P and T waves, in the quieter moments. */
  private static float roughness(float[] samples, double rateHz) {
    int lag = Math.max(1, (int) Math.round(0.009 * rateHz));
    int block = 10 * lag;
    int stride = Math.max(1, lag / 2);
    float[] blocks = new float[(samples.length - 2 * lag) / block];
    for (int k = 0; k < blocks.length; k++) {
      float sum = 0;
      for (int i = k * block; i < (k + 1) * block; i += stride) {
        sum += Math.abs(samples[i] - 2 * samples[i + lag] + samples[i + 2 * lag]);
      }
      blocks[k] = sum * stride / block / 4;
    }
    return Series.quantile(blocks, 0.3);
  }
}
