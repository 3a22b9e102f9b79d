package org.ecggateway.neural.rhythm;

import static org.ecggateway.neural.RhythmWindow.LENGTH;
import static org.ecggateway.neural.RhythmWindow.RATE_HZ;
import static org.ecggateway.neural.rhythm.RhythmExample.UNKNOWN;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ecggateway.ecg.Samples;
import org.ecggateway.ecg.Waveform;
import org.ecggateway.neural.RhythmOdds;
import org.ecggateway.neural.RhythmWindow;
import org.ecggateway.signal.Filter;

/** Recorded noise on a window, and made-up fibrillation in it. */
final class Disturbances {
  private static final Filter WITHOUT_DRIFT = Filter.highPass(2, RATE_HZ, 0.5);

  /** With a root mean square of 1. */
  private final List<float[]> noises = new ArrayList<>();

  Disturbances(List<Waveform> recordings) {
    for (Waveform recording : recordings) {
      for (Samples lead : recording.all().values()) {
        float[] noise =
            WITHOUT_DRIFT.zeroPhase(RhythmWindow.resampled(lead.toArray(), recording.rateHz()));
        double power =
            IntStream.range(0, noise.length)
                .mapToDouble(i -> noise[i] * noise[i])
                .average()
                .orElse(0);
        for (int i = 0; power > 0 && i < noise.length; i++) {
          noise[i] /= (float) Math.sqrt(power);
        }
        noises.add(noise);
      }
    }
  }

  List<Integer> fingerprint() {
    return noises.stream().map(Arrays::hashCode).toList();
  }

  /** Changes that leave the rhythm as it is: the gain, and some noise. */
  void vary(float[] window, SplittableRandom random) {
    float gain = (float) Math.pow(2, random.nextDouble(-1, 1));
    for (int i = 0; i < LENGTH; i++) {
      window[i] *= gain;
    }
    if (random.nextDouble() < 0.3) {
      addNoise(window, LENGTH, 0.08 * random.nextDouble(), random);
    }
    if (random.nextDouble() < 0.12) {
      addNoise(window, random.nextInt(RATE_HZ, 3 * RATE_HZ), 0.5 * random.nextDouble(), random);
    }
  }

  /** Examples made from those without a ventricular rhythm: drowned, still, or fibrillating. */
  List<RhythmExample> examples(List<RhythmExample> real) {
    List<RhythmExample> calm =
        real.stream().filter(one -> one.truth().vt() == 0 && one.truth().vf() == 0).toList();
    Function<SplittableRandom, float[]> any =
        random -> RhythmExample.pick(calm, random).window().apply(random);
    List<RhythmExample> made = new ArrayList<>();
    made.addAll(
        Collections.nCopies(
            calm.size() / 30,
            new RhythmExample(
                new RhythmOdds(UNKNOWN, 0, 0, 0, 1),
                random -> {
                  float[] window = any.apply(random);
                  addNoise(
                      window,
                      random.nextInt(LENGTH * 7 / 10, LENGTH + 1),
                      0.4 * Math.pow(20, random.nextDouble()),
                      random);
                  return window;
                })));
    made.addAll(
        Collections.nCopies(
            calm.size() / 40,
            new RhythmExample(
                new RhythmOdds(UNKNOWN, UNKNOWN, UNKNOWN, 1, 0),
                random -> fibrillating(any.apply(random), random))));
    made.addAll(
        Collections.nCopies(
            calm.size() / 150,
            new RhythmExample(
                new RhythmOdds(UNKNOWN, UNKNOWN, 0, 0, UNKNOWN),
                random -> stilled(any.apply(random), random))));
    return made;
  }

  /** The noise's root mean square is this share of the window's height. */
  private void addNoise(float[] window, int length, double share, SplittableRandom random) {
    float[] source = RhythmExample.pick(noises, random);
    float[] noise =
        RhythmExample.cut(
            source, random.nextInt(source.length), Math.pow(2, random.nextDouble(-0.7, 1)));
    double size = share * RhythmWindow.height(window) * (random.nextBoolean() ? 1 : -1);
    int from = random.nextInt(LENGTH - length + 1);
    for (int i = 0; i < length; i++) {
      double fade = length == LENGTH ? 1 : Math.min(1, Math.min(i, length - i) / 15.0);
      window[from + i] += (float) (size * fade * noise[i]);
    }
  }

  /** From some time on, waves of 3 to 8 Hz that drift in frequency and size. */
  private static float[] fibrillating(float[] window, SplittableRandom random) {
    int from = random.nextBoolean() ? 0 : random.nextInt(LENGTH * 6 / 10);
    Arrays.fill(window, from, LENGTH, window[from]);
    double hertz = random.nextDouble(3, 8);
    double size = 70 * Math.pow(8, random.nextDouble());
    double unrest = random.nextDouble(0.4, 1.2);
    for (int wave = 0; wave < 3; wave++) {
      double phase = random.nextDouble(2 * Math.PI);
      double overtone = random.nextDouble(0.4);
      double shift = random.nextDouble(2 * Math.PI);
      double drift = 0;
      double swell = 0;
      for (int i = from; i < LENGTH; i++) {
        drift = 0.96 * drift + 0.06 * unrest * random.nextGaussian();
        swell = 0.985 * swell + 0.07 * unrest * random.nextGaussian();
        phase += 2 * Math.PI * hertz * Math.exp(drift) / RATE_HZ;
        window[i] +=
            (float)
                (size
                    * Math.exp(swell)
                    * (Math.sin(phase) + overtone * Math.sin(2 * phase + shift)));
      }
      hertz = Math.max(2.5, hertz * random.nextDouble(0.75, 1.25));
      size *= random.nextDouble(0.3, 0.9);
    }
    return window;
  }

  /** From some time on, nothing but a recorder's own noise. */
  private float[] stilled(float[] window, SplittableRandom random) {
    int from = random.nextBoolean() ? 0 : random.nextInt(LENGTH * 7 / 10);
    float[] source = RhythmExample.pick(noises, random);
    float[] noise = RhythmExample.cut(source, random.nextInt(source.length), 1);
    float level = window[from];
    double size = random.nextDouble(20);
    for (int i = from; i < LENGTH; i++) {
      window[i] = (float) (level + size * noise[i]);
    }
    return window;
  }
}
