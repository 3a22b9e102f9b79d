package org.ecggateway.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.ecggateway.signal.Signals.sine;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FilteringTest {
  private static final float NAN = Float.NaN;

  @ParameterizedTest
  @CsvSource({"500,100", "1000,100", "360,100", "100,500", "257.3,100", "250,360"})
  void resamplingNeitherMovesNorShrinksAWaveUpTo45Hz(double from, double to) {
    for (double hertz : new double[] {0, 1, 20, 45}) {
      float[] resampled = Resampler.resample(sine(hertz, 10, from), from, to);
      assertThat(middle(resampled)).containsExactly(middle(sine(hertz, 10, to)), within(0.003f));
    }
  }

  @ParameterizedTest
  @CsvSource({"50", "60", "110", "240"})
  void whatTheLowerRateCannotHoldDoesNotAlias(double hertz) {
    assertThat(middle(Resampler.resample(sine(hertz, 10, 500), 500, 100)))
        .containsExactly(new float[500], within(0.001f));
  }

  @Test
  void anOffsetLeavesNoMarkAtEitherEnd() {
    float[] level = Signals.sampled(2, 500, t -> 3000);
    assertThat(Resampler.resample(level, 500, 100))
        .containsExactly(Arrays.copyOf(level, 200), within(0.01f));
    assertThat(Filter.bandPass(3, 500, 0.5, 49).zeroPhase(level))
        .containsExactly(new float[1000], within(0.01f));
  }

  @Test
  void equalRatesAndTinyInputsPassUnchanged() {
    assertThat(Resampler.resample(new float[] {1, 9, 2}, 360, 360)).containsExactly(1, 9, 2);
    assertThat(Resampler.resample(new float[] {7}, 100, 200))
        .containsExactly(new float[] {7, 7}, within(1e-4f));
    assertThat(Filter.lowPass(2, 100, 10).zeroPhase(new float[] {7}))
        .containsExactly(new float[] {7}, within(1e-4f));
  }

  @ParameterizedTest
  @CsvSource({"1,0.5", "2,10", "3,49", "4,60", "5,0.25"})
  void filtersHaveButterworthsGainAndNoDelay(int order, double hertz) {
    double at = Math.tan(Math.PI * hertz / 500);
    double low = Math.tan(Math.PI * 0.5 / 500);
    double high = Math.tan(Math.PI * 49 / 500);
    double band = (at * at - low * high) / (at * (high - low));
    assertGain(Filter.lowPass(order, 500, 49), hertz, order, at / high);
    assertGain(Filter.highPass(order, 500, 0.5), hertz, order, low / at);
    assertGain(Filter.bandPass(order, 500, 0.5, 49), hertz, order, band);
    assertGain(Filter.notch(order, 500, 0.5, 49), hertz, order, 1 / band);
  }

  @Test
  void aCornerAtTheNyquistFrequencyIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Filter.notch(2, 100, 49, 51))
        .withMessageContaining("51");
  }

  @Test
  void theRunningMedianIsTheMiddleOfEachSortedWindow() {
    Random random = new Random(3);
    float[] samples = Signals.sampled(300, 1, t -> random.nextInt(20));
    float[] medians = RunningMedian.of(samples, 11);
    for (int i = 5; i < 295; i++) {
      float[] window = Arrays.copyOfRange(samples, i - 5, i + 6);
      Arrays.sort(window);
      assertThat(medians[i]).isEqualTo(window[5]);
    }
  }

  @Test
  void gapsAreBridgedInACopy() {
    float[] samples = {NAN, 2, NAN, NAN, 8, NAN};
    assertThat(Gaps.fill(samples)).containsExactly(2, 2, 4, 6, 8, 8);
    assertThat(samples[0]).isNaN();
    assertThat(Gaps.fill(new float[] {NAN, NAN})).containsExactly(0, 0);
  }

  private static void assertGain(Filter filter, double hertz, int order, double ratio) {
    double gain = 1 / (1 + Math.pow(ratio, 2 * order));
    float[] in = middle(sine(hertz, 40, 500));
    float[] out = middle(filter.zeroPhase(sine(hertz, 40, 500)));
    double worst = 0;
    for (int i = 0; i < in.length; i++) {
      worst = Math.max(worst, Math.abs(out[i] - gain * in[i]));
    }
    assertThat(worst).isLessThan(0.002);
  }

  private static float[] middle(float[] samples) {
    return Arrays.copyOfRange(samples, samples.length / 4, samples.length * 3 / 4);
  }
}
