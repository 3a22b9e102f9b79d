package org.ecggateway.format.lead;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ecggateway.ecg.Ecg;
import org.ecggateway.ecg.MalformedException;
import org.ecggateway.ecg.Timestamp;
import org.ecggateway.ecg.UnusableException;
import org.ecggateway.ecg.Waveform;
import org.ecggateway.format.field.LeadCode;
import org.ecggateway.format.field.Limits;
import org.ecggateway.format.field.OtherLeads;
import org.jspecify.annotations.Nullable;

/**
 * Sorts the traces of one message into recordings. Leads come together only if they are of one
 * patient and start at one time; pieces are joined only if one carries on where the other ends.
 */
public final class RecordingSorter {
  /** The skew between leads that are sampled in turn. */
  private static final Duration SKEW = Duration.ofMillis(4);

  private static final Instant UNTIMED = Instant.MIN.plusSeconds(1);

  private final Map<List<Object>, TreeMap<Instant, Moment>> people = new LinkedHashMap<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private final List<Ecg> ready = new ArrayList<>();
  private @Nullable String fault;
  private @Nullable RuntimeException spared;
  private int traceCount;

  private record LeadGroup(Setting setting, List<LeadRun> traces) {}

  /** All that starts at one time for one patient. */
  private static final class Moment {
    private final @Nullable Timestamp start;
    private final List<LeadGroup> strips = new ArrayList<>(1);
    private boolean spoilt;

    Moment(@Nullable Timestamp start) {
      this.start = start;
    }
  }

  /** Where a reader notes what it assumed or left out. */
  public Collection<String> warnings() {
    return warnings;
  }

  /**
   * Adds leads that the message puts together. If they prove unusable, no other lead of that
   * patient and time is used either, so that half an ECG never passes for a whole one.
   */
  public void add(Setting setting, @Nullable Timestamp start, Supplier<List<LeadRun>> reader) {
    try {
      List<LeadRun> traces = reader.get().stream().filter(trace -> trace.length() > 0).toList();
      traceCount += traces.size();
      Limits.check(traceCount, Limits.PIECES, "pieces of leads");
      if (!traces.isEmpty()) {
        moment(setting, start).strips.add(new LeadGroup(setting, traces));
      }
    } catch (UnusableException e) {
      moment(setting, start).spoilt = true;
      leaveOut(e);
    }
  }

  /** Reads one channel. The fault of a lead that is none of the twelve costs that lead alone. */
  public <T> Optional<T> attempt(LeadCode code, Supplier<T> reader) {
    try {
      return Optional.of(reader.get());
    } catch (MalformedException | UnusableException e) {
      if (code.standard()) {
        throw e;
      }
      spared = spared == null ? e : spared;
      warnings.add("A further lead was left out. " + spared.getMessage());
      return Optional.empty();
    }
  }

  /** Adds a recording that is whole already. */
  public void add(Ecg ecg) {
    ready.add(ecg);
    Limits.check(ready.size(), Limits.RECORDINGS, "recordings");
  }

  /** Notes why a part of the message gives no recording. */
  public void leaveOut(UnusableException reason) {
    fault = fault == null ? reason.getMessage() : fault;
  }

  /**
   * Every recording, a patient's in order of time.
   *
   * @param noLeads the reason to give if the message has no lead at all
   */
  public List<Ecg> toList(String noLeads) {
    List<Chain> chains = new ArrayList<>();
    List<Chain> ofOthers = new ArrayList<>();
    for (TreeMap<Instant, Moment> moments : people.values()) {
      int known = chains.size();
      chain(moments.values(), chains);
      List<Chain> own = chains.subList(known, chains.size());
      if (own.stream().noneMatch(Chain::standard)) {
        ofOthers.addAll(own);
      } else if (!own.stream().allMatch(Chain::standard)) {
        warnings.add("Further leads, of another time or rate, were left out");
      }
    }
    List<Ecg> found = ecgs(chains.stream().filter(Chain::standard).toList());
    found.addAll(ready);
    // Last, since a stored report knows its recording by its place among those of standard leads.
    found.addAll(ecgs(ofOthers));
    if (found.isEmpty()) {
      throw fault == null && spared != null
          ? spared
          : new UnusableException(fault == null ? noLeads : fault);
    }
    if (fault != null) {
      warnings.add("Another part of the message was left out. " + fault);
    }
    List<Ecg> all = new ArrayList<>();
    for (Ecg ecg : found) {
      List<String> both = Stream.concat(ecg.warnings().stream(), warnings.stream()).toList();
      all.add(ecg.withWarnings(both));
    }
    return List.copyOf(all);
  }

  private List<Ecg> ecgs(List<Chain> chains) {
    List<Ecg> found = new ArrayList<>();
    for (Chain chain : chains) {
      try {
        found.add(chain.toEcg());
      } catch (UnusableException e) {
        leaveOut(e);
      }
    }
    return found;
  }

  private Moment moment(Setting setting, @Nullable Timestamp start) {
    // Without a time of day, only the visit and the order say that leads belong together.
    List<Object> whose = Chain.timed(start) ? setting.person() : List.of(setting);
    TreeMap<Instant, Moment> moments = people.computeIfAbsent(whose, person -> new TreeMap<>());
    Instant at = start == null ? UNTIMED : Chain.instant(start);
    Map.Entry<Instant, Moment> near = moments.floorEntry(at.plus(SKEW));
    return near != null && near.getKey().isAfter(at.minus(SKEW))
        ? near.getValue()
        : moments.computeIfAbsent(at, key -> new Moment(start));
  }

  private void chain(Collection<Moment> moments, List<Chain> chains) {
    Map<List<Object>, Chain> open = new HashMap<>();
    for (Moment moment : moments) {
      for (LeadGroup strip : moment.spoilt ? List.<LeadGroup>of() : distinct(moment.strips)) {
        try {
          Waveform piece = Simultaneous.of(strip.traces(), warnings);
          List<Object> shape = List.of(piece.leads().keySet(), piece.rateHz());
          Chain chain = open.get(shape);
          if (chain == null || !chain.extend(strip.setting(), moment.start, piece)) {
            chain = new Chain(strip.setting(), moment.start, piece);
            open.put(shape, chain);
            chains.add(chain);
            Limits.check(chains.size() + ready.size(), Limits.RECORDINGS, "recordings");
          }
        } catch (UnusableException e) {
          leaveOut(e);
        }
      }
    }
  }

  /** The strips of one moment as one, unless several of them are whole ECGs that differ. */
  private List<LeadGroup> distinct(List<LeadGroup> strips) {
    List<LeadGroup> whole = new ArrayList<>();
    List<LeadRun> all = new ArrayList<>();
    for (LeadGroup strip : strips) {
      all.addAll(strip.traces());
      if (OtherLeads.needless(Simultaneous.leadsOf(strip.traces()))
          && whole.stream().noneMatch(other -> same(strip, other))) {
        whole.add(strip);
        Limits.check(whole.size(), Limits.RECORDINGS, "recordings");
      }
    }
    return whole.size() > 1 ? whole : List.of(new LeadGroup(strips.get(0).setting(), all));
  }

  private static boolean same(LeadGroup one, LeadGroup other) {
    return one.traces().size() == other.traces().size()
        && IntStream.range(0, one.traces().size())
            .allMatch(i -> one.traces().get(i).sameSamplesAs(other.traces().get(i)));
  }
}
