package org.ecggateway.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ecggateway.ecg.Ecg;
import org.ecggateway.ecg.MalformedException;
import org.ecggateway.ecg.Samples;
import org.ecggateway.ecg.UnusableException;

/** Damages a file at random, from a fixed seed. {@code -Dmutations=N} sets how often. */
public final class Mutations {
  private static final List<String> WORDS =
      List.of(
          "",
          "0",
          "-1",
          "99999999999",
          "1e999",
          "1e-99",
          ".",
          " ",
          "\r",
          "\n",
          "|",
          "^",
          "~",
          "&",
          "\\",
          "\"",
          "<",
          ">",
          "{",
          "}",
          "[",
          ",",
          "#",
          "/",
          "%",
          "null",
          "\u00ff",
          "\0");

  private Mutations() {}

  /** Asserts that every mutant gives samples or a typed error, and that both come to pass. */
  public static void check(byte[] file, int rounds, Function<byte[], List<Ecg>> reader) {
    Random random = new Random(file.length);
    int[] outcomes = new int[2];
    for (int round = 0; round < Integer.getInteger("mutations", rounds); round++) {
      String mutant = new String(file, ISO_8859_1);
      for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
        mutant = edited(mutant, random);
      }
      outcomes[isReadable(mutant.getBytes(ISO_8859_1), reader) ? 1 : 0]++;
    }
    assertThat(outcomes).as("refused and read").doesNotContain(0);
  }

  private static String edited(String text, Random random) {
    int at = random.nextInt(text.length());
    int from = random.nextInt(text.length());
    int end = Math.min(text.length(), at + random.nextInt(random.nextInt(4) == 0 ? 40 : 3));
    String word = WORDS.get(random.nextInt(WORDS.size()));
    Matcher token = Pattern.compile("[\\w.]+").matcher(text);
    return switch (random.nextInt(4)) {
      case 0 -> text.substring(0, at) + (char) random.nextInt(256) + text.substring(at + 1);
      case 1 ->
          text.substring(0, at)
              + text.substring(from, Math.min(text.length(), from + 1 + random.nextInt(60)))
              + text.substring(end);
      case 2 ->
          token.find(at)
              ? text.substring(0, token.start()) + word + text.substring(token.end())
              : text;
      default -> text.substring(0, at) + word + text.substring(end);
    };
  }

  private static boolean isReadable(byte[] mutant, Function<byte[], List<Ecg>> reader) {
    try {
      reader
          .apply(mutant)
          .forEach(ecg -> ecg.waveform().leads().values().forEach(Samples::toArray));
      return true;
    } catch (MalformedException | UnusableException e) {
      assertThat(e.getMessage()).isNotBlank();
      return false;
    } catch (RuntimeException e) {
      throw new AssertionError("A stray exception from:\n" + new String(mutant, ISO_8859_1), e);
    }
  }
}
