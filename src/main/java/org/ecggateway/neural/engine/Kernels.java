package org.ecggateway.neural.engine;

/**
 * The loops that take the time. They sit behind an interface so that a JVM without the Vector API
 * never loads them. Counts and pitches are whole vectors; {@code x} and {@code y} index values, and
 * the gradients of those values alike.
 */
interface Kernels extends ForwardKernels {
  static Kernels load() {
    if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
      throw new NotCompilable("the JVM was started without the module jdk.incubator.vector");
    }
    try {
      return Class.forName(Kernels.class.getPackageName() + ".SimdKernels")
          .asSubclass(Kernels.class)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("The vector kernels are missing from this build", e);
    }
  }

  /** The floats in one vector. */
  int lanes();

  default String describe() {
    return "fused Vector API kernels (" + lanes() * Float.SIZE + " bits)";
  }

  /** Adds each channel's sum to {@code sums}, and its sum of squares one pitch further on. */
  void moments(float[] values, int x, int rows, int pitch, float[] sums);

  /** As moments, but of g and g * x, where g is y's gradient wherever y is above the floor. */
  void gatedMoments(
      Workspace in,
      int x,
      int y,
      int rows,
      float[] scale,
      float[] shift,
      float floor,
      float[] sums);

  /** Gives x the gradient {@code g * scale + x * terms[c] + terms[pitch + c]}. */
  void affineBackward(
      Workspace in,
      int x,
      int y,
      int rows,
      float[] scale,
      float[] shift,
      float floor,
      float[] terms,
      boolean accumulate);

  /** {@code memory[to] = memory[from] * factors[at]}, added to what is there or not. */
  void scale(float[] memory, int from, float[] factors, int at, int to, int count, boolean add);

  /** Adds row y's gradient to the first row that held its maximum, or a share to every row. */
  void poolBackward(Workspace in, int x, int y, int rows, int pitch, boolean max);
}
