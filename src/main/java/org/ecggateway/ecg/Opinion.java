package org.ecggateway.ecg;

import java.util.List;

/**
 * What one model made of a recording.
 *
 * @param scores one for each finding that the model knows, present or not; none from a beat model
 */
public record Opinion(String model, String version, List<Score> scores) {
  public Opinion {
    scores = List.copyOf(scores);
  }
}
