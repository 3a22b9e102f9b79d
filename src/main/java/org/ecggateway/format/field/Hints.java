package org.ecggateway.format.field;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.ecggateway.ecg.UnusableException;
import org.jspecify.annotations.Nullable;

/**
 * What a user says of a file that does not say it itself. What the file states always holds.
 *
 * @param leads a lead or "-" for each unnamed channel in turn, or {@code LABEL=LEAD} for any other
 * @param unit the voltage of one number in the file, such as mV or 4.88uV
 */
public record Hints(List<String> leads, @Nullable Double rateHz, @Nullable String unit) {
  public static final Hints NONE = new Hints(List.of(), null, null);

  private static final String LEAVE_OUT = "-";
  private static final int LISTED = 6;

  /** Labels that say no more than that a channel exists, or holds some ECG. */
  private static final Pattern UNNAMED =
      Pattern.compile(
          "(?i)(?:E[CK]G[ _-]?)?(?:(?:record .*, )?(?:signal|sig|channel|chan|ch|lead|value)[ _-]?)?\\d{0,3}");

  /**
   * Checks what the user gave.
   *
   * @throws IllegalArgumentException with the reason in a user's words
   */
  public Hints {
    leads = leads.stream().map(String::strip).toList();
    for (String lead : leads) {
      if (!lead.equals(LEAVE_OUT) && leadIn(lead).isEmpty()) {
        throw new IllegalArgumentException(
            "'" + lead + "' names no lead: I, II, III, aVR, aVL, aVF or V1 to V6");
      }
    }
    if (rateHz != null && !(rateHz >= Limits.MIN_RATE_HZ && rateHz <= Limits.MAX_RATE_HZ)) {
      throw new IllegalArgumentException("A sampling rate lies between 25 and 32000 Hz");
    }
    if (unit != null && Units.microvolts(unit).isEmpty()) {
      throw new IllegalArgumentException("'" + unit + "' is no voltage, such as mV, uV or 4.88uV");
    }
  }

  public static boolean isUnnamed(String label) {
    return UNNAMED.matcher(label.strip()).matches();
  }

  /** The lead of each channel: the one that its label names, or else the one that the user does. */
  public List<Optional<LeadCode>> leadsOf(List<String> labels) {
    Iterator<String> inTurn = leads.stream().filter(lead -> !lead.contains("=")).iterator();
    List<Optional<LeadCode>> found = new ArrayList<>();
    for (String label : labels) {
      found.add(
          LeadCodes.byLabel(label)
              .or(() -> givenFor(label))
              .or(
                  () ->
                      isUnnamed(label) && inTurn.hasNext()
                          ? leadIn(inTurn.next())
                          : Optional.empty()));
    }
    return found;
  }

  /**
   * As {@link #leadsOf(List)}, with a warning of the channels that are left out.
   *
   * @throws UnusableException if all are
   */
  public List<Optional<LeadCode>> leadsOf(List<String> labels, Collection<String> warnings) {
    List<Optional<LeadCode>> found = leadsOf(labels);
    long others = found.stream().filter(Optional::isEmpty).count();
    if (others == labels.size()) {
      throw noLeads(labels);
    }
    if (others > 0) {
      warnings.add("Signals that are not standard leads were left out: " + others);
    }
    return found;
  }

  /** As {@link #leadsOf(List)}, and any other channel whose label says that it is an ECG. */
  public List<Optional<LeadCode>> ecgsOf(List<String> labels) {
    List<Optional<LeadCode>> found = leadsOf(labels);
    for (int i = 0; i < found.size(); i++) {
      if (found.get(i).isEmpty() && !leads.contains(LEAVE_OUT)) {
        found.set(i, OtherLeads.byLabel(labels.get(i), false).map(LeadCode::of));
      }
    }
    return OtherLeads.toldApart(found);
  }

  public static UnusableException noLeads(List<String> labels) {
    String listed =
        labels.stream()
            .limit(LISTED)
            .map(
                label ->
                    "'"
                        + label.replaceAll("\\p{Cntrl}", " ").replaceFirst("(.{24}).+", "$1…")
                        + "'")
            .collect(Collectors.joining(", ", "", labels.size() > LISTED ? ", …" : ""));
    return new UnusableException(
        "There are no ECG samples of a known lead. None of the signals ("
            + listed
            + ") is named as one of the twelve; on the command line, --leads names them");
  }

  /** The rate of a file, such as "The CSV file", that states none. */
  public double rateOf(String what) {
    if (rateHz == null) {
      throw new UnusableException(
          what + " states no sampling rate; on the command line, --rate gives one");
    }
    return rateHz;
  }

  /** The microvolts in the unit that {@code what} states, or in the user's if it states none. */
  public double microvolts(String stated, String what) {
    if (!stated.matches("(?i)\\s*(|NU|adu|counts?|LSB|a\\.?u\\.?|n/a|\\?)\\s*")) {
      return Units.microvolts(List.of(stated), what);
    }
    if (unit == null) {
      throw new UnusableException(
          "The scale of "
              + what
              + " is unknown: it has no gain or no unit; on the command line, --unit gives one");
    }
    return Units.microvolts(List.of(unit), what);
  }

  private Optional<LeadCode> givenFor(String label) {
    return leads.stream()
        .filter(lead -> lead.contains("="))
        .filter(lead -> lead.substring(0, lead.lastIndexOf('=')).equalsIgnoreCase(label.strip()))
        .findFirst()
        .flatMap(Hints::leadIn);
  }

  private static Optional<LeadCode> leadIn(String hint) {
    return LeadCodes.byLabel(hint.substring(hint.lastIndexOf('=') + 1));
  }
}
