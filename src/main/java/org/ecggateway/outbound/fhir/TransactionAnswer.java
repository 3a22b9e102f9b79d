package org.ecggateway.outbound.fhir;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Optional;
import java.util.regex.Pattern;
import org.ecggateway.journal.Delivery;
import org.ecggateway.outbound.Outcome;
import org.ecggateway.outbound.Outcome.Kind;

/** Judges a FHIR server's answer to a transaction, or to one of its entries sent alone. */
final class TransactionAnswer {
  /** FHIR gives no code for this, and servers word it in their own ways. */
  private static final Pattern NOT_FOUND =
      Pattern.compile(
          "(?i)not.found|no (resources? |patients? )?match|no such|unknown patient|does not exist"
              + "|(not|unable to|failed to|cannot|n't) (be )?(resolve|satisf|find|match)|unresolv");

  private static final Pattern AMBIGUOUS =
      Pattern.compile("(?i)multiple.(resources )?match|more than one|not selective");
  private static final Pattern PATIENT =
      Pattern.compile("(?i)patient|subject|match URL|conditional reference");

  private TransactionAnswer() {}

  static Outcome of(HttpAnswer answer, int entries) {
    if (!answer.succeeded()) {
      String words = answer.describe();
      Outcome outcome = new Outcome(kind(answer.status(), words), words, answer.retryAfter());
      // Behind a proxy that has given up, the server may still be at work.
      return answer.status() == 504 ? outcome.with(Delivery.Reach.PROBABLY) : outcome;
    }
    JsonNode bundle = answer.json();
    JsonNode results = bundle.path("entry");
    if (!bundle.path("resourceType").asText().equals("Bundle")) {
      // Often a proxy's sign-in or maintenance page.
      return Outcome.failed(
          "The answer is not a FHIR Bundle, so nothing is confirmed. " + answer.describe());
    }
    for (int i = 0; i < results.size(); i++) {
      JsonNode response = results.path(i).path("response");
      String status = response.path("status").asText().strip();
      int code =
          status.matches("(?s)[0-9]{3}(\\D.*)?") ? Integer.parseInt(status.substring(0, 3)) : 500;
      JsonNode outcome = response.path("outcome");
      if (code / 100 != 2 || outcome.path("issue").valueStream().anyMatch(HttpAnswer::isError)) {
        String words =
            "HTTP %d, but entry %d has status \"%s\" %s"
                .formatted(answer.status(), i + 1, status, HttpAnswer.issues(outcome))
                .strip();
        Kind kind = kind(code, words);
        return new Outcome(
            kind == Kind.UNAVAILABLE ? Kind.FAILED : kind,
            words,
            answer.retryAfter(),
            Delivery.Reach.PERHAPS);
      }
    }
    if (results.size() < entries) {
      return Outcome.failed(
          "HTTP %d, but only %d of %d entries are confirmed"
              .formatted(answer.status(), results.size(), entries));
    }
    JsonNode first = results.path(0).path("response");
    return Outcome.delivered(
        "HTTP %d, %d entries confirmed: %s %s"
            .formatted(
                answer.status(),
                entries,
                first.path("status").asText(),
                first.path("location").asText())
            .strip());
  }

  static Outcome ofSingle(HttpAnswer answer) {
    if (!answer.succeeded()) {
      return of(answer, 1);
    }
    JsonNode body = answer.json();
    Optional<String> location = answer.headers().firstValue("Location");
    boolean confirmed =
        (answer.status() == 201
                || location.isPresent()
                || answer.body().length == 0
                || body.has("resourceType"))
            && answer.status() != 202
            && body.path("issue").valueStream().noneMatch(HttpAnswer::isError);
    return confirmed
        ? Outcome.delivered(("HTTP " + answer.status() + " " + location.orElse("")).strip())
        : Outcome.failed("The answer confirms nothing. " + answer.describe());
  }

  private static Kind kind(int status, String words) {
    return switch (status) {
      // Wrong credentials stop every report alike, and mending them should need no replay.
      case 401, 407, 408, 425, 429, 502, 503, 504 -> Kind.UNAVAILABLE;
      case 400, 404, 412, 422 -> unknownPatient(words) ? Kind.UNKNOWN_PATIENT : Kind.REFUSED;
      case 409, 423 -> unknownPatient(words) ? Kind.UNKNOWN_PATIENT : Kind.FAILED;
      case 501, 505 -> Kind.REFUSED;
      default -> status >= 500 ? Kind.FAILED : Kind.REFUSED;
    };
  }

  private static boolean unknownPatient(String words) {
    return NOT_FOUND.matcher(words).find()
        && PATIENT.matcher(words).find()
        && !AMBIGUOUS.matcher(words).find();
  }
}
