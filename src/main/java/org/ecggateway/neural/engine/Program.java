package org.ecggateway.neural.engine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ecggateway.neural.engine.Step.Operand;
import org.jspecify.annotations.Nullable;

/** Operations, compiled to fused steps on tensors. */
final class Program {
  /** A step, with what it reads and writes. */
  record Instruction(Step step, List<Tensor> reads, Tensor writes) {}

  final List<Tensor> inputs = new ArrayList<>();
  final List<Instruction> instructions = new ArrayList<>();

  private final List<Node> nodes;
  private final Kernels kernels;
  private final @Nullable TrainingThreads workers;
  private final Map<Integer, Tensor> tensors = new HashMap<>();
  private final Map<Integer, List<Integer>> readers = new HashMap<>();

  /** Compiles for training on these threads, or without any for inference. */
  Program(OperationList operations, Kernels kernels, @Nullable TrainingThreads workers) {
    this.nodes = operations.nodes();
    this.kernels = kernels;
    this.workers = workers;
    for (int i = 0; i < nodes.size(); i++) {
      for (int input : nodes.get(i).inputs()) {
        readers.computeIfAbsent(input, unused -> new ArrayList<>()).add(i);
      }
    }
    for (int i = 0; i < nodes.size(); i++) {
      if (!tensors.containsKey(i)) {
        compile(i);
      }
    }
  }

  Tensor logits() {
    return tensor(nodes.size() - 1);
  }

  private void compile(int at) {
    Node node = nodes.get(at);
    Node.Op op = node.op();
    if (op instanceof Node.Drop && workers == null) {
      tensors.put(at, tensor(node.input()));
      return;
    }
    List<Operand> sources =
        IntStream.range(0, node.inputs().size()).mapToObj(i -> source(at, i)).toList();
    List<Tensor> reads = new ArrayList<>(sources.stream().map(Operand::tensor).toList());
    boolean learns = op instanceof Node.Conv || op instanceof Node.Norm;
    boolean needsGradient = learns || reads.stream().anyMatch(read -> read.needsGradient);
    // A convolution reads single floats, so an input that feeds nothing else needs no padding.
    boolean bare =
        op instanceof Node.Input
            && readers(at).stream().allMatch(i -> nodes.get(i).op() instanceof Node.Conv);
    Tensor out = new Tensor(node.shape(), bare ? 1 : kernels.lanes(), needsGradient);
    tensors.put(at, out);
    if (op instanceof Node.Input) {
      inputs.add(out);
    } else if (op instanceof Node.Conv conv) {
      Convolution.Fused fused = fuse(at, out);
      if (fused.residual() != null) {
        reads.add(fused.residual());
      }
      Tensor in = sources.get(0).tensor();
      Step step =
          workers == null
                  && WinogradConvolution.suits(conv.window(), in, out, fused, kernels.lanes())
              ? new WinogradConvolution(kernels, conv, in, out, fused)
              : new Convolution(kernels, conv, sources.get(0), out, fused, workers != null);
      instructions.add(new Instruction(step, reads, out));
    } else {
      instructions.add(new Instruction(step(at, sources, out), reads, out));
    }
  }

  private Step step(int at, List<Operand> sources, Tensor out) {
    Node.Op op = nodes.get(at).op();
    Operand first = sources.get(0);
    if (op instanceof Node.Norm norm) {
      boolean relu = absorb(at, Node.Relu.class, out) != at;
      return workers == null
          ? new Affine(kernels, norm, relu, first, out)
          : new BatchNorm(kernels, workers, norm, relu, first, out);
    } else if (op instanceof Node.Relu) {
      return new Affine(kernels, null, true, first, out);
    } else if (op instanceof Node.Drop drop) {
      return new Dropout(kernels, drop.keep(), at, first, out);
    } else if (op instanceof Node.Pool pool) {
      return new Pooling(kernels, pool, first, out);
    } else if (op instanceof Node.Join join) {
      return new Joining(join.from(), sources, out);
    }
    return new Sum(kernels, first, sources.get(1), out);
  }

  /** For inference, takes into a convolution the batch norm, sum and ReLU that follow it. */
  private Convolution.Fused fuse(int conv, Tensor out) {
    if (workers != null) {
      return new Convolution.Fused(null, null, false);
    }
    int at = absorb(conv, Node.Norm.class, out);
    Node.Norm norm = nodes.get(at).op() instanceof Node.Norm found ? found : null;
    Tensor residual = null;
    List<Integer> readers = readers(at);
    if (readers.size() == 1 && nodes.get(readers.get(0)).op() instanceof Node.Add) {
      List<Integer> terms = nodes.get(readers.get(0)).inputs();
      residual = tensors.get(terms.get(terms.get(0) == at ? 1 : 0));
      at = residual == null ? at : absorb(at, Node.Add.class, out);
    }
    return new Convolution.Fused(norm, residual, absorb(at, Node.Relu.class, out) != at);
  }

  /** If a node's only reader is of this kind, gives that the same tensor and returns it. */
  private int absorb(int at, Class<? extends Node.Op> kind, Tensor out) {
    List<Integer> readers = readers(at);
    if (readers.size() != 1 || !kind.isInstance(nodes.get(readers.get(0)).op())) {
      return at;
    }
    tensors.put(readers.get(0), out);
    return readers.get(0);
  }

  private Operand source(int reader, int position) {
    List<Integer> all = nodes.get(reader).inputs();
    int input = all.get(position);
    boolean written = Collections.max(readers(input)) > reader || all.indexOf(input) < position;
    return new Operand(tensor(input), written);
  }

  /** The nodes that read this one, once for each time that they do. */
  private List<Integer> readers(int node) {
    return readers.getOrDefault(node, List.of());
  }

  private Tensor tensor(int node) {
    return Objects.requireNonNull(tensors.get(node));
  }
}
