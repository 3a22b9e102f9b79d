package org.ecggateway.format.dicom;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.ecggateway.dicom.Attributes;
import org.ecggateway.dicom.Code;
import org.ecggateway.dicom.Tag;
import org.ecggateway.ecg.Lead;
import org.ecggateway.ecg.LeadName;
import org.ecggateway.ecg.MalformedException;
import org.ecggateway.ecg.OtherLead;
import org.ecggateway.ecg.Samples;
import org.ecggateway.ecg.UnusableException;
import org.ecggateway.format.field.Conditions;
import org.ecggateway.format.field.Decimals;
import org.ecggateway.format.field.Hints;
import org.ecggateway.format.field.LeadCode;
import org.ecggateway.format.field.LeadCodes;
import org.ecggateway.format.field.OtherLeads;
import org.ecggateway.format.field.Units;
import org.ecggateway.format.lead.Extent;
import org.ecggateway.format.lead.Joined;

/**
 * A channel that is an ECG lead, and its calibration (PS3.3 C.10.9.1.4).
 *
 * @param index its place among the group's channels
 */
record WaveformChannel(Attributes definition, int index, LeadName lead, boolean inverted) {
  /** How many samples are looked at to check Waveform Bits Stored. */
  private static final int CHECKED = 20_000;

  /** In µV for one count. Beyond it, voltages would overflow a float. */
  private static final double COARSEST = 1e12;

  private static final String DISCONNECTED = "DISCONNECTED";

  /** What a user knows the channel by; empty where it only says that its lead is unspecified. */
  static String label(Attributes definition) {
    Code source = Code.in(definition, Tag.CHANNEL_SOURCE_SEQUENCE);
    if (LeadCodes.isLeadCode(source.scheme(), source.value())) {
      return source.value();
    }
    String label = definition.string(Tag.CHANNEL_LABEL);
    return !label.isEmpty()
        ? label
        : source.meaning().replaceFirst("(?i)^unspecified( lead)?$", "");
  }

  /** The lead of a channel that is none of the twelve. In an ECG object, it need have no name. */
  static Optional<OtherLead> other(Attributes definition, boolean ecgObject) {
    Code source = Code.in(definition, Tag.CHANNEL_SOURCE_SEQUENCE);
    return OtherLeads.find(
            ecgObject,
            source.scheme(),
            source.value(),
            source.meaning(),
            definition.string(Tag.CHANNEL_LABEL))
        .or(
            () ->
                Optional.of(OtherLeads.UNKNOWN)
                    .filter(
                        lead ->
                            ecgObject
                                && Hints.isUnnamed(label(definition))
                                && Hints.isUnnamed(source.meaning())));
  }

  /** {@code given} is the lead of a channel that has no code of the twelve. */
  static Optional<WaveformChannel> of(Attributes definition, int index, Optional<LeadCode> given) {
    Code source = Code.in(definition, Tag.CHANNEL_SOURCE_SEQUENCE);
    // A respiration channel may bear the label of the lead through which it is measured.
    boolean otherUnit =
        definition.item(Tag.CHANNEL_SENSITIVITY_UNITS_SEQUENCE).isPresent()
            && microvoltsPerUnit(definition).isEmpty();
    if (otherUnit && !LeadCodes.isLeadCode(source.scheme(), source.value())) {
      return Optional.empty();
    }
    return LeadCodes.find(
            source.scheme(), source.value(), source.meaning(), definition.string(Tag.CHANNEL_LABEL))
        .or(
            () ->
                given.filter(
                    code ->
                        !code.standard() || !LeadCodes.isLeadCode(source.scheme(), source.value())))
        .map(code -> new WaveformChannel(definition, index, code.name(), code.inverted()));
  }

  /** The other lead that the channel's words name, if they contradict its code. */
  Optional<LeadName> rival() {
    return LeadCodes.find(
            null,
            Code.in(definition, Tag.CHANNEL_SOURCE_SEQUENCE).meaning(),
            definition.string(Tag.CHANNEL_LABEL))
        .map(LeadCode::name)
        .filter(named -> !named.equals(lead));
  }

  double offsetSeconds() {
    return definition.number(Tag.CHANNEL_OFFSET).orElse(0);
  }

  /** Takes what the channel says of itself, and refuses one that is no patient's true voltage. */
  void declare(Conditions conditions, List<String> warnings) {
    for (String status : statuses()) {
      switch (status) {
        case "TEST DATA", "INVALID", "UNCALIBRATED" ->
            throw Conditions.marked(
                "lead " + lead.label(),
                status.toLowerCase(Locale.ROOT) + " (Channel Status " + status + ")");
        case DISCONNECTED -> warnings.add(Conditions.disconnected(lead));
        case "QUESTIONABLE", "UNZEROED" ->
            warnings.add(
                "The source marks lead " + lead.label() + " as " + status.toLowerCase(Locale.ROOT));
        default -> {}
      }
    }
    // Writers differ in which end of the pass band they call low.
    for (int end : List.of(Tag.FILTER_LOW_FREQUENCY, Tag.FILTER_HIGH_FREQUENCY)) {
      conditions.highPass(Decimals.orNaN(definition.string(end)));
    }
    // A limb lead that is derived from I and II is exact.
    if (lead instanceof Lead && lead.label().startsWith("V")) {
      conditions.electrodes(definition.string(Tag.CHANNEL_DERIVATION_DESCRIPTION));
    }
  }

  private List<String> statuses() {
    return definition.strings(Tag.CHANNEL_STATUS).stream()
        .map(status -> status.toUpperCase(Locale.ROOT).replace('_', ' '))
        .toList();
  }

  /** A calibrated view of this part of the channel. */
  Samples samples(SampleData data, Extent part, double rateHz, Hints hints) {
    if (statuses().contains(DISCONNECTED)) {
      return Joined.missing(part.length());
    }
    boolean byUser =
        hints.unit() != null && definition.item(Tag.CHANNEL_SENSITIVITY_UNITS_SEQUENCE).isEmpty();
    double unit =
        (inverted ? -1 : 1)
            * (byUser ? Units.microvolts(hints.unit()) : microvoltsPerUnit(definition))
                .orElseThrow(
                    () ->
                        new UnusableException(
                            "The scale of lead "
                                + lead.label()
                                + " is unknown: its unit is missing or not a voltage"));
    double scale =
        unit
            * definition.number(Tag.CHANNEL_SENSITIVITY).orElse(byUser ? 1 : 0)
            * definition.number(Tag.CHANNEL_SENSITIVITY_CORRECTION_FACTOR).orElse(1);
    double baseline = unit * definition.number(Tag.CHANNEL_BASELINE).orElse(0);
    if (scale == 0 || Math.abs(scale) > COARSEST || Math.abs(baseline) > COARSEST) {
      throw new UnusableException(
          "The scale of lead "
              + lead.label()
              + " is unknown: its sensitivity is missing, zero or absurd");
    }
    int stored = bitsStored(data);
    // Some toolkits declare 0 as padding, though it is a voltage too. Then only a long run counts.
    long padding = data.padding() == 0 ? SampleData.NO_PADDING : data.padding();
    Extent extent = data.padding() == 0 ? data.extent(index) : new Extent(0, 0);
    int first = extent.length() > 0 && extent.from() >= rateHz ? extent.from() : 0;
    int end =
        extent.length() > 0 && data.length() - extent.to() >= rateHz ? extent.to() : data.length();
    int from = part.from();
    return Samples.computed(
        part.length(),
        i -> {
          int at = from + i;
          long bits = data.bits(index, at);
          // Adding 0 turns the -0 of an inverted lead into 0.
          return bits == padding || at < first || at >= end
              ? Double.NaN
              : data.value(bits, stored) * scale + baseline + 0.0;
        });
  }

  private static OptionalDouble microvoltsPerUnit(Attributes definition) {
    Code unit = Code.in(definition, Tag.CHANNEL_SENSITIVITY_UNITS_SEQUENCE);
    return Units.microvolts(unit.value().isEmpty() ? unit.meaning() : unit.value());
  }

  /** The bits above those stored may hold anything, unless they plainly carry the signal. */
  private int bitsStored(SampleData data) {
    int allocated = 8 * data.size();
    int stored = (int) definition.number(Tag.WAVEFORM_BITS_STORED).orElse(allocated);
    if (stored < 1 || stored > allocated) {
      throw new MalformedException(
          Tag.name(Tag.WAVEFORM_BITS_STORED) + " is not between 1 and " + allocated);
    }
    if (stored < allocated && largestStep(data, allocated) < largestStep(data, stored) / 2) {
      throw new UnusableException(
          "The samples of lead "
              + lead.label()
              + " do not fit the "
              + stored
              + " bits that the object says are stored");
    }
    return stored;
  }

  /** Reading too few bits wraps a tall wave round, which shows as a jump over the whole range. */
  private long largestStep(SampleData data, int stored) {
    long largest = 0;
    for (int i = 1; i < Math.min(data.length(), CHECKED); i++) {
      long before = data.bits(index, i - 1);
      long now = data.bits(index, i);
      if (before != data.padding() && now != data.padding()) {
        largest = Math.max(largest, Math.abs(data.value(now, stored) - data.value(before, stored)));
      }
    }
    return largest;
  }
}
