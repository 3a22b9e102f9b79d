package org.ecggateway.format.wfdb;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ecggateway.ecg.MalformedException;
import org.ecggateway.format.field.Decimals;
import org.ecggateway.format.field.Hints;
import org.ecggateway.format.field.LeadCode;
import org.ecggateway.format.field.Units;
import org.ecggateway.format.lead.Scale;
import org.jspecify.annotations.Nullable;

/**
 * One signal's line in a header.
 *
 * @param perFrame samples of this signal in each frame
 * @param skew frames by which this signal is stored late
 * @param offset bytes in the file before the first sample
 * @param gain counts for each unit, or 0 if uncalibrated
 * @param initial the value from which format 8 counts on
 */
record SignalSpec(
    String file,
    int format,
    int perFrame,
    int skew,
    int offset,
    double gain,
    int baseline,
    String unit,
    int initial,
    @Nullable Integer checksum,
    String description) {
  static final String NUMBER = "[-+]?(?:\\d++[.,]?\\d*+|\\.\\d++)(?:[eE][-+]?\\d{1,3})?";
  private static final Pattern FORMAT =
      Pattern.compile("(\\d{1,3})(?:x([1-9]\\d{0,3}))?(?::(\\d{1,9}))?(?:\\+(\\d{1,9}))?");
  private static final Pattern GAIN =
      Pattern.compile("(" + NUMBER + ")(?:\\(([-+]?\\d+)\\))?(?:/(\\S+))?");

  static SignalSpec parse(String line, int number) {
    String[] fields = line.split("\\s+", 9);
    Matcher format = FORMAT.matcher(fields.length > 1 ? fields[1] : "");
    if (!format.matches()) {
      throw malformed(number, "has no valid storage format");
    }
    Matcher gain = GAIN.matcher(fields.length > 2 ? fields[2] : "0");
    if (!gain.matches()) {
      throw malformed(number, "has no valid gain, such as 1000(0)/mV");
    }
    try {
      int[] numbers = new int[8];
      for (int i = 3; i < Math.min(8, fields.length); i++) {
        numbers[i] = Integer.parseInt(fields[i]);
      }
      return new SignalSpec(
          fields[0],
          Integer.parseInt(format.group(1)),
          integer(format.group(2), 1),
          integer(format.group(3), 0),
          integer(format.group(4), 0),
          Decimals.parse(gain.group(1), "The gain of signal " + number),
          integer(gain.group(2), numbers[4]),
          gain.group(3) == null ? "mV" : gain.group(3),
          fields.length > 5 ? numbers[5] : numbers[4],
          fields.length > 6 ? Integer.valueOf(numbers[6]) : null,
          fields.length > 8 ? fields[8] : "");
    } catch (NumberFormatException e) {
      throw malformed(number, "lacks one of the five whole numbers between its gain and its name");
    }
  }

  /** MLII is lead II with the electrodes on the torso. */
  String label() {
    return description.replaceFirst("(?i)\\bML(?=I)", "");
  }

  /** Whether it can be read wherever that one can. */
  boolean isLike(SignalSpec other) {
    return perFrame == other.perFrame
        && (gain != 0 || other.gain == 0)
        && (unit.equals(other.unit) || Units.microvolts(unit).isPresent());
  }

  /** Negative for -aVR. */
  double microvoltsPerCount(LeadCode code, Hints hints) {
    String name = "lead " + code.name().label();
    Scale scale =
        new Scale(
            code.sign()
                * (gain == 0 ? hints.microvolts("", name) : hints.microvolts(unit, name) / gain),
            0);
    scale.check(1L << 32, name);
    return scale.gain();
  }

  private static int integer(@Nullable String text, int absent) {
    return text == null ? absent : Integer.parseInt(text);
  }

  private static MalformedException malformed(int number, String fault) {
    return new MalformedException("Signal " + number + " of the WFDB header " + fault);
  }
}
