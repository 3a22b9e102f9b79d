package org.ecggateway.neural.engine;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Inference on the fused kernels. Tensors take turns in one small workspace, to stay in cache. */
final class FusedNetwork implements Network {
  private static final ThreadLocal<Workspace> SPACE = ThreadLocal.withInitial(Workspace::new);

  private final String engine;
  private final Output activation;
  private final Tensor[] inputs;
  private final Program.Line[] lines;
  private final Tensor logits;
  private final int floats;

  FusedNetwork(Plan plan, float[] parameters, Kernels kernels) {
    Program program = new Program(plan, kernels, null);
    this.engine = kernels.describe();
    this.activation = plan.output();
    this.inputs = program.inputs.toArray(Tensor[]::new);
    this.lines = program.lines.toArray(Program.Line[]::new);
    this.logits = program.logits();
    this.floats = place(program.inputs, program.lines);
    program.lines.forEach(line -> line.step().load(parameters));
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
    Workspace space = SPACE.get();
    if (space.values.length < floats) {
      space.values = new float[floats];
    }
    for (int i = 0; i < inputs.length; i++) {
      inputs[i].clearHalos(space.values);
      inputs[i].write(values[i], space.values, 0);
    }
    for (Program.Line line : lines) {
      line.writes().clearHalos(space.values);
      line.step().forward(space);
    }
    System.arraycopy(space.values, logits.at(0), output, 0, logits.channels);
    activation.apply(output);
  }

  /** Gives each tensor the first gap that is free while it lives, and returns the room needed. */
  private static int place(List<Tensor> inputs, List<Program.Line> lines) {
    Map<Tensor, Program.Line> lastReader = new HashMap<>();
    lines.forEach(line -> line.reads().forEach(read -> lastReader.put(read, line)));
    TreeMap<Integer, Tensor> live = new TreeMap<>();
    int floats = 0;
    for (Tensor input : inputs) {
      floats = Math.max(floats, fit(input, live));
    }
    for (Program.Line line : lines) {
      floats = Math.max(floats, fit(line.writes(), live));
      live.values().removeIf(tensor -> line.equals(lastReader.get(tensor)));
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
