package org.ecggateway.report;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** The grammar that a report's sentences share. */
final class Phrases {
  private static final Pattern GAPS =
      Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}\\x{FFFE}\\x{FFFF} ]+");

  private Phrases() {}

  static String hedged(String words, boolean possible) {
    return possible ? "Possible " + inSentence(words) : words;
  }

  /** Drops the opening capital, unless it belongs to an abbreviation or a name. */
  static String inSentence(String text) {
    boolean keep = Character.isUpperCase(text.charAt(1)) || text.startsWith("Wolff");
    return keep ? text : text.substring(0, 1).toLowerCase(Locale.ROOT) + text.substring(1);
  }

  static String counted(int count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  static String listed(List<String> items) {
    int last = items.size() - 1;
    return last == 0
        ? items.get(0)
        : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
  }

  /** Somebody else's text, on one line and without the characters that some format forbids. */
  static String oneLine(String text) {
    return GAPS.matcher(text).replaceAll(" ").strip();
  }

  static String withFullStop(String text) {
    return text.matches(".*[.!?]") ? text : text + ".";
  }
}
