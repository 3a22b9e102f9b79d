package org.ecggateway.dicom;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** The standard's registry of data elements (PS3.6). */
final class Dictionary {
  private record Entry(Vr vr, String keyword) {}

  private static final Entry UNKNOWN = new Entry(Vr.UN, "");
  private static final Map<Integer, Entry> ENTRIES = load();

  private Dictionary() {}

  /** UN for a private or unknown tag. */
  static Vr vr(int tag) {
    return ENTRIES.getOrDefault(tag, UNKNOWN).vr();
  }

  /** Empty for a private or unknown tag. */
  static String keyword(int tag) {
    return ENTRIES.getOrDefault(tag, UNKNOWN).keyword();
  }

  static Optional<Integer> tag(String keyword) {
    return ENTRIES.entrySet().stream()
        .filter(entry -> entry.getValue().keyword().equalsIgnoreCase(keyword))
        .map(Map.Entry::getKey)
        .findFirst();
  }

  /** The tag as the standard prints it. */
  static String number(int tag) {
    return String.format(Locale.ROOT, "(%04X,%04X)", tag >>> 16, tag & 0xFFFF);
  }

  private static Map<Integer, Entry> load() {
    try (InputStream in = Dictionary.class.getResourceAsStream("dictionary.txt")) {
      Map<Integer, Entry> entries = new HashMap<>();
      new String(Objects.requireNonNull(in).readAllBytes(), US_ASCII)
          .lines()
          .filter(line -> !line.startsWith("#"))
          .map(line -> line.split(" ", 3))
          .forEach(
              row ->
                  entries.put(
                      Integer.parseUnsignedInt(row[0], 16), new Entry(Vr.valueOf(row[1]), row[2])));
      return entries;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
