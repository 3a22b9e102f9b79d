package org.ecggateway.format.hl7;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ecggateway.ecg.MalformedException;
import org.ecggateway.ecg.UnusableException;
import org.ecggateway.format.field.Decimals;
import org.ecggateway.format.field.LeadCode;
import org.ecggateway.format.field.LeadCodes;
import org.ecggateway.format.field.OtherLeads;
import org.ecggateway.format.field.Units;
import org.ecggateway.format.lead.Scale;
import org.ecggateway.hl7.Segment;
import org.jspecify.annotations.Nullable;

/** One repetition of data type CD, with what it inherits from the first. */
record ChannelDefinition(
    @Nullable LeadCode code,
    String sensitivity,
    List<String> units,
    List<String> calibration,
    String rate,
    String place) {
  /** More than this is no skew between samples, but another column of a printed layout. */
  private static final double MAX_SKEW_SECONDS = 0.02;

  static ChannelDefinition of(Segment obx, int repetition, @Nullable ChannelDefinition first) {
    String sensitivity = obx.get(5, repetition, 3, 1);
    List<String> units = new ArrayList<>(parts(obx, repetition, 3).subList(1, 3));
    units.removeIf(String::isEmpty);
    List<String> calibration = parts(obx, repetition, 4);
    String rate = obx.get(5, repetition, 5, 1);
    if (first != null) {
      // A correction belongs to the sensitivity that it corrects.
      if (sensitivity.isEmpty() && String.join("", calibration).isEmpty()) {
        calibration = first.calibration;
      }
      sensitivity = sensitivity.isEmpty() ? first.sensitivity : sensitivity;
      units = units.isEmpty() ? first.units : units;
      rate = rate.isEmpty() ? first.rate : rate;
    }
    String place = "channel " + (repetition + 1) + " (" + obx.place(5) + ")";
    return new ChannelDefinition(
        lead(obx, repetition, place), sensitivity, units, calibration, rate, place);
  }

  /** Chapter 7 subtracts the baseline in counts, where DICOM adds it in volts. */
  Scale scale() {
    if (units.isEmpty()) {
      throw MalformedException.missing("The unit of the sensitivity of " + place + " is missing");
    }
    double gain =
        Decimals.parse(sensitivity, "The sensitivity of " + place)
            * Decimals.parse(calibration.get(0), "The correction of " + place, 1)
            * Units.microvolts(units, place);
    if (Math.abs(Decimals.parse(calibration.get(2), "The skew of " + place, 0))
        > MAX_SKEW_SECONDS) {
      throw new UnusableException("The leads are not simultaneous: see the skew of " + place);
    }
    return new Scale(
        gain, -gain * Decimals.parse(calibration.get(1), "The baseline of " + place, 0));
  }

  double rateHz() {
    return Decimals.parse(rate, "The sampling rate of " + place);
  }

  private static @Nullable LeadCode lead(Segment obx, int repetition, String place) {
    Optional<LeadCode> named = LeadCodes.find(null, obx.get(5, repetition, 1, 2));
    // Two sources are a pair of electrodes, so "V1" there is not lead V1.
    Optional<LeadCode> source =
        obx.get(5, repetition, 2, 2).isEmpty()
            ? LeadCodes.find(null, obx.get(5, repetition, 2, 1))
            : Optional.empty();
    if (named.isPresent() && source.isPresent() && !named.equals(source)) {
      throw new MalformedException("The name and the source of " + place + " are different leads");
    }
    return source
        .or(() -> named)
        .or(() -> OtherLeads.find(false, null, obx.get(5, repetition, 1, 2)).map(LeadCode::of))
        .orElse(null);
  }

  private static List<String> parts(Segment obx, int repetition, int component) {
    return IntStream.rangeClosed(1, 3).mapToObj(i -> obx.get(5, repetition, component, i)).toList();
  }
}
