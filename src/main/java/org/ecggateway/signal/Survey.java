package org.ecggateway.signal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.ecggateway.ecg.Lead;
import org.ecggateway.ecg.LeadName;
import org.ecggateway.ecg.Rhythm;
import org.ecggateway.ecg.Waveform;
import org.jspecify.annotations.Nullable;

/**
 * One pass over a recording of any length, a strip at a time. It keeps four bytes for each beat,
 * one strip as a specimen, and of twelve leads each strip's conduction.
 */
public final class Survey {
  private static final double STRIP_SECONDS = 10;

  /** Strips overlap by this much on each side, so that no beat is judged at an edge. */
  private static final double MARGIN_SECONDS = 3;

  /**
   * The samples that one strip stands for.
   *
   * @param lead the one that was read; II where twelve were read together
   * @param demerits 0 for a flawless strip
   */
  public record Segment(int from, int to, LeadName lead, int demerits) {
    public boolean readable() {
      return demerits != Strip.UNREADABLE;
    }
  }

  private final Waveform waveform;
  private final Map<Fault, Set<LeadName>> faults = new EnumMap<>(Fault.class);
  private final List<Segment> segments = new ArrayList<>();
  private final List<Conduction> conduction = new ArrayList<>();
  private final BitSet timed = new BitSet();
  private final Coverage coverage;
  private @Nullable Strip specimen;
  private int fewestDemerits = Strip.UNREADABLE;
  private @Nullable Conduction ofSpecimen;
  private int[] peaks = new int[64];
  private int count;

  /** Whether everything since the last beat was seen, and whether it was also still. */
  private boolean watched;

  private boolean calm;

  private Survey(Waveform waveform) {
    this.waveform = waveform;
    this.coverage = new Coverage(waveform.seconds());
  }

  /**
   * Reads twelve leads together, and of fewer the best at each time. The waveform must last a
   * second or more, at 100 Hz or more.
   */
  public static Survey of(Waveform waveform) {
    return waveform.hasTwelveLeads()
        ? of(waveform, null)
        : ofBestLead(waveform, LeadChoice.Noise.UNKNOWN);
  }

  public static Survey ofBestLead(Waveform waveform, LeadChoice.Noise noise) {
    return of(waveform, new LeadChoice(waveform, noise));
  }

  private static Survey of(Waveform waveform, @Nullable LeadChoice choice) {
    Survey survey = new Survey(waveform);
    long length = waveform.length();
    int strips = Math.max(1, (int) (waveform.seconds() / STRIP_SECONDS));
    for (int k = 0; k < strips; k++) {
      int from = (int) (length * k / strips);
      int to = (int) (length * (k + 1) / strips);
      int start = survey.start(from);
      if (choice != null) {
        LeadChoice.Chosen best = choice.best(start, from, to, survey.end(to));
        best.strip().faults().keySet().forEach(fault -> survey.leadsWith(fault).add(best.lead()));
        survey.add(best.strip(), start, new Segment(from, to, best.lead(), best.demerits()));
        continue;
      }
      Strip strip = Strip.of(waveform.part(start, survey.end(to) - start));
      strip.faults().forEach((fault, leads) -> survey.leadsWith(fault).addAll(leads));
      survey.add(strip, start, new Segment(from, to, Lead.II, strip.demerits()));
      if (strip.readable()) {
        survey.conduction.add(
            strip.equals(survey.specimen) ? survey.specimenConduction() : strip.conduction());
      }
    }
    return survey;
  }

  /** Whether any strip is. */
  public boolean readable() {
    return fewestDemerits != Strip.UNREADABLE;
  }

  /** The first of the readable strips with the fewest faults; if none is readable, the first. */
  public Strip specimen() {
    return Objects.requireNonNull(specimen);
  }

  public Conduction specimenConduction() {
    if (ofSpecimen == null) {
      ofSpecimen = specimen().conduction();
    }
    return ofSpecimen;
  }

  /** That of each readable strip of twelve leads. They overlap. Fewer leads give none. */
  public List<Conduction> conduction() {
    return conduction;
  }

  /** That of one segment's lead, with its margins. Worked out anew at each call. */
  public Conduction conduction(Segment segment) {
    int start = start(segment.from);
    return LeadChoice.strip(waveform, segment.lead, start, end(segment.to)).conduction();
  }

  public List<Segment> segments() {
    return segments;
  }

  public Segment segmentAt(double seconds) {
    int near = (int) (seconds / waveform.seconds() * segments.size());
    return segments.get(Math.max(0, Math.min(segments.size() - 1, near)));
  }

  /** The sample indices of the R peaks in the readable strips. */
  public int[] peaks() {
    return Arrays.copyOf(peaks, count);
  }

  /** The intervals between the peaks. It is the caller's own. */
  public Intervals intervals() {
    return new Intervals(peaks(), (BitSet) timed.clone(), waveform.rateHz());
  }

  /** What was read. It is the caller's own. */
  public Coverage coverage() {
    return coverage.copy();
  }

  /** The leads that have each fault at some time at which they were read. */
  public Map<Fault, Set<LeadName>> faults() {
    return faults;
  }

  private Set<LeadName> leadsWith(Fault fault) {
    return faults.computeIfAbsent(fault, key -> new TreeSet<>(LeadName.order()));
  }

  /** Takes in a segment, whose strip begins at {@code start}. */
  private void add(Strip strip, int start, Segment segment) {
    segments.add(segment);
    if (specimen == null || segment.demerits < fewestDemerits) {
      specimen = strip;
      fewestDemerits = segment.demerits;
      ofSpecimen = null;
    }
    double rateHz = waveform.rateHz();
    if (!segment.readable()) {
      coverage.set(segment.from / rateHz, segment.to / rateHz, false);
      watched = false;
      return;
    }
    int from = segment.from - start;
    int to = segment.to - start;
    Beats beats = strip.beats();
    BitSet blind = beats.blind().get(from, to);
    for (int i = blind.nextSetBit(0); i >= 0; i = blind.nextSetBit(blind.nextClearBit(i))) {
      coverage.set(
          (segment.from + i) / rateHz, (segment.from + blind.nextClearBit(i)) / rateHz, false);
    }
    int seen = from;
    for (int peak : beats.peaks()) {
      // Two strips may place a beat on their border a little differently.
      boolean known =
          count > 0
              && start + peak - peaks[count - 1] < samples(peak < from + samples(0.2) ? 0.2 : 0.1);
      if (peak >= from - samples(0.1) && peak < to && !known) {
        watch(beats, start, seen, peak, peak - samples(0.3));
        addBeat(start + peak);
        seen = peak;
      }
    }
    watch(beats, start, seen, to, to - samples(0.3));
  }

  private void watch(Beats beats, int start, int from, int to, int calmUntil) {
    if (count > 0) {
      int afterT = peaks[count - 1] - start + samples(0.6);
      watched &= beats.watched(from, to);
      calm &= beats.calm(Math.max(from - samples(0.3), afterT), calmUntil);
    }
  }

  private void addBeat(int peak) {
    double milliseconds = count == 0 ? 0 : 1000 * ((peak - peaks[count - 1]) / waveform.rateHz());
    timed.set(count, watched && (calm || Math.round(milliseconds) < Rhythm.PAUSE_MS));
    if (count == peaks.length) {
      peaks = Arrays.copyOf(peaks, 2 * count);
    }
    peaks[count++] = peak;
    watched = true;
    calm = true;
  }

  private int start(int from) {
    return Math.max(0, from - samples(MARGIN_SECONDS));
  }

  private int end(int to) {
    return (int) Math.min(waveform.length(), (long) to + samples(MARGIN_SECONDS));
  }

  private int samples(double seconds) {
    return (int) (seconds * waveform.rateHz());
  }
}
