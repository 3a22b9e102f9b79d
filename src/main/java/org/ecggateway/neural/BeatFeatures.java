package org.ecggateway.neural;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ecggateway.signal.QrsDetector;

/**
 * What a convolution is slow to learn from a few hundred cases: the timing of the beats, how each
 * differs from the typical one, and that beat's P, ST and T levels. Each value is scaled to about
 * one, and all are zero where there are too few beats. Stored models depend on these definitions.
 */
final class BeatFeatures {
  private static final int TIMING = 16;

  /** Seconds after the peak at which the typical beat's level is taken, in every lead. */
  private static final double[] LEVELS = {0.06, 0.09, 0.13, 0.2, 0.27};

  /** Points before the peak, 20 ms apart, at which its slope over all leads is taken. */
  private static final int SLOPES = 16;

  static final int COUNT = TIMING + SLOPES + LEVELS.length * Preprocessing.LEADS;

  private static final double BEFORE = 0.4;
  private static final double AFTER = 0.3;

  /** A QRS that correlates less than this with the typical one took another path. */
  private static final double ALIKE = 0.85;

  private final List<float[]> leads;
  private final double rateHz;
  private final int[] peaks;
  private final float[][] typical;
  private final float[] values = new float[COUNT];
  private int next;

  private BeatFeatures(List<float[]> leads, double rateHz, int[] peaks) {
    this.leads = leads;
    this.rateHz = rateHz;
    this.peaks = peaks;
    this.typical = leads.stream().map(this::medianBeat).toArray(float[][]::new);
  }

  static float[] of(List<float[]> microvolts, double rateHz) {
    int[] peaks = QrsDetector.detect(microvolts, rateHz);
    if (peaks.length < 4) {
      return new float[COUNT];
    }
    BeatFeatures features = new BeatFeatures(microvolts, rateHz, peaks);
    features.timing();
    features.slopes();
    features.levels();
    return features.values;
  }

  private void timing() {
    double[] rr =
        IntStream.range(1, peaks.length).mapToDouble(i -> peaks[i] - peaks[i - 1]).toArray();
    double usual = median(rr);
    double[] jumps =
        IntStream.range(1, rr.length)
            .mapToDouble(i -> Math.abs(rr[i] - rr[i - 1]) / usual)
            .toArray();
    put(1);
    put(3 * Math.log(Arrays.stream(rr).average().orElseThrow() / rateHz / 0.8));
    put(3 * Math.log(usual / rateHz / 0.8));
    put(spread(median(jumps)));
    put(spread(Arrays.stream(jumps).max().orElseThrow()) - 1);
    put(spread(Arrays.stream(jumps).average().orElseThrow()));
    put(4 * Math.log(Arrays.stream(rr).max().orElseThrow() / usual));
    ectopy(rr, usual, median(jumps));
  }

  private void ectopy(double[] rr, double usual, double jitter) {
    double[] qrs = Arrays.stream(peaks).mapToDouble(p -> likeness(p, -0.06, 0.08)).toArray();
    double[] p = Arrays.stream(peaks).mapToDouble(at -> likeness(at, -0.26, -0.07)).toArray();
    double usualP = median(p);
    double[] earliest = new double[2];
    int[] early = new int[2];
    double rebound = 0;
    double oddP = 0;
    for (int i = 0; i < rr.length; i++) {
      int kind = qrs[i + 1] >= ALIKE ? 0 : 1;
      double expected = i == 0 ? usual : Math.min(rr[i - 1], 1.5 * usual);
      double lead = Math.max(0, 1 - rr[i] / (i > 0 && qrs[i] < ALIKE ? usual : expected));
      boolean afterPause = i > 1 && rr[i - 2] < 0.85 * usual && rr[i] > 0.95 * usual;
      if (afterPause || (i > 1 && kind == 0 && qrs[i - 1] < ALIKE && rr[i] > 0.9 * usual)) {
        continue;
      }
      earliest[kind] = Math.max(earliest[kind], lead);
      early[kind] += lead > 0.15 ? 1 : 0;
      if (kind == 0) {
        rebound = Math.max(rebound, i + 1 < rr.length ? Math.min(lead, 1 - rr[i] / rr[i + 1]) : 0);
        oddP = Math.max(oddP, lead * (usualP - p[i + 1]));
      }
    }
    put(6 * earliest[0]);
    put(6 * earliest[1]);
    put(Math.log1p(early[0]));
    put(Math.log1p(early[1]));
    put(6 * rebound);
    put(Math.log1p(rebound / (jitter + 0.02)));
    put(Math.log1p(30 * oddP));
    put(2 * (1 - Arrays.stream(qrs).min().orElseThrow()));
    put(3 * (1 - usualP));
  }

  private void slopes() {
    for (int i = 0; i < SLOPES; i++) {
      double seconds = -0.06 - 0.02 * i;
      double squares = 0;
      for (float[] beat : typical) {
        double change = at(beat, seconds) - at(beat, seconds - 0.02);
        squares += change * change;
      }
      put(Math.log((10 + Math.sqrt(squares)) / 50));
    }
  }

  private void levels() {
    for (float[] beat : typical) {
      double baseline = (at(beat, -0.07) + at(beat, -0.08)) / 2;
      for (double seconds : LEVELS) {
        double level = (at(beat, seconds) - baseline) / (seconds < 0.15 ? 50 : 150);
        put(Math.copySign(Math.log1p(Math.abs(level)), level));
      }
    }
  }

  /** The correlation of a stretch of one beat with the typical beat, over all leads. */
  private double likeness(int peak, double from, double to) {
    int first = samples(from);
    int last = samples(to);
    if (peak + first < 0 || peak + last >= leads.get(0).length) {
      return 1;
    }
    double xy = 0;
    double xx = 1;
    double yy = 1;
    for (int lead = 0; lead < typical.length; lead++) {
      double sumX = 0;
      double sumY = 0;
      for (int t = first; t <= last; t++) {
        double x = leads.get(lead)[peak + t];
        double y = typical[lead][samples(BEFORE) + t];
        sumX += x;
        sumY += y;
        xy += x * y;
        xx += x * x;
        yy += y * y;
      }
      int count = last - first + 1;
      xy -= sumX * sumY / count;
      xx -= sumX * sumX / count;
      yy -= sumY * sumY / count;
    }
    return xy / Math.sqrt(xx * yy);
  }

  private float[] medianBeat(float[] lead) {
    float[] beat = new float[samples(BEFORE) + samples(AFTER) + 1];
    float[] column = new float[peaks.length];
    for (int t = 0, offset = -samples(BEFORE); t < beat.length; t++, offset++) {
      int count = 0;
      for (int peak : peaks) {
        if (peak + offset >= 0 && peak + offset < lead.length) {
          column[count++] = lead[peak + offset];
        }
      }
      Arrays.sort(column, 0, count);
      beat[t] = count == 0 ? 0 : (column[count / 2] + column[(count - 1) / 2]) / 2;
    }
    return beat;
  }

  private double at(float[] beat, double seconds) {
    return beat[samples(BEFORE) + samples(seconds)];
  }

  private int samples(double seconds) {
    return (int) Math.round(seconds * rateHz);
  }

  private void put(double value) {
    values[next++] = (float) Math.max(-5, Math.min(5, value));
  }

  private static double spread(double ratio) {
    return Math.log((ratio + 0.01) / 0.04);
  }

  private static double median(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
  }
}
