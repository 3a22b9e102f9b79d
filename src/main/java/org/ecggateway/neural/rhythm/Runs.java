package org.ecggateway.neural.rhythm;

import static org.ecggateway.neural.RhythmWindow.LENGTH;
import static org.ecggateway.neural.RhythmWindow.RATE_HZ;
import static org.ecggateway.neural.rhythm.RhythmExample.UNKNOWN;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.ecggateway.ecg.Waveform;
import org.ecggateway.neural.RhythmOdds;
import org.ecggateway.signal.Complex;
import org.ecggateway.signal.Survey;

/**
 * Runs that are made by repeating one real beat. Few patients in public data have VT, but a
 * thousand have a ventricular beat. Couplets, slow runs and narrow runs are made alike, so that the
 * seams tell nothing.
 */
final class Runs {
  /** In samples: a beat's stretch before its onset, its complex, and all of it after the onset. */
  private static final int BEFORE = 5;

  private static final int COMPLEX = 15;
  private static final int AFTER = 50;

  /** A beat that can be repeated, and the onsets of all beats in its leads, in samples. */
  record Template(List<float[]> leads, List<Integer> onsets, int onset, boolean ventricular) {}

  private Runs() {}

  /** One narrow and one ventricular beat of a twelve-lead ECG, where it has them. */
  static List<Template> templates(Waveform waveform, List<float[]> leads, boolean ectopic) {
    Survey survey = Survey.of(waveform);
    if (!survey.specimen().readable()) {
      return List.of();
    }
    List<Complex> all = survey.specimenConduction().complexes();
    List<Integer> onsets =
        all.stream().map(complex -> (int) Math.round(complex.seconds() * RATE_HZ)).toList();
    Map<Boolean, Template> found = new TreeMap<>();
    for (int k = 1; k < all.size() - 1; k++) {
      Complex one = all.get(k);
      double after = all.get(k + 1).interval();
      boolean wide =
          ectopic && !one.dominant() && one.widthMs() >= 110 && one.interval() < 0.85 * after;
      if (after > 0.62 && (wide || (one.dominant() && one.widthMs() < 105))) {
        found.put(wide, new Template(leads, onsets, onsets.get(k), wide));
      }
    }
    return List.copyOf(found.values());
  }

  static List<RhythmExample> examples(List<Template> templates) {
    List<RhythmExample> examples = new ArrayList<>();
    for (Template beat : templates) {
      if (beat.ventricular) {
        examples.addAll(Collections.nCopies(4, example(beat, 1, 3, 9, 27, 58)));
        examples.addAll(Collections.nCopies(2, example(beat, 1, 10, 70, 24, 57)));
        examples.addAll(Collections.nCopies(2, example(beat, 0, 2, 2, 30, 60)));
        examples.add(example(beat, 0, 3, 16, 72, 140));
      } else {
        examples.add(
            beat.onset % 2 == 0
                ? example(beat, 0, 3, 9, 27, 58)
                : example(beat, 0, 10, 70, 26, 57));
      }
    }
    return examples;
  }

  /** So many beats, at an interval of so many samples. */
  private static RhythmExample example(
      Template beat, int vt, int fewest, int most, int shortest, int longest) {
    return new RhythmExample(
        new RhythmOdds(UNKNOWN, 0, vt, 0, 0),
        random ->
            run(
                beat,
                random.nextInt(fewest, most + 1),
                random.nextDouble(shortest, longest),
                random));
  }

  private static float[] run(Template beat, int count, double interval, SplittableRandom random) {
    float[] lead = RhythmExample.pick(beat.leads, random);
    float[] window = RhythmExample.cut(lead, LENGTH / 2.0, 1);
    int length = (int) (count * interval) + AFTER;
    List<Integer> starts =
        beat.onsets.stream()
            .map(onset -> onset + 42)
            .filter(start -> start + Math.min(length, LENGTH / 2) < LENGTH)
            .toList();
    int from =
        length > LENGTH * 1.3 || starts.isEmpty() ? -AFTER : RhythmExample.pick(starts, random);
    int to =
        beat.onsets.stream()
            .map(onset -> onset - 22)
            .filter(end -> end > from + length)
            .findFirst()
            .orElse(LENGTH - 1);
    int first = Math.max(0, from);
    float start = window[first];
    float end = window[Math.min(to, LENGTH - 1)];
    for (int i = first; i <= Math.min(to, LENGTH - 1); i++) {
      window[i] =
          start
              + (end - start) * (i - first) / (to - first + 1)
              + (float) (4 * random.nextGaussian());
    }
    double onset = from + random.nextInt(BEFORE, 15);
    double unsteady = count < 10 ? 0.1 * random.nextDouble() : 0.04 * random.nextDouble();
    double widening = beat.ventricular ? random.nextDouble(1, 1.25) : 1;
    for (int k = 0; k < count; k++) {
      add(
          window,
          onset,
          lead,
          beat.onset,
          widening,
          Math.min(1, interval / AFTER),
          1 + 2 * unsteady * random.nextGaussian());
      onset += interval * (1 + unsteady * random.nextDouble(-1, 1));
    }
    return window;
  }

  /** Adds a beat without its baseline. Its T wave is shortened, as it is at a fast rate. */
  private static void add(
      float[] window,
      double at,
      float[] lead,
      int onset,
      double widening,
      double shortening,
      double gain) {
    float start = RhythmExample.at(lead, onset - BEFORE);
    float end = RhythmExample.at(lead, onset + AFTER);
    for (int i = Math.max(0, (int) Math.ceil(at - BEFORE * widening)); i < LENGTH; i++) {
      double time = (i - at) / widening;
      time = time > COMPLEX ? COMPLEX + (time - COMPLEX) / shortening : time;
      if (time > AFTER) {
        return;
      }
      double level = start + (end - start) * (time + BEFORE) / (AFTER + BEFORE);
      window[i] += (float) (gain * (RhythmExample.at(lead, onset + time) - level));
    }
  }
}
