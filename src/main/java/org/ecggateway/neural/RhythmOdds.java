package org.ecggateway.neural;

import java.util.List;

/**
 * What a rhythm model makes of ten seconds of one lead. Each is a probability of its own.
 *
 * @param af fibrillation or flutter of the atria, for most of the time
 * @param vt three or more ventricular beats in a row at over 100 a minute, at any time
 * @param vf flutter or fibrillation of the ventricles, for 3 s or more
 * @param noise too much of it to tell the rhythm
 */
public record RhythmOdds(float sinus, float af, float vt, float vf, float noise) {
  /** The network's outputs, in the order of {@link #toArray}. */
  public static final List<String> NAMES = List.of("SINUS", "AF", "VT", "VF", "NOISE");

  public static RhythmOdds of(float[] outputs) {
    return new RhythmOdds(outputs[0], outputs[1], outputs[2], outputs[3], outputs[4]);
  }

  public float[] toArray() {
    return new float[] {sinus, af, vt, vf, noise};
  }
}
