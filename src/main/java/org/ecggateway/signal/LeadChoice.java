package org.ecggateway.signal;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.ecggateway.ecg.Lead;
import org.ecggateway.ecg.LeadName;
import org.ecggateway.ecg.Samples;
import org.ecggateway.ecg.Waveform;

/** Finds the lead in which the rhythm of a strip is best seen. */
public final class LeadChoice {
  /** P waves show best in these, and they share no electrode but the reference. */
  private static final List<LeadName> FIRST = List.of(Lead.II, Lead.V1, Lead.V5);

  private static final double SOME_NOISE = 0.3;
  private static final double TOO_NOISY = 0.8;

  /** A model's probability that a lead is too noisy to read between two samples. */
  public interface Noise {
    Noise UNKNOWN = (lead, from, to) -> 0;

    double of(LeadName lead, int from, int to);
  }

  /** A strip of one lead, in which that lead stands as II. Fewer demerits are better. */
  record Chosen(LeadName lead, Strip strip, int demerits) {}

  private final Waveform waveform;

  private final List<LeadName> order;
  private final Noise noise;

  LeadChoice(Waveform waveform, Noise noise) {
    this.waveform = waveform;

    this.order = preferred(waveform);
    this.noise = noise;
  }

  /** The leads in the order in which they are tried. */
  public static List<LeadName> preferred(Waveform waveform) {
    return waveform.all().keySet().stream()
        .sorted(
            Comparator.comparing(lead -> FIRST.contains(lead) ? FIRST.indexOf(lead) : FIRST.size()))
        .toList();
  }

  /** The first lead without a flaw, or else the least flawed. The strip runs from start to end. */
  Chosen best(int start, int from, int to, int end) {
    Chosen best = tried(order.get(0), start, from, to, end);
    for (int i = 1; i < order.size() && best.demerits > 0; i++) {
      Chosen other = tried(order.get(i), start, from, to, end);
      best = other.demerits < best.demerits ? other : best;
    }
    return best;
  }

  static Strip strip(Waveform waveform, LeadName lead, int start, int end) {
    Samples samples = Samples.of(waveform.samples(lead).range(start, end - start));
    return Strip.of(new Waveform(Map.of(Lead.II, samples), waveform.rateHz()));
  }

  private Chosen tried(LeadName lead, int start, int from, int to, int end) {
    Strip strip = strip(waveform, lead, start, end);
    double noisy = strip.readable() ? noise.of(lead, from, to) : 1;
    if (noisy >= TOO_NOISY) {
      return new Chosen(lead, strip, Strip.UNREADABLE);
    }
    Beats beats = strip.beats();
    int flaws =
        (noisy >= SOME_NOISE ? 4 : 0)
            + (beats.noisySamples() > 0 ? 2 : 0)
            // A beat that one lead lacks may be there in another.
            + (beats.longestGap(from - start, to - start) > 2 * waveform.rateHz() ? 2 : 0);
    return new Chosen(lead, strip, strip.demerits() + flaws);
  }
}
