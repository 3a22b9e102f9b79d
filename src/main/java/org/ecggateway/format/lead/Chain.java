package org.ecggateway.format.lead;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.ecggateway.ecg.Caveat;
import org.ecggateway.ecg.Ecg;
import org.ecggateway.ecg.Lead;
import org.ecggateway.ecg.LeadName;
import org.ecggateway.ecg.Samples;
import org.ecggateway.ecg.Timestamp;
import org.ecggateway.ecg.Waveform;
import org.ecggateway.format.field.Limits;
import org.jspecify.annotations.Nullable;

/** A recording that grows by the pieces that follow it in time. */
final class Chain {
  /** How far a device's clock may stray from its count of samples. */
  private static final double JITTER_SECONDS = 0.02;

  /** A longer break begins another recording. */
  private static final double MAX_GAP_SECONDS = 2;

  /** A piece this long with an order of its own is an ECG of its own. */
  private static final double WHOLE_ECG_SECONDS = 8;

  private final Setting setting;
  private final @Nullable Timestamp start;
  private final double rateHz;
  private final Map<LeadName, List<Samples>> runs = new LinkedHashMap<>();
  private final Set<Caveat> caveats = EnumSet.noneOf(Caveat.class);
  private long length;
  private int lastLength;
  private boolean gaps;

  /** Seconds after the start at which the next piece is due. */
  private double due;

  private boolean roundedTimes;

  Chain(Setting setting, @Nullable Timestamp start, Waveform first) {
    this.setting = setting;
    this.start = start;
    this.rateHz = first.rateHz();
    this.roundedTimes = start != null && wholeSecond(start);
    caveats.addAll(setting.caveats());
    append(first, 0);
    due = first.seconds();
  }

  static Instant instant(Timestamp time) {
    return time.local().toInstant(Objects.requireNonNullElse(time.offset(), ZoneOffset.UTC));
  }

  /**
   * Takes a piece with the same standard leads and rate, if it carries on where this recording
   * ends.
   */
  boolean extend(Setting other, @Nullable Timestamp time, Waveform piece) {
    if (start == null || time == null || !timed(start) || !timed(time)) {
      return false;
    }
    if (!other.equals(setting) && piece.seconds() >= WHOLE_ECG_SECONDS) {
      return false;
    }
    Duration since = Duration.between(instant(start), instant(time));
    double at = since.getSeconds() + since.getNano() / 1e9;
    roundedTimes &= wholeSecond(time);
    // Times in whole seconds cannot say that a piece starts at 2.5 s.
    boolean rounded = roundedTimes && Math.abs(due - Math.rint(due)) > JITTER_SECONDS;
    double gap = at - due;
    if (Math.abs(gap) < (rounded ? 1 : Math.max(JITTER_SECONDS, 1.5 / rateHz))) {
      caveats.addAll(other.caveats());
      append(piece, 0);
      due = (rounded ? due : at) + piece.seconds();
      return true;
    }
    if (gap < 0 || gap > Math.min(MAX_GAP_SECONDS, 2 * lastLength / rateHz) + JITTER_SECONDS) {
      return false;
    }
    gaps = true;
    caveats.addAll(other.caveats());
    append(piece, (int) Math.round(gap * rateHz));
    due = at + piece.seconds();
    return true;
  }

  /** Whether it has any of the twelve leads. */
  boolean standard() {
    return runs.keySet().stream().anyMatch(Lead.class::isInstance);
  }

  Ecg toEcg() {
    Map<LeadName, Samples> leads = new LinkedHashMap<>();
    runs.forEach((lead, all) -> leads.put(lead, new Joined(all)));
    List<String> all = new ArrayList<>();
    if (gaps) {
      all.add("There are gaps between the recording's pieces; they count as missing samples");
    }
    Waveform waveform =
        Columns.simultaneous(Waveform.of(leads, rateHz), all).withDerivedLimbLeads();
    return new Ecg(
        waveform,
        setting.patient(),
        setting.encounter(),
        setting.order(),
        start,
        all,
        setting.cart(),
        caveats);
  }

  /** A lead that is none of the twelve may come and go. */
  private void append(Waveform piece, int missing) {
    int before = (int) length;
    lastLength = piece.length();
    length += missing + (long) lastLength;
    Limits.check(length, Integer.MAX_VALUE, "samples in a lead");
    Map<LeadName, Samples> leads = piece.all();
    leads
        .keySet()
        .forEach(
            lead ->
                runs.computeIfAbsent(
                    lead, key -> new ArrayList<>(List.of(Joined.missing(before)))));
    Limits.check(runs.size(), Limits.CHANNELS, "channels");
    runs.forEach(
        (lead, all) -> {
          if (missing > 0) {
            all.add(Joined.missing(missing));
          }
          all.add(leads.containsKey(lead) ? leads.get(lead) : Joined.missing(lastLength));
        });
  }

  private static boolean wholeSecond(Timestamp time) {
    return time.local().equals(time.local().withNano(0));
  }

  static boolean timed(@Nullable Timestamp time) {
    return time != null && time.precision() == Timestamp.Precision.TIME;
  }
}
