package org.ecggateway.signal;

import java.util.ArrayList;
import java.util.List;
import uk.me.berndporr.iirj.Butterworth;
import uk.me.berndporr.iirj.Cascade;

/**
 * An immutable Butterworth filter, which threads may share. Orders and corners mean what they mean
 * to SciPy's {@code butter}. Input must hold no NaN: see {@link Gaps#fill}.
 *
 * <p>Trained models depend on these numbers: different behaviour is a new method.
 */
public final class Filter {
  private static final int LEAST_PADDING = 32;

  private final List<Biquad> sections;
  private final int padding;

  private Filter(List<Biquad> sections) {
    this.sections = List.copyOf(sections);
    this.padding = LEAST_PADDING + sections.stream().mapToInt(Biquad::settling).max().orElse(0);
  }

  public static Filter lowPass(int order, double rateHz, double cutoffHz) {
    check(order, rateHz, cutoffHz);
    Butterworth design = new Butterworth();
    design.lowPass(order, rateHz, cutoffHz);
    return of(design);
  }

  public static Filter highPass(int order, double rateHz, double cutoffHz) {
    check(order, rateHz, cutoffHz);
    Butterworth design = new Butterworth();
    design.highPass(order, rateHz, cutoffHz);
    return of(design);
  }

  public static Filter bandPass(int order, double rateHz, double lowHz, double highHz) {
    check(order, rateHz, lowHz, highHz);
    Butterworth design = new Butterworth();
    design.bandPass(order, rateHz, (lowHz + highHz) / 2, highHz - lowHz);
    return of(design);
  }

  /** Stops the band between the two corners. */
  public static Filter notch(int order, double rateHz, double lowHz, double highHz) {
    check(order, rateHz, lowHz, highHz);
    Butterworth design = new Butterworth();
    design.bandStop(order, rateHz, (lowHz + highHz) / 2, highHz - lowHz);
    return of(design);
  }

  /** This filter and the next in cascade. */
  public Filter then(Filter next) {
    List<Biquad> both = new ArrayList<>(sections);
    both.addAll(next.sections);
    return new Filter(both);
  }

  /** Filters forward and backward, so that no wave moves, with both ends mirrored. */
  public float[] zeroPhase(float[] samples) {
    if (samples.length == 0) {
      return new float[0];
    }
    int pad = Math.min(padding, 4 * samples.length + LEAST_PADDING);
    float[] padded = Edges.mirrored(samples, pad, pad);
    double[] values = new double[padded.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = padded[i];
    }
    int lead = pad / 8;
    run(values, true, mean(values, 0, lead));
    run(values, false, mean(values, values.length - lead, lead));
    float[] out = new float[samples.length];
    for (int i = 0; i < out.length; i++) {
      out[i] = (float) values[pad + i];
    }
    return out;
  }

  private void run(double[] values, boolean forward, double startLevel) {
    double level = startLevel;
    for (int i = 0; i < sections.size(); i += 2) {
      Biquad first = sections.get(i);
      Biquad second = i + 1 < sections.size() ? sections.get(i + 1) : Biquad.IDENTITY;
      first.run(second, values, forward, level);
      level *= first.gainAtZeroHz() * second.gainAtZeroHz();
    }
  }

  private static double mean(double[] values, int from, int count) {
    double sum = 0;
    for (int i = from; i < from + count; i++) {
      sum += values[i];
    }
    return sum / count;
  }

  private static Filter of(Cascade design) {
    List<Biquad> sections = new ArrayList<>();
    for (int i = 0; i < design.getNumBiquads(); i++) {
      uk.me.berndporr.iirj.Biquad section = design.getBiquad(i);
      double a0 = section.getA0();
      sections.add(
          new Biquad(
              section.getB0() / a0,
              section.getB1() / a0,
              section.getB2() / a0,
              section.getA1() / a0,
              section.getA2() / a0));
    }
    return new Filter(sections);
  }

  private static void check(int order, double rateHz, double... corners) {
    if (order < 1) {
      throw new IllegalArgumentException("Not a filter order: " + order);
    }
    double floor = 0;
    for (double corner : corners) {
      if (!(corner > floor && corner < rateHz / 2)) {
        throw new IllegalArgumentException(
            "A corner at " + corner + " Hz must lie between " + floor + " and " + rateHz / 2);
      }
      floor = corner;
    }
  }
}
