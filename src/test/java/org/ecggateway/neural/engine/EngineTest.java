package org.ecggateway.neural.engine;

import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class EngineTest {
  static IntStream seeds() {
    return IntStream.rangeClosed(1, 40);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aRandomGraphGivesDl4jsOutputsAndGradientsOnAnyNumberOfThreads(int seed) {
    Oracle.check(RandomGraph.of(seed), 1 + seed % 3);
  }
}
