package org.ecggateway.neural.engine;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;

/** Inference on the fused kernels. Tensors take turns in one small workspace, to stay in cache. */
final class FusedNetwork implements Network {
  private static final ThreadLocal<Workspace> SPACE = ThreadLocal.withInitial(Workspace::new);

  private static final PlainKernels PLAIN = new PlainKernels();

  /**
   * The multiply-adds that this JVM has yet to do without vectors: some four ECGs' worth at first,
   * or all with {@code -Decg.plain=true}.
   */
  private static final AtomicLong COLD =
      new AtomicLong(Boolean.getBoolean("ecg.plain") ? Long.MAX_VALUE : 600_000_000);

  private final long multiplyAdds;
  private final int lanes;
  private final String engine;
  private final OutputActivation activation;
  private final Tensor[] inputs;
  private final Program.Instruction[] instructions;
  private final Tensor logits;
  private final int floats;

  FusedNetwork(OperationList operations, float[] parameters, Kernels kernels) {
    Program program = new Program(operations, kernels, null);
    this.engine = kernels.describe();
    this.lanes = kernels.lanes();
    this.multiplyAdds = operations.multiplyAdds();
    this.activation = operations.output();
    this.inputs = program.inputs.toArray(Tensor[]::new);
    this.instructions = program.instructions.toArray(Program.Instruction[]::new);
    this.logits = program.logits();
    this.floats = place(program.inputs, program.instructions);
    program.instructions.forEach(instruction -> instruction.step().load(parameters));
  }

  @Override
  public String engine() {
    return engine;
  }

  @Override
  public int outputs() {
    return logits.channels;
  }

  @Override
  public void predict(float[][] values, float[] output) {
    predict(values, output, COLD.get() > 0 && COLD.getAndAdd(-multiplyAdds) > 0);
  }

  void predict(float[][] values, float[] output, boolean plain) {
    Workspace space = SPACE.get();
    space.instead = plain && lanes % PlainKernels.COLUMNS == 0 ? PLAIN : null;
    if (space.values.length < floats) {
      space.values = new float[floats];
    }
    for (int i = 0; i < inputs.length; i++) {
      inputs[i].clearHalos(space.values);
      inputs[i].write(values[i], space.values, 0);
    }
    for (Program.Instruction instruction : instructions) {
      instruction.writes().clearHalos(space.values);
      instruction.step().forward(space);
    }
    System.arraycopy(space.values, logits.at(0), output, 0, logits.channels);
    activation.apply(output);
  }

  /** Gives each tensor the first gap that is free while it lives, and returns the room needed. */
  private static int place(List<Tensor> inputs, List<Program.Instruction> instructions) {
    Map<Tensor, Program.Instruction> lastReader = new HashMap<>();
    instructions.forEach(
        instruction -> instruction.reads().forEach(read -> lastReader.put(read, instruction)));
    TreeMap<Integer, Tensor> live = new TreeMap<>();
    int floats = 0;
    for (Tensor input : inputs) {
      floats = Math.max(floats, fit(input, live));
    }
    for (Program.Instruction instruction : instructions) {
      floats = Math.max(floats, fit(instruction.writes(), live));
      live.values().removeIf(tensor -> instruction.equals(lastReader.get(tensor)));
    }
    return floats;
  }

  private static int fit(Tensor tensor, Map<Integer, Tensor> live) {
    int at = 0;
    for (Map.Entry<Integer, Tensor> other : live.entrySet()) {
      if (at + tensor.span() <= other.getKey()) {
        break;
      }
      at = other.getKey() + other.getValue().span();
    }
    tensor.place(Workspace.ALIGNED + at);
    live.put(at, tensor);
    return Workspace.ALIGNED + at + tensor.span();
  }
}
