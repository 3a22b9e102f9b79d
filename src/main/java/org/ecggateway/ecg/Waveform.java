package org.ecggateway.ecg;

import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Leads that were recorded at the same time and rate.
 *
 * @param leads those of the twelve, in the standard order; perhaps none
 * @param others any further ECG leads, in the source's order
 */
public record Waveform(Map<Lead, Samples> leads, double rateHz, Map<OtherLead, Samples> others) {
  public Waveform {
    if (Stream.concat(leads.values().stream(), others.values().stream())
            .mapToInt(Samples::length)
            .distinct()
            .count()
        != 1) {
      throw new IllegalArgumentException("A waveform needs one or more leads of one length");
    }
    if (!Double.isFinite(rateHz) || rateHz <= 0) {
      throw new IllegalArgumentException("Not a sampling rate: " + rateHz);
    }
    leads = Collections.unmodifiableMap(leads.isEmpty() ? Map.of() : new EnumMap<>(leads));
    others = Collections.unmodifiableMap(new LinkedHashMap<>(others));
  }

  public Waveform(Map<Lead, Samples> leads, double rateHz) {
    this(leads, rateHz, Map.of());
  }

  /** A waveform of leads of either kind. */
  public static Waveform of(Map<? extends LeadName, Samples> all, double rateHz) {
    Map<Lead, Samples> standard = new EnumMap<>(Lead.class);
    Map<OtherLead, Samples> others = new LinkedHashMap<>();
    all.forEach(
        (name, samples) -> {
          if (name instanceof Lead lead) {
            standard.put(lead, samples);
          } else {
            others.put((OtherLead) name, samples);
          }
        });
    return new Waveform(standard, rateHz, others);
  }

  /** The standard leads, and then the others. */
  public Map<LeadName, Samples> all() {
    Map<LeadName, Samples> all = new LinkedHashMap<>(leads);
    all.putAll(others);
    return all;
  }

  public boolean has(Lead lead) {
    return leads.containsKey(lead);
  }

  public boolean hasTwelveLeads() {
    return leads.size() == Lead.values().length;
  }

  /** The samples of a lead that this waveform has. */
  public Samples lead(Lead lead) {
    return samples(lead);
  }

  /** The same for a lead of either kind. */
  public Samples samples(LeadName lead) {
    Samples samples = lead instanceof Lead ? leads.get(lead) : others.get(lead);
    if (samples == null) {
      throw new IllegalArgumentException("The waveform has no lead " + lead.label());
    }
    return samples;
  }

  /** The number of samples in each lead. */
  public int length() {
    return (leads.isEmpty() ? others : leads).values().iterator().next().length();
  }

  public double seconds() {
    return length() / rateHz;
  }

  /** A view of {@code count} samples of every lead, from {@code from} on. */
  public Waveform part(int from, int count) {
    if (from == 0 && count == length()) {
      return this;
    }
    Map<LeadName, Samples> part = all();
    part.replaceAll((lead, whole) -> Samples.computed(count, i -> whole.get(from + i)));
    return of(part, rateHz);
  }

  /** Adds whichever of III, aVR, aVL and aVF are absent, where I and II determine them. */
  public Waveform withDerivedLimbLeads() {
    Samples one = leads.get(Lead.I);
    Samples two = leads.get(Lead.II);
    if (one == null || two == null) {
      return this;
    }
    Map<Lead, Samples> all = new EnumMap<>(leads);
    all.putIfAbsent(Lead.III, sum(-1, one, 1, two));
    all.putIfAbsent(Lead.AVR, sum(-0.5, one, -0.5, two));
    all.putIfAbsent(Lead.AVL, sum(1, one, -0.5, two));
    all.putIfAbsent(Lead.AVF, sum(-0.5, one, 1, two));
    return new Waveform(all, rateHz, others);
  }

  private static Samples sum(double a, Samples x, double b, Samples y) {
    return Samples.computed(x.length(), i -> a * x.get(i) + b * y.get(i));
  }
}
