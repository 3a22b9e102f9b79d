package org.ecggateway.neural.architecture;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import org.deeplearning4j.nn.graph.ComputationGraph;

/** The sizes of a network that classifies beats in one lead. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "architecture")
@JsonSubTypes({
  @JsonSubTypes.Type(name = "beat-attention-lstm", value = BeatAttentionLstm.class),
  @JsonSubTypes.Type(name = "window-resnet", value = WindowResNet.class),
  @JsonSubTypes.Type(name = "beat-cnn-gru", value = BeatCnnGru.class),
})
public interface BeatNetwork {
  /** The graph, with random weights. */
  ComputationGraph build(BeatShape shape, long seed);
}
