package org.ecggateway.format.field;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.ecggateway.ecg.OtherLead;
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
            "'"
                + lead
                + "' names no lead: I, II, III, aVR, aVL, aVF, V1 to V6, another such as CM5, or ECG");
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

  /**
   * The lead of each channel: the one of the twelve that its label names, or else the one that the
   * user does, or else the one that {@code other} finds for its index.
   */
  public List<Optional<LeadCode>> leadsOf(
      List<String> labels, IntFunction<Optional<OtherLead>> other) {
    Iterator<String> inTurn = leads.stream().filter(lead -> !lead.contains("=")).iterator();
    List<Optional<LeadCode>> found = new ArrayList<>();
    for (int i = 0; i < labels.size(); i++) {
      String label = labels.get(i);
      Optional<LeadCode> lead = LeadCodes.byLabel(label).or(() -> givenFor(label));
      if (lead.isEmpty()) {
        lead =
            isUnnamed(label) && inTurn.hasNext()
                ? leadIn(inTurn.next())
                : other.apply(i).map(LeadCode::of);
      }
      found.add(lead);
    }
    return OtherLeads.toldApart(found);
  }

  /**
   * As {@link #leadsOf(List, IntFunction)}, with a warning of the channels that are left out.
   *
   * @throws UnusableException if all are
   */
  public List<Optional<LeadCode>> leadsOf(
      List<String> labels, IntFunction<Optional<OtherLead>> other, Collection<String> warnings) {
    List<Optional<LeadCode>> found = leadsOf(labels, other);
    long unused = found.stream().filter(Optional::isEmpty).count();
    if (unused == labels.size()) {
      throw noLeads(labels);
    }
    if (unused > 0) {
      warnings.add("Signals that are not standard leads were left out: " + unused);
    }
    return found;
  }

  /** The same for channels of any kind, of which only the labels say which are ECGs. */
  public List<Optional<LeadCode>> leadsOf(List<String> labels, Collection<String> warnings) {
    return leadsOf(labels, i -> OtherLeads.byLabel(labels.get(i), false), warnings);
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
        "There are no ECG samples. None of the signals ("
            + listed
            + ") is named as an ECG; on the command line, --leads names them");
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
    String name = hint.substring(hint.lastIndexOf('=') + 1);
    return LeadCodes.byLabel(name).or(() -> OtherLeads.byLabel(name, true).map(LeadCode::of));
  }
}
