package org.ecggateway.format.field;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ecggateway.ecg.Lead;
import org.ecggateway.ecg.LeadName;
import org.ecggateway.ecg.OtherLead;
import org.jspecify.annotations.Nullable;

/** Tells an ECG lead that is none of the twelve from a channel that is no ECG. */
public final class OtherLeads {
  /** A channel of which nothing is said but that it is an ECG. */
  public static final OtherLead UNKNOWN = new OtherLead("ECG", false);

  /** By their numbers in SCP-ECG, MDC and DICOM's CID 3001: each line counts on from its first. */
  private static final Map<Integer, String> NAMES =
      numbered(
          "9 V7 V2R V3R V4R V5R V6R V7R X Y Z CC5 CM5 LA RA LL fI fE fC fA fM fF fH",
          "31 dI dII dV1 dV2 dV3 dV4 dV5 dV6",
          "66 V8 V9 V8R V9R D A J Defib Extern A1 A2 A3 A4",
          "86 C V VR VL VF MCL MCL1 MCL2 MCL3 MCL4 MCL5 MCL6 CC CC1 CC2 CC3 CC4 CC6 CC7",
          "105 CM CM1 CM2 CM3 CM4 CM6 dIII daVR daVL daVF",
          "121 CM7 CH5 CS5 CB5 CR5 ML AB1 AB2 AB3 AB4 ES AS AI S",
          "147 RL CV5RL CV6LL CV6LU V10");

  /** Names that no other kind of signal has. A1 or CM alone may be an EEG's, X a movement's. */
  private static final Pattern UNMISTAKABLE =
      Pattern.compile("V(?:\\d+R?)?|V[XYZ]|ML|MCL\\d?|(?:C[CMHSBR]|M?V|MC)\\d|DEFIB");

  /** Names in use that have no number. */
  private static final Pattern UNNUMBERED =
      Pattern.compile("V1R|V[XYZ]|M[VC][1-6]|C[CMHSBR][1-6]|NASA|LEWIS|PADS|PADDLES");

  private static final Pattern PREFIXED =
      Pattern.compile(
          "(MDC_ECG_(?:ELEC_POTL|LEAD)_|(?:E[CK]G[ _-]?)?(?:(?:LEAD|ABLEITUNG|FRANK|NEHB|EASI)[ _-]?){0,2})(.+)");
  private static final Pattern SOME_ECG =
      Pattern.compile(
          "(?:(?:RAW|CHEST|FILTERED|SURFACE)[ _-])?(?:E[CK]G|ELECTROCARDIOGRAM)(?![A-Z]{3})[ \\w+/-]{0,20}"
              + "|MDC_ECG_(?:ELEC_POTL|LEAD_CONFIG)|UNSPECIFIED LEAD");

  /** What is computed from an ECG, or stored beside it. */
  private static final Pattern DERIVED =
      Pattern.compile(
          ".*(?:(?<![A-Z])(?:HRV?|RR|RRI|IBI|BPM|ST|QT|QRS|EDR|SQI|ID|OFF)(?![A-Z])|RESP|RATE|QUAL|STAT"
              + "|MARK|PACE|EVENT|TRIG|FLAG|TIME|IMP|ANNOT|BEAT|PEAK|FETAL|FOETAL|SYNC|GAIN|INDEX).*");

  /** The code of an unspecified lead, in MDC and in DICOM's two schemes. */
  private static final Pattern UNSPECIFIED = Pattern.compile("131328|131072|2:0|5\\.6\\.3-9-0");

  /** The independent leads of a twelve-lead ECG. */
  private static final int ENOUGH = 8;

  private OtherLeads() {}

  /** Whether these leads are a standard ECG, to which others would add nothing that is read. */
  public static boolean needless(Collection<? extends LeadName> leads) {
    return leads.stream().filter(Lead.class::isInstance).distinct().count() >= ENOUGH;
  }

  /** The lead with this number, if the standards have one. */
  public static Optional<OtherLead> byNumber(int number) {
    return Optional.ofNullable(NAMES.get(number)).map(name -> new OtherLead(name, true));
  }

  /**
   * The lead that a code or a label means, where {@link LeadCodes#find} finds none of the twelve.
   *
   * @param amongEcgs as for {@link #byLabel}
   */
  public static Optional<OtherLead> find(
      boolean amongEcgs,
      @Nullable String system,
      @Nullable String code,
      @Nullable String... labels) {
    if (LeadCodes.isLeadCode(system, code)) {
      return byNumber(LeadCodes.number(system, code)).or(() -> Optional.of(UNKNOWN));
    }
    boolean unspecified = code != null && UNSPECIFIED.matcher(code.strip()).matches();
    return Stream.concat(Stream.of(labels), Stream.of(code))
        .flatMap(label -> byLabel(label, amongEcgs || unspecified).stream())
        .max(Comparator.comparing(OtherLead::known).thenComparing(lead -> !lead.equals(UNKNOWN)))
        .or(() -> Optional.of(UNKNOWN).filter(lead -> unspecified));
  }

  /** The lead's number, or 0, which stands for an unspecified lead. */
  public static int number(LeadName lead) {
    return lead instanceof Lead standard
        ? standard.number()
        : NAMES.entrySet().stream()
            .filter(entry -> lead.known() && entry.getValue().equals(lead.label()))
            .map(Map.Entry::getKey)
            .findFirst()
            .orElse(0);
  }

  /**
   * The lead that a label names, or an unknown one if it says only that the channel is an ECG.
   *
   * @param amongEcgs whether the channel is where an ECG is expected, so that a name such as X will
   *     do
   */
  public static Optional<OtherLead> byLabel(@Nullable String label, boolean amongEcgs) {
    String given = label == null ? "" : label.strip();
    String text = given.toUpperCase(Locale.ROOT);
    Matcher parts = PREFIXED.matcher(text);
    // CH5 is a lead, but more often a channel's number.
    if (parts.matches() && !Hints.isUnnamed(text)) {
      String name = parts.group(2);
      if (amongEcgs || !parts.group(1).isEmpty() || UNMISTAKABLE.matcher(name).matches()) {
        Optional<String> known =
            NAMES.values().stream()
                .filter(name::equalsIgnoreCase)
                .findFirst()
                .or(() -> Optional.of(name).filter(UNNUMBERED.asMatchPredicate()));
        if (known.isPresent()) {
          return Optional.of(new OtherLead(known.get(), true));
        }
      }
    }
    if (!SOME_ECG.matcher(text).matches() || DERIVED.matcher(text).matches()) {
      return Optional.empty();
    }
    return Optional.of(text.matches("E[CK]G.{1,9}") ? new OtherLead(given, false) : UNKNOWN);
  }

  /**
   * The same channels, with a number added to each name that several of the other leads share; or
   * without the other leads, where they are {@link #needless}.
   */
  public static List<Optional<LeadCode>> toldApart(List<Optional<LeadCode>> channels) {
    if (needless(channels.stream().flatMap(Optional::stream).map(LeadCode::name).toList())) {
      return channels.stream().map(channel -> channel.filter(LeadCode::standard)).toList();
    }
    Set<LeadCode> taken = new HashSet<>();
    channels.forEach(channel -> channel.ifPresent(taken::add));
    List<Optional<LeadCode>> apart = new ArrayList<>();
    for (Optional<LeadCode> channel : channels) {
      if (channel.isPresent()
          && channel.get().name() instanceof OtherLead shared
          && channels.indexOf(channel) != channels.lastIndexOf(channel)) {
        LeadCode free = channel.get();
        for (int n = 1; !taken.add(free); n++) {
          free = LeadCode.of(new OtherLead(shared.label() + " " + n, shared.known()));
        }
        apart.add(Optional.of(free));
      } else {
        apart.add(channel);
      }
    }
    return apart;
  }

  private static Map<Integer, String> numbered(String... lines) {
    Map<Integer, String> names = new TreeMap<>();
    for (String line : lines) {
      String[] words = line.split(" ", -1);
      for (int i = 1; i < words.length; i++) {
        names.put(Integer.parseInt(words[0]) + i - 1, words[i]);
      }
    }
    return names;
  }
}
