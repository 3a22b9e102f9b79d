package org.ecggateway.format;

import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.ecggateway.ecg.UnusableException;
import org.jspecify.annotations.Nullable;

/** Units of voltage, as UCUM, MDC and devices spell them. */
public final class Units {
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
    return switch (name.replace('\u00b5', 'u').replace('\u03bc', 'u')) {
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
