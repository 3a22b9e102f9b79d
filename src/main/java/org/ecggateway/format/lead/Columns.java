package org.ecggateway.format.lead;

import java.util.Collection;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.ecggateway.ecg.Lead;
import org.ecggateway.ecg.LeadName;
import org.ecggateway.ecg.Samples;
import org.ecggateway.ecg.UnusableException;
import org.ecggateway.ecg.Waveform;

/** A printed layout such as 4 x 3, whose columns of leads were recorded one after another. */
public final class Columns {
  private static final double LONGEST_PRINT_SECONDS = 30;

  /** A rhythm strip runs across the page; a column fills half of it at most. */
  private static final double STRIP_SHARE = 0.75;

  private Columns() {}

  /** The waveform itself; or, if its leads are blank outside their columns, its rhythm strips. */
  public static Waveform simultaneous(Waveform recorded, Collection<String> warnings) {
    if (recorded.seconds() > LONGEST_PRINT_SECONDS) {
      return recorded;
    }
    Map<Lead, Extent> extents = new EnumMap<>(Lead.class);
    recorded.leads().forEach((lead, samples) -> extents.put(lead, Extent.of(samples.toArray())));
    if (!Extent.anyApart(extents.values(), recorded.rateHz())) {
      return recorded;
    }
    extents.values().removeIf(extent -> extent.length() < STRIP_SHARE * recorded.length());
    if (extents.isEmpty()) {
      throw withoutStrip();
    }
    Map<Lead, Samples> strips = new EnumMap<>(recorded.leads());
    strips.keySet().retainAll(extents.keySet());
    warnings.add(onlyRead(strips.keySet()));
    return new Waveform(strips, recorded.rateHz());
  }

  public static UnusableException withoutStrip() {
    return new UnusableException(
        "The leads are not simultaneous: they were recorded in sets, as in a 4 x 3 layout, with no rhythm strip");
  }

  public static String onlyRead(Collection<? extends LeadName> leads) {
    return "The leads are not all simultaneous, so only these were read: "
        + leads.stream().map(LeadName::label).collect(Collectors.joining(", "));
  }
}
