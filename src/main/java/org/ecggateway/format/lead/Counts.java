package org.ecggateway.format.lead;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Map;
import java.util.UUID;
import org.ecggateway.ecg.Ecg;
import org.ecggateway.ecg.Lead;
import org.ecggateway.ecg.Samples;
import org.ecggateway.ecg.Waveform;

/**
 * A waveform as whole numbers of one step, for a text format. The step is the largest power of ten
 * from 1 µV down to 1 nV that loses nothing.
 */
public final class Counts {
  private static final int BLOCK = 8192;
  private static final int FINEST = 1000;

  private final Waveform waveform;
  private final int perMicrovolt;

  public Counts(Waveform waveform) {
    this.waveform = waveform;
    int scale = 1;
    for (Samples samples : waveform.leads().values()) {
      for (int from = 0; from < samples.length() && scale < FINEST; from += BLOCK) {
        for (float value : block(samples, from)) {
          while (scale < FINEST && !Float.isNaN(value) && !exact(value, scale)) {
            scale *= 10;
          }
        }
      }
    }
    this.perMicrovolt = scale;
  }

  /** The microvolts in one count. */
  public BigDecimal step() {
    return Decimals.plain(1.0 / perMicrovolt);
  }

  public void write(Lead lead, char separator, String missing, Writer out) throws IOException {
    Samples samples = waveform.lead(lead);
    StringBuilder text = new StringBuilder();
    for (int from = 0; from < samples.length(); from += BLOCK) {
      text.setLength(0);
      for (float value : block(samples, from)) {
        text.append(separator);
        if (Float.isNaN(value)) {
          text.append(missing);
        } else {
          text.append(Math.round((double) value * perMicrovolt));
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
    for (Map.Entry<Lead, Samples> lead : ecg.waveform().leads().entrySet()) {
      facts.append(lead.getKey());
      for (int from = 0; from < lead.getValue().length(); from += BLOCK) {
        facts.append(' ').append(Arrays.hashCode(block(lead.getValue(), from)));
      }
    }
    return UUID.nameUUIDFromBytes(facts.toString().getBytes(UTF_8));
  }

  private static boolean exact(float value, int scale) {
    return (float) (Math.rint((double) value * scale) / scale) == value;
  }

  private static float[] block(Samples samples, int from) {
    return samples.range(from, Math.min(BLOCK, samples.length() - from));
  }
}
