package org.ecggateway.neural;

/** A model that names the rhythm in any one lead, whichever way up it is. */
public interface RhythmModel extends Model {
  /** Reads up to {@link RhythmWindow#SECONDS} of samples in µV, which may have gaps. */
  RhythmOdds read(float[] samples, double rateHz);
}
