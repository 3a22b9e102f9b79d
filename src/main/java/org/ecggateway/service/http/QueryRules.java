package org.ecggateway.service.http;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The query parameters that a route takes. Any other is an error, and so is a second value. */
public record QueryRules(Set<String> single, Set<String> repeatable) {
  /**
   * FHIR defines these for every interaction (R4, 3.1.0.1.11), and clients add them unasked. A
   * server may answer the last two with the whole resource.
   */
  private static final Set<String> FHIR = Set.of("_format", "_pretty", "_summary", "_elements");

  /** Of the routes under {@code /q}, which Quarkus serves and no method of ours declares. */
  static QueryRules ofQuarkus(String path) {
    return new QueryRules(path.startsWith("/q/openapi") ? Set.of("format") : Set.of(), Set.of());
  }

  /** What is wrong with a request's query, if anything. */
  public @Nullable String objection(String path, Map<String, List<String>> query) {
    if (query.isEmpty()) {
      return null;
    }
    Set<String> known = new TreeSet<>(single);
    known.addAll(repeatable);
    if (path.startsWith("/fhir")) {
      known.addAll(FHIR);
    }
    for (Map.Entry<String, List<String>> given : query.entrySet()) {
      String name = given.getKey();
      if (name.isEmpty() && given.getValue().stream().allMatch(String::isEmpty)) {
        continue; // A stray ampersand.
      }
      if (!known.contains(name)) {
        return "\"%s\" is not a query parameter of this address, which takes %s."
            .formatted(name, known.isEmpty() ? "none" : String.join(", ", known));
      }
      if (single.contains(name) && given.getValue().size() > 1) {
        return name + " takes one value.";
      }
    }
    return null;
  }
}
