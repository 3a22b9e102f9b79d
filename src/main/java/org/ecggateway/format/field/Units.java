package org.ecggateway.format.field;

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

  /** A step as people write it: 4.88uV or 2,5 µV. */
  private static final Pattern STEP = Pattern.compile("(\\d{1,9}(?:[.,]\\d{1,9})?) ?(\\p{L}+)");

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
    OptionalDouble usual = ofSymbol(name);
    if (usual.isPresent()) {
      return usual;
    }
    // The micro sign and the Greek letter look alike; and UTF-8 may have been read as Latin-1.
    name = name.replaceAll("\u00e2?\u00b5|\u03bc", "u").replaceAll("^[\\[(]|[\\])]$", "");
    name = name.replaceFirst(" ?(/|per) ?(lsb|bit|count|digit|adu)$", "");
    Matcher step = STEP.matcher(name);
    if (step.matches()) {
      return plain(step.group(2)).stream()
          .map(each -> each * Decimals.orNaN(step.group(1)))
          .filter(each -> each > 0)
          .findAny();
    }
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
    // Hospitals write mc for micro, as the Greek letter is misread as m. The last are Russian.
    return ofSymbol(
        name.replaceFirst("^mdc_dim_(x_)?", "")
            .replaceFirst("[ _-]?v(olts?)?$", "v")
            .replaceFirst("^(mi[ck]ro|mc|mk)", "u")
            .replaceFirst("^mill?i", "m")
            .replaceFirst("^nano", "n"));
  }

  private static OptionalDouble ofSymbol(String symbol) {
    return switch (symbol) {
      case "nv", "266420" -> OptionalDouble.of(1e-3);
      case "uv", "266419", "\u043c\u043a\u0432" -> OptionalDouble.of(1);
      case "mv", "266418", "\u043c\u0432" -> OptionalDouble.of(1e3);
      case "v", "266400" -> OptionalDouble.of(1e6);
      default -> OptionalDouble.empty();
    };
  }
}
