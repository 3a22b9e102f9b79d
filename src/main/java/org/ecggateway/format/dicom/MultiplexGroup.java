package org.ecggateway.format.dicom;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ecggateway.dicom.Attributes;
import org.ecggateway.dicom.Tag;
import org.ecggateway.ecg.Lead;
import org.ecggateway.ecg.LeadName;
import org.ecggateway.ecg.MalformedException;
import org.ecggateway.ecg.OtherLead;
import org.ecggateway.ecg.Samples;
import org.ecggateway.ecg.UnusableException;
import org.ecggateway.ecg.Waveform;
import org.ecggateway.format.field.Conditions;
import org.ecggateway.format.field.Hints;
import org.ecggateway.format.field.LeadCode;
import org.ecggateway.format.field.Limits;
import org.ecggateway.format.field.OtherLeads;
import org.ecggateway.format.lead.Extent;
import org.ecggateway.format.lead.LimbLeads;

/** One item of the Waveform Sequence: channels at one rate (PS3.3 C.10.9). */
final class MultiplexGroup {
  private static final Pattern MEDIAN =
      Pattern.compile("MEDIAN|AVERAGE|AVG|REPRESENT|TEMPLATE|DOMINANT", Pattern.CASE_INSENSITIVE);

  /** In seconds: over a year. */
  private static final double LATEST_START = 4e7;

  private final Attributes group;
  private final Hints hints;
  private final int number;
  private final int defined;
  private final List<WaveformChannel> channels = new ArrayList<>();

  MultiplexGroup(Attributes group, int number, boolean ecgObject, Hints hints) {
    this.number = number;
    this.hints = hints;
    this.group = group;
    List<? extends Attributes> definitions = group.items(Tag.CHANNEL_DEFINITION_SEQUENCE);
    defined = definitions.size();
    Limits.check(defined, Limits.CHANNELS, "channels in a multiplex group");
    List<Optional<LeadCode>> given =
        hints.leadsOf(
            definitions.stream().map(WaveformChannel::label).toList(),
            i -> WaveformChannel.other(definitions.get(i), ecgObject));
    for (int index = 0; index < defined; index++) {
      WaveformChannel.of(definitions.get(index), index, given.get(index)).ifPresent(channels::add);
    }
    if (OtherLeads.needless(channels.stream().map(WaveformChannel::lead).toList())) {
      channels.removeIf(channel -> channel.lead() instanceof OtherLead);
    }
  }

  boolean hasStandardLeads() {
    return channels.stream().anyMatch(channel -> channel.lead() instanceof Lead);
  }

  boolean hasEcgLeads() {
    return !channels.isEmpty();
  }

  boolean isMedianBeat() {
    return MEDIAN.matcher(group.string(Tag.MULTIPLEX_GROUP_LABEL)).find();
  }

  /** One strip, unless the channels cover different times. */
  List<LeadSet> strips(Conditions conditions, List<String> warnings) {
    SampleData data = SampleData.of(group, defined);
    double rate = Limits.checkRate(SampleData.required(group, Tag.SAMPLING_FREQUENCY));
    if (hasStandardLeads()) {
      channels.removeIf(
          channel -> channel.lead() instanceof OtherLead && !usable(channel, data, rate));
    }
    channels.forEach(channel -> channel.declare(conditions, warnings));
    if (channels.size() < defined) {
      warnings.add(
          "Channels left out because they are not standard ECG leads: "
              + (defined - channels.size()));
    }
    List<Extent> extents = channels.stream().map(channel -> data.extent(channel.index())).toList();
    boolean columns = Extent.anyApart(extents, rate);
    Map<Placement, Map<LeadName, Samples>> sets = new TreeMap<>();
    for (int i = 0; i < channels.size(); i++) {
      WaveformChannel channel = channels.get(i);
      if (channel.inverted()
          && channels.stream()
              .anyMatch(other -> other.lead().equals(channel.lead()) && !other.inverted())) {
        continue;
      }
      Extent part =
          columns ? extents.get(i).toNearest(rate, data.length()) : new Extent(0, data.length());
      Placement placement =
          new Placement(Math.round(channel.offsetSeconds() / LeadSet.SKEW / 2), part);
      if (part.length() > 0) {
        add(
            sets.computeIfAbsent(placement, key -> new LinkedHashMap<>()),
            channel.lead(),
            channel.samples(data, part, rate, hints));
      }
    }
    sets.values().forEach(leads -> checkCodes(leads, warnings));
    return sets.entrySet().stream()
        .map(set -> strip(set.getKey(), Waveform.of(set.getValue(), rate)))
        .toList();
  }

  /** A further lead must not spoil those of the twelve. */
  private boolean usable(WaveformChannel channel, SampleData data, double rate) {
    try {
      channel.declare(new Conditions(), new ArrayList<>());
      channel.samples(data, new Extent(0, data.length()), rate, hints);
      return true;
    } catch (MalformedException | UnusableException e) {
      return false;
    }
  }

  /**
   * A code outranks a label, unless the samples bear the label out. Some writers number the leads 1
   * to 12, which gives III the code of V1.
   */
  private void checkCodes(Map<LeadName, Samples> leads, List<String> warnings) {
    Samples one = leads.get(Lead.I);
    Samples two = leads.get(Lead.II);
    for (WaveformChannel channel : channels) {
      LeadName rival = channel.rival().orElse(null);
      Samples own = leads.get(channel.lead());
      if (rival != null && own != null && channel.lead() instanceof Lead) {
        if (one != null && two != null && LimbLeads.follows(rival, own, one, two)) {
          throw new UnusableException(
              "The channel coded as lead %s is labelled %s, and its samples are that lead's"
                  .formatted(channel.lead().label(), rival.label()));
        }
        warnings.add("A channel's label contradicts its code; the code was followed");
      }
    }
  }

  private LeadSet strip(Placement placement, Waveform waveform) {
    OptionalDouble offsetMs = group.number(Tag.MULTIPLEX_GROUP_TIME_OFFSET);
    double start =
        offsetMs.orElse(0) / 1000
            + 2 * LeadSet.SKEW * placement.offsetSteps()
            + placement.extent().from() / waveform.rateHz();
    if (!(Math.abs(start) < LATEST_START)) {
      throw new MalformedException(
          "The time offset of a multiplex group or channel is out of range");
    }
    return new LeadSet(
        waveform,
        start,
        offsetMs.isPresent(),
        group.string(Tag.WAVEFORM_ORIGINALITY).equals("DERIVED"),
        channels.stream()
            .filter(channel -> waveform.all().containsKey(channel.lead()))
            .flatMap(channel -> Stream.of(number, channel.index() + 1))
            .toList());
  }

  private static void add(Map<LeadName, Samples> leads, LeadName lead, Samples samples) {
    Samples earlier = leads.putIfAbsent(lead, samples);
    if (earlier != null
        && IntStream.range(0, samples.length())
            .anyMatch(i -> Float.compare(earlier.get(i), samples.get(i)) != 0)) {
      throw new UnusableException(
          "Two channels with different samples both claim to be lead " + lead.label());
    }
  }

  /** Channels with the same placement are simultaneous. */
  private record Placement(long offsetSteps, Extent extent) implements Comparable<Placement> {
    @Override
    public int compareTo(Placement other) {
      int order = Long.compare(offsetSteps, other.offsetSteps);
      order = order != 0 ? order : Integer.compare(extent.from(), other.extent.from());
      return order != 0 ? order : Integer.compare(extent.to(), other.extent.to());
    }
  }
}
