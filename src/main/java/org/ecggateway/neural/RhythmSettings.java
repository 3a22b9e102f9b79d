package org.ecggateway.neural;

import java.util.List;
import org.nd4j.shade.jackson.annotation.JsonProperty;

/**
 * What a rhythm model's manifest holds.
 *
 * @param sets what it learnt from, so that it is never scored on the same
 */
public record RhythmSettings(List<String> outputs, List<RhythmSettings.Source> sets) {
  /** How a data set says what is in its records. */
  public enum Labels {
    /** WFDB {@code .atr} files that mark each change of rhythm. */
    @JsonProperty("annotations")
    ANNOTATIONS,
    /** A table of a monitor's alarms, and whether each was true. */
    @JsonProperty("alarms")
    ALARMS,
    /** A table with a class for each record: N, A, O or ~. */
    @JsonProperty("classes")
    CLASSES,
    /** Twelve-lead ECGs with SCP-ECG statements. */
    @JsonProperty("statements")
    STATEMENTS
  }

  /** A data set in a folder of this name. A random split draws whole patients or records. */
  public record Source(String folder, Labels labels, Split split) {}

  public RhythmSettings {
    if (!outputs.equals(RhythmOdds.NAMES)) {
      throw new IllegalArgumentException("outputs must be " + RhythmOdds.NAMES);
    }
  }
}
