package org.ecggateway.format.lead;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Map;
import java.util.UUID;
import org.ecggateway.ecg.Ecg;
import org.ecggateway.ecg.LeadName;
import org.ecggateway.ecg.Samples;

/** A lead as whole numbers for a text format, in the largest step that is exact to a nanovolt. */
public final class Counts {
  private static final int BLOCK = 8192;

  private final Samples samples;
  private final long nanovolts;

  public Counts(Samples samples) {
    this.samples = samples;
    long step = 0;
    for (int from = 0; from < samples.length() && step != 1; from += BLOCK) {
      for (float value : block(samples, from)) {
        step = commonDivisor(Math.abs(Math.round(value * 1000.0)), step);
      }
    }
    this.nanovolts = step == 0 ? 1000 : step;
  }

  /** The microvolts in one count. */
  public BigDecimal step() {
    return new BigDecimal(BigDecimal.valueOf(nanovolts, 3).stripTrailingZeros().toPlainString());
  }

  public void write(char separator, String missing, Writer out) throws IOException {
    StringBuilder text = new StringBuilder();
    double perMicrovolt = 1000.0 / nanovolts;
    for (int from = 0; from < samples.length(); from += BLOCK) {
      text.setLength(0);
      for (float value : block(samples, from)) {
        text.append(separator);
        if (Float.isNaN(value)) {
          text.append(missing);
        } else {
          text.append(Math.round(value * perMicrovolt));
        }
      }
      out.append(text, from == 0 ? 1 : 0, text.length());
    }
  }

  /** An ID that the same recording of the same patient always gets, so that a repeat is known. */
  public static UUID fingerprint(Ecg ecg) {
    StringBuilder facts = new StringBuilder();
    facts.append(ecg.patient()).append(ecg.encounter()).append(ecg.order());
    facts.append(ecg.recordedAt()).append(ecg.waveform().rateHz());
    for (Map.Entry<LeadName, Samples> lead : ecg.waveform().all().entrySet()) {
      facts.append(lead.getKey());
      for (int from = 0; from < lead.getValue().length(); from += BLOCK) {
        facts.append(' ').append(Arrays.hashCode(block(lead.getValue(), from)));
      }
    }
    return UUID.nameUUIDFromBytes(facts.toString().getBytes(UTF_8));
  }

  private static long commonDivisor(long one, long other) {
    return other == 0 ? one : commonDivisor(other, one % other);
  }

  private static float[] block(Samples samples, int from) {
    return samples.range(from, Math.min(BLOCK, samples.length() - from));
  }
}
