package org.ecggateway.route;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ecggateway.ecg.Identifier;
import org.ecggateway.ecg.Patient;

/**
 * Mends the patient numbers that a route's carts type.
 *
 * @param match a regular expression for the whole number. One that does not fit stays as it is
 * @param use the number to use, in which {@code $1} stands for the first group
 */
public record NumberMend(String match, String use) {
  private static final int LONGEST = 64;

  /** Only the number that a report goes under. */
  Patient apply(Patient patient) {
    if (patient.identifiers().isEmpty()) {
      return patient;
    }
    List<Identifier> numbers = new ArrayList<>(patient.identifiers());
    numbers.set(0, numbers.get(0).withValue(apply(numbers.get(0).value())));
    return patient.withIdentifiers(numbers, patient.others());
  }

  /** A mend that leaves nothing of the number is not made. */
  public String apply(String typed) {
    Matcher whole = Pattern.compile("\\A(?:" + match + ")\\z").matcher(typed);
    String mended = typed.length() <= LONGEST && whole.matches() ? whole.replaceFirst(use) : typed;
    return mended.isBlank() ? typed : mended;
  }
}
