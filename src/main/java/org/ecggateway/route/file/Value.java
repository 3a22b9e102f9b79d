package org.ecggateway.route.file;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A scalar as it was written. YAML's own typing is not used, so 0123 and NO stay text.
 *
 * @param place the file and line, or the environment variable
 */
record Value(Source source, String place, String path, String raw, boolean fromEnvironment) {
  /** Null after a problem. A parser's IllegalArgumentException says how to mend the value. */
  <T> @Nullable T as(Function<String, T> parser) {
    try {
      return parser.apply(fromEnvironment ? raw : source.expand(raw));
    } catch (IllegalArgumentException e) {
      String reason = String.valueOf(e.getMessage());
      source.problems.add(
          place + ": " + path + ": " + reason + (reason.matches("(?s).*[.?]") ? "" : "."));
      return null;
    }
  }
}
