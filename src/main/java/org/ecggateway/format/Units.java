package org.ecggateway.format;

import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ecggateway.ecg.UnusableException;
import org.jspecify.annotations.Nullable;

/** Units of voltage, as UCUM, MDC and devices spell them. */
public final class Units {
  /** UCUM's multiples, in which a unit carries the scale: 5.uV, 10*-3.mV, mV/2048. */
  private static final Pattern MULTIPLE =
      Pattern.compile(
          "(?:(?<times>[1-9]\\d{0,8})\\.)?(?:10[*^](?<power>[+-]?\\d)\\.)?(?<unit>[num]?v)(?:/(?<parts>[1-9]\\d{0,8}))?");

  private Units() {}

  /**
   * The microvolts in a unit that {@code what} gives in several ways, such as a code and a name.
   */
  public static double microvolts(List<String> spellings, String what) {
    double[] meanings =
        spellings.stream().flatMapToDouble(unit -> microvolts(unit).stream()).distinct().toArray();
    if (meanings.length != 1) {
      throw new UnusableException(
          "The scale of "
              + what
              + " is unknown: its unit "
              + (meanings.length == 0
                  ? "is not µV, mV or V"
                  : "has a code and a name that differ"));
    }
    return meanings[0];
  }

  /** The microvolts in one of this unit; empty if it is not a known voltage. */
  public static OptionalDouble microvolts(@Nullable String unit) {
    String name = unit == null ? "" : unit.strip().toLowerCase(Locale.ROOT);
    // The micro sign and the Greek letter look alike, and both are in use.
    name = name.replace('\u00b5', 'u').replace('\u03bc', 'u');
    Matcher multiple = MULTIPLE.matcher(name);
    if (!multiple.matches()) {
      return plain(name);
    }
    double factor =
        number(multiple, "times", 1)
            * Math.pow(10, number(multiple, "power", 0))
            / number(multiple, "parts", 1);
    return OptionalDouble.of(factor * plain(multiple.group("unit")).orElseThrow());
  }

  private static double number(Matcher parts, String group, int absent) {
    return parts.group(group) == null ? absent : Integer.parseInt(parts.group(group));
  }

  private static OptionalDouble plain(String name) {
    return switch (name) {
      case "nv", "nanovolt", "nanovolts", "266420", "mdc_dim_nano_volt" -> OptionalDouble.of(1e-3);
      case "uv", "microvolt", "microvolts", "266419", "mdc_dim_micro_volt" -> OptionalDouble.of(1);
      case "mv", "millivolt", "millivolts", "266418", "mdc_dim_milli_volt" ->
          OptionalDouble.of(1e3);
      case "v", "volt", "volts", "266400", "mdc_dim_volt", "mdc_dim_x_volt" ->
          OptionalDouble.of(1e6);
      default -> OptionalDouble.empty();
    };
  }
}
