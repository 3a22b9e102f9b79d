package org.ecggateway.format.field;

import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ecggateway.ecg.Lead;
import org.ecggateway.ecg.LeadName;
import org.ecggateway.ecg.UnusableException;
import org.jspecify.annotations.Nullable;

/** Finds the standard lead that a code or a label means. */
public final class LeadCodes {
  /** MDC_ECG_ELEC_POTL; a lead's MDC number is this plus its SCP-ECG number. */
  public static final int MDC_BASE = 131328;

  private static final int INVERTED_AVR = 65;
  private static final int UNSPECIFIED = 0;
  private static final Pattern SCP = Pattern.compile("(?:5\\.6\\.3-9-|2:)(\\d{1,3})");
  private static final Pattern MDC = Pattern.compile("13\\d{4}");
  private static final Pattern LABEL =
      Pattern.compile(
          "(?:MDC_ECG_(?:ELEC_POTL|LEAD)_|(?:(?:ECG|EKG)[ _-]?)?(?:(?:LEAD|ABLEITUNG)[ _]?|LEAD-(?!A))?)"
              + "(?<minus>[-\u2212] ?|INVERTED )?(?<name>I{1,3}|AV[RLF]|V[1-6])(?<neg>_?NEG)?"
              + "(?: LEAD)?(?: \\((?:EINTHOVEN|GOLDBERGER|WILSON|QUALIFIER VALUE)\\))?");
  private static final List<String> OWN_SYSTEMS =
      List.of("MDC", "11073", "2.16.840.1.113883.6.24", "SCP");

  /** LOINC's parts for the leads, in the standard order. */
  private static final List<String> LOINC =
      List.of(
          "LP7386-8 LP7387-6 LP7388-4 LP7385-0 LP7384-3 LP7383-5 LP7389-2 LP7390-0 LP7391-8 LP7392-6 LP7393-4 LP7394-2"
              .split(" ", -1));

  private LeadCodes() {}

  /**
   * The lead by its code, or else by the first label that names one. A code for another lead, such
   * as V4R, is final whatever the labels say.
   *
   * @param system the code's scheme in any format's spelling, or null if none is given
   */
  public static Optional<LeadCode> find(
      @Nullable String system, @Nullable String code, @Nullable String... labels) {
    int number = number(system, code);
    if (number != UNSPECIFIED) {
      return byNumber(number);
    }
    Optional<LeadCode> found = byLabel(code);
    for (String label : labels) {
      found = found.or(() -> byLabel(label));
    }
    return found;
  }

  /**
   * As {@link #find}, where the labels are the code's own text. Senders who count on from lead II
   * give III the number of V1, so neither is believed if the two disagree.
   */
  public static Optional<LeadCode> agreed(
      @Nullable String system, @Nullable String code, @Nullable String... labels) {
    Optional<LeadCode> found = find(system, code, labels);
    for (String label : isLeadCode(system, code) ? labels : new String[0]) {
      boolean agrees =
          byLabel(label)
              .map(
                  named ->
                      found
                          .filter(
                              coded ->
                                  coded.name().equals(named.name())
                                      && (coded.inverted() || !named.inverted()))
                          .isPresent())
              .orElse(found.isEmpty() || !upper(label).matches("MDC_(?!ECG_).*"));
      if (!agrees) {
        throw new UnusableException(
            "The code %s means %s, but is named otherwise, so the lead is in doubt"
                .formatted(
                    upper(code),
                    found.map(coded -> "lead " + coded.name().label()).orElse("no standard lead")));
      }
    }
    return found;
  }

  /** Whether the code by itself names a lead, be it one of the twelve or another. */
  public static boolean isLeadCode(@Nullable String system, @Nullable String code) {
    return number(system, code) != UNSPECIFIED;
  }

  /** The lead that a text such as "Lead II", "aVR", "-aVR" or "MDC_ECG_LEAD_V1" names. */
  public static Optional<LeadCode> byLabel(@Nullable String label) {
    Matcher parts = LABEL.matcher(upper(label));
    if (!parts.matches()) {
      return Optional.empty();
    }
    boolean inverted = parts.group("minus") != null || parts.group("neg") != null;
    return Lead.byLabel(parts.group("name"))
        .filter(lead -> !inverted || lead == Lead.AVR)
        .map(lead -> new LeadCode(lead, inverted));
  }

  /** The lead with this number in SCP-ECG. */
  public static Optional<LeadCode> byNumber(int number) {
    return number == INVERTED_AVR
        ? Optional.of(new LeadCode(Lead.AVR, true))
        : Lead.byNumber(number).map(LeadCode::of);
  }

  public static String mdcCode(LeadName lead) {
    return Integer.toString(MDC_BASE + OtherLeads.number(lead));
  }

  public static String mdcName(LeadName lead) {
    return "MDC_ECG_ELEC_POTL"
        + (OtherLeads.number(lead) == UNSPECIFIED ? "" : "_" + upper(lead.label()));
  }

  /** The number in SCP-ECG that the code means; 0 if it means no lead, or an unspecified one. */
  static int number(@Nullable String system, @Nullable String code) {
    String scheme = upper(system);
    String value = upper(code);
    Iterator<String> loinc = LOINC.iterator();
    for (Lead lead : Lead.values()) {
      if (loinc.next().equals(value) || lead.snomed().equals(value)) {
        return lead.number();
      }
    }
    // Short numbers mean something else in a vendor's own scheme.
    if (!scheme.isEmpty() && OWN_SYSTEMS.stream().noneMatch(scheme::contains)) {
      return UNSPECIFIED;
    }
    Matcher scp = SCP.matcher(value);
    if (scp.matches()) {
      return Integer.parseInt(scp.group(1));
    }
    int offset = MDC.matcher(value).matches() ? Integer.parseInt(value) - MDC_BASE : UNSPECIFIED;
    // MDC_ECG_LEAD_x lies 256 below MDC_ECG_ELEC_POTL_x, and each block has 256 numbers.
    return Math.abs(offset) < 256 ? Math.floorMod(offset, 256) : UNSPECIFIED;
  }

  private static String upper(@Nullable String text) {
    return text == null ? "" : text.strip().toUpperCase(Locale.ROOT);
  }
}
