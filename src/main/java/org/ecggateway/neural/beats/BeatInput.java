package org.ecggateway.neural.beats;

import java.util.Arrays;
import java.util.List;
import org.ecggateway.neural.engine.Shape;

/**
 * What a beat network is given. Training and serving both go through here, and trained models
 * depend on every number behind it: different behaviour needs a new option.
 *
 * @param normalize remove the baseline, centre on the QRS, and scale by the typical beat
 * @param context add a second input: RR ratios, and the beat's difference from the typical beat
 */
record BeatInput(Cut cut, boolean normalize, boolean context) {
  int contextWidth() {
    return context ? Intervals.FEATURES + TypicalBeat.FEATURES : 0;
  }

  List<Shape> shapes() {
    Shape series = Shape.series(cut.length(), 1);
    return context ? List.of(series, Shape.vector(contextWidth())) : List.of(series);
  }

  /** Copies what {@link #of} gave into an array for each input. */
  float[][] apart(float[] values) {
    float[] series = Arrays.copyOf(values, cut.length());
    return context
        ? new float[][] {series, Arrays.copyOfRange(values, cut.length(), values.length)}
        : new float[][] {series};
  }

  /** The series, followed by the context if there is one. */
  float[] of(Stretch stretch, int beat) {
    float[] series = cut.series(stretch, beat, normalize);
    if (!context) {
      return series;
    }
    float[] rhythm = stretch.intervals().features(stretch.inRun(beat));
    return Numbers.join(series, Numbers.join(rhythm, stretch.typical().features(beat)));
  }
}
