package org.ecggateway.neural.beats;

/**
 * What a beat network is given. Training and serving both go through here, and trained models depend
 * on every number behind it: different behaviour needs a new option.
 *
 * @param normalize remove the baseline, centre on the QRS, and scale by the typical beat
 * @param context add a second input: RR ratios, and the beat's difference from the typical beat
 */
record BeatInput(Cut cut, boolean normalize, boolean context) {
  int contextWidth() {
    return context ? Intervals.FEATURES + TypicalBeat.FEATURES : 0;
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
