package org.ecggateway.console.fhir;

import org.ecggateway.console.Problem;
import org.jspecify.annotations.Nullable;

/**
 * A search value of the form {@code [system|]value}, with its escapes undone (R4 3.1.1.4.19).
 *
 * @param system null for any; empty for none
 * @param value null for any
 */
record Token(@Nullable String system, @Nullable String value) {
  static final Token ANY = new Token(null, null);

  static Token parse(String text) {
    String system = null;
    StringBuilder part = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == ',') {
        throw Problem.badRequest(
            "Search for one value at a time; a comma in a value is written \\,");
      } else if (c == '|' && system == null) {
        system = part.toString();
        part.setLength(0);
      } else {
        part.append(c == '\\' && i + 1 < text.length() ? text.charAt(++i) : c);
      }
    }
    return new Token(system, part.isEmpty() ? null : part.toString());
  }
}
