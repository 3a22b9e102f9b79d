package org.ecggateway.signal;

/** A dot product. An interface, so that a JVM without the Vector API never loads the fast one. */
interface Dot {
  static Dot fastest() {
    if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
      return (taps, samples, from) -> {
        float sum = 0;
        for (int i = 0; i < taps.length; i++) {
          sum += taps[i] * samples[from + i];
        }
        return sum;
      };
    }
    try {
      return Class.forName(Dot.class.getPackageName() + ".SimdDot")
          .asSubclass(Dot.class)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("The vector dot product is missing from this build", e);
    }
  }

  /** The number of taps must be a multiple of this. */
  default int block() {
    return 1;
  }

  float of(float[] taps, float[] samples, int from);
}
