package org.ecggateway.neural;

import org.ecggateway.ecg.BeatClass;
import org.ecggateway.ecg.Samples;

/** A model that classifies each beat of lead II. */
public interface BeatModel extends Model {
  /**
   * One class for each peak. The lead may have any rate and length, and gaps.
   *
   * @param peaks the sample indices of the R peaks, ascending
   */
  BeatClass[] classify(Samples lead, double rateHz, int[] peaks);
}
