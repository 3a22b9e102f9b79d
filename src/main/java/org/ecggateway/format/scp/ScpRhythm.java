package org.ecggateway.format.scp;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.ecggateway.ecg.MalformedException;
import org.ecggateway.ecg.OtherLead;
import org.ecggateway.ecg.Samples;
import org.ecggateway.ecg.UnusableException;
import org.ecggateway.format.field.Hints;
import org.ecggateway.format.field.LeadCode;
import org.ecggateway.format.field.LeadCodes;
import org.ecggateway.format.field.Limits;
import org.ecggateway.format.field.OtherLeads;
import org.ecggateway.format.lead.LeadRun;

/** The leads in section 6, as sections 2 and 3 describe them. */
final class ScpRhythm {
  private static final int DEFAULT_TABLE = 19_999;
  private static final int LEAD_BYTES = 9;
  private static final int HEADER_BYTES = 6;
  private static final int LARGEST_CODE = 8;

  /** A lead has at most 65,535 bytes, and a sample at least a bit. */
  private static final int MOST_SAMPLES = 8 * 0xFFFF;

  private final ByteBuffer definitions;
  private final ByteBuffer data;
  private final boolean huffman;
  private final int count;

  ScpRhythm(ScpSections sections) {
    definitions = sections.get(ScpSections.LEADS);
    data = sections.get(ScpSections.RHYTHM);
    ByteBuffer tables = sections.get(ScpSections.HUFFMAN_TABLES);
    huffman = tables.limit() >= 2;
    if (definitions.limit() < 2 || data.limit() == 0) {
      throw new UnusableException("The SCP-ECG record has no ECG samples: it lacks section 3 or 6");
    }
    count = definitions.get(0) & 0xFF;
    if (definitions.limit() < 2 + LEAD_BYTES * count || data.limit() < HEADER_BYTES + 2 * count) {
      throw new MalformedException("Sections 3 and 6 of the SCP-ECG record do not hold its leads");
    }
    refuse((definitions.get(1) & 1) != 0, "the reference beat subtracted");
    refuse(data.get(5) != 0, "bimodal compression");
    refuse(huffman && tables.getChar(0) != DEFAULT_TABLE, "Huffman tables of its own");
    refuse((data.get(4) & 0xFF) > 2, "differences of a higher order than 2");
  }

  List<LeadRun> leads(Hints hints, Collection<String> warnings) {
    double rateHz =
        data.getChar(2) == 0 ? hints.rateOf("The SCP-ECG record") : 1e6 / data.getChar(2);
    double gain =
        data.getChar(0) == 0 ? hints.microvolts("", "the leads") : data.getChar(0) / 1000.0;
    List<Optional<LeadCode>> codes =
        hints.leadsOf(
            IntStream.range(0, count).mapToObj(this::label).toList(), this::other, warnings);
    int origin = IntStream.range(0, count).map(this::first).min().orElseThrow();
    Map<Integer, int[]> counts = new TreeMap<>();
    int length = 0;
    long total = 0;
    for (int lead = 0, from = HEADER_BYTES + 2 * count; lead < count; lead++) {
      int size = data.getChar(HEADER_BYTES + 2 * lead);
      if (size > data.limit() - from) {
        throw new MalformedException("Section 6 of the SCP-ECG record ends inside a lead");
      }
      if (codes.get(lead).isPresent()) {
        int[] values =
            decode(data.slice(from, size).order(ByteOrder.LITTLE_ENDIAN), lead, warnings);
        total += values.length;
        Limits.check(total, 16L * MOST_SAMPLES, "samples in an SCP-ECG record");
        counts.put(lead, values);
        length = Math.max(length, first(lead) - origin + values.length);
      }
      from += size;
    }
    List<LeadRun> leads = new ArrayList<>();
    for (Map.Entry<Integer, int[]> lead : counts.entrySet()) {
      int start = first(lead.getKey()) - origin;
      int[] values = lead.getValue();
      // Leads that were recorded in turn are missing outside their own time.
      Samples samples =
          Samples.computed(
              length,
              i -> i < start || i - start >= values.length ? Double.NaN : gain * values[i - start]);
      leads.add(new LeadRun(codes.get(lead.getKey()).orElseThrow(), rateHz, samples));
    }
    return leads;
  }

  private int number(int lead) {
    return definitions.get(2 + LEAD_BYTES * lead + 8) & 0xFF;
  }

  private Optional<OtherLead> other(int lead) {
    return OtherLeads.byNumber(number(lead)).or(() -> OtherLeads.byLabel(label(lead), true));
  }

  private String label(int lead) {
    int number = number(lead);
    return LeadCodes.byNumber(number)
        .map(code -> (code.inverted() ? "-" : "") + code.name().label())
        .orElse(number == 0 ? "ECG" + (lead + 1) : "SCP-" + number);
  }

  /** Samples count from 1, though one writer gives the first as 0. */
  private int first(int lead) {
    return Math.max(1, sampleNumber(2 + LEAD_BYTES * lead));
  }

  private int sampleNumber(int at) {
    int number = definitions.getInt(at);
    Limits.check(Integer.toUnsignedLong(number), 16L * MOST_SAMPLES, "samples in an SCP-ECG lead");
    return number;
  }

  private int[] decode(ByteBuffer bytes, int lead, Collection<String> warnings) {
    int stated = sampleNumber(2 + LEAD_BYTES * lead + 4) - first(lead) + 1;
    if (stated < 1) {
      throw new MalformedException("Section 3 of the SCP-ECG record ends a lead before its start");
    }
    int[] values =
        huffman
            ? expand(bytes, Math.min(stated, MOST_SAMPLES))
            : IntStream.range(0, Math.min(stated, bytes.limit() / 2))
                .map(i -> bytes.getShort(2 * i))
                .toArray();
    if (values.length < stated && bytes.limit() >= 0xFFFE) {
      warnings.add("The recording is longer than SCP-ECG can hold, so the file has only its start");
    } else if (values.length < stated - 1) {
      throw new MalformedException(
          "Section 6 of the SCP-ECG record has fewer samples than section 3 states");
    }
    int order = data.get(4);
    for (int i = order; order > 0 && i < values.length; i++) {
      values[i] =
          (short) (values[i] + (order == 1 ? values[i - 1] : 2 * values[i - 1] - values[i - 2]));
    }
    return values;
  }

  /**
   * The default Huffman code: k ones, a zero and a sign for ±k up to 8; nine ones and a zero before
   * a value of 8 bits; ten ones before one of 16.
   */
  private static int[] expand(ByteBuffer bytes, int most) {
    int[] values = new int[most];
    int end = 8 * bytes.limit();
    int found = 0;
    for (int at = 0; found < most; found++) {
      int ones = 0;
      while (ones < LARGEST_CODE + 2 && at + ones < end && bits(bytes, at + ones, 1) == 1) {
        ones++;
      }
      at += Math.min(ones + 1, LARGEST_CODE + 2);
      int width = ones == 0 ? 0 : ones <= LARGEST_CODE ? 1 : 8 * (ones - LARGEST_CODE);
      if (at + width > end) {
        break;
      }
      int raw = bits(bytes, at, width);
      values[found] = width == 16 ? (short) raw : width == 8 ? (byte) raw : raw == 0 ? ones : -ones;
      at += width;
    }
    return Arrays.copyOf(values, found);
  }

  private static int bits(ByteBuffer bytes, int from, int count) {
    int value = 0;
    for (int at = from; at < from + count; at++) {
      value = (value << 1) | ((bytes.get(at / 8) >> (7 - at % 8)) & 1);
    }
    return value;
  }

  private static void refuse(boolean used, String feature) {
    if (used) {
      throw new UnusableException("An SCP-ECG record with " + feature + " is not supported");
    }
  }
}
