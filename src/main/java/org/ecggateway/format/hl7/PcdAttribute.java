package org.ecggateway.format.hl7;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.ecggateway.ecg.UnusableException;
import org.ecggateway.format.lead.Decimals;
import org.ecggateway.hl7.Segment;
import org.jspecify.annotations.Nullable;

/**
 * An OBX that describes an IHE PCD waveform.
 *
 * @param value as it was sent, because that of a waveform which is no lead need not be a number
 * @param units the code and the name in OBX-6, where there are any
 */
record PcdAttribute(Kind kind, String value, List<String> units, String place) {
  enum Kind {
    RATE,
    RESOLUTION,
    INVALID
  }

  static Optional<PcdAttribute> of(Segment obx) {
    // The numbers vary between vendors, so the name speaks first.
    Kind kind = kind(obx.get(3, 2));
    kind = kind == null ? kind(obx.get(3, 1)) : kind;
    if (kind == null) {
      return Optional.empty();
    }
    List<String> units = units(obx, 6, 1);
    // Data type CSU has the unit beside the number.
    units = units.isEmpty() ? units(obx, 5, 2) : units;
    return Optional.of(new PcdAttribute(kind, obx.get(5), units, obx.place(5)));
  }

  static List<String> units(Segment obx, int field, int component) {
    return Stream.of(obx.get(field, component), obx.get(field, component + 1))
        .filter(unit -> !unit.isEmpty() && !unit.matches("1|262656|MDC_DIM_DIMLESS"))
        .toList();
  }

  double number() {
    return Decimals.parse(value, place);
  }

  double hertz() {
    String hertz = "(?i)hz|1?/s(ec)?|s-1|264640|264608|MDC_DIM_(HZ|PER_SEC)";
    if (!units.isEmpty() && units.stream().noneMatch(unit -> unit.matches(hertz))) {
      throw new UnusableException("The sampling rate (" + place + ") is not in hertz");
    }
    return number();
  }

  private static @Nullable Kind kind(String name) {
    return switch (name.toUpperCase(Locale.ROOT)) {
      case "MDC_ATTR_SAMP_RATE", "MDC_ATTR_SAMPLE_RATE", "68320" -> Kind.RATE;
      case "MDC_ATTR_NU_MSMT_RES", "MDC_ATTR_SA_MSMT_RES", "2327", "2381", "67945" ->
          Kind.RESOLUTION;
      case "MDC_EVT_INOP",
          "MDC_EVT_DATA_INVALID",
          "MDC_EVT_DATA_MISSING",
          "262196",
          "196660",
          "197376",
          "197378" ->
          Kind.INVALID;
      default -> null;
    };
  }
}
