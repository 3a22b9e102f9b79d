package org.ecggateway.neural;

import java.util.List;
import org.ecggateway.neural.engine.Output;

/**
 * The settings in the manifest of a model of findings.
 *
 * @param findings in the order of the networks' outputs
 */
public record EnsembleSettings(
    Preprocessing input, Output output, List<Calibration> findings, List<Member> members) {
  public static final String KIND = "findings";

  /** One network, and a record of how it was trained. */
  public record Member(
      String file,
      double rate,
      double dropout,
      double momentum,
      int heldOutFold,
      double validationLoss) {}
}
