package org.ecggateway.format.dicom;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.ecggateway.ecg.LeadName;
import org.ecggateway.ecg.Samples;
import org.ecggateway.ecg.Waveform;

/**
 * Leads that were recorded together.
 *
 * @param start seconds after the time of acquisition
 * @param placed whether the object states that start
 * @param derived whether the device computed the samples from others
 * @param channels for each, the number of its multiplex group and its own, both from 1
 */
record LeadSet(
    Waveform recorded, double start, boolean placed, boolean derived, List<Integer> channels) {
  /** The columns of a 4 x 3 print last 2.5 s; some carts give them all the same offset. */
  private static final double LONGEST_COLUMN = 3;

  /** Seconds by which two starts may differ and still be one. */
  static final double SKEW = 0.004;

  Waveform waveform() {
    return recorded.withDerivedLimbLeads();
  }

  /** Its leads of the twelve; or if it has none, the others. */
  Set<? extends LeadName> names() {
    return (recorded.leads().isEmpty() ? recorded.others() : recorded.leads()).keySet();
  }

  double seconds() {
    return recorded.seconds();
  }

  boolean overlaps(LeadSet other) {
    return start + SKEW < other.start + other.seconds() && other.start + SKEW < start + seconds();
  }

  boolean sharesNoLeadWith(LeadSet other) {
    return Collections.disjoint(names(), other.names());
  }

  /** Whether the object says that the other holds further leads of this very recording. */
  boolean isCompletedBy(LeadSet other) {
    return placed
        && other.placed
        && Math.abs(start - other.start) < SKEW
        && seconds() > LONGEST_COLUMN
        && recorded.rateHz() == other.recorded.rateHz()
        && recorded.length() == other.recorded.length()
        && sharesNoLeadWith(other);
  }

  LeadSet with(LeadSet other) {
    Map<LeadName, Samples> leads = recorded.all();
    leads.putAll(other.recorded.all());
    return new LeadSet(
        Waveform.of(leads, recorded.rateHz()),
        start,
        placed,
        derived,
        Stream.concat(channels.stream(), other.channels.stream()).toList());
  }
}
