package org.ecggateway.neural.beats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Lead II of one record, with its annotated beats. The arrays are shared, never changed.
 *
 * <p>{@code symbols} has MIT-BIH's symbol for each of the ascending {@code peaks}.
 */
public final class LabelledLead {
  final String name;
  final float[] microvolts;
  final double rateHz;
  final int[] peaks;
  final String symbols;

  /** Annotations that are not beats, or that lie outside the signal, are left out. */
  public LabelledLead(String name, float[] microvolts, double rateHz, int[] marks, String symbols) {
    int[] beats =
        IntStream.range(0, marks.length)
            .filter(i -> Symbols.isBeat(symbols.charAt(i)))
            .filter(i -> marks[i] >= 0 && marks[i] < microvolts.length)
            .toArray();
    StringBuilder kept = new StringBuilder();
    Arrays.stream(beats).forEach(i -> kept.append(symbols.charAt(i)));
    this.name = name;
    this.microvolts = microvolts;
    this.rateHz = rateHz;
    this.peaks = Arrays.stream(beats).map(i -> marks[i]).toArray();
    this.symbols = kept.toString();
  }

  /** Consecutive pieces, each of which knows nothing of the others. */
  List<LabelledLead> strips(double seconds) {
    List<LabelledLead> strips = new ArrayList<>();
    int length = (int) Math.round(seconds * rateHz);
    for (int from = 0, beat = 0; from + length <= microvolts.length; from += length) {
      int start = from;
      int first = beat;
      while (beat < peaks.length && peaks[beat] < from + length) {
        beat++;
      }
      strips.add(
          new LabelledLead(
              name,
              Arrays.copyOfRange(microvolts, from, from + length),
              rateHz,
              Arrays.stream(peaks, first, beat).map(peak -> peak - start).toArray(),
              symbols.substring(first, beat)));
    }
    return strips;
  }
}
