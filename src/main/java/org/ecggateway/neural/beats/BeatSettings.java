package org.ecggateway.neural.beats;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.ecggateway.ecg.Samples;

/**
 * What a beat model's manifest holds.
 *
 * @param outputs MIT-BIH's symbol for each output of the network
 * @param unit what an example was in training
 */
record BeatSettings(BeatInput input, List<String> outputs, Unit unit, Split split) {
  enum Unit {
    @JsonProperty("beats")
    BEATS,
    /** Consecutive seconds, as in method 4. Each has the label of its first beat. */
    @JsonProperty("windows")
    WINDOWS
  }

  BeatSettings {
    if (outputs.isEmpty() || !Symbols.FIFTEEN.containsAll(outputs)) {
      throw new IllegalArgumentException("outputs must be among " + Symbols.FIFTEEN);
    }
    check(input, unit);
  }

  static void check(BeatInput input, Unit unit) {
    if (unit == Unit.WINDOWS && !input.equals(new BeatInput(Cut.WINDOW, false, false))) {
      throw new IllegalArgumentException(
          "windows need the input {cut: window, normalize: false, context: false}");
    }
  }

  /** Passes on each example of a record, with its number in the record. */
  void examples(LabelledLead lead, ObjIntConsumer<Example> sink) {
    if (unit == Unit.WINDOWS) {
      windows(lead, sink);
      return;
    }
    // Method 5 drops the two beats that lack a neighbour. A model for short strips must learn them.
    int edge = input.cut() == Cut.CYCLE && !input.context() ? 1 : 0;
    Stretch.forEach(
        Samples.of(lead.microvolts),
        lead.rateHz,
        lead.peaks,
        stretch -> {
          for (int beat = 0; beat < stretch.beats(); beat++) {
            int number = stretch.number(beat);
            if (number >= edge && number < lead.peaks.length - edge) {
              sink.accept(new Example(input.of(stretch, beat), label(lead, number)), number);
            }
          }
        });
  }

  private void windows(LabelledLead lead, ObjIntConsumer<Example> sink) {
    float[] samples = Stretch.millivolts(lead.microvolts, lead.rateHz);
    int previous = -1;
    for (int beat = 0; beat < lead.peaks.length; beat++) {
      int second = (int) (lead.peaks[beat] / lead.rateHz);
      int end = (second + 1) * Stretch.RATE;
      if (second != previous && end <= samples.length) {
        float[] window = Arrays.copyOfRange(samples, end - Stretch.RATE, end);
        sink.accept(new Example(window, label(lead, beat)), second);
      }
      previous = second;
    }
  }

  private int label(LabelledLead lead, int beat) {
    return Symbols.output(lead.symbols.charAt(beat), outputs);
  }
}
