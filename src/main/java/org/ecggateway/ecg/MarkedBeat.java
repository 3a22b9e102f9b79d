package org.ecggateway.ecg;

import org.jspecify.annotations.Nullable;

/**
 * The average beat on which the intervals are measured. Its marks are the numbers of samples, and
 * hold for all leads.
 *
 * @param beat in µV from the level just before the QRS complex
 * @param pOnset null where there is no P wave to measure from
 */
public record MarkedBeat(
    Waveform beat, @Nullable Integer pOnset, int qrsOnset, int qrsEnd, @Nullable Integer tEnd) {
  public int milliseconds(int from, int to) {
    return (int) Math.round((to - from) * 1000 / beat.rateHz());
  }
}
