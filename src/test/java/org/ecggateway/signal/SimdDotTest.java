package org.ecggateway.signal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SimdDotTest {
  @Test
  void aNewJvmGivesTheSameSumsToTheBitAsAWarmOne() {
    Random random = new Random(1);
    float[] taps = new float[3 * Dot.fastest().block()];
    float[] samples = new float[200_000 + taps.length];
    for (float[] values : List.of(taps, samples)) {
      for (int i = 0; i < values.length; i++) {
        values[i] = (float) random.nextGaussian();
      }
    }

    assertThat(
            IntStream.range(0, 200_000)
                .filter(
                    from ->
                        SimdDot.plain(taps, samples, from) != SimdDot.vectors(taps, samples, from))
                .count())
        .isZero();
  }
}
