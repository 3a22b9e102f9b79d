package org.ecggateway.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.assertj.core.api.AbstractThrowableAssert;
import org.ecggateway.ecg.Ecg;
import org.ecggateway.ecg.Lead;
import org.ecggateway.ecg.MalformedException;
import org.ecggateway.ecg.UnusableException;
import org.ecggateway.ecg.Waveform;
import org.ecggateway.format.Formats;

/** Reads what a test has built, as any door would. */
public final class Reading {
  private static final int BLOCK = 1 << 14;

  private Reading() {}

  public static List<Ecg> all(String message) {
    return Formats.read(message.getBytes(UTF_8));
  }

  public static Ecg one(String message) {
    return one(message.getBytes(UTF_8));
  }

  public static Ecg one(byte[] message) {
    List<Ecg> all = Formats.read(message);
    assertThat(all).hasSize(1);
    return all.get(0);
  }

  /** In microvolts. */
  public static float[] lead(String message, Lead lead) {
    return one(message).waveform().lead(lead).toArray();
  }

  public static void assertSkipped(String message, String... reason) {
    refusal(message).isInstanceOf(UnusableException.class).hasMessageContainingAll(reason);
  }

  public static void assertRejected(String message, String... reason) {
    refusal(message).isInstanceOf(MalformedException.class).hasMessageContainingAll(reason);
  }

  public static void assertSameVoltages(Waveform actual, Waveform expected, float microvolts) {
    assertThat(actual.rateHz()).isCloseTo(expected.rateHz(), within(1e-6));
    assertThat(actual.leads()).containsOnlyKeys(expected.leads().keySet());
    assertThat(actual.length()).isEqualTo(expected.length());
    for (Lead lead : expected.leads().keySet()) {
      for (int from = 0; from < expected.length(); from += BLOCK) {
        int count = Math.min(BLOCK, expected.length() - from);
        float[] found = actual.lead(lead).range(from, count);
        float[] wanted = expected.lead(lead).range(from, count);
        // AssertJ takes its time over millions of samples, so it only words a difference.
        if (!Arrays.equals(found, wanted)) {
          assertThat(found)
              .as("lead %s from %d", lead, from)
              .containsExactly(wanted, within(microvolts));
        }
      }
    }
  }

  /** {@code count} values with a separator between them. */
  public static String values(int count, String separator, IntFunction<Object> value) {
    return IntStream.range(0, count)
        .mapToObj(i -> value.apply(i).toString())
        .collect(Collectors.joining(separator));
  }

  private static AbstractThrowableAssert<?, ?> refusal(String message) {
    return assertThatThrownBy(() -> all(message));
  }
}
