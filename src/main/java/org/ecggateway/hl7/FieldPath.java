package org.ecggateway.hl7;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ecggateway.ecg.MalformedException;

/** The address of a value, such as {@code PV1-3.1}. Without a component it means the first. */
public record FieldPath(String segment, int field, int component, int subcomponent) {
  private static final String INDEX = "([1-9]\\d{0,2})";
  private static final Pattern PATH =
      Pattern.compile("([A-Z][A-Z0-9]{2})[-.]" + INDEX + ("(?:[-.]" + INDEX + ")?").repeat(2));

  /**
   * Reads an address in any letter case.
   *
   * @throws IllegalArgumentException if the text is none
   */
  public static FieldPath parse(String text) {
    Matcher parts = PATH.matcher(text.strip().toUpperCase(Locale.ROOT));
    if (!parts.matches()) {
      throw new IllegalArgumentException(
          "'" + text + "' is not an HL7 field; write one like MSH-4, PV1-3.1 or PID-3.4.2");
    }
    return new FieldPath(parts.group(1), index(parts, 2), index(parts, 3), index(parts, 4));
  }

  /** The distinct values in every such segment and repetition; none if it is not readable HL7. */
  public List<String> valuesIn(byte[] message) {
    Set<String> values = new LinkedHashSet<>();
    try {
      for (Segment candidate : Hl7Message.parse(message)) {
        if (candidate.is(segment) && !tooLongToBeText(candidate)) {
          for (int i = 0, count = candidate.repetitions(field); i < count; i++) {
            values.add(candidate.get(field, i, component, subcomponent));
          }
        }
      }
    } catch (MalformedException e) {
      return List.of();
    }
    values.remove("");
    return List.copyOf(values);
  }

  private boolean tooLongToBeText(Segment candidate) {
    return field == 5 && candidate.rawValue().length() > Segment.MAX_BYTES;
  }

  private static int index(Matcher parts, int group) {
    return parts.group(group) == null ? 1 : Integer.parseInt(parts.group(group));
  }
}
