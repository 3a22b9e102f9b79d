package org.ecggateway.route.file;

import java.net.URI;
import java.net.URISyntaxException;
import java.text.Normalizer;
import java.time.Duration;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * From text to values. Each throws an {@link IllegalArgumentException} that says what is wanted.
 */
public final class Parsers {
  private static final Pattern AMOUNT = Pattern.compile("([0-9]{1,9}(?:\\.[0-9]+)?) ?([a-z]+)");

  private Parsers() {}

  static String text(String text) {
    if (text.isBlank()) {
      throw new IllegalArgumentException("the value is empty");
    }
    return text;
  }

  /** A name that is safe in a log, a URL and a metric's label. */
  static String name(String text) {
    if (!text.matches("[\\p{L}\\p{N}][\\p{L}\\p{M}\\p{N} _.@-]{0,63}")) {
      throw wanted(
          text, "a name of up to 64 letters, digits, spaces, dots, hyphens or underscores");
    }
    return Normalizer.normalize(text, Normalizer.Form.NFC);
  }

  static Function<String, Integer> number(int least, int most) {
    return text -> {
      if (!text.matches("[0-9]{1,9}")
          || Integer.parseInt(text) < least
          || Integer.parseInt(text) > most) {
        throw wanted(text, "a whole number from " + least + " to " + most);
      }
      return Integer.parseInt(text);
    };
  }

  static boolean flag(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "true", "yes", "on" -> true;
      case "false", "no", "off" -> false;
      default -> throw wanted(text, "true or false");
    };
  }

  static Duration duration(String text) {
    Matcher parts = AMOUNT.matcher(text.toLowerCase(Locale.ROOT));
    long unit =
        switch (parts.matches() ? parts.group(2) : "") {
          case "ms" -> 1;
          case "s", "sec", "second", "seconds" -> 1000;
          case "m", "min", "minute", "minutes" -> 60_000;
          case "h", "hour", "hours" -> 3_600_000;
          case "d", "day", "days" -> 86_400_000;
          default -> 0;
        };
    if (unit == 0 || Double.parseDouble(parts.group(1)) * unit < 1) {
      throw wanted(text, "a time with its unit, such as 500ms, 30s, 5m, 12h or 90d");
    }
    return Duration.ofMillis(Math.round(Double.parseDouble(parts.group(1)) * unit));
  }

  static long bytes(String text) {
    Matcher parts = AMOUNT.matcher(text.toLowerCase(Locale.ROOT));
    int power = parts.matches() ? List.of("b", "kb", "mb", "gb", "tb").indexOf(parts.group(2)) : -1;
    if (power < 0) {
      throw wanted(text, "a size with its unit, such as 500MB or 2GB");
    }
    return Math.round(Double.parseDouble(parts.group(1)) * Math.pow(1024, power));
  }

  /**
   * An HTTP address without a trailing slash. It is never quoted back, as it may hold a password.
   */
  public static URI url(String text) {
    try {
      URI url = new URI(text.strip().replaceAll("/+$", ""));
      if (url.getUserInfo() != null) {
        throw new IllegalArgumentException("put the user and password under auth, not in the URL");
      }
      if (url.getHost() != null
          && url.getPort() <= 65535
          && String.valueOf(url.getScheme()).matches("(?i)https?")) {
        return url;
      }
    } catch (URISyntaxException e) {
      // The advice below serves for this too.
    }
    throw new IllegalArgumentException("write a whole URL, such as https://ehr.example.org/fhir");
  }

  static String system(String text) {
    if (!text.matches("[A-Za-z][A-Za-z0-9+.-]*:\\S+")) {
      throw wanted(text, "a URI, such as https://hospital.example.org/mrn or urn:oid:1.2.3");
    }
    return text;
  }

  static String host(String text) {
    if (!text.matches("[A-Za-z0-9_.-]+|[0-9A-Fa-f.]*:[0-9A-Fa-f.]*:[0-9A-Fa-f:.]*")) {
      throw wanted(text, "a host name or an address, without a scheme or port");
    }
    return text;
  }

  /** PS3.5 section 6.2. */
  static String aeTitle(String text) {
    if (!text.strip().matches("[ -\\[\\]-~]{1,16}")) {
      throw wanted(text, "an AE title of 1 to 16 ASCII characters");
    }
    return text.strip();
  }

  static ZoneId zone(String text) {
    return text.matches("[+-](0[0-9]|1[0-4]):[0-5][0-9]")
        ? ZoneId.of(text)
        : ZoneId.of(
            ZoneId.getAvailableZoneIds().stream()
                .filter(text::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(
                    () -> wanted(text, "a time zone, such as Europe/Berlin, UTC or +01:00")));
  }

  static Function<String, String> oneOf(Collection<String> names) {
    return text ->
        names.contains(text)
            ? text
            : names.stream()
                .filter(text::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(
                    () ->
                        new IllegalArgumentException(
                            "there is no \"" + text + "\". " + Spelling.suggest(text, names)));
  }

  static <E extends Enum<E>> Function<String, E> oneOf(Class<E> type) {
    List<String> names =
        Arrays.stream(type.getEnumConstants())
            .map(value -> value.name().toLowerCase(Locale.ROOT))
            .toList();
    return oneOf(names).andThen(name -> type.getEnumConstants()[names.indexOf(name)]);
  }

  private static IllegalArgumentException wanted(String text, String what) {
    return new IllegalArgumentException("write " + what + ", not \"" + text + "\"");
  }
}
