package org.ecggateway.neural.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** The launcher turns off the check of each vector, which would refuse only after some writes. */
class KernelBoundsTest {
  private final Kernels kernels = Kernels.load();
  private final int lanes = kernels.lanes();

  @Test
  void aKernelThatWouldPassTheEndOfItsArrayWritesNothing() {
    float[] ones = ones(64 * lanes);
    float[] row = ones(lanes);

    refused(memory -> kernels.add(memory, 0, 0, lanes, 8 * lanes));
    refused(memory -> kernels.affine(memory, lanes, 0, 8, row, row, 0));
    refused(memory -> kernels.pool(memory, 0, 7 * lanes, 2, 2 * lanes, false));
    refused(
        memory -> {
          Product product = new Product();
          product.left(ones, 0, 1, 1);
          product.right(ones, 0, lanes);
          product.result(memory, 0, lanes, false);
          product.size(9, 2);
          kernels.multiply(product, lanes);
        });
  }

  private void refused(Consumer<float[]> kernel) {
    float[] memory = new float[8 * lanes];
    for (int i = 0; i < memory.length; i++) {
      memory[i] = 10 + i;
    }
    float[] before = memory.clone();

    assertThatThrownBy(() -> kernel.accept(memory)).isInstanceOf(IndexOutOfBoundsException.class);
    assertThat(memory).isEqualTo(before);
  }

  private static float[] ones(int count) {
    float[] ones = new float[count];
    Arrays.fill(ones, 1);
    return ones;
  }
}
