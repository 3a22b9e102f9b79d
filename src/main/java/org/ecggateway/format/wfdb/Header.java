package org.ecggateway.format.wfdb;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.ResolverStyle;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ecggateway.ecg.MalformedException;
import org.ecggateway.ecg.Timestamp;
import org.ecggateway.ecg.UnusableException;
import org.ecggateway.text.TextFile;
import org.jspecify.annotations.Nullable;

/**
 * A record's header, as WFDB's header(5) defines it.
 *
 * @param frames samples in each signal, or 0 if the signal files' length decides
 * @param comments without their leading {@code #}
 */
record Header(
    String name,
    double rateHz,
    long frames,
    @Nullable Timestamp start,
    List<SignalSpec> signals,
    List<String> comments) {
  static final int MAX_BYTES = 1 << 20;
  private static final int MAX_SIGNALS = 256;
  private static final Pattern RECORD =
      Pattern.compile(
          "(?<name>[^\\s/\\p{Cntrl}]{1,255})(?<segments>/\\d+)?\\s+(?<signals>\\d{1,9})"
              + "(?:\\s+(?<rate>"
              + SignalSpec.NUMBER
              + ")(?:/\\S+)?(?:\\s+(?<frames>\\d{1,18})(?:\\s+(?<start>.*))?)?)?");
  private static final DateTimeFormatter START =
      DateTimeFormatter.ofPattern("H:m:s d/M/uuuu").withResolverStyle(ResolverStyle.STRICT);

  static Header parse(byte[] bytes) {
    List<String> lines = new ArrayList<>();
    List<String> comments = new ArrayList<>();
    for (String line : lines(bytes)) {
      if (line.startsWith("#")) {
        comments.add(line.substring(1).strip());
      } else {
        lines.add(line);
      }
    }
    Matcher record = RECORD.matcher(lines.isEmpty() ? "" : lines.get(0));
    if (!record.matches()) {
      throw new MalformedException(
          "The WFDB header does not start with a name, a signal count, a rate and a length");
    }
    if (record.group("segments") != null) {
      throw new UnusableException(
          "The WFDB record has several segments: analyse each segment's own header");
    }
    int count = Integer.parseInt(record.group("signals"));
    if (count > MAX_SIGNALS) {
      throw new MalformedException(
          "The WFDB header declares " + count + " signals; the limit is " + MAX_SIGNALS);
    }
    if (count != lines.size() - 1) {
      throw new MalformedException(
          "The WFDB header declares " + count + " signals but describes " + (lines.size() - 1));
    }
    List<SignalSpec> signals = new ArrayList<>();
    for (int i = 1; i <= count; i++) {
      signals.add(SignalSpec.parse(lines.get(i), i));
    }
    String frames = record.group("frames");
    return new Header(
        record.group("name"),
        rate(record.group("rate")),
        frames == null ? 0 : Long.parseLong(frames),
        start(record.group("start")),
        signals,
        comments);
  }

  static boolean recognises(byte[] bytes) {
    if (bytes.length > MAX_BYTES) {
      return false;
    }
    List<String> lines = lines(bytes).stream().filter(line -> !line.startsWith("#")).toList();
    return lines.size() > 1
        && RECORD.matcher(lines.get(0)).matches()
        && lines.get(1).matches("\\S+\\s+\\d.*");
  }

  private static List<String> lines(byte[] bytes) {
    return TextFile.decode(bytes)
        .replace('\u00A0', ' ')
        .replace('\u001A', ' ')
        .lines()
        .map(String::strip)
        .filter(line -> !line.isEmpty())
        .toList();
  }

  private static double rate(@Nullable String text) {
    if (text == null) {
      throw new UnusableException("The WFDB header states no sampling rate");
    }
    double rate = Double.parseDouble(text);
    if (!(rate > 0 && rate < 1e9)) {
      throw new MalformedException("The WFDB header's sampling rate is " + text + " Hz");
    }
    return rate;
  }

  private static @Nullable Timestamp start(@Nullable String text) {
    if (text == null) {
      return null;
    }
    try {
      String whole = text.replaceFirst("\\.\\d+", "").replaceAll("\\s+", " ");
      return new Timestamp(LocalDateTime.parse(whole, START), Timestamp.Precision.TIME, null);
    } catch (DateTimeException e) {
      // A time without a date, or the Challenge's note of when the file was converted.
      return null;
    }
  }
}
