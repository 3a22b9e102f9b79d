package org.ecggateway.signal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SeriesTest {
  @Test
  void aQuantileIsTheValueThatSortingPutsThereWhateverTheSignsAndRepeats() {
    Random random = new Random(1);
    for (int trial = 0; trial < 2000; trial++) {
      float[] values = new float[1 + random.nextInt(200)];
      int kinds = 1 + random.nextInt(300);
      for (int i = 0; i < values.length; i++) {
        values[i] = (random.nextInt(kinds) - kinds / 3) * 0.37f;
      }
      values[0] = trial % 10 == 0 ? Float.POSITIVE_INFINITY : values[0];
      float[] sorted = values.clone();
      Arrays.sort(sorted);
      double share = random.nextInt(11) / 10.0;

      assertThat(Series.quantile(values, share))
          .isEqualTo(sorted[(int) Math.round(share * (values.length - 1))]);
    }
  }
}
