package org.ecggateway.format.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.ecggateway.ecg.Ecg;
import org.ecggateway.ecg.LeadName;
import org.ecggateway.ecg.OtherLead;
import org.ecggateway.ecg.Samples;
import org.ecggateway.ecg.Waveform;
import org.ecggateway.format.field.Decimals;

/** A header of lead names, then a row an instant in microvolts. A missing sample is empty. */
public final class CsvWriter {
  private static final int BLOCK = 4096;

  private CsvWriter() {}

  public static void write(Ecg ecg, OutputStream out) throws IOException {
    write(ecg, false, out);
  }

  /** With times, the first column is in seconds and the header names every unit. */
  public static void write(Ecg ecg, boolean withTimes, OutputStream out) throws IOException {
    Waveform waveform = ecg.waveform();
    // Only a header of nothing but standard leads means µV by itself.
    boolean withUnits = withTimes || !waveform.others().isEmpty();
    StringBuilder text = new StringBuilder(withTimes ? "time (s)," : "");
    text.append(
        waveform.all().keySet().stream()
            .map(lead -> heading(lead) + (withUnits ? " (uV)" : ""))
            .collect(Collectors.joining(",")));
    text.append('\n');
    for (int from = 0; from < waveform.length(); from += BLOCK) {
      int count = Math.min(BLOCK, waveform.length() - from);
      List<float[]> columns = new ArrayList<>();
      for (Samples samples : waveform.all().values()) {
        columns.add(samples.range(from, count));
      }
      for (int row = 0; row < count; row++) {
        if (withTimes) {
          long microseconds = Math.round((from + row) * 1e6 / waveform.rateHz());
          text.append(BigDecimal.valueOf(microseconds, 6).stripTrailingZeros().toPlainString())
              .append(',');
        }
        appendRow(text, columns, row);
      }
      out.write(text.toString().getBytes(UTF_8));
      text.setLength(0);
    }
    out.flush();
  }

  /** X alone could be any signal. */
  private static String heading(LeadName lead) {
    return lead instanceof OtherLead && lead.known() ? "Lead " + lead.label() : lead.label();
  }

  private static void appendRow(StringBuilder text, List<float[]> columns, int row) {
    for (float[] column : columns) {
      if (!Float.isNaN(column[row])) {
        Decimals.appendThousandths(text, Math.round(column[row] * 1000.0));
      } else if (columns.size() == 1) {
        // Readers skip a blank line, which would shift every later sample.
        text.append("\"\"");
      }
      text.append(',');
    }
    text.setCharAt(text.length() - 1, '\n');
  }
}
