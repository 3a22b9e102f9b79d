package org.ecggateway.signal;

import static org.ecggateway.signal.AverageBeat.CENTRE;
import static org.ecggateway.signal.AverageBeat.samples;

import org.jspecify.annotations.Nullable;

/** Where the average beat's QRS complex begins and ends over all leads. The end is the J point. */
record QrsBounds(int onset, int end) {
  /** The complex lasts until the heart's vector has been slow for a while. */
  static @Nullable QrsBounds of(AverageBeat beat, float[] slowSpeed) {
    float[] speed = beat.speed(samples(6), samples(4));
    // A pacing spike is faster than any complex, but too brief to survive a median.
    float[] sustained = RunningMedian.of(speed, samples(30));
    int fastest = Series.argMax(sustained, CENTRE - samples(80), CENTRE + samples(100));
    float top = sustained[fastest];
    float rest = Series.quantile(speed, 0.25);
    int broadest = Series.argMax(slowSpeed, CENTRE - samples(60), CENTRE + samples(120));
    int onset = edge(speed, fastest, -1, 0.05 * top + 2 * rest, samples(20));
    int end = edge(speed, Math.max(fastest, broadest), 1, 0.08 * top + 2 * rest, samples(20));
    int width = AverageBeat.milliseconds(end - onset);
    return onset < 0 || end < 0 || width < 20 || width > 280 ? null : new QrsBounds(onset, end);
  }

  int milliseconds() {
    return AverageBeat.milliseconds(end - onset);
  }

  /** After a wide complex the vector never rests, so slow means near its slowest. */
  private static int edge(float[] speed, int from, int step, double slow, int stay) {
    int reach = Math.min(samples(180), step > 0 ? speed.length - 1 - from : from);
    float[] worst = new float[Math.max(1, reach - stay)];
    for (int i = 0; i < worst.length; i++) {
      int near = from + step * i;
      int far = near + step * stay;
      worst[i] = Series.max(speed, Math.min(near, far), Math.max(near, far) + 1);
    }
    double limit = Math.max(slow, 1.5 * Series.min(worst, 0, worst.length));
    if (limit > 0.6 * Series.max(speed, from - samples(40), from + samples(40))) {
      return -1;
    }
    int i = 0;
    while (worst[i] > limit) {
      i++;
    }
    return from + step * i;
  }
}
