package org.ecggateway.neural.architecture;

import java.util.List;
import java.util.Map;
import org.deeplearning4j.nn.conf.inputs.InputType;
import org.deeplearning4j.nn.conf.layers.samediff.SDLayerParams;
import org.nd4j.autodiff.samediff.SDVariable;
import org.nd4j.autodiff.samediff.SameDiff;
import org.nd4j.shade.jackson.annotation.JsonCreator;
import org.nd4j.shade.jackson.annotation.JsonProperty;

/**
 * A gated recurrent unit whose candidate state passes ReLU instead of tanh. It maps [n, channels,
 * steps, 1] to [n, units, steps, 1].
 */
final class ReluGru extends FormulaLayer {
  private static final long serialVersionUID = 1L;
  private static final List<String> PARTS = List.of("Update", "Reset", "Candidate");

  @JsonProperty private final int channels;
  @JsonProperty private final int steps;
  @JsonProperty private final int units;

  @JsonCreator
  ReluGru(
      @JsonProperty("channels") int channels,
      @JsonProperty("steps") int steps,
      @JsonProperty("units") int units) {
    this.channels = channels;
    this.steps = steps;
    this.units = units;
  }

  @Override
  public void defineParameters(SDLayerParams parameters) {
    for (String part : PARTS) {
      parameters.addWeightParam("input" + part, channels, units);
      parameters.addWeightParam("state" + part, units, units);
      parameters.addBiasParam("bias" + part, units);
    }
  }

  @Override
  SDVariable formula(SameDiff sd, SDVariable input, Map<String, SDVariable> weights) {
    SDVariable rows = input.reshape(-1, channels, steps).permute(2, 0, 1).reshape(-1, channels);
    SDVariable[] updates = drive(sd, rows, weights, "Update");
    SDVariable[] resets = drive(sd, rows, weights, "Reset");
    SDVariable[] candidates = drive(sd, rows, weights, "Candidate");
    SDVariable[] states = new SDVariable[steps];
    SDVariable state = sd.zerosLike(updates[0]);
    for (int t = 0; t < steps; t++) {
      SDVariable update = sd.nn.sigmoid(updates[t].add(state.mmul(weights.get("stateUpdate"))));
      SDVariable reset = sd.nn.sigmoid(resets[t].add(state.mmul(weights.get("stateReset"))));
      SDVariable recalled = reset.mul(state).mmul(weights.get("stateCandidate"));
      SDVariable candidate = sd.nn.relu(candidates[t].add(recalled), 0);
      state = state.add(update.mul(candidate.sub(state)));
      states[t] = state;
    }
    return sd.stack(0, states).permute(1, 2, 0).reshape(-1, units, steps, 1);
  }

  /** The input's share of one gate, for all steps in one product. */
  private SDVariable[] drive(
      SameDiff sd, SDVariable rows, Map<String, SDVariable> weights, String part) {
    SDVariable all = rows.mmul(weights.get("input" + part)).add(weights.get("bias" + part));
    return sd.unstack(all.reshape(steps, -1, units), 0, steps);
  }

  @Override
  public InputType getOutputType(int index, InputType input) {
    return InputType.convolutional(steps, 1, units);
  }
}
